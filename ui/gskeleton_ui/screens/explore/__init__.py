"""The parts of the Explore page below the explorer.

details     the tabs with the tables
physics     the network as a pyvis page
hand_over   saving a project, and showing the code
"""
