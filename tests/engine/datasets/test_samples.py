"""The samples have a small reader of their own."""

import pytest

import gskeleton as gs
from gskeleton.datasets.samples import SAMPLES
from tests.conftest import ROOT


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_what_the_general_reader_makes_of_its_files(name):
    def contents(network):
        arrays = network.ids, network.sources, network.targets, network.weights
        named = {**dict(enumerate(arrays)), **network.attributes}
        return {key: (x.dtype, repr(x.tolist())) for key, x in named.items() if x is not None}

    edges, nodes = (ROOT / "sample_data" / f"{name}{end}.csv" for end in ("", "-nodes"))
    read = gs.load(edges, nodes=nodes if nodes.exists() else None, directed=False)
    assert contents(gs.sample(name)) == contents(read)
