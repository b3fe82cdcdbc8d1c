"""Each sentence of a profile, where it is most likely to be false."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import gskeleton as gs
from gskeleton.core.certainty import DOUBTS, find_certainties
from gskeleton.core.similarity import compute_similarities
from gskeleton.methods.results import partition_from_groups
from gskeleton.methods.running import run_method
from gskeleton.profiles.findings import find_profile, measure_tests, profile_of
from gskeleton.profiles.overview import overview
from gskeleton.profiles.sentences import sentence
from gskeleton.profiles.traits import Measure
from gskeleton.quality.members import typical_and_doubtful
from tests.engine.profiles.test_profiles import GROUPS, names_of, planted

RUNS = 300


@pytest.mark.parametrize("size", [5, 10, 20, 60])
@pytest.mark.parametrize("zeros", [0.5, 0.8, 0.9, 0.97])
@pytest.mark.parametrize("kind", ["amounts", "counts", "both signs"])
@pytest.mark.measurement
def test_noise_that_is_mostly_zero_gives_no_finding(size, zeros, kind):
    rng, labels, found = np.random.default_rng(size), np.arange(600) // size, 0
    for _ in range(RUNS):
        values = {
            "amounts": rng.lognormal(size=600),
            "counts": rng.integers(1, 4, 600),
            "both signs": rng.normal(size=600),
        }[kind]
        trait = Measure("gift", values * (rng.random(600) > zeros))
        found += len(find_profile([trait], [labels], ()).q) > 0
    assert found <= stats.binom.ppf(0.999, RUNS, 0.05)


def test_with_two_values_the_tail_is_fishers():
    values, labels = np.zeros(200), np.arange(200) // 10
    values[[0, 1, 2, 3, 50, 90, 130]] = 5
    p = measure_tests(Measure("gift", values), labels, labels >= 0).p[0]
    assert p == pytest.approx(2 * stats.hypergeom.sf(3, 200, 7, 10))


def told(columns):
    """The findings on the first planted group."""
    result = run_method(planted(columns), "louvain")
    return [sentence(x) for x in profile_of(result).of(result.labels[0])], result


def test_a_real_difference_in_a_number_that_is_mostly_zero_is_found():
    gifts = np.where(np.arange(240) < 15, np.arange(240) + 1.5, 0)
    assert told({"gift": gifts})[0] == ["Higher gift on the whole, with the same median of 0."]


def test_a_share_says_how_many_have_a_value_and_few_give_no_name():
    teams = ["Reds"] * 11 + ["Blues"] + [None] * 28 + ["Blues", "Greens"] * 100
    found, result = told({"team": teams})
    assert found == ["Team: 11 of the 12 that have a value are Reds, against 0% elsewhere."]
    assert "Reds" not in names_of(result.network)[0]
    assert "11 of 12" in overview(result, list(range(6)), 5)[0].texts


def test_a_median_says_how_many_have_a_value():
    ages = np.where(GROUPS == 0, 60.5, 30.5) + np.arange(240) % 3
    ages[10:40] = np.nan
    found, result = told({"age": ages})
    assert found == ["Older: median 61.5 among the 10 that have a value, against 31.5 elsewhere."]
    assert "older" not in names_of(result.network)[0]


def test_medians_get_the_digits_that_tell_them_apart():
    noise = np.random.default_rng(0).random(240) / 1e5
    latitude = 51.501 + 0.002 * (GROUPS == 0) + noise
    assert "median 51.503, against 51.501" in told({"latitude": latitude})[0][0]
    hours = pd.to_timedelta(np.where(GROUPS == 0, 17, 9) * 3600 + np.arange(240) % 30, "s")
    times = (pd.Timestamp("2024-05-01") + hours).astype(str)
    assert "2024-05-01 17:00, against 2024-05-01 09:00" in told({"arrival": times})[0][0]


@pytest.mark.parametrize("name", ["football", "polbooks", "dolphins", "lesmis", "netscience"])
@pytest.mark.parametrize("method", ["louvain", "random"])
def test_no_member_is_both_typical_and_doubtful(name, method):
    result = run_method(gs.sample(name), method)
    for cluster in range(min(20, result.cluster_count)):
        typical, doubtful = typical_and_doubtful(result, cluster, 500)
        assert not {*typical} & {*doubtful}
        assert len(typical) + len(doubtful) == (result.labels == cluster).sum()


def test_a_cluster_that_is_not_solid_is_told_why():
    network, groups = gs.load(nx.ring_of_cliques(12, 12)), np.arange(144) // 12
    groups[groups > 8], groups[:4] = 9, 10
    result = partition_from_groups(compute_similarities(network), groups, "given", {}, least=1)
    doubts = [DOUBTS[x] for x in find_certainties(result).doubts[result.labels[[0, 20, 143]]]]
    assert doubts == [
        "At this scale, repeated clustering runs tend to make it part of a larger group.",
        "",
        "At this scale, repeated clustering runs tend to split it.",
    ]
