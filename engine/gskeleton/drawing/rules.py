"""The numbers by which a picture is drawn, in an export and in the browser.

The browser is sent every constant of this module, as a field of `shared` in `web/shared.js`.
"""

# Marks. Above so many nodes in view, each is a point and no edge is drawn.
POINTS_ABOVE = 20_000
MARK_SHARE = 0.82  # A mark is drawn with this share of the radius that the layout keeps free.
LARGEST_RADIUS = 9.0  # of a typical mark
# The most important hubs and outliers in view stand out, however small the other marks are.
PIXELS_A_MAIN_MARK = 4000  # of the picture, for each of the two roles
MAIN_RADIUS = 32, 2.9, 5.5  # a factor over the root of their number, the least and the most
MAIN_FULL_SIZE_FROM = 600  # pixels. In a narrower picture they are smaller,
MAIN_LEAST_SHARE = 0.65  # down to this share of their size.
SPECK = 1.5  # Below this radius, the shape of any other mark cannot be seen.
ROLE_MEANINGS = {"hub": "between clusters", "outlier": "in no cluster"}
# The shapes of the roles, for the radius 1 and with y upward. A border is a smaller ring.
HUB_CORNERS = ((0, 1.35), (1.2, 0), (0, -1.35), (-1.2, 0))
OUTLIER_CORNERS = ((0, 1.1), (1, -0.75), (-1, -0.75))
# From this radius on, a hub's diamond is divided among the clusters to which it has the most edges.
DIVIDED_FROM = 4.4
# The corners of those parts, for two, three and four clusters.
HUB_PARTS = (
    (((0, 1.35), (-1.2, 0), (0, -1.35)), ((0, 1.35), (1.2, 0), (0, -1.35))),
    (
        ((0, 0), (0, 1.35), (-1.2, 0), (-0.8, -0.45)),
        ((0, 0), (0, 1.35), (1.2, 0), (0.8, -0.45)),
        ((0, 0), (-0.8, -0.45), (0, -1.35), (0.8, -0.45)),
    ),
    tuple(((0, 0), (0, up), (across, 0)) for up in (1.35, -1.35) for across in (-1.2, 1.2)),
)
LEADING_HUBS = 5  # So many of the hubs in view that bridge the most always have a label.
LEADING_RADIUS = 6.5  # the least that they have, so that their colours can be seen
BORDER_RADIUS = 0.78  # of a border's ring, as a share of a mark's radius
BORDER_LINE = 0.45  # the width of that ring's line, likewise
OUTLIER_LINE = 0.22  # the width of the line of an outlier's triangle, likewise

# Edges. The first ones are drawn until they cover this share of the picture, or more on zooming in.
EDGE_COVER = 0.2  # More would hide the marks.
FEWEST_EDGES = 500  # So many are drawn, however much they cover.
MOST_EDGES = 100_000  # that are drawn at once
EDGE_COLOUR = "#7f8798"
# Where edges are left out, the main ties are added. They have this opacity.
TIE_OPACITY = 0.4
# An opacity is a factor over a power of how often the edges cover the picture, within two limits.
EDGE_OPACITY = 0.2, 0.5, 0.03, 0.6  # of one edge: the factor, the power, the least and the most
LAYER_OPACITY = 0.7, 0.3, 0.3, 1.0  # of all edges together
FULL_WIDTH_FROM = 4  # Between marks under this radius, heavy edges are drawn less wide,
LEAST_WIDTH_SHARE = 0.4  # down to this share of their width.

# Which nodes get a label.
FEWEST_LABELS = 10  # of the largest nodes
ALL_LABELLED_UP_TO = 40  # nodes in view
MORE_LABELS_UP_TO = 500  # nodes in view
MORE_LABELS = 24  # up to that many nodes
FEWER_LABELS = 14  # above it, where labels hide more
MOST_LETTERS = 220  # Long labels hide more of the picture, so there are fewer of them.
SPARE_UP_TO = 150  # With so few nodes in view, further labels go wherever there is room,
SPARE_FROM = 7.5  # if a typical mark has at least this radius.
PIXELS_A_LABEL = 11_000  # of the picture, which limits their number
LABELLED_UP_TO = 1000  # With more nodes in view, only the clusters have names.

# Regions. Each node adds a bell curve to its cluster's density, and the densest one fills a place.
REGIONS = 120  # So many of the largest clusters have one.
# The others follow on release, since regions are the slowest part of a step.
REGIONS_IN_A_DRAG = 24
REGION_SAMPLE = 8000  # nodes at most
REGION_BLUR = 2.1  # the curve's width, in the layout's unit
REGION_CELLS = 80  # In a large layout it is a side divided by this, if that is more.
REGION_LEAST = 0.5, 0.15  # the least density: in nodes, and as a share of the typical one
REGION_LEAD = 1.2  # A cluster must be so many times as dense as the next, which leaves a gap.
LOOSE_WEIGHT = 0.4  # of the nodes in no region, which take room from them too
# Between specks, how much less for each pixel of a mark's radius, and the least.
REGION_OPACITY = 0.46, 0.05, 0.15
FAMILY_OUTLINE = 0.55  # With families, the outlines never fade below this, as shades are too alike.
REGION_FADE = 4, 9  # It is gone after this zoom, or once a mark has this radius, if that is later.

# Clusters' names.
NAME_PIXELS = 10.5, 22, 36  # the least and the most height, and the most as a part of the width
PIXELS_A_NAME = 16_000  # of the picture
NAME_ROOM = 0.5  # A neutral cluster's name waits until the cluster is this share of its width.
CLUSTER_WIDTH = 3.2  # about that of a cluster, over the root of its size
SPOT_MARGIN = 6  # pixels. A cluster that its name would hide gets a spot around it.
SPOT_OPACITY = 0.55  # of that spot
NAME_LINE = 17  # letters in a line of a name
NAME_LINES = 4  # the most lines of a name
LINE_HEIGHT = 1.08  # as a multiple of the letters' height
FAMILY_NAMES_UP_TO = 1.45  # With more zoom than this, the clusters' names replace the families'.
NAME_SAMPLE = 48  # So many members decide on a name's place.
NAME_TRIES = 20  # So many places are tried.
NAME_NEAREST = 3, 5, 9, 15  # Of so many nodes nearest to a name's middle, most must be members.

# Where a label goes. It tries these sides of its mark in turn, with y upward.
LABEL_SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))
# If text has taken all of them, a leading hub's label goes so many pixels further, on a line.
LABEL_REACHES = (0, 14, 28, 44)
LONGEST_LABEL = 32  # letters
AVOIDED_MARKS = 2500
LABEL_CLEARANCE = 6  # pixels, to the marks of other clusters on its left and its right
HUB_COST = 20  # Hubs are few, so covering one counts as covering so many other marks.

NAME_SHARE = (2, 3)  # A value names a cluster if so many of so many members have it,
NAME_CONTRAST = 2  # and if it is more than so many times as common inside as outside.
REMEMBERED_MEMBERS = 100  # by which a cluster that the user has named is found again
LONGEST_NAME = 100  # letters

# The map of groups.
GROUP_DISCS = 200  # the most clusters that it shows
GROUP_HUBS = 20  # the most hubs
GROUP_LINKS = 450  # the most links
LINKS_OF_A_MARK = 3  # So many of its heaviest are drawn, besides the heaviest of the whole map.
NAMED_DISC = 0.7  # A name lies on its disc if the radius is this share of the name's height.
# A name beside its disc keeps so many pixels from other discs, unless a line leads to its own.
DISC_CLEARANCE = 7
DISC_COST = 4  # A name that covers another disc misleads as much as one that covers so many hubs.
DISC_COVER = 0.3  # The discs cover at most this share of the layout.
LARGEST_DISC = 0.42  # the largest radius, as a share of the layout's extent
OUTWARD = 1.5  # In a large network the clusters crowd in the middle, so they are moved out.
NODE_ROOM = 1.5  # In a small network, a disc's radius is this times the root of its size.
HUB_RADIUS = 0.8  # in a small network, in the layout's unit
# A link takes the first of these bends that passes the other discs best. Each is how far its middle
# lies to the right of the straight line, as a share of its length.
BENDS = (0, 0.06, -0.06, 0.12, -0.12, 0.2, -0.2, 0.3, -0.3)
LINK_CLEARANCE = 1.25  # times a disc's radius
ARROWS_AT_LEAST = 15  # So many links are arrows,
SMALLEST_ARROW = 0.3  # and so is any other with this share of the largest flow. The rest are lines.
NEGATIVE_COLOUR = "#e0245e"

# The CCMST.
TREE_NODES_UP_TO = 150  # With more nodes, the small view has the tree between the clusters.
ROWS_FOR_A_NEXT_STEP = 8  # For so many rows, one more join and one more split are sure to show.
OPENED_PARTS = 3  # the most that a cluster is opened into
NEXT_COLOUR = "#d55e00"  # of the edges at which clusters join or split next
SIDE_COLOURS = "#0072b2", "#e69f00"  # on the map, of the two sides of an edge

AUTOMATIC_COLOUR = "#d55e00"  # of the automatic pick
