"""Explore: the clustering at any ε, in four linked views.

The first picture does not wait for the imports that only the dialog and the tables need.
"""

from gskeleton_ui.browser.explorer import explorer
from gskeleton_ui.browser.first_picture import wait_for_first_picture
from gskeleton_ui.controls.export_button import export_button
from gskeleton_ui.session.current import session


def export_dialog() -> None:
    from gskeleton_ui.screens.explore.hand_over import hand_over

    hand_over(current)


def tables() -> None:
    from gskeleton_ui.screens.explore.details import details

    details(current)


current = session()
export_button("explore", export_dialog)
explorer(current, "explorer")
wait_for_first_picture(patience=2)
tables()
