"""The parts of the Changes page.

choices   how time is cut, and adding a later network
findings  the events, who moved, and the exports
"""
