"""The parts of each page. The scripts in `pages/` put them on the screen.

explore       one clustering, at any ε
hierarchy     the clusters at every ε at once
changes       the groups through time, or two networks side by side
compare       several methods side by side
learn         the lesson
experiments   generators, sweeps and the papers' claims
data          bringing in a network
"""
