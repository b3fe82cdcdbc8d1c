"""Groups over time.

periods         cutting a network's time into periods
joining         several networks as the periods of one
period_pairs    one period's own clusters against the edges of another
regroupings     the merges and splits that the periods show by themselves
change_points   where the edges show that a group has changed
pooling         clustering each period together with those in which nothing has changed
whole_pieces    separate pieces of a network that are one group each
common_scale    one scale for all periods
movers          single nodes that go to another group
identities      one identity for each group through the periods, and the events
tracks          `Tracks`: the result, and the steps that lead to it
summary         the result as tables and sentences
"""
