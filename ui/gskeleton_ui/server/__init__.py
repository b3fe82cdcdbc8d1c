"""The web server.

launch    finding a port and starting the server
warm_up   importing and compiling the engine while the browser is still loading
routes    the addresses beside Streamlit's own, for our scripts and arrays
router    the script that Streamlit runs for every page
"""
