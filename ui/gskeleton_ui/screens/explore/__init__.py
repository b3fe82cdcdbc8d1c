"""The parts of the Explore page. The four linked views are `browser.explorer`.

physics   the view in which nodes can be pulled about
"""
