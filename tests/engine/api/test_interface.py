import doctest
import inspect
import pickle
import subprocess
import sys
from functools import cached_property
from multiprocessing import get_all_start_methods

import numpy as np
import pandas as pd
import pytest

import gskeleton as gs

FOOTBALL = gs.sample("football")


def public_objects():
    for name in gs.__all__:
        yield name, (owner := getattr(gs, name))
        members = vars(owner).items() if inspect.isclass(owner) else ()
        for member, value in members:
            is_code = inspect.isfunction(value) or isinstance(value, property | cached_property)
            if is_code and not member.startswith("_"):
                yield f"{name}.{member}", value


@pytest.mark.parametrize(("name", "member"), list(public_objects()), ids=dict(public_objects()))
def test_a_public_docstring_is_complete_and_its_example_runs_by_itself(name, member):
    text = inspect.getdoc(member)
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 1) == (0, True)
    if inspect.isfunction(member):
        signature = inspect.signature(member)
        assert all(f"{each}:" in text for each in signature.parameters if each != "self")
        assert "Returns:" in text or signature.return_annotation is None


def test_the_types_that_calls_return_are_exported():
    skeleton = gs.skeleton([(1, 2), (2, 3), (3, 4)], mu=2)
    assert type(skeleton.explain(1)) is gs.Explanation
    assert type(skeleton.warnings()[0]) is gs.Advice
    assert type(skeleton.best().levels) is gs.Levels
    assert type(skeleton.best().levels[0]) is gs.Clustering


@pytest.mark.parametrize("protocol", [2, 4, 5])
def test_networks_and_skeletons_survive_pickling_and_stay_locked(protocol):
    skeleton = gs.skeleton(gs.sample("netscience"))
    originals = skeleton, skeleton.best(), skeleton.explain(7), gs.skeleton([(1, 2)]).warnings()
    copy, best, explanation, warnings = pickle.loads(pickle.dumps(originals, protocol))
    assert copy.curve.equals(skeleton.curve)
    assert copy.at(0.5).communities == skeleton.at(0.5).communities
    assert explanation.text == originals[2].text
    assert [(text, text.kind) for text in warnings] == [(text, text.kind) for text in originals[3]]
    arrays = best.labels, best.roles, copy.core_similarity, copy.network.weights, copy.network.names
    assert not any(array.flags.writeable for array in arrays)


# The parent has an idle igraph worker when the children start, and uses it again afterwards.
IN_A_POOL = """
import multiprocessing, sys
import gskeleton as gs
jobs = [(gs.sample("football"), method) for method in ("gskeletonclu", "louvain", "leiden")]
expected = [gs.cluster(*job).communities for job in jobs]
with multiprocessing.get_context(sys.argv[1]).Pool(2) as pool:
    print([result.communities for result in pool.starmap(gs.cluster, jobs)] == expected)
print(gs.cluster(*jobs[2]).communities == expected[2])
"""


@pytest.mark.parametrize("start", sorted({"spawn", "fork"} & set(get_all_start_methods())))
def test_results_come_back_from_other_processes(start):
    printed = subprocess.check_output([sys.executable, "-c", IN_A_POOL, start], timeout=200)
    assert printed.split() == [b"True", b"True"]


def test_a_skeletons_clusterings_have_the_same_levels_as_those_of_cluster():
    skeleton = gs.skeleton(FOOTBALL)
    for ours, eps in ((skeleton.best(), None), (skeleton.at(0.6), 0.6)):
        theirs = gs.cluster(FOOTBALL, eps=eps)
        assert (len(ours.levels), ours.levels.chosen) == (35, theirs.levels.chosen)
        assert [each.eps for each in ours.levels] == [each.eps for each in theirs.levels]
        assert ours.levels[ours.levels.chosen].communities == ours.communities


@pytest.mark.parametrize("text", ["False", "no", "0", "", 2, [False]], ids=repr)
@pytest.mark.parametrize(
    "call",
    [
        lambda value: gs.load(FOOTBALL, weighted=value),
        lambda value: gs.load(b"a,b\n", header=value),
        lambda value: gs.skeleton(FOOTBALL, weighted=value),
        lambda value: gs.cluster(FOOTBALL, weighted=value),
        lambda value: gs.cluster(FOOTBALL, "leiden", weighted=value),
        lambda value: gs.cluster(FOOTBALL, divisive=value),
        lambda value: gs.generate("preferential", weights=value),
    ],
)
def test_a_switch_refuses_what_is_not_true_or_false(call, text):
    with pytest.raises(gs.InputError, match="must be True or False"):
        call(text)


@pytest.mark.parametrize("off", [False, 0, np.False_], ids=repr)
def test_a_switch_takes_numpys_booleans_and_zero(off):
    network = gs.sample("lesmis")
    assert not gs.load(network, weighted=off).weighted
    assert gs.cluster(network, weighted=off).settings["weighted"] is False


CONFERENCES = FOOTBALL.attribute("conference")
BY_NAME = pd.Series(CONFERENCES, FOOTBALL.names)
TRUTHS = {
    "array": CONFERENCES,
    "text array": CONFERENCES.astype(str),
    "list": CONFERENCES.tolist(),
    "categorical": pd.Categorical(CONFERENCES),
    "Series by position": pd.Series(CONFERENCES),
    "shuffled Series by id": pd.Series(CONFERENCES).sample(frac=1, random_state=0),
    "shuffled Series by name": BY_NAME.sample(frac=1, random_state=0),
    "dict by id": dict(reversed(list(enumerate(CONFERENCES)))),
    "dict by id as text": {str(node): value for node, value in enumerate(CONFERENCES)},
    "dict by name, with a stranger": BY_NAME.to_dict() | {"Oxford": "Ivy"},
}


@pytest.mark.parametrize("form", TRUTHS)
def test_known_groups_in_any_form(form):
    result = gs.cluster(FOOTBALL)
    assert result.measures(TRUTHS[form]) == result.measures("conference")
    assert result.cluster_table(TRUTHS[form]).equals(result.cluster_table("conference"))


def test_a_column_of_to_frame_goes_by_position_although_the_ids_start_at_one():
    result = gs.cluster(gs.sample("karate"))
    frame = result.to_frame().assign(club=result.network.attribute("club"))
    assert result.measures(frame["club"]) == result.measures("club")
    assert result.measures(frame.set_index("node")["club"]) == result.measures("club")


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA, ""], ids=repr)
def test_a_missing_group_is_left_out_of_the_scores(missing):
    truth = [missing] * 15 + CONFERENCES[15:].tolist()
    assert gs.cluster(FOOTBALL).measures(truth)["scored"] == 100


@pytest.mark.parametrize(
    ("truth", "words"),
    [
        (CONFERENCES[1:], "114 values"),
        (np.zeros((115, 2)), "must be"),
        ({"Oxford": 1}, "none of the nodes"),
        (pd.Series([1, 2], ["Navy", "Navy"]), "twice"),
        ([None] * 115, "No node has"),
        (set(CONFERENCES), "must be"),
    ],
)
def test_known_groups_that_do_not_fit(truth, words):
    for call in (gs.cluster(FOOTBALL).measures, gs.cluster(FOOTBALL).cluster_table):
        with pytest.raises(gs.InputError, match=words):
            call(truth)
