"""What the server hands out beside Streamlit's own pages: scripts, packs, jobs and stored work."""

from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from gskeleton_ui.base_path import base_path, home
from gskeleton_ui.browser.first_picture import note_fetched_pack
from gskeleton_ui.browser.jobs import job_state
from gskeleton_ui.browser.packs import pack_by_token
from gskeleton_ui.browser.parcels import LARGEST_PARCEL, parcel_by_token
from gskeleton_ui.internals import component_scripts
from gskeleton_ui.paths import plotly_script, styles
from gskeleton_ui.server.guard import guarded
from gskeleton_ui.server.warm_up import is_ready


async def _web_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name == "plotly.min.js":
        headers = {"Cache-Control": "max-age=86400"}
        return FileResponse(plotly_script(), headers=headers, media_type="text/javascript")
    fresh = {"Cache-Control": "no-cache"}  # An upgrade must not find our own files cached.
    if name == "main.js":
        return Response(
            await run_in_threadpool(_script), headers=fresh, media_type="text/javascript"
        )
    if name == "app.css":
        return Response(styles(), headers=fresh, media_type="text/css")
    return Response(status_code=404)


def _script() -> str:
    is_ready.wait()  # It holds constants of the engine, which the warm-up is importing.
    from gskeleton_ui.standalone.bundle import bundle

    return f"export const {{ show, release }} = {bundle('main.js')};"


async def _pack(request: Request) -> Response:
    note_fetched_pack()
    pack = pack_by_token(request.path_params["token"])
    if pack is None:
        return Response(status_code=404)
    return _bytes(pack.data)


def _bytes(data: bytes) -> Response:
    # Naming an encoding keeps the compressor away, which would block the event loop.
    headers = {"Cache-Control": "no-store", "Content-Encoding": "identity"}
    return Response(data, headers=headers, media_type="application/octet-stream")


async def _hand_out(request: Request) -> Response:
    parcel = parcel_by_token(request.path_params["token"])
    if parcel is None or parcel.make is None:
        return Response(status_code=404)
    return _bytes(await run_in_threadpool(parcel.make))


async def _take_in(request: Request) -> Response:
    parcel, data = parcel_by_token(request.path_params["token"]), bytearray()
    if parcel is None or parcel.make is not None:
        return Response(status_code=404)
    async for chunk in request.stream():
        data += chunk
        if len(data) > LARGEST_PARCEL:
            return Response(status_code=413)
    parcel.received = bytes(data)
    return Response(status_code=204)


async def _job(request: Request) -> Response:
    return JSONResponse(job_state(request.path_params["token"]))


def _uncompressed_on_this_machine(app: ASGIApp) -> ASGIApp:
    """Compressing megabytes of scripts for a browser on the same machine only delays it."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        if (scope.get("client") or [""])[0] in ("127.0.0.1", "::1"):
            scope["headers"] = [pair for pair in scope["headers"] if pair[0] != b"accept-encoding"]
        await app(scope, receive, send)

    return serve


def _announcing_our_files(app: ASGIApp) -> ASGIApp:
    """A header of each page lets the browser fetch what the picture needs while Streamlit loads."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        async def announce(message: Message) -> None:
            headers = list(message.get("headers", ()))
            if dict(headers).get(b"content-type", b"").startswith(b"text/html"):
                scripts = "gskeleton/web/main.js", *component_scripts()
                link = "".join(f"<{home()}{script}>; rel=modulepreload, " for script in scripts)
                link += f"<{home()}gskeleton/web/app.css>; rel=preload; as=style"
                message["headers"] = [*headers, (b"link", link.encode())]
            await send(message)

        await app(scope, receive, announce)

    return serve


def _without_base_path(app: ASGIApp) -> ASGIApp:
    """Streamlit puts the base path before its own routes only, so it is taken off for ours."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("path", "").startswith(f"{base_path()}/gskeleton/"):
            scope["path"] = scope["path"].removeprefix(base_path())
        await app(scope, receive, send)

    return serve


MIDDLEWARE = [
    Middleware(each)
    for each in (guarded, _announcing_our_files, _without_base_path, _uncompressed_on_this_machine)
]
ROUTES = [
    Route("/gskeleton/web/{name:path}", _web_file),
    Route("/gskeleton/data/{token}", _pack),
    Route("/gskeleton/job/{token}", _job, methods=["POST"]),
    Route("/gskeleton/parcel/{token}", _hand_out),
    Route("/gskeleton/parcel/{token}", _take_in, methods=["POST"]),
]
