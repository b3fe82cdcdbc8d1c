"""One module for each file format. Its `read` turns a `Source` into a `Network`.

edge_table       one edge in each row: CSV, TSV, spaces and xlsx
matrix           adjacency matrices and two-mode matrices
adjacency_list   a node and its neighbours on each line, and SIF
gml              GML
graphml          GraphML
gexf             GEXF
pajek            Pajek networks and projects
matrix_market    Matrix Market
metis            METIS
node_link        the JSON of d3, networkx and Cytoscape
node_numbers     shared by the formats that number their nodes from 1
"""
