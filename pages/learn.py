"""Learn: the algorithm in steps, three pitfalls, and a guessing game."""

import streamlit as st

from gskeleton_ui.controls.sidebar import sidebar
from gskeleton_ui.screens.learn.algorithm import algorithm_lesson
from gskeleton_ui.screens.learn.guessing import guessing_game
from gskeleton_ui.screens.learn.pitfalls import PITFALLS
from gskeleton_ui.session.current import session

current = session()
part = st.segmented_control(
    "Part",
    ["The algorithm", *PITFALLS, "Guess ε"],
    default="The algorithm",
    required=True,
    key="part",
    label_visibility="collapsed",
    persist_state="session",
)

# Only the game uses the sidebar's network. The other parts leave its room to the picture.
if part == "Guess ε":
    sidebar(current, with_upload=True)
    guessing_game(current)
elif part in PITFALLS:
    with st.container(key="pitfall-part"):
        PITFALLS[part]()
else:
    algorithm_lesson(current)
