import pytest

import gskeleton as gs
from tests.ui.chromium import FOOTBALL
from tests.ui.firefox import FIREFOX, firefox

SUMMARY = "document.querySelector('[data-testid=summary]')?.textContent"


@pytest.mark.skipif(FIREFOX is None, reason="Firefox is not installed. FIREFOX can name it.")
def test_explore_is_laid_out_and_the_slider_changes_the_clustering(address, tmp_path):
    with firefox(tmp_path) as tab:
        tab.goto(address)
        assert tab.wait_for(SUMMARY) == FOOTBALL
        tab.box(".gs-dial .main-svg")
        network, tree = tab.box(".gs-network canvas"), tab.box(".gs-tree canvas")
        slider = tab.box("[data-testid=eps-slider]")
        assert min(network["width"], network["height"]) > 500 > tree["height"] > 150
        assert network["right"] <= tree["left"]
        assert slider["bottom"] <= 900

        height = slider["top"] + slider["height"] / 2
        tab.drag(*((slider["left"] + share * slider["width"], height) for share in (0.52, 0.7)))
        eps = float(tab.wait_for("new URLSearchParams(location.search).get('eps')"))
        expected = gs.cluster(gs.sample("football"), eps=eps).describe()
        assert tab.wait_for(SUMMARY) == expected != FOOTBALL
