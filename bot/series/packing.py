"""The stored form of a series. Saved series outlive releases, so a layout once written must stay readable.

A packed series is `RBS`, a byte for the version, and a zlib stream of:
- one line of ASCII JSON with the count of values, whether they are dated, and the other fields of `Series`;
- the values, as little-endian float64;
- if dated, the days since the date before (1970-01-01 for the first), as little-endian int64.
Each array is stored a byte plane at a time (all first bytes, then all second bytes), which compresses far better.

Version 1 holds `origin` and `notes` as English sentences. Version 2 holds them as `bot.text.to_data` gives them, and
adds `recipe`.
"""

import json
import re
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bot.series.notes import Note
from bot.series.series import Series
from bot.text import Text, from_data, to_data

_VERSION_1, _VERSION_2 = b"RBS\x01", b"RBS\x02"
_DESCRIPTION = (
    "kind",
    "periods_per_year",
    "labels",
    "name",
    "unit",
    "currency",
    "origin",
    "notes",
    "frequency_assumed",
)
_WIDTH = 8

# Version 1 kept only a note's sentence, so its ending is all that tells what `Note` now holds.
_VERSION_1_LAST_DAY = re.compile(r"\(the last on (\d{4}-\d\d-\d\d)\)\.$")
_VERSION_1_WARNINGS = ("these figures are wrong.", "not an investor's returns.", "these are not true returns.")


def pack(series: Series) -> bytes:
    header = {field: to_data(getattr(series, field)) for field in (*_DESCRIPTION, "recipe")}
    header |= {"count": len(series.values), "dated": series.dates is not None}
    line = json.dumps(header, sort_keys=True, separators=(",", ":"))
    body = line.encode("ascii") + b"\n" + _to_planes(series.values, "<f8")
    if series.dates is not None:
        body += _to_planes(np.diff(series.dates.astype("datetime64[D]").astype(np.int64), prepend=0), "<i8")
    return _VERSION_2 + zlib.compress(body)


def unpack(data: bytes) -> Series:
    """The series that was packed, bit for bit. Raises ValueError for damaged data or an unknown version."""
    version, body = data[: len(_VERSION_1)], data[len(_VERSION_1) :]
    if version not in (_VERSION_1, _VERSION_2):
        raise ValueError("not a packed series of a version that this release knows")
    try:
        return _read(version, zlib.decompress(body))
    except (zlib.error, KeyError, TypeError, ValueError) as error:
        raise ValueError("the packed series is damaged") from error


def _read(version: bytes, body: bytes) -> Series:
    line, _, arrays = body.partition(b"\n")
    header = json.loads(line)
    count = header["count"]
    values = _from_planes(arrays[: count * _WIDTH], count, "<f8").astype(np.float64)
    dates = None
    if header["dated"]:
        dates = _from_planes(arrays[count * _WIDTH :], count, "<i8").cumsum().astype("datetime64[D]")
    description = {field: from_data(header[field]) for field in _DESCRIPTION}
    if version == _VERSION_1:
        description["notes"] = tuple(map(_note_of_version_1, description["notes"]))
    else:
        description["recipe"] = header["recipe"]
    return Series(values, dates=dates, **description)


def _note_of_version_1(sentence: str) -> Text:
    if last_day := _VERSION_1_LAST_DAY.search(sentence):
        return Note(sentence, last_day=last_day[1])
    return Note(sentence, is_warning=True) if sentence.endswith(_VERSION_1_WARNINGS) else sentence


def _to_planes(numbers: NDArray[Any], layout: str) -> bytes:
    return np.ascontiguousarray(numbers, dtype=layout).view(np.uint8).reshape(-1, _WIDTH).T.tobytes()


def _from_planes(planes: bytes, count: int, layout: str) -> NDArray[Any]:
    return np.frombuffer(np.frombuffer(planes, np.uint8).reshape(_WIDTH, count).T.tobytes(), layout)
