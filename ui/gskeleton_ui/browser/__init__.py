"""The Python side of the browser code in `web/`.

widgets      showing one of our components, or a Plotly figure
explorer     the slider with its four linked views
pair         two clusterings side by side
packs        `Pack`: arrays that the browser fetches once
payloads     the packs for a network and for its tree
colouring    the packs for a node attribute
inspection   the explanation of the selected node
"""
