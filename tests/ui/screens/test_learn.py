import pytest

import gskeleton as gs
from gskeleton_ui.screens.learn.guessing import Game
from gskeleton_ui.screens.learn.networks import ROUNDS, round_network, shuffled_football
from gskeleton_ui.screens.learn.steps import STEPS
from tests.ui.app_testing import press, texts, visit


@pytest.mark.parametrize("network", ["SCAN's two clusters", "Karate club"])
def test_every_step_of_the_lesson(network):
    app = visit("Learn")
    box = app.selectbox("lesson network")
    box.select_index(box.options.index(network)).run()
    for number, title in enumerate(STEPS, start=1):
        assert (app.subheader[0].value, len(app.exception)) == (f"{number}. {title}", 0)
        if number < len(STEPS):
            press(app, "Next")
    assert ("0.7302" if "SCAN" in network else "0.5270") in app.latex[0].value


@pytest.mark.parametrize(
    ("part", "words"),
    [
        ("Chaining", "into 5 outliers"),
        ("The resolution limit", "the 30 cliques"),
        ("A knee that misleads", "0.56 and"),
        ("Is it real?", "there are no groups"),
        ("Which scale?", "gives 16 clusters. After 64 steps there are 4."),
    ],
)
def test_demonstrations(part, words):
    assert words in texts(visit("Learn").button_group("part").set_value(part).run())


def test_the_random_network_of_the_demonstration_has_clusters_within_chance():
    skeleton = gs.skeleton(shuffled_football().network)
    assert skeleton.best().cluster_count > 5
    assert skeleton.chance().p_value > 0.2


@pytest.mark.parametrize("game", range(3))
def test_one_round_in_five_has_no_groups_and_the_test_against_chance_agrees(game):
    rounds = [round_network(game, number) for number in range(ROUNDS)]
    assert sum(not groups for _, groups in rounds) == 1
    for dataset, groups in rounds:
        assert (gs.skeleton(dataset.network).chance().p_value <= 0.05) == bool(groups)
        assert not dataset.attributes()
    assert rounds[0][0].digest() == round_network(game, 0)[0].digest()
    assert rounds[0][0].digest() != round_network(game + 1, 0)[0].digest()


@pytest.mark.parametrize(
    ("play", "total"), [("best", 500), ("always groups", 400), ("never groups", 100), ("idle", 0)]
)
def test_the_score(play, total):
    game = Game(7)
    for _ in range(ROUNDS):
        if play != "idle":
            game.session.set_eps(None)
        for _ in range(2):
            game.answer(bool(game.groups) if play == "best" else play != "never groups")
        game.deal()
    assert (len(game.scores), sum(game.scores)) == (ROUNDS, total)


def test_a_game_ends_with_its_score_and_the_next_one_is_fresh():
    app = visit("Learn").button_group("part").set_value("Guess ε").run()
    first = app.session_state["game"].number
    for number in range(1, ROUNDS + 1):
        assert f"Network {number} of 5" in texts(app)
        press(app, "No groups")
        if number < ROUNDS:
            press(app, "Next network")
    assert "100 of 500" in texts(app)
    press(app, "Play again")
    assert ("Network 1 of 5" in texts(app), app.session_state["game"].number != first) == (
        True,
        True,
    )
