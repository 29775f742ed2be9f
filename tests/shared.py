"""Other people's reference data, read in place from the `shared` folder beside the checkout.

Parametrize with `shared_cases`, and mark any other test that reads the folder with `needs_shared`. Either way, the
test shows as skipped where the folder is absent.
"""

import json
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="needs ../shared: see docs/testing.md")


def shared_json(path):
    return json.loads((SHARED / path).read_text(encoding="utf-8"))


def shared_cases(path, count, *, cases=list, name=None):
    """A parameter for each of `cases(the parsed file)`, with `name(case)` as its id.

    Without the folder there are `count` skipped ones. With it `count` is checked, so both runs list as many tests.
    """
    if not SHARED.is_dir():
        skip = pytest.mark.skip(reason=f"needs ../shared/{path}: see docs/testing.md")
        return [pytest.param(None, id=str(number), marks=skip) for number in range(count)]
    found = list(cases(shared_json(path)))
    assert len(found) == count, f"../shared/{path} gives {len(found)} cases, not {count}"
    return [pytest.param(case, id=name(case) if name else str(number)) for number, case in enumerate(found)]
