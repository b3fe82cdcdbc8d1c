"""Controls that several pages share.

sidebar         the network and its settings
uploads         the upload box, and what to do about a file that was refused
downloads       buttons that save a clustering or a table
result_tables   the tables of a result's clusters, hubs and nodes
setting_boxes   a box for each setting of a method or a generator
"""
