"""The parts of the Data page.

inputs         pasted edges, and a node table
reading_form   corrections to how a file was read, and the settings that make a table a network
projection     turning two-mode data into a network of one side
"""
