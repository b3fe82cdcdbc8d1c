"""The parts of the Explore page.

result_tables   the tabs below the explorer: clusters, hubs and the physics view
"""
