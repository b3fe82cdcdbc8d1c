"""Helpers for the tests that run the app without a browser, through Streamlit's AppTest."""

from streamlit.testing.v1 import AppTest

from gskeleton_ui.paths import ROUTER, page_file


def visit(page="Explore", **link):
    app = AppTest.from_file(ROUTER, default_timeout=120)
    app.query_params.update(link)
    app.run()
    if page != "Explore":
        app.switch_page(str(page_file(page))).run()
    assert not app.exception
    return app


def state(app):
    assert not app.exception
    return app.session_state["keeper"].session


def upload(app, name, text, box=0):
    data = text if isinstance(text, bytes) else text.encode()
    app.file_uploader[box].set_value((name, data, "text/plain")).run()


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


def texts(app):
    return " ".join(element.value for element in (*app.markdown, *app.caption, *app.subheader))


def open_export(app, tab):
    app.session_state["export tab"] = tab
    press(app, "Export")
