"""The papers' experiments.

claims   what the papers say of networks that we have, against what comes out here
sweeps   accuracy and quality on series of generated networks
"""
