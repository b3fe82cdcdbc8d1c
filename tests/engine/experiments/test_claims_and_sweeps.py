import pandas as pd

import gskeleton as gs
from gskeleton.experiments.claims import CLAIMS, UNCHECKABLE, verdict_on
from gskeleton.experiments.sweeps import density_sweep, mixing_sweep, summarise_sweep, z_out_sweep


def test_each_claim_that_fails_says_why_and_the_known_ones_do_fail():
    verdicts = [(claim, verdict_on(claim)) for claim in CLAIMS]
    assert all(verdict.agrees == (not claim.remark) for claim, verdict in verdicts)
    assert [(c.network, c.method, v.computed) for c, v in verdicts if not v.agrees] == [
        ("football", "gskeletonclu", {"hubs": 9}),
        ("polbooks", "gskeletonclu", {"hubs": 3}),
        ("ring", "cnm", {"clusters": 17}),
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


def test_annealing_is_too_weak_for_the_papers_claims_and_they_are_listed_as_such():
    q = [
        gs.cluster(gs.sample("ring"), m).measures()["modularity"] for m in ("annealing", "louvain")
    ]
    assert q[0] < q[1]
    assert not any(claim.method == "annealing" for claim in CLAIMS)
    assert "annealing" in UNCHECKABLE[0]


def test_shrinks_sweep_assigns_by_the_gain_in_qs():
    sweeps = (mixing_sweep(["shrink-h"], 1, {"nodes": 5000}, [0.5], assigned=a) for a in (0, 1))
    assert [round(next(sweep)["nmi"], 2) for sweep in sweeps] == [0.89, 0.93]


def test_quality_falls_with_z_out_and_with_density():
    planted = pd.DataFrame(z_out_sweep(["dhscan"], 1)).set_index("z_out")
    measures = ["modularity", "qs_all_pairs", "performance"]
    assert (planted.loc[1, measures] > planted.loc[5, measures]).all()
    rows = pd.DataFrame(density_sweep(["cnm", "random"], 2, 50))
    q = rows.groupby(["method", "edges_per_node"]).modularity.mean()
    assert q["cnm", 2] > q["cnm", 7] > 0.1 > abs(q["random"]).max()
