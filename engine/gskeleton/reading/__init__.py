"""From files and from Python objects to a `Network`.

any_source       `load_network`, which takes any source
python_objects   graphs, matrices, DataFrames, arrays and lists of edges
files            a file's bytes: unpack, decode, tell the format, and call its reader
node_table       a second file that adds labels and attributes to the nodes
source           the options that a reader is given, and the report that it fills in
formats          one module for each file format
tables           text and sheets as cells, and the guesses about what the cells mean

The steps and tools of `files`:

unpacking        gzip, bzip2, xz and zip
decoding         text encodings and line ends
sniffing         telling a format from its first lines
limits           the limits on size and nesting
records          collecting nodes and edges that a format lists one by one
safe_xml         an XML parser that refuses entities
spelling         when text becomes a number, and names that look alike
"""
