"""Text and sheets as tables of cells, and the guesses about what their parts mean.

cells          `Table`, the cells of a file
delimiter      which character separates the cells
splitting      from text to cells
workbook       from a sheet to cells
table_format   whether a table holds edges, a matrix or an adjacency list
header         where the header is, and what its names mean
columns        which columns hold an edge's ends and its weight
grid           where a matrix lies within a table
totals         the row of totals below the data
numbers        from cells to numbers, with a decimal point or a decimal comma
to_network     from the cells that name nodes to a network
"""
