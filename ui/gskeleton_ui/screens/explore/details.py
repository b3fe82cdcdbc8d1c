"""The tabs below the explorer."""

from functools import partial

from gskeleton.graph.network_data import list_rows
from gskeleton_ui.controls.page_parts import show_open_tab
from gskeleton_ui.controls.result_tables import ResultTables
from gskeleton_ui.screens.explore.physics import physics_view
from gskeleton_ui.session.state.session import Session


def details(session: Session) -> None:
    tables = ResultTables(session, session.partition, "explore", session.select)
    parts = {"Clusters": tables.clusters, "Profiles": tables.profiles, "Links": tables.links}
    parts |= {"Nodes": tables.nodes}
    if lists := list_rows(session.dataset.network):
        parts |= {f"{lists.noun.capitalize()}s": tables.items}
    show_open_tab("details", parts | {"Physics view": partial(physics_view, session)})
