"""The definitions, written out as slowly and plainly as possible, over networkx graphs."""

import math

import networkx as nx


def sigma(graph, similarity="cosine"):
    """σ for each edge, both ways."""
    heaviest = max((w for *_, w in graph.edges(data="weight", default=1)), default=1)
    vectors = {u: {u: 1} | {v: graph[u][v].get("weight", 1) for v in graph[u]} for u in graph}
    values = {}
    for u, v in graph.edges:
        a, b = vectors[u], vectors[v]
        plain = len(a.keys() & b.keys()) / math.sqrt(len(a) * len(b))
        if similarity == "cosine":
            lengths = math.hypot(*a.values()) * math.hypot(*b.values())
            value = sum(a[x] * b[x] for x in a.keys() & b.keys()) / lengths
        elif similarity == "jaccard":
            pairs = [(a.get(x, 0), b.get(x, 0)) for x in a.keys() | b.keys()]
            value = sum(map(min, pairs)) / sum(map(max, pairs))
        else:
            value = plain * (a[v] / heaviest + (similarity == "boosted"))
        values[u, v] = values[v, u] = round(value, 12)
    return values


def core_similarity(graph, sigmas, mu):
    ranked = {u: sorted((sigmas[u, v] for v in graph[u]), reverse=True) for u in graph}
    return {u: values[mu - 2] if len(values) >= mu - 1 else 0.0 for u, values in ranked.items()}


def ccmst_weights(graph, sigmas, mu):
    cs = core_similarity(graph, sigmas, mu)
    weighted = nx.Graph()
    weighted.add_weighted_edges_from(
        (u, v, min(cs[u], cs[v], sigmas[u, v])) for u, v in graph.edges
    )
    return sorted(w for *_, w in nx.maximum_spanning_tree(weighted).edges(data="weight"))


def clustering(graph, sigmas, mu, eps):
    """The clusters as a set of frozensets, and each node's role."""
    cs = core_similarity(graph, sigmas, mu)
    cores = nx.Graph()
    cores.add_nodes_from(u for u in graph if cs[u] >= eps)
    cores.add_edges_from((u, v) for u, v in graph.edges if min(cs[u], cs[v], sigmas[u, v]) >= eps)
    groups = list(nx.connected_components(cores))
    for v in graph:
        if v not in cores and graph[v]:
            u = max(sorted(graph[v]), key=lambda u: (min(cs[u], sigmas[u, v]), sigmas[u, v]))
            if min(cs[u], sigmas[u, v]) >= eps:
                next(group for group in groups if u in group).add(v)
    clusters = {frozenset(group) for group in groups if len(group) >= mu}
    roles = outside_roles(graph, clusters)
    return clusters, {u: roles.get(u, "core" if u in cores else "border") for u in graph}


def outside_roles(graph, clusters):
    inside = set().union(*clusters)
    touched = {u: sum(bool(c & set(graph[u])) for c in clusters) for u in graph if u not in inside}
    return {u: "hub" if count > 1 else "outlier" for u, count in touched.items()}


def strengths(graph, sigmas):
    return {u: 1 + sum(sigmas[u, v] for v in graph[u]) for u in graph}


def qs(graph, sigmas, clusters, resolution=1.0):
    s = strengths(graph, sigmas)
    total = sum(s.values())
    return sum(
        (len(c) + sum(sigmas[u, v] for u in c for v in graph[u] if v in c)) / total
        - resolution * (sum(s[u] for u in c) / total) ** 2
        for c in clusters
    )


def cluster_sets(result):
    return set(map(frozenset, result.communities))


def roles_by_node(result):
    return dict(zip(result.nodes.tolist(), result.roles, strict=True))
