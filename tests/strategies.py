"""Small random networks with ties and isolated nodes, and the trees of networks."""

import networkx as nx
import numpy as np
from hypothesis import strategies as st

import gskeleton as gs
from gskeleton.core.similarity import compute_similarities
from gskeleton.core.tree import build_tree

SIMILARITIES = ("cosine", "jaccard", "scaled", "boosted")
similarities = st.sampled_from(SIMILARITIES)
mus = st.integers(2, 5)


@st.composite
def graphs(draw, most=22):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    n = int(rng.integers(1, most + 1))
    groups = rng.integers(0, 1 + n // 4, n)
    inside, outside = rng.uniform(0.3, 1), rng.uniform(0, 0.25)
    weights = draw(st.sampled_from([None, (1, 2, 3), (0.25, 0.7, 1.0, 1.9, 6.5)]))
    graph = nx.empty_graph(n)
    for u, v in zip(*np.triu_indices(n, 1), strict=True):
        if rng.random() < (inside if groups[u] == groups[v] else outside):
            data = {"weight": float(rng.choice(weights))} if weights else {}
            graph.add_edge(int(u), int(v), **data)
    return graph


def tree_for(source, mu=3, similarity="cosine", weighted=True):
    """The plain data behind `gs.skeleton`."""
    return build_tree(compute_similarities(gs.load(source), similarity, weighted), mu)
