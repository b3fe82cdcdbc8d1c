"""A visitor without a browser: it speaks Streamlit's protocol and fetches what a page would."""

import http.client
import json
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import connect

PATIENCE = 120  # seconds


class Visitor:
    """It only ever talks to the loopback interface."""

    def __init__(self, port: int) -> None:
        self.port, self.cookie = port, ""
        self.cookie = self._request("GET", "/_stcore/health")[0].partition(";")[0]
        self.socket = connect(
            f"ws://127.0.0.1:{port}/_stcore/stream", max_size=None, proxy=None, ping_interval=None
        )
        self.session = self.query = self.page = ""
        self.elements: dict[str, Any] = {}  # widgets by label, and components by "component"
        self.packs: dict[str, bytes] = {}
        self.to_store: str | None = None  # the upload that a browser would fetch and keep
        self.errors: list[str] = []

    def visit(self, page: str = "", query: str = "") -> None:
        self.page, self.query = page, query
        self._run()

    def choose(self, label: str, option: str) -> None:
        self._run(WidgetState(id=self.elements[label].id, string_value=option))

    def enter(self, label: str, number: int) -> None:
        self._run(WidgetState(id=self.elements[label].id, double_value=number))

    def press(self, label: str) -> None:
        self._run(WidgetState(id=self.elements[label].id, trigger_value=True))

    def set_eps(self, eps: float) -> None:
        """What the explorer sends when the slider is let go."""
        message = {"view": self.shown["view"] | {"eps": eps}, "revision": self.shown["revision"]}
        trigger = f"$$STREAMLIT_INTERNAL_KEY_{self.elements['component'].id}__events"
        events = json.dumps([{"event": "message", "value": message}])
        state = WidgetState(id=self.elements["component"].id, json_value="{}")
        self._run(state, WidgetState(id=trigger, json_trigger_value=events))

    def upload(self, name: str, data: bytes) -> None:
        asking = BackMsg()
        asking.file_urls_request.file_names.append(name)
        asking.file_urls_request.request_id, asking.file_urls_request.session_id = (
            name,
            self.session,
        )
        self.socket.send(asking.SerializeToString())
        while not (reply := self._receive()).HasField("file_urls_response"):
            pass
        urls = reply.file_urls_response.file_urls[0]
        head = f'--part\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        self._request("PUT", urls.upload_url, head.encode() + data + b"\r\n--part--\r\n")
        state = WidgetState(id=self.elements["Or upload your own"].id)
        files = state.file_uploader_state_value.uploaded_file_info
        files.add(file_id=urls.file_id, name=name, size=len(data), file_urls=urls)
        self._run(state)

    @property
    def shown(self) -> Any:
        """The explorer's small values."""
        return json.loads(self.elements["component"].json)["values"]

    @property
    def addresses(self) -> dict[str, str]:
        component = self.elements.get("component")
        return json.loads(component.json)["packs"] if component else {}

    def _run(self, *changed: WidgetState) -> None:
        """Returns once the page is complete and its arrays have arrived."""
        request = BackMsg()
        request.rerun_script.query_string, request.rerun_script.page_name = self.query, self.page
        request.rerun_script.widget_states.widgets.extend(changed)
        self.socket.send(request.SerializeToString())
        self.elements = {}
        while True:
            message = self._receive()
            if message.HasField("script_finished"):
                if message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                    break
            elif message.HasField("new_session"):
                self.session = message.new_session.initialize.session_id
            elif message.HasField("page_info_changed"):
                self.query = message.page_info_changed.query_string
            elif kind := message.delta.new_element.WhichOneof("type"):
                element = getattr(message.delta.new_element, kind)
                self.elements[
                    "component" if kind == "bidi_component" else getattr(element, "label", kind)
                ] = element
                if kind == "bidi_component":
                    self.to_store = json.loads(element.json)["values"].get("network", self.to_store)
                if kind == "exception":
                    self.errors.append(element.message)
        wanted = [*self.addresses.values(), *filter(None, [self.to_store])]
        self.packs = {at: self.packs.get(at) or self._request("GET", f"/{at}")[1] for at in wanted}

    def _receive(self) -> ForwardMsg:
        message = ForwardMsg()
        message.ParseFromString(self.socket.recv(PATIENCE, decode=False))
        return message

    def _request(self, method: str, path: str, body: bytes | None = None) -> tuple[str, bytes]:
        """The cookie that is set, and the contents."""
        headers = {"Cookie": self.cookie, "X-Xsrftoken": self.cookie.partition("=")[2]}
        headers["Content-Type"] = "multipart/form-data; boundary=part"
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            if response.status >= 300:
                self.errors.append(f"{method} {path}: {response.status}")
            return response.getheader("Set-Cookie", ""), response.read()
        finally:
            connection.close()
