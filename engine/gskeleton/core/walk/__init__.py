"""The similarity `walk`: two nodes are alike if walkers who start from them end up in like places.

It is ours, and not the paper's. docs/reference/algorithm.md defines it.

sharpening   making the edges between likely groups lighter, so that a walker seldom crosses them
sketch       the walk itself, and σ after each stage of it
scales       the clustering at each reach, and which reach is recommended
"""
