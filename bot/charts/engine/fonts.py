"""Which font draws a character: matplotlib's DejaVu Sans, or else a system font that has it."""

import sys
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.font_manager import fontManager
from matplotlib.ft2font import FT2Font
from numpy.typing import NDArray
from PIL import ImageFont, features

_BUNDLED = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
REGULAR = str(_BUNDLED / "DejaVuSans.ttf")
BOLD = str(_BUNDLED / "DejaVuSans-Bold.ttf")

# Pillow joins and reorders letters only where the system has FriBiDi.
CAN_SHAPE = bool(features.check("raqm"))
_INDIC_TO_MYANMAR = range(0x0900, 0x10A0)
_KHMER = range(0x1780, 0x1800)


@lru_cache(maxsize=32)
def load(path: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size)


def is_right_to_left(character: str) -> bool:
    return unicodedata.bidirectional(character) in ("R", "AL")


def font_for(character: str) -> str | None:
    """The path of a regular font that draws the character properly, if there is one."""
    if character.isascii():
        return REGULAR
    code = ord(character)
    if not CAN_SHAPE and (is_right_to_left(character) or code in _INDIC_TO_MYANMAR or code in _KHMER):
        return None
    if code in _dejavu_characters():
        return REGULAR
    paths, owners = system_coverage()
    return paths[owners[code] - 1] if owners[code] else None


@cache
def _dejavu_characters() -> frozenset[int]:
    return frozenset(FT2Font(REGULAR).get_charmap().keys() & FT2Font(BOLD).get_charmap().keys())


@cache
def system_coverage() -> tuple[list[str], NDArray[np.uint16]]:
    """The system's upright fonts, sans-serif first, and for each code point the first that has it, counted from 1."""
    families: dict[str, str] = {}
    for font in sorted(fontManager.ttflist, key=lambda font: ("Sans" not in font.name, font.name, font.fname)):
        is_plain = font.style == "normal" and font.weight in (400, "normal", "regular")
        # A last-resort font claims every character and draws a box for each.
        is_placeholder = "lastresort" in font.name.lower().replace(" ", "")
        if is_plain and not is_placeholder and Path(font.fname).parent != _BUNDLED:
            families.setdefault(font.name, font.fname)
    paths = list(dict.fromkeys(families.values()))
    owners = np.zeros(sys.maxunicode + 1, np.uint16)
    for number, path in reversed(list(enumerate(paths, 1))):
        owners[_characters(path)] = number
    return paths, owners


def _characters(path: str) -> list[int]:
    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):  # matplotlib's list is cached on disk and can outlive a font.
        return []
    return [code for code in font.get_charmap() if code <= sys.maxunicode] if font.scalable else []
