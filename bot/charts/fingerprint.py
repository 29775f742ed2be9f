"""Tells that a chart has been drawn before, without drawing it."""

import hashlib
from collections.abc import Iterator
from dataclasses import fields, is_dataclass

import numpy as np

from bot.charts.descriptions import Chart


def fingerprint(chart: Chart) -> str:
    """32 hex digits, the same in every process for descriptions with the same content."""
    digest = hashlib.sha256()
    for part in _content(chart):
        digest.update(part)
    return digest.hexdigest()[:32]


def _content(value: object) -> Iterator[bytes]:
    if isinstance(value, np.ndarray):
        yield f"{value.dtype}{value.shape}".encode()
        yield value.tobytes()
    elif is_dataclass(value):
        yield type(value).__name__.encode()
        for field in fields(value):
            yield from _content(getattr(value, field.name))
    elif isinstance(value, tuple) and value and is_dataclass(value[0]):
        yield f"{len(value)}:".encode()
        for item in value:
            yield from _content(item)
    else:
        yield f"{value.item() if isinstance(value, np.generic) else value!r},".encode()
