"""What a `Skeleton` and a `Clustering` show in a notebook's cell."""

import numpy as np

from gskeleton.core.advice import find_advice
from gskeleton.core.cuts import cut_tree
from gskeleton.core.partition import Partition
from gskeleton.core.roles import Role
from gskeleton.core.stable_ranges import find_stable_ranges
from gskeleton.core.tree import Tree
from gskeleton.quality.report_tables import cluster_table
from gskeleton.support.cell_html import summary_html
from gskeleton.support.wording import abridged, counted

_LISTED = 12


def tree_html(tree: Tree) -> str:
    best, shown = cut_tree(tree), tree.format_eps
    pick = "no ε gives a cluster"
    if best.eps is not None:
        pick = f"ε = {shown(best.eps)} gives {best.describe()}, Qs {best.qs:.4f}"
    settings = [words for words in best.settings_in_words() if not words.startswith("ε")]
    ranges = find_stable_ranges(tree, 4)[["above", "up_to", "clusters", "qs"]].to_numpy()
    rows = [
        (f"{above:.4f} to {shown(up_to)}", int(clusters), f"{qs:.4f}")
        for above, up_to, clusters, qs in ranges.tolist()
    ]
    return summary_html(
        f"Skeleton: {tree.network.describe()}",
        [("Settings", ", ".join(settings)), ("Automatic pick", pick)],
        [("stable range of ε", "clusters", "Qs"), *rows],
        find_advice(tree),
    )


def partition_html(partition: Partition) -> str:
    def some(role: Role) -> str:
        names = partition.network.names[np.flatnonzero(partition.role_codes == role)]
        return ", ".join(abridged((name[:40] for name in names), _LISTED))

    largest = cluster_table(partition).head(_LISTED)[["cluster", "size", "best_connected"]]
    rest = partition.cluster_count - len(largest)
    more = [f"cluster_table() lists {counted(rest, 'more cluster')}."] if rest else []
    return summary_html(
        f"Clustering: {partition.describe()}",
        [
            ("Method", ", ".join([partition.method, *partition.settings_in_words()])),
            ("Qs", f"{partition.qs:.4f}"),
            ("Hubs", some(Role.HUB)),
            ("Outliers", some(Role.OUTLIER)),
        ],
        [("cluster", "size", "best connected"), *largest.to_numpy().tolist()],
        [*more, *partition.notes],
    )
