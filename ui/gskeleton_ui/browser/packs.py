"""Arrays for the browser, which fetches them once. Only their address goes through a rerun.

A pack is a 4-byte length, a JSON header, and the arrays, each starting at a multiple of 8.
`web/packs.js` reads it.
"""

import json
import secrets
from typing import Any
from weakref import WeakValueDictionary

# A pack can be fetched only by whoever knows its random token, and only while it is in use.
_by_token: WeakValueDictionary[str, "Pack"] = WeakValueDictionary()


class Pack:
    def __init__(self, **fields: Any) -> None:
        values, places, blocks, offset = {}, {}, [], 0
        for name, value in fields.items():
            if hasattr(value, "tobytes"):
                places[name] = value.dtype.name, offset, len(value)
                blocks.append(_padded(value.tobytes()))
                offset += len(blocks[-1])
            else:
                values[name] = value
        header = json.dumps({"values": values, "arrays": places}).encode()
        self.data = b"".join([_padded(len(header).to_bytes(4, "little") + header), *blocks])
        token = secrets.token_urlsafe(16)
        self.address = f"gskeleton/data/{token}"
        _by_token[token] = self


def pack_by_token(token: str) -> Pack | None:
    return _by_token.get(token)


def split_packs(data: dict[str, Any]) -> tuple[dict[str, Pack], dict[str, Any]]:
    """The packs among a widget's data, and the small values that remain."""
    packs = {name: value for name, value in data.items() if isinstance(value, Pack)}
    return packs, {name: value for name, value in data.items() if name not in packs}


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 8)
