"""The page's address holds the network and the settings, so that a copied link shows the same.

A link can only name a sample or a generator, and give numbers. It never holds a path.
"""

import math
from collections.abc import Mapping
from typing import Any

import streamlit as st

from gskeleton.core.epsilon import checked_eps
from gskeleton.core.similarity import CEILINGS
from gskeleton.datasets.generators import SETTINGS, model_defaults
from gskeleton.datasets.samples import SAMPLES
from gskeleton.support.errors import InputError
from gskeleton.support.settings import REACH, Setting, checked_number
from gskeleton.support.wording import quoted
from gskeleton_ui.session.dataset import sample_dataset
from gskeleton_ui.session.generated import generated_dataset
from gskeleton_ui.session.opening import offered
from gskeleton_ui.session.state import LARGEST_MU, Session
from gskeleton_ui.text import plain

_SWITCH = {"true": True, "1": True, "false": False, "0": False}


def session_link(session: Session) -> dict[str, str]:
    link = {**session.dataset.address, "mu": str(session.mu), "similarity": session.similarity}
    if session.similarity == "walk" and session.reach is not None:
        link["reach"] = str(session.reach)
    if not session.weighted and session.dataset.network.weighted:
        link["weighted"] = "false"
    if session.view.eps is not None:
        link["eps"] = repr(session.view.eps)
    return link


def follow_link(session: Session) -> None:
    """Take up an address that we did not write: a visitor's first, or one from Back or Forward."""
    link = st.query_params.to_dict()
    if link and link != st.session_state.get("link"):
        with st.sidebar, st.spinner("Opening the link…"):
            problems = apply_link(session, link)
        st.session_state["link"] = link
        st.session_state["link problems"] = problems, session.dataset.token


def show_link_problems(session: Session) -> None:
    """They stay until the visitor turns to another network."""
    problems, token = st.session_state.get("link problems", ((), None))
    if problems and token == session.dataset.token:
        st.warning(plain(" ".join(problems)), icon=":material/link_off:")


def write_link(session: Session) -> None:
    link = st.session_state["link"] = session_link(session)
    if link != st.query_params.to_dict():
        st.query_params.from_dict(link)


def apply_link(session: Session, link: Mapping[str, str]) -> list[str]:
    """Set what can be set, and say what could not."""
    problems = []
    try:
        _open_network(session, link)
    except InputError as error:
        problems.append(f"{error} {session.dataset.title} is shown instead.")
        if link.get("network") in ("upload", "start"):
            session.awaited = link  # Its settings are for that file, and wait for it.
        return problems

    def setting(name: str, rule: Setting, default: Any) -> Any:
        try:
            return _parsed(name, link[name], rule) if name in link else default
        except InputError as error:
            problems.append(f"In the link, {error} The default is used.")
            return default

    session.mu = setting("mu", Setting(int, "", 2, LARGEST_MU), session.dataset.mu)
    session.weighted = setting("weighted", Setting(bool, ""), True)
    session.similarity = setting("similarity", Setting(str, ""), "cosine")
    session.reach = setting("reach", REACH, None) if session.similarity == "walk" else None
    eps = setting("eps", Setting(float, "", 0, CEILINGS[session.similarity]), None)
    session.set_eps(None if eps is None else checked_eps(eps))
    return problems


def _open_network(session: Session, link: Mapping[str, str]) -> None:
    name = link.get("network")
    if "generator" in link:
        given = [name for name in model_defaults(link["generator"]) if name in link]
        settings = {name: _parsed(name, link[name], SETTINGS[name]) for name in given}
        dataset = generated_dataset(link["generator"], settings)
    elif name is None:
        return
    elif name in SAMPLES:
        dataset = sample_dataset(name)
    elif found := offered() if name == "start" else session.own.get(name):
        dataset = found
    elif name in ("upload", "start"):
        raise InputError(
            "This link is for an uploaded network, and a link cannot carry the file. "
            "Upload that file, and the link's settings are applied to it."
        )
    else:
        raise InputError(f"The link names the network {quoted(name)}, which is no sample.")
    if dataset is not session.dataset:
        session.open(dataset, own=dataset.key == "generated")


def _parsed(name: str, text: str, rule: Setting) -> Any:
    if rule.kind in (bool, str):
        choices: Mapping[str, Any] = (
            _SWITCH if rule.kind is bool else {key: key for key in CEILINGS}
        )
        if text.lower() not in choices:
            raise InputError(f"{name} must be one of {', '.join(choices)}, not {quoted(text)}.")
        return choices[text.lower()]
    try:
        value = rule.kind(text[:30])
    except ValueError:
        value = text
    return checked_number(name, text if value == math.inf else value, rule)
