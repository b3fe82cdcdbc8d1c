"""The parts of the Experiments page.

generator_form   making a network, and a first look at it
sweep_forms      the settings of the three sweeps
sweep_runs       running a sweep, and showing its results
published        the table of published results
"""
