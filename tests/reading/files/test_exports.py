"""Real downloads, against figures worked out elsewhere."""

import numpy as np
import pytest

from bot.problems import Doubt
from bot.reading.files.read import read_file
from tests.shared import SHARED, needs_shared, shared_cases
from tests.worded import english

pytestmark = needs_shared


def exports(count, *prefixes):
    def matching(exports):
        return [export for export in exports if export["file"].startswith(prefixes or "")]

    return shared_cases("exports/expected.json", count, cases=matching, name=lambda export: export["file"])


def read(name, choices=None, **options):
    return read_file((SHARED / "exports" / name).read_bytes(), name, choices or {}, **options)


def check(series, expected):
    assert series.name.startswith(expected["column"].replace("..", "–"))
    assert (series.kind, series.periods_per_year) == (expected["kind"], expected["periods_per_year"])
    assert len(series.returns) == expected["n"]
    assert (str(series.dates[0]), str(series.dates[-1])) == (expected["first"], expected["last"])
    assert series.returns.mean() == pytest.approx(expected["mean"], rel=1e-9)
    assert series.returns.std(ddof=1) == pytest.approx(expected["stdev"], rel=1e-9)
    assert np.prod(1 + series.returns) - 1 == pytest.approx(expected["total_return"], rel=1e-9)


@pytest.mark.parametrize("export", exports(23))
def test_an_export_gives_its_true_figures(export):
    name, expected = export["file"], export["series"]
    if len(expected) == 1:
        check(read(name).series[0], expected[0])
        return
    with pytest.raises(Doubt) as asked:
        read(name)
    assert asked.value.key == "column"
    assert [option.value for option in asked.value.options][: len(expected)] == [one["column"] for one in expected]
    for one, among_all in zip(expected, read(name, several=True).series, strict=False):
        check(read(name, {"column": one["column"].upper()}).series[0], one)
        check(among_all, one)


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("nse-india-reliance.csv", "The -50% jump at 2024-10-28 looks like an unadjusted split."),
        ("cryptodatadownload-btcusdt.csv", "Dropped 1 repeated row."),
        ("metatrader-eurusd-tabs.csv", "Sundays into Mondays"),
        ("fred-sp500-blank-missing.csv", "blank values"),
        ("macrotrends-sp500-annual-returns.csv", "only part of one"),
    ],
)
def test_an_export_says_what_was_done_to_it(name, note):
    assert note in " ".join(english(read(name).series[0].notes))


@pytest.mark.parametrize("export", exports(10, "investing", "yahoo", "stooq", "market", "nasdaq", "meta", "bin"))
def test_structure_alone_finds_the_close(export):
    _, _, rows = (SHARED / "exports" / export["file"]).read_bytes().partition(b"\n")
    (series,) = read_file(rows, "no header", {}).series
    assert series.returns.std(ddof=1) == pytest.approx(export["series"][0]["stdev"], rel=1e-9)
