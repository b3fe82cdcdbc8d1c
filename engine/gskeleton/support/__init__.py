"""Small tools that know nothing about networks.

arrays         names for array types, and locking arrays against writes
cell_html      a summary as HTML, for a notebook's cell
cell_values    the values of a node attribute, as numbers and as text
errors         `InputError`, which all bad input raises
kernels        compiling with numba, and spreading work over the cores
kernel_cache   compiling a kernel again when a file that it uses has changed
natural_order  sorting values as a person would
plug_ins       finding the app's functions without importing the app
settings       named settings, and the check of the values given for them
version        the version number
wording        pieces of phrasing that messages share
workers        running a call into another library in a process of its own
"""
