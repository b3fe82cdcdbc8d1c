"""The web server.

launch     finding a port and starting the server
lifespan   what happens when it starts
warm_up    importing and compiling the engine while the browser is still loading
compiling  the kernels that every network needs
guard      turning away requests that a foreign web page has caused
routes     the addresses beside Streamlit's own, for our scripts and arrays
turns      the order in which the pages of many visitors are run
router     the script that Streamlit runs for every page
"""
