"""The parts of the Data page.

reading_form   pasted edges, a node table, and corrections to how a file was read
"""
