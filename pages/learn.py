"""Learn: the algorithm in steps, five demonstrations, and a guessing game."""

from functools import partial

import streamlit as st

from gskeleton_ui.controls.page_parts import Part, show_parts
from gskeleton_ui.screens.learn.algorithm import algorithm_lesson
from gskeleton_ui.screens.learn.guessing import guessing_game
from gskeleton_ui.screens.learn.pitfalls import chaining, misleading_knee, resolution_limit
from gskeleton_ui.screens.learn.questions import is_it_real, which_scale
from gskeleton_ui.session.current import session

PARTS = {
    "algorithm": Part("The algorithm", partial(algorithm_lesson, session())),
    "chaining": Part("Chaining", chaining),
    "resolution": Part("The resolution limit", resolution_limit),
    "knee": Part("A knee that misleads", misleading_knee),
    "real": Part("Is it real?", is_it_real),
    "scale": Part("Which scale?", which_scale),
    "guess": Part("Guess ε", guessing_game),
}

with st.container(key="learn"):
    show_parts("Learn", PARTS)
