"""What lets a saved ticker or mix stay current: the request that fetches it again, kept as `Series.recipe`."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from bot.understanding import Request

if TYPE_CHECKING:
    from pydantic import TypeAdapter


def to_recipe(request: Request) -> str:
    return _adapter().dump_json(request, exclude_defaults=True).decode()


def from_recipe(recipe: str) -> Request:
    return _adapter().validate_json(recipe)


@cache
def _adapter() -> TypeAdapter[Request]:
    from pydantic import TypeAdapter  # `riskbot ask` starts faster without it.

    return TypeAdapter(Request)
