"""The similarity `consensus`, which is ours and not the paper's. With it, ε is the scale.

σ says down to how fine a scale many runs of Louvain's method keep two nodes together.
docs/reference/algorithm.md describes it.

runs            `Runs`: partitions by Louvain's method, from fine to coarse
chain           the kernel that makes them
columns         reading them one by one
joining         one hierarchy from those partitions, by average linkage
scoring         the score at each level of that hierarchy, the automatic pick and the stops
support         how well the partitions bear out any clustering's clusters and nodes
leaving_out     who is a hub or an outlier at each level
shares          its rules on the share of a node's weight that stays inside
whole_clusters  keeps those rules from cutting a cluster in two
by_level        the edges in the order in which those two modules need them
similarity      σ, from all of these
"""
