"""Guess ε: choose by eye with the curve hidden, and then see how close that came."""

import math
from dataclasses import dataclass

import streamlit as st

from gskeleton.core.cuts import cut_tree
from gskeleton.quality.matching import differing
from gskeleton.support.wording import counted
from gskeleton_ui.browser.explorer import explorer
from gskeleton_ui.session.state import Session
from gskeleton_ui.session.work import View

_START = 0.05  # so low that it gives nothing away


@dataclass
class Game:
    """It has a session of its own, so that a guess leaves the Explore page as it is."""

    session: Session
    verdict: str | None = None


def guessing_game(session: Session) -> None:
    game = st.session_state.get("game")
    if game is None or (game.session.dataset, game.session.settings) != (
        session.dataset,
        session.settings,
    ):
        _new_game(session)
    game = st.session_state["game"]
    game.session.groups = session.groups
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        if game.verdict is None:
            st.button("Reveal", type="primary", on_click=_reveal, args=(game,))
            st.markdown("Set ε by eye, from the pictures and the knee plot. Then reveal the best.")
        else:
            st.button("Play again", on_click=_new_game, args=(session,))
            st.markdown(game.verdict)
    explorer(game.session, "guess", blind=game.verdict is None, reserved=115, lasting=False)


def _new_game(session: Session) -> None:
    own = Session(dataset=session.dataset, view=View(eps=_START), **session.settings._asdict())
    st.session_state["game"] = Game(own)


def _reveal(game: Game) -> None:
    tree, guess = game.session.tree, game.session.partition
    best = cut_tree(tree)
    if best.eps is None or best.qs <= 0:
        game.verdict = "No ε gives this network any clusters to speak of. Try another one."
        return
    wrong, share = int(differing(guess.labels, best.labels).sum()), max(0.0, guess.qs / best.qs)
    if not wrong:
        praise = "Spot on!"
    elif share >= 0.95:
        praise = "Very close."
    else:
        praise = "Close." if share >= 0.8 else "Some way off."
    percent = math.floor(1000 * share + 1e-6) / 10  # never rounded up to 100
    game.verdict = (
        f"**{praise}** You chose ε = {tree.format_eps(guess.eps or 0)}, and the automatic pick "
        f"is {tree.format_eps(best.eps)}. You reached {percent:g}% of its Qs, and differ on "
        f"{counted(wrong, 'node')}."
    )
