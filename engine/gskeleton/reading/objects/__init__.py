"""Networks from Python objects. The caller's object is read and never changed.

any_object     telling what kind of object it is
graphs         networkx and igraph
frames         tables of pandas, polars and pyarrow
frame_cells    a DataFrame as the cells of a file, so that both get the same guesses
arrays         NumPy's arrays, nested lists and SciPy's sparse matrices
edge_lists     lists of edges, and columns of ends
"""
