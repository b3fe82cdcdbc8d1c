"""Text and sheets as tables of cells, and the guesses about what their parts mean.

cells          `Table`, the cells of a file
delimiter      which character separates the cells
splitting      from text to cells
tuples         Python's tuples in text, as names or as edges
workbook       from a sheet to cells
calamine       the sheets of .xls and .ods, read in a worker process
table_format   whether a table holds edges, a matrix or an adjacency list
header         where the header is
first_row      whether a first row of unfamiliar words is a header or an edge
column_names   what the names of columns mean
other_data     telling a node table or measurements from edges
columns        which columns hold an edge's ends and its weight
grid           where a matrix lies within a table
totals         the row of totals below the data
numbers        from cells to numbers, with a decimal point or a decimal comma
to_network     from the cells that name nodes to a network
"""
