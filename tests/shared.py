"""Other people's reference data, read in place from the `shared` folder beside the checkout."""

import json
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the shared reference data is not beside the checkout")


def shared_json(path, default=()):
    """The parsed file, or `default` where it is absent, so that skipped tests can still be collected."""
    file = SHARED / path
    return json.loads(file.read_text(encoding="utf-8")) if file.exists() else default
