"""Groups over time.

periods     cutting a network's time into periods
joining     several networks as the periods of one
borrowing   clustering one period, with some strength from its neighbours
identities  one identity for each group through the periods, and the events
tracks      `Tracks`: the result, and the steps that lead to it
summary     the result as tables and sentences
"""
