"""The launcher: `streamlit run app.py`. The `gskeleton` command starts this same file."""

import streamlit as st

from gskeleton_ui.paths import ROUTER
from gskeleton_ui.server.lifespan import lifespan
from gskeleton_ui.server.routes import MIDDLEWARE, ROUTES

# The router lies elsewhere, because a script beside `pages/` breaks the first deep link.
app = st.App(ROUTER, routes=ROUTES, middleware=MIDDLEWARE, lifespan=lifespan)
