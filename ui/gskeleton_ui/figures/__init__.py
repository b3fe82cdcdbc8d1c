"""Plotly figures that Python builds. `browser.widgets.chart` shows them.

bands         a sweep's results, with error bands
branch_lanes  the cluster tree, with a lane for each main branch
degrees       the degree distribution
heat_map      Qs over μ and ε
knee_plot     a knee plot for the lesson
mountains     the similarity plot in the hierarchy's order
sankey        who went where between two clusterings
styles        the colours and margins that they share
"""
