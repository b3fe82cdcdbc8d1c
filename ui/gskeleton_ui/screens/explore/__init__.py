"""The parts of the Explore page below the explorer.

physics     the network as a pyvis page
hand_over   saving a project, and showing the code
"""
