"""The numbers by which a picture is drawn, in an export and in the browser.

The browser is sent every constant of this module, as a field of `shared` in `web/shared.js`.
"""

# Marks. Above so many nodes in view, each is a point and no edge is drawn.
POINTS_ABOVE = 20_000
MARK_SHARE = 0.82  # A mark is drawn with this share of the radius that the layout keeps free.
LARGEST_RADIUS = 9.0  # of a typical mark
MAIN_HUBS = 100  # So many of the most important hubs stay visible, however small the marks are.
# The shapes of the roles, for the radius 1 and with y upward. A border is a smaller ring.
HUB_CORNERS = ((0, 1.35), (1.2, 0), (0, -1.35), (-1.2, 0))
OUTLIER_CORNERS = ((0, 1.1), (1, -0.75), (-1, -0.75))
BORDER_RADIUS, BORDER_LINE, OUTLIER_LINE = 0.78, 0.45, 0.22

# Edges.
MOST_EDGES = 100_000  # that are drawn at once
EDGE_COLOUR = "#7f8798"
# An opacity is a factor over a power of how often the edges cover the picture, within two limits.
EDGE_OPACITY = 0.2, 0.5, 0.03, 0.6  # of one edge: the factor, the power, the least and the most
LAYER_OPACITY = 0.7, 0.3, 0.3, 1.0  # of all edges together
# Heavy edges are drawn less wide between marks under this radius, down to this share.
FULL_WIDTH_FROM, LEAST_WIDTH_SHARE = 4, 0.4

# Which nodes get a label.
BEFORE_HUBS, LABELLED_HUBS = 10, 8  # So many hubs follow so many of the largest nodes.
ALL_LABELLED_UP_TO = 40  # nodes in view
MORE_LABELS_UP_TO, MORE_LABELS, FEWER_LABELS = 500, 24, 14  # nodes in view, and the two counts
MOST_LETTERS = 220  # Long labels hide more of the picture, so there are fewer of them.
SPARE_UP_TO = 150  # With so few nodes in view, further labels go wherever there is room,
SPARE_FROM = 7.5  # if a typical mark has at least this radius.
NAMED_CLUSTERS = 12  # In a network of points, so many clusters are solid and named,
CLUSTERS_NAMED_ABOVE = 2000  # while more than so many nodes are in view.

# Where a label goes. It tries these sides of its mark in turn, with y upward.
LABEL_SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))
LONGEST_LABEL = 32  # letters
AVOIDED_MARKS = 2500
HUB_COST = 20  # Hubs are few, so covering one counts as covering so many other marks.
# A cluster's name goes beside the members within this factor of this quantile of their distances.
CLUSTER_REACH = 1.5, 0.75

# A value names a cluster if so many of so many members have it, and if it is more than so many
# times as common inside as outside.
NAME_SHARE, NAME_CONTRAST = (2, 3), 2
REMEMBERED_MEMBERS = 100  # by which a cluster that the user has named is found again
LONGEST_NAME = 100  # letters

AUTOMATIC_COLOUR = "#d55e00"  # of the automatic pick
