"""Networks from measurements, on scikit-learn's data sets: `python -m benchmarks.points`."""

from functools import partial

import numpy as np
from sklearn import datasets
from sklearn.neighbors import kneighbors_graph

import gskeleton as gs
from benchmarks.report import heading, medians, print_hardware, row


def accuracy() -> None:
    heading("ARI", "consensus", "walk", "cosine", "Leiden")
    for name in ("digits", "wine", "iris", "breast_cancer"):
        data = getattr(datasets, f"load_{name}")()
        network = gs.from_points(data.data)
        results = (
            gs.cluster(network, similarity="consensus"),
            gs.cluster(network, similarity="walk"),
            gs.cluster(network),
            gs.cluster(network, "leiden"),
        )
        row(name, *(f"{each.measures(data.target)['ari']:.2f}" for each in results))


def speed() -> None:
    points = np.random.default_rng(0).normal(size=(100_000, 50))
    heading("100,000 × 50", "from_points, s", "kneighbors_graph, s", "ratio")
    for distance in ("euclidean", "manhattan"):
        contestants = {
            "ours": partial(gs.from_points, points, distance=distance),
            "peer": partial(kneighbors_graph, points, 10, metric=distance, n_jobs=-1),
        }
        ours, peer = medians(contestants, runs=1).values()
        row(distance, ours, peer, ours / peer)


if __name__ == "__main__":
    print_hardware()
    accuracy()
    speed()
