"""What a visitor has chosen, and what has been computed for a network.

current         the running visitor's `Session`, and tying widgets to it
state           `Session`: what is open, its filter, and the trail of opened clusters
work            `Work`: a visitor's choices for one network, as data that can be stored
fitting         making a view fit another network
naming          the clusters' names and colours, with the chosen ones put in
comparison      the choices on the Compare page
address         following the page's address, and keeping it and the stored work up to date
places          where on a page the visitor is, which the address holds too
links           a session as a link, and a link as a session
recent          what the visitor's browser has stored
projects        between datasets and project files
uploads         a visitor's own files, from their bytes to the open network
files           `Upload`: those files, and how they were read
dataset         `Dataset`: a network with its cached results
quick_layouts   layouts of small networks, in a worker process
opening         the network that visitors see first
generated       generated networks, which visitors share
memo            the bounded cache behind all of these
"""
