"""The stored form of a series. Saved series outlive releases, so a layout once written must stay readable.

Version 1 is `RBS`, the byte 1, and a zlib stream of:
- one line of ASCII JSON with the count of values, whether they are dated, and the fields in `_DESCRIPTION`;
- the values, as little-endian float64;
- if dated, the days since the date before (1970-01-01 for the first), as little-endian int64.
Each array is stored a byte plane at a time (all first bytes, then all second bytes), which compresses far better.
"""

import json
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bot.series.series import Series

_VERSION_1 = b"RBS\x01"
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


def pack(series: Series) -> bytes:
    header = {field: getattr(series, field) for field in _DESCRIPTION}
    header |= {"count": len(series.values), "dated": series.dates is not None}
    line = json.dumps(header, sort_keys=True, separators=(",", ":"), default=lambda scalar: scalar.item())
    body = line.encode("ascii") + b"\n" + _to_planes(series.values, "<f8")
    if series.dates is not None:
        body += _to_planes(np.diff(series.dates.astype("datetime64[D]").astype(np.int64), prepend=0), "<i8")
    return _VERSION_1 + zlib.compress(body)


def unpack(data: bytes) -> Series:
    """The series that was packed, bit for bit. Raises ValueError for damaged data or an unknown version."""
    if data[: len(_VERSION_1)] != _VERSION_1:
        raise ValueError("not a packed series of a version that this release knows")
    try:
        return _read_version_1(zlib.decompress(data[len(_VERSION_1) :]))
    except (zlib.error, KeyError, TypeError, ValueError) as error:
        raise ValueError("the packed series is damaged") from error


def _read_version_1(body: bytes) -> Series:
    line, _, arrays = body.partition(b"\n")
    header = json.loads(line)
    count = header["count"]
    values = _from_planes(arrays[: count * _WIDTH], count, "<f8").astype(np.float64)
    dates = None
    if header["dated"]:
        dates = _from_planes(arrays[count * _WIDTH :], count, "<i8").cumsum().astype("datetime64[D]")
    description = {field: header[field] for field in _DESCRIPTION}
    description |= {"labels": tuple(header["labels"]), "notes": tuple(header["notes"])}
    return Series(values, dates=dates, **description)


def _to_planes(numbers: NDArray[Any], layout: str) -> bytes:
    return np.ascontiguousarray(numbers, dtype=layout).view(np.uint8).reshape(-1, _WIDTH).T.tobytes()


def _from_planes(planes: bytes, count: int, layout: str) -> NDArray[Any]:
    return np.frombuffer(np.frombuffer(planes, np.uint8).reshape(_WIDTH, count).T.tobytes(), layout)
