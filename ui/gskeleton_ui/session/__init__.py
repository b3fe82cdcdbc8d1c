"""What a visitor has chosen, and what has been computed for a network.

state        `Session`: the open network and its settings; tying widgets to them
comparison   the choices on the Compare page
links        the page's address, which holds the network and the settings
dataset      `Dataset`: a network with its cached results
uploads      a visitor's own files, from their bytes to the open network
opening      the network that visitors see first
generated    generated networks, which visitors share
memo         the bounded cache behind all of these
"""
