"""The helpers for arrays of labels, against plain Python."""

from collections import Counter

import numpy as np
import pytest

from gskeleton.core.labels import first_members, number_by_size


@pytest.mark.parametrize("step", [1, 3, 10**12])
@pytest.mark.parametrize("least", [1, 3])
def test_groups_are_numbered_by_size_and_then_by_their_lowest_node(step, least):
    for count in range(30):
        groups = (step * np.random.default_rng(count).integers(-2, 7, count)).tolist()
        sizes = Counter(x for x in groups if x >= 0)
        ranked = [group for group, size in sizes.most_common() if size >= least]
        expected = [ranked.index(x) if x in ranked else -1 for x in groups]
        assert number_by_size(np.array(groups, np.int64), least).tolist() == expected


def test_first_members_pass_over_loose_nodes_and_unused_numbers():
    assert first_members(np.array([-1, 4, 0, 4, 0, 2])).tolist() == [2, 5, 1]
    assert first_members(np.array([-1, -1])).tolist() == []
