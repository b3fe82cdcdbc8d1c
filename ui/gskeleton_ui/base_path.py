"""The path under which the server offers the app, if it is not at the root of its host."""

import streamlit as st


def base_path() -> str:
    """Such as "/networks", or empty."""
    return f"/{str(st.get_option('server.baseUrlPath')).strip('/')}".rstrip("/")


def home() -> str:
    """The app's address as a page has to write it. It ends in a slash.

    Without a base path it is relative, so that it also holds behind a proxy that adds one.
    """
    return f"{base_path() or '.'}/"
