"""Networks that need no file: the bundled samples, and seeded generators.

samples           `sample`, and the list of the bundled networks
generators        `generate`, and the list of the models and their settings
lfr               the LFR benchmark
networkit_calls   the part of it that runs in a worker process
lfr_weights       its weights
planted           equal groups, with extra hubs and outliers
power_law         two models with a few very high degrees and no groups
changing          planted groups over several periods
cliques           Ring, Pairwise and Dumbbell
size_limits       the largest network that may be generated
numbered          from a generator's edges to a network
"""
