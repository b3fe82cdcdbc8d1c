"""The sentences that explain a node's role. The browser is sent them, and fills the same gaps."""

SENTENCES = {
    "isolated": "Outlier. It has no neighbours, so it is in no cluster at any ε.",
    "core": "Core of cluster {cluster}. {own} is at least {threshold}. It has {similar} with a "
    "similarity σ of at least ε. A core needs {needed}, which with the node itself makes μ = "
    "{mu}. {leaving}",
    "border": "Border of cluster {cluster}. {no_core}, so it is not a core. {reached}. {leaving}",
    "hub": "Hub. {left_out} Its neighbours lie in {touched} clusters. {joining}",
    "outlier": "Outlier. {left_out} {lie} in {where}. {joining}",
    # The parts of those sentences.
    "own": "Its core similarity, {value},",
    "too_few": "It has only {neighbours}, but a core needs {needed} at μ = {mu}",
    "too_low": "{own} is below {threshold}",
    "reached": "It is similar enough to the core {name} (σ = {value})",
    "leaving": "It stays in a cluster up to ε = {joins}.",
    "dissolved_core": "{own} is at least {threshold}, but its group {dissolved}",
    "dissolved_border": "{no_core}. {reached}, but their group {dissolved}",
    "dissolved": "has fewer than μ = {mu} members, which is too few for a cluster.",
    "unreached": "{no_core}, and it is not similar enough to any core.",
    "smaller": "Only the largest clusters are kept, since you asked for {clusters}. At "
    "{threshold} it is in a smaller one, and no path leads from there to a cluster that is kept.",
    "one_lies": "Its neighbour lies",
    "several_lie": "Its neighbours lie",
    "nowhere": "no cluster",
    "in_one": "only one cluster",
    "never_joins": "It is in no cluster at any ε above 0.",
    "joins_smaller": "It is in a cluster again if you ask for more clusters.",
    "joins_new": "It becomes part of a new cluster if ε is lowered to {joins}.",
    "joins": "It joins cluster {cluster} if ε is lowered to {joins}.",
}

# With the similarity "consensus", these take the place of those with the same name.
CONSENSUS_SENTENCES = {
    "core": "Core of cluster {cluster}. At this scale, {threshold}, repeated clustering runs "
    "group it with {similar}. A core needs {needed}, which with the node itself makes μ = {mu}. "
    "{leaving}",
    "too_low": "At this scale, {threshold}, repeated clustering runs group it with {similar}, but "
    "a core needs {needed}",
    "reached": "It stays in one group with the core {name} up to ε = {value}",
    "dissolved_core": "Repeated clustering runs group it with {similar}, but that group "
    "{dissolved}",
}

# With the consensus, why a node is left out of the group in which the runs put it.
CONSENSUS_SENTENCES |= {
    "capped": "At this scale, {threshold}, repeated clustering runs do not place it firmly in any "
    "cluster. {staying}{going}",
    "only_edge_leaves": "They do not group it with its only neighbour.",
    "none_stays": "They group it with none of its {degree} neighbours.",
    "few_stay": "They group it with only {stay} of its {degree} neighbours{home}.",
    "light_stay": "They group it with {stay} of its {degree} neighbours{home}, but those edges "
    "hold only {share} of its weight.",
    "homeless": "They group it with {kept}, but no such neighbour is in a cluster either.",
    "wavers": "It has {inner} into cluster {cluster}, but the runs place it there less firmly "
    "than the other members.",
    "left_out_too": " The neighbours that the runs group with it are in no cluster either.",
    "one_left_out_too": " The neighbour that the runs group with it is in no cluster either.",
    "home": " (in cluster {cluster})",
    "going": " Of its {edges}, {count} {go} to cluster {cluster}{second}.",
    "all_edges": "edges",
    "other_edges": "other edges",
    "second": ", and {count} to cluster {cluster}",
}
