"""σ by any of the similarities, and the scales of those that have some."""

from gskeleton.core.consensus.similarity import consensus_similarities
from gskeleton.core.similarity import CEILINGS, OUR_OWN, Similarities, compute_similarities
from gskeleton.core.tree import Tree, build_tree
from gskeleton.core.walk.scales import Scale, find_scales, take_walk, walk_similarities
from gskeleton.graph.network import Network
from gskeleton.support.errors import InputError
from gskeleton.support.settings import checked_choice


def find_similarities(
    network: Network, name: str, weighted: bool, reach: int | None = None, mu: int = 3
) -> Similarities:
    """A walk without a reach gets the one that is recommended at this μ."""
    is_known = isinstance(name, str) and name in CEILINGS
    if is_known and name == "walk":
        return walk_similarities(network, weighted, reach, mu)
    if reach is not None:
        raise InputError('A reach is for the similarity "walk". Choose that, or give no reach.')
    if is_known and name == "consensus":
        return consensus_similarities(network, weighted)
    return compute_similarities(network, name, weighted)


def scales_of(network: Network, name: str, mu: int) -> list[Scale]:
    """From fine to coarse. One of them is recommended."""
    if checked_choice("similarity", name, OUR_OWN) == "walk":
        return find_scales(take_walk(network, True), mu)
    return slider_stops(build_tree(consensus_similarities(network, True), mu))


def slider_stops(tree: Tree) -> list[Scale]:
    """The automatic pick, and those stops on each side of it at which the count keeps its order."""
    curve, picks, best = tree.curve, tree.similarities.picks, tree.curve.automatic()

    def scale(eps: float | None) -> Scale:
        row = len(curve.eps) if eps is None else curve.row_at(eps)
        if row == len(curve.eps):
            return Scale(None, eps, 0, 1.0, eps == best)
        loose = float(curve.unassigned[row] / tree.network.node_count)
        return Scale(None, eps, int(curve.clusters[row]), loose, eps == best)

    stops, others = [scale(best)], picks.stops if picks and best else ()
    for each in map(scale, (eps for eps in others if eps > (best or 0))):
        if each.clusters > stops[0].clusters:
            stops.insert(0, each)
    for each in map(scale, (eps for eps in others[::-1] if eps < (best or 0))):
        if 1 < each.clusters < stops[-1].clusters:
            stops.append(each)
    return stops
