"""The public functions and classes, which `gskeleton` exports. They compute nothing themselves.

loading       `load`
layouts       `layout`
skeletons     `skeleton`, `scales`, and `Skeleton`, which presents a `Tree`
clusterings   `cluster`, and `Clustering`, which presents a `Partition`
"""
