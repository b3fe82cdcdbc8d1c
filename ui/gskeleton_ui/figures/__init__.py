"""Plotly figures that Python builds. `widgets.chart` shows them."""
