"""Whole pictures through the recogniser. Each takes about a second: sweep.py tries many more."""

import io
import socket

import pytest
from PIL import Image

pytest.importorskip("cv2", reason="needs the photos extra")

from bot.problems import Refusal
from bot.reading.pictures.read import read_picture
from tests.reading.pictures.drawing import sample
from tests.reading.pictures.pages import needs_photos
from tests.reading.pictures.sweep import score
from tests.shared import SHARED, shared_cases
from tests.worded import raises_saying

pytestmark = needs_photos


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_: pytest.fail("a download was tried"))


@pytest.mark.parametrize("losses", ["triangle far", "arrow grey", "chevron grey", "diagonal grey", "pill"])
def test_losses_without_a_minus(losses):
    assert score(sample(f"yearly, {losses}", 1, count=3))[0] == "exact"


@pytest.mark.parametrize("layout", ["holdings, shares", "bar chart"])
def test_other_layouts(layout):
    assert score(sample(layout, 1))[0] == "exact"


def png(size):
    file = io.BytesIO()
    Image.new("1", size).save(file, "PNG")
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "says"),
    [
        (lambda: png((8000, 7000)), "50 million pixels"),
        (lambda: png((300, 200))[:60], "can't open"),
        (lambda: b"\xff\xd8\xff not a picture", "can't open"),
        (lambda: png((4000, 1)), "no table"),
    ],
)
def test_bad_pictures_are_refused(make, says):
    with raises_saying(Refusal, says):
        read_picture(make())


@pytest.mark.parametrize(
    "case",
    shared_cases("pictures/expected.json", 10, cases=lambda all_: all_["pictures"], name=lambda case: case["file"]),
)
def test_a_sample_is_read_exactly(case):
    read = read_picture((SHARED / "pictures" / case["file"]).read_bytes())
    rows = [[cell for cell, name in zip(row, read.header, strict=True) if name != "Name"] for row in read.rows]
    expected = [[cell.replace("–", "-").replace(" %", "%") for cell in row] for row in case["rows"]]
    if "arrows" in case["file"]:
        # Its 2020 is a loss by colour alone, and its last four rows have no date.
        assert [row[1] for row in rows] == ["-12.40%", "8.15%", "-3.07%", "-18.11%", "26.90%", "-4.38%"]
        assert ([flag.row for flag in read.flags], len(read.left_out)) == ([5], 4)
    else:
        assert [row[-len(expected[0]) :] for row in rows] == expected
