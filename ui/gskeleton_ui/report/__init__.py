"""The report: one HTML file for a reader who has never seen the app. `templates/` has its words.

page       the whole file, and the heat map that the app shows too
contents   what the templates are told about a result
curve      the curve as a small SVG
"""
