import contextlib
import io
import json
import os
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings

import gskeleton as gs
from gskeleton.reading.project import VERSION, Project
from gskeleton.writing.project import project_bytes
from tests.engine.reading.examples import FILES, named, zipped
from tests.engine.reading.test_bad_input import EDITS, spliced

PROJECT = project_bytes(Project(gs.load(named("net.gml", FILES["net.gml"]))))


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def opened(data):
    return gs.load(named("work.gskeleton", data))


@pytest.mark.parametrize("name", FILES)
def test_a_network_comes_back_exactly(name):
    network = gs.load(named(name, FILES[name]))
    back = opened(project_bytes(Project(network)))
    for field in ("ids", "sources", "targets", "weights", "positions", "names"):
        np.testing.assert_array_equal(getattr(back, field), getattr(network, field))
    assert back.notes == network.notes
    assert {name: values.tolist() for name, values in back.attributes.items()} == {
        name: values.tolist() for name, values in network.attributes.items()
    }


def test_a_newer_version_is_named():
    newer = parts(PROJECT) | {"gskeleton.json": json.dumps({"version": VERSION + 1, "title": []})}
    with pytest.raises(gs.InputError, match="newer version of gSkeleton"):
        opened(zipped(newer))


@pytest.mark.parametrize(
    "data",
    [PROJECT[:-30], b"a,b\n", zipped({"gskeleton.json": parts(PROJECT)["gskeleton.json"]})],
    ids=["cut off", "no zip", "a part is missing"],
)
def test_a_damaged_project(data):
    with pytest.raises(gs.InputError, match="damaged"):
        opened(data)


def test_a_project_that_unpacks_without_end():
    with pytest.raises(gs.InputError, match="unpack"):
        opened(zipped(parts(PROJECT) | {"edges.csv": b"0,1\n" * (70 << 20)}))


@pytest.mark.parametrize("part", [None, *parts(PROJECT)])
@settings(max_examples=int(os.environ.get("MUTATIONS", "50")))
@given(EDITS)
def test_a_mutated_project_gives_a_network_or_the_one_error(part, edits):
    whole = parts(PROJECT)
    data = (
        zipped(whole | {part: spliced(whole[part], edits)})
        if part
        else spliced(PROJECT, edits, is_text=False)
    )
    with contextlib.suppress(gs.InputError):
        network = opened(data)
        assert len(gs.cluster(network).to_frame()) == network.node_count > 0
