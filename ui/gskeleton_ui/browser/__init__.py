"""The Python side of the browser code in `web/`.

widgets      showing one of our components, or a Plotly figure
explorer     the slider with its four linked views
pair         two clusterings side by side
keeper       keeping the visitor's work in their browser
parcels      `Parcel`: a network on its way to the browser's storage, or back
packs        `Pack`: arrays that the browser fetches once
picture      the packs for drawing a network: its edges, its positions and its marks
payloads     the packs for the tree and for the knee plots
colouring    the packs for a node attribute, and for the values that name clusters
jobs         `Job`: work in the background, about which the browser asks
background   the jobs for the scales and for the test against chance
inspection   the explanation of the selected node
"""
