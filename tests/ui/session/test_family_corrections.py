"""Families can be corrected, and a version keeps its families and their names."""

import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from gskeleton.core.families import find_families
from gskeleton.graph.filters import Filter
from gskeleton_ui.session.caches.dataset import own_dataset
from gskeleton_ui.session.recipe.correction_code import correction_lines
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import Work
from gskeleton_ui.session.storage.projects import saved_project
from tests.ui.session.test_versions import ask
from tests.ui.session.test_work import opened_project


@pytest.fixture
def session():
    network = gs.load(nx.relabel_nodes(nx.ring_of_cliques(30, 5), "n{}".format))
    return Session(own_dataset(network, "ring"), Work())


def themes(session):
    """Each family's name, with the names of its nodes."""
    result = session.partition
    of_node, names = find_families(result).of_node(result.labels), result.network.names
    look = session.naming.family_look(result).names
    return {name.text: set(names[of_node == family]) for family, name in enumerate(look)}


def named(session, count):
    """Names the largest families A, B and so on, and gives a node of each."""
    nodes = [min(members) for members in themes(session).values()][:count]
    for node, name in zip(nodes, "ABCDEFGHIJKL", strict=False):
        ask(session, "name", node, name=name, family=True)
    return nodes


def test_a_cluster_moves_to_another_family_and_stays_a_cluster(session):
    a, b = named(session, 2)
    before, labels = themes(session), session.partition.labels
    ask(session, "family", a, b)
    after = themes(session)
    moved = before["A"] - after["A"]
    assert (len(moved), a in moved, after["B"]) == (5, True, before["B"] | moved)
    assert np.array_equal(session.partition.labels, labels)
    assert session.partition.edits[0].endswith('from the family "A" to the family "B".')
    assert correction_lines(session.level) == []
    ask(session, "undo")
    assert themes(session) == before


def test_a_family_keeps_its_name_however_many_join_it(session):
    a, *others = named(session, 5)
    before = themes(session)
    for node in others:
        ask(session, "family", node, a, family=True)
    after = themes(session)
    assert after["A"] == set().union(*(before[name] for name in "ABCDE"))
    assert (len(after), after.keys() & set("BCDE")) == (len(before) - 4, set())
    assert session.partition.edits[0] == 'Made the family "B" a part of the family "A".'


def test_a_new_family_needs_a_free_colour_and_takes_no_old_name(session):
    a, b, c = named(session, 3)
    assert len(themes(session)) == 12
    ask(session, "family", c, "new")
    assert session.refusal == "There can be only 12 families. Join two first."
    ask(session, "family", b, a, family=True)
    ask(session, "family", c, "new")
    ((name, members),) = ((name, x) for name, x in themes(session).items() if c in x)
    assert (name in ("A", "B", "C"), len(members)) == (False, 5)


def test_a_move_within_one_family_is_no_correction(session):
    (a,) = named(session, 1)
    ask(session, "family", a, a)
    assert (session.refusal, session.level.version) == ("", None)


def test_a_version_keeps_its_families_through_a_merge_another_mu_and_a_project(session):
    a, b, *_ = named(session, 12)
    ask(session, "family", a, b)
    before, version = themes(session), session.view.version
    gone, stays = "n2", "n77"
    session.set_filter(Filter(merges={gone: stays}))
    session.set_mu(4)
    session.view.version = version
    expected = {name: members - {gone} for name, members in before.items()}
    assert themes(session) == expected
    assert themes(opened_project(saved_project(session))) == expected


def test_a_large_family_that_joins_a_small_one_takes_its_name(session):
    a, b, c, d = named(session, 4)
    ask(session, "family", b, a, family=True)
    ask(session, "name", a, name="Large", family=True)
    for joining, target in ((a, c), (c, d)):
        ask(session, "family", joining, target, family=True)
    names = themes(session)
    assert (names.keys() & {"A", "B", "C", "Large"}, {a, b, c, d} <= names["D"]) == (set(), True)
