"""The papers' experiments.

claims   what the papers say of networks that we have, against what comes out here
sweeps   accuracy on synthetic networks whose groups are blurred more and more
"""
