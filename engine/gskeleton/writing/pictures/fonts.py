"""The widths of texts, and installed fonts for the characters that matplotlib's own font lacks."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from gskeleton.support.wording import quoted
from gskeleton.writing.export import printable

_OWN = "DejaVu Sans"
_NOT_PLAIN = re.compile("bold|italic|oblique|light|thin|black|medium|mono|serif|condensed")


class Fonts(NamedTuple):
    families: tuple[str, ...]  # in the order in which they are tried for each character
    missing: str  # the characters that none of them has

    @property
    def note(self) -> str | None:
        if not self.missing:
            return None
        return (
            f"No installed font has the characters {quoted(self.missing, 8)}, so a PNG or a PDF "
            "shows boxes for them. Install a font that has them, such as one of the Noto fonts."
        )

    def font(self, size: float, bold: bool) -> Any:
        from matplotlib.font_manager import FontProperties

        families = [*self.families, "sans-serif"]
        return FontProperties(family=families, size=size, weight="bold" if bold else "normal")

    def width(self, text: str, size: float, *, bold: bool = False) -> float:
        """In points, as `size` is."""
        return size * _width(self, one_line(text), bold)

    def wrapped(self, text: str, size: float, room: float, *, bold: bool = False) -> list[str]:
        """Lines that fit. A word is broken only if it is wider than a line by itself."""
        lines = [""]
        for word in one_line(text).split():
            if lines[-1] and self.width(f"{lines[-1]} {word}", size, bold=bold) > room:
                lines.append("")
            lines[-1] = f"{lines[-1]} {word}".lstrip()
            while len(last := lines[-1]) > 1 and (wide := self.width(last, size, bold=bold)) > room:
                fitting = max(1, int(0.92 * len(last) * room / wide))
                lines[-1:] = last[:fitting], last[fitting:]
        return lines if lines[0] else []


@lru_cache(4096)
def _width(fonts: Fonts, text: str, bold: bool) -> float:
    from matplotlib.textpath import text_to_path

    return float(text_to_path.get_text_width_height_descent(text, fonts.font(1, bold), False)[0])


def one_line(text: str) -> str:
    return re.sub(r"\s", " ", printable(text))


def find_fonts(texts: Iterable[str]) -> Fonts:
    characters = {each for each in set("".join(texts)) if not each.isascii()}
    visible = (each for each in characters if unicodedata.category(each)[0] not in "CZ")
    return _fonts_with(frozenset(visible), installed_fonts())


def installed_fonts() -> tuple[str, ...]:
    """The font files, plain ones first. matplotlib's own list misses those installed lately."""
    from matplotlib.font_manager import findSystemFonts

    return tuple(sorted(findSystemFonts(), key=_plain_first))


def _plain_first(path: str) -> tuple[int, str]:
    return len(_NOT_PLAIN.findall(Path(path).name.lower())), path


@lru_cache(16)
def _fonts_with(characters: frozenset[str], installed: tuple[str, ...]) -> Fonts:
    from matplotlib import font_manager, ft2font

    families: list[str] = []
    missing = set(characters)
    own = font_manager.findfont(font_manager.FontProperties(family=_OWN))
    for path in (own, *installed):
        if families and not missing:
            break
        try:
            font = ft2font.FT2Font(path)
            found = {each for each in missing if font.get_char_index(ord(each))}
            # The Last Resort font has a box for every character.
            usable = font.scalable and "lastresort" not in font.family_name.lower().replace(" ", "")
            if path == own or (found and usable):
                font_manager.fontManager.addfont(path)
                families.append(font.family_name)
                missing -= found
        except (OSError, RuntimeError, NotImplementedError):  # a damaged or a bitmap font
            continue
    return Fonts(tuple(families), "".join(sorted(missing)))
