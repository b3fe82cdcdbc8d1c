"""Export on this page, which also has the work as a project or as one page, and the code for it."""

from functools import partial

import streamlit as st

from gskeleton.reading.project import EXTENSION
from gskeleton_ui.controls.downloads import file_name, file_stem
from gskeleton_ui.controls.export_dialog import Offer, choose_one, export_tabs
from gskeleton_ui.report.page import report_bytes
from gskeleton_ui.session.recipe.code import Recipe, recipes
from gskeleton_ui.session.recipe.methods_text import methods_paragraph
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.storage.projects import saved_project
from gskeleton_ui.standalone import page
from gskeleton_ui.text import plain

_PROJECT = (
    "Your network and all that you have done. Upload it to go on, here or on another computer."
)
_REPORT = (
    "For a reader who has never seen the app: the map, what each cluster is and how solid it is, "
    "the links, the hubs and the method. It is one HTML file, which needs no internet and prints "
    "on A4."
)
_PAGE = (
    "The four views and the slider as one HTML file. It opens in any browser, with no server and "
    "no internet, so you can mail it or put it on a course page."
)


def hand_over(session: Session) -> None:
    name, too_large = file_stem(session.root) + EXTENSION, not page.fits(session.dataset.network)
    offers = (
        Offer("Project", _PROJECT, name, partial(saved_project, session)),
        Offer(
            "Explorer",
            _PAGE,
            file_name(session.root, "explorer.html"),
            partial(page.page_bytes, session),
            page.TOO_LARGE if too_large else None,
        ),
    )
    report = Offer(
        "Report", _REPORT, file_name(session.root, "report.html"), partial(report_bytes, session)
    )
    more = {
        "Report": partial(choose_one, "report", [report]),
        "Your work": partial(choose_one, "work", offers),
        "Show the code": partial(_code, session, name),
    }
    export_tabs(session, session.export(), more=more)


def _code(session: Session, project_name: str) -> None:
    for_python, for_commands = recipes(session, project_name)
    st.markdown("**In Python**")
    _where_to_run(for_python)
    st.code(for_python.python(), "python", wrap_lines=True)
    st.markdown("**On the command line**")
    _where_to_run(for_commands)
    st.code(for_commands.command_line(), "bash", wrap_lines=True)
    st.markdown("**For a methods section**")
    st.code(methods_paragraph(session), None, wrap_lines=True)
    st.caption(
        "The code gives the clustering. Your names, colours, families and dragged nodes are in the "
        "project."
    )


def _where_to_run(recipe: Recipe) -> None:
    if recipe.origin.kind == "file":
        first = "First download the project, under *Your work*. " if recipe.needs_project else ""
        st.caption(f"{first}Run this in the folder that holds {plain(recipe.origin.name)}.")
