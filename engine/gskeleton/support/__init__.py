"""Small tools that know nothing about networks.

arrays     names for array types, and locking arrays against writes
errors     `InputError`, which all bad input raises
kernels    compiling with numba, and spreading work over the cores
settings   named settings, and the check of the values given for them
wording    pieces of phrasing that messages share
workers    running a call into another library in a process of its own
"""
