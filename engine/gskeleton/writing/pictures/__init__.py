"""The network with its legend as SVG or PNG, for a paper or a slide.

figure      the page: its size, its title, and where the network and the legend go
plots       the network and the Qs curve on a caller's own axes
sheet       `Sheet`: drawing marks, lines and text on matplotlib axes
network     the edges and the marks
names       placing the labels
legend      what the legend says, and drawing it
fonts       finding installed fonts for scripts that matplotlib's own font lacks
"""
