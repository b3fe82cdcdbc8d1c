"""The parts of the Compare page.

choices   the controls for the methods, and for the result on each side
runs      running the methods, and the table of their measures
"""
