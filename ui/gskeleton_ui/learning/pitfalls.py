"""Three short demonstrations of what can go wrong."""

import streamlit as st

from gskeleton.clustering import Clustering
from gskeleton.methods.running import cluster
from gskeleton.structure.knee import knee_plot
from gskeleton.wording import counted
from gskeleton_ui.comparing.sides import Side, sides_of
from gskeleton_ui.dataset import Dataset, Settings, sample_dataset
from gskeleton_ui.figures.knee import knee_figure
from gskeleton_ui.widgets import chart

_HEIGHT = 400


def chaining() -> None:
    dataset = sample_dataset("dumbbell")
    low, high = (_result(dataset, "gskeletonclu", mu) for mu in (2, 4))
    st.markdown(
        "At μ = 2 one similar neighbour makes a core, so even a thin path holds together and "
        f"counts as a cluster: there are {low.cluster_count}. At μ = 4 a core needs three, and "
        f"the path falls apart into {counted(len(high.outliers), 'outlier')}. "
        "**A larger μ keeps chains of nodes from passing for clusters.**"
    )
    sides_of(dataset, Side("μ = 2", low), Side("μ = 4", high)).show("pitfall", _HEIGHT)


def resolution_limit() -> None:
    with st.container(horizontal=True, gap="large"):
        name = st.radio("Network", ("ring", "pairwise"), format_func=str.title, horizontal=True)
        rivals = {"cnm": "CNM", "louvain": "Louvain"}
        method = st.radio("Against", rivals, format_func=rivals.__getitem__, horizontal=True)
    dataset = sample_dataset(name)
    ours, theirs = _result(dataset, "gskeletonclu", 3), _result(dataset, method)
    q = [f"{result.measures()['modularity']:.4f}" for result in (theirs, ours)]
    st.markdown(
        f"{rivals[method]} finds {theirs.cluster_count} clusters where gSkeletonClu finds the "
        f"{ours.cluster_count} cliques. It has not failed at its job: Newman's modularity really "
        f"is higher with small cliques merged, {q[0]} against {q[1]}. **Modularity cannot see "
        "groups that are small for their network.** In Qs a link between cliques weighs little."
    )
    sides = sides_of(dataset, Side("gSkeletonClu", ours), Side(rivals[method], theirs))
    sides.show("pitfall", _HEIGHT - 30)


def misleading_knee() -> None:
    dataset = sample_dataset("polbooks")
    skeleton, best = dataset.skeleton(Settings(4)), _result(dataset, "gskeletonclu", 4)
    plot, bent = knee_plot(skeleton.similarities, 4), _result(dataset, "scan", 4)
    ari = [f"{result.measures(dataset.groups)['ari']:.2f}" for result in (bent, best)]
    bend, pick = (skeleton.format_eps(result.eps or 0) for result in (bent, best))
    st.markdown(
        "SCAN's advice is to set ε at the knee of this plot, but on the political books it has "
        f"only a faint bend. There Qs is {bent.qs:.2f} and the agreement with the books' leanings "
        f"(ARI) is {ari[0]}. The automatic pick lies where the eye sees nothing, and reaches "
        f"{best.qs:.2f} and {ari[1]}. **A knee is a hint, and many networks have none.**"
    )
    left, right = st.columns((1, 3))
    with left:
        chart("pitfall-knee", knee_figure(plot, best.eps or 0), "The knee plot", _HEIGHT)
    with right:
        sides = Side(f"Bend, ε = {bend}", bent), Side(f"Automatic, ε = {pick}", best)
        sides_of(dataset, *sides).show("pitfall-books", _HEIGHT)


PITFALLS = {
    "Chaining": chaining,
    "The resolution limit": resolution_limit,
    "A knee that misleads": misleading_knee,
}


def _result(dataset: Dataset, method: str, mu: int | None = None) -> Clustering:
    return dataset.kept("pitfall", (method, mu), lambda: cluster(dataset.network, method, mu=mu))
