"""Where nodes are drawn, and in which colour. The app and the exports share both.

layout        one position for each node
discs         placing a small group of discs
disc_groups   splitting a group that is too large to place at once
colours       the palette, and which cluster gets which colour
"""
