"""The parts of the Hierarchy page.

views   the icicle, the steady ranges, the mountains and the heat map, and what a click does
"""
