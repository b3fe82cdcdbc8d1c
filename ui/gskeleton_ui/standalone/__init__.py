"""The explorer without our server. Nothing here imports Streamlit.

page       the explorer as one HTML file
notebook   the explorer as a widget in a notebook
bundle     the browser code as one script, and Plotly beside it
choices    from a project and a caller's settings to a `Session`
"""
