"""Installed fonts for the characters that matplotlib's own font lacks."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from gskeleton.support.wording import quoted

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
            f"No installed font has the characters {quoted(self.missing, 8)}, so a PNG shows "
            "boxes for them. Install a font that has them, such as one of the Noto fonts."
        )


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
