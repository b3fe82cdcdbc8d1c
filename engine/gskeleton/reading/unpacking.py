"""Takes a file out of its gzip, bzip2, xz or zip wrapping, whatever its name says."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from gskeleton.reading import limits
from gskeleton.support.errors import InputError
from gskeleton.support.wording import listed

_STREAMS: list[tuple[bytes, Callable[[io.BytesIO], Any]]] = [
    (rb"\x1f\x8b", gzip.open),
    (rb"BZh[1-9]1AY&SY", bz2.open),
    (rb"\xfd7zXZ\x00", lzma.open),
]
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError)
_SIDE_FILE = re.compile(
    r"(^|/)(__macosx/|\.|read_?me|licen[cs]e|copying|citation|meta\.|thumbs\.db|desktop\.ini)"
    r"|\.(md|rst|html?|pdf|docx?|rtf|bib|png|jpe?g|svg)$",
    re.IGNORECASE,
)
_NETWORK_FILE = re.compile(
    r"\.(gml|graphml|gexf|net|paj|mtx|graph|sif|cyjs|edges|edgelist)(\.gz)?$|(^|/)out\.",
    re.IGNORECASE,
)
_LAYERS = 3


def unpack(name: str, data: bytes, notes: list[str]) -> tuple[str, bytes]:
    """The name and bytes of the file inside. A workbook is a zip too, and stays one."""
    limit = limits.unpacked_limit(len(data))
    for _ in range(_LAYERS + 1):
        try:
            inner = _unwrap(name, data, limit, notes)
        except InputError:
            raise
        except (zipfile.BadZipFile, *_DAMAGE) as error:
            raise InputError(
                "The archive is cut off, damaged or locked with a password. "
                "Download or pack it again."
            ) from error
        if inner is None:
            return name, data
        name, data = inner
    raise InputError(f"The file is packed more than {_LAYERS} times over. Unpack it first.")


def is_zip(data: bytes) -> bool:
    return data[:4] in (b"PK\x03\x04", b"PK\x05\x06")


def _unwrap(name: str, data: bytes, limit: int, notes: list[str]) -> tuple[str, bytes] | None:
    for magic, opener in _STREAMS:
        if re.match(magic, data):
            with opener(io.BytesIO(data)) as stream:
                return re.sub(r"(?i)\.(gz|bz2|xz)$", "", name), _read_within(stream, limit)
    if not is_zip(data):
        return None
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile stops at a member's declared size, so the declared sizes can be trusted.
        if sum(member.file_size for member in archive.infolist()) > limit:
            raise limits.too_large(limit)
        if "xl/workbook.xml" in archive.namelist():
            return None
        if {"mimetype", "[Content_Types].xml"} & set(archive.namelist()):
            raise InputError("This office document cannot be read. Save the edges as xlsx or CSV.")
        member = _network_member([n for n in archive.namelist() if not n.endswith("/")], notes)
        return PurePosixPath(member).name, archive.read(member)


def _read_within(stream: Any, limit: int) -> bytes:
    """Count before keeping, so that an archive past the limit takes no memory."""
    size = 0
    while block := stream.read(1 << 22):
        size += len(block)
        if size > limit:
            raise limits.too_large(limit)
    stream.seek(0)
    return bytes(stream.read(size))


def _network_member(names: list[str], notes: list[str]) -> str:
    files = [name for name in names if not _SIDE_FILE.search(name)]
    if not files:
        raise InputError("The zip holds no network file.")
    # Newman's archives pair x.gml with a description in x.txt, so a telling extension wins.
    likely = [name for name in files if _NETWORK_FILE.search(name)] or files
    if len(likely) > 1:
        raise InputError(f"The zip holds several files ({listed(likely)}). Open one of them.")
    if others := [name for name in files if name != likely[0]]:
        notes.append(f"Read {listed(likely)} from the zip, and left out {listed(others)}.")
    return likely[0]
