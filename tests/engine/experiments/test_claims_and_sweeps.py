import pandas as pd

from gskeleton.experiments.claims import CLAIMS, verdict_on
from gskeleton.experiments.sweeps import mixing_sweep, summarise_sweep, z_out_sweep


def test_each_claim_that_fails_says_why_and_the_known_ones_do_fail():
    verdicts = [(claim, verdict_on(claim)) for claim in CLAIMS]
    assert all(verdict.agrees == (not claim.remark) for claim, verdict in verdicts)
    assert [(c.network, c.method, v.computed) for c, v in verdicts if not v.agrees] == [
        ("football", "gskeletonclu", {"hubs": 9}),
        ("polbooks", "gskeletonclu", {"hubs": 3}),
        ("ring", "cnm", {"clusters": 17}),
        ("ring", "annealing", {"clusters": 28}),
        ("pairwise", "annealing", {"clusters": 4}),
        ("polbooks", "scan", {"clusters": 1, "ARI": 0.02}),
        ("football", "shrink-h", {"clusters": 12, "hubs": 0}),
        ("football", "scan", {"clusters": 12, "hubs": 8}),
        ("football", "cnm", {"clusters": 6}),
        ("planted", "dhscan", {"nodes right": 0.8}),
    ]


def test_accuracy_falls_with_mixing():
    rows = pd.DataFrame(mixing_sweep(["gskeletonclu"], 2, {"nodes": 500}, (0.1, 0.6)))
    low, high = summarise_sweep(rows, "ari")["mean"]
    assert (len(rows), low > 0.95, high < 0.3) == (4, True, True)


def test_the_scan_family_finds_special_nodes_and_cnm_does_not():
    rows = pd.DataFrame(z_out_sweep(["scan", "cnm"], 3, (0.5, 0.5, 0.2, 0.2))).query("z_out <= 2")
    means = rows.groupby("method").mean()
    assert means.nodes_right.min() > 0.95
    assert (means.special_right["scan"], means.special_right["cnm"]) == (1, 0)
