"""The public functions and classes, which `gskeleton` exports. They compute nothing themselves.

loading          `load`
deriving         `project_two_mode`, `from_points` and `from_correlations`
layouts          `layout`
skeletons        `skeleton`, `scales`, and `Skeleton`, which presents a `Tree`
clusterings      `cluster`, and `Clustering`, which presents a `Partition`
cell_summaries   what those two classes show in a notebook's cell
exploring        `explore`
"""
