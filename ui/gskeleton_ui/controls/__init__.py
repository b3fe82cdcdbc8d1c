"""Controls that several pages share.

sidebar         the network and its settings
move_form       moving the nodes that are ticked in a table
network_menu    the samples and the visitor's recent networks
period_filter   the period in the Filter control, with its histogram
value_filters   the attributes and the columns in the Filter control
filter_form     choosing what to leave out of the network
trail           the active filters, and the way back from an opened cluster
file_field      a box for files that hands them over once
uploads         the upload of a network, and what to do about a file that was refused
downloads       the names of downloads, and their buttons
export_button   the button that opens the Export dialog
export_dialog   what that dialog offers: everything that can be saved
figure_form     the figure in that dialog, with its preview
result_tables   the tables of a result's clusters, hubs and nodes
page_parts      the row of buttons that chooses one part of a page
setting_boxes   a box for each setting of a method or a generator
"""
