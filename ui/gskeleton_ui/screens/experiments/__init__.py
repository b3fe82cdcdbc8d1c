"""The parts of the Experiments page.

generator_form   making a network, and a first look at it
sweep_forms      running a sweep, and showing its results
published        the table of published results
"""
