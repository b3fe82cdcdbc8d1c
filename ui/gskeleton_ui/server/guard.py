"""Turns away the requests that a foreign web page could make a user's browser send.

Such a page can point its own name at 127.0.0.1, and then reach a server that listens there. The
request still carries that name as its Host, which gives it away.
"""

from collections.abc import Iterable
from contextlib import suppress
from fnmatch import fnmatchcase
from ipaddress import ip_address
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted

_REFUSAL = (
    "gSkeleton listens only on this machine, and does not answer under the name {}.\n"
    "If that is the name of your own proxy, start it with: gskeleton app --allow-host NAME\n"
    "With `streamlit run`, the option is --server.allowedHosts NAME.\n"
)
_allowed: list[str] = []


def allow_hosts(names: Iterable[str]) -> None:
    """A port or a scheme beside a name is ignored. Raises `InputError`."""
    for name in names:
        if not (host := _host_name(name.rpartition("://")[2])):
            raise InputError(f"--allow-host needs a name such as example.org, not {quoted(name)}.")
        _allowed.append(host)


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host == "localhost" or host.endswith(".localhost")


def guarded(app: ASGIApp) -> ASGIApp:
    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            host = Headers(scope=scope).get("host", "")
            if not _is_own_host(host):
                refusal = PlainTextResponse(_REFUSAL.format(quoted(host, 100)), 403)
                return await refusal(scope, receive, send)
        elif scope["type"] == "websocket":
            headers = Headers(scope=scope)
            host = headers.get("host", "")
            if not _is_own_host(host) or not _is_own_page(headers.get("origin"), host):
                return await send({"type": "websocket.close", "code": 1008})
            # To judge an origin itself, Streamlit may look up this machine's outside address.
            scope["headers"] = [pair for pair in scope["headers"] if pair[0] != b"origin"]
        return await app(scope, receive, send)

    return serve


def _is_own_host(header: str) -> bool:
    """A server that is open to others cannot know all of its names, and accepts any."""
    name = _host_name(header)
    if not is_loopback(str(st.get_option("server.address"))) or is_loopback(name):
        return True
    return bool(name) and any(fnmatchcase(name, pattern) for pattern in _named_hosts())


def _is_own_page(origin: str | None, host: str) -> bool:
    """Whether the page that opens a connection is ours, or one that Streamlit's options trust."""
    if origin is None or origin.partition("://")[2] == host:
        return True
    trusted = [*st.get_option("server.corsAllowedOrigins"), st.get_option("browser.serverAddress")]
    names = {_host_name(str(each).rpartition("://")[2]) for each in trusted} | {*_named_hosts()}
    name = _host_name(origin.partition("://")[2])
    is_named = bool(name) and (is_loopback(name) or name in names)
    return is_named or not st.get_option("server.enableCORS")


def _named_hosts() -> list[str]:
    return _allowed + [_host_name(name) for name in st.get_option("server.allowedHosts")]


def _host_name(address: str) -> str:
    """In lower case and without the port. It is empty if the address is malformed."""
    try:
        parts = urlsplit(f"//{address.strip()}")
        return "" if parts.username is not None else (parts.hostname or "").rstrip(".")
    except ValueError:
        return ""
