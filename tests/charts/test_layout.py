"""No label overlaps another, is clipped or goes missing, whatever the input."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from bot.charts import descriptions
from bot.charts.render import draw
from bot.text import language_named
from tests.charts import samples

pytestmark = pytest.mark.filterwarnings("error")


def check_labels(chart):
    labels = draw(chart).labels
    for text, box in labels:
        assert 16 <= box.left < box.right <= 1280 - 16, text.string
        assert 16 <= box.top < box.bottom <= 960 - 16, text.string
        assert text.height >= 33, "type under 30 px"
        assert not {"nan", "inf"} & set(text.string.strip("%−+×").split())
    for (text, one), (other_text, other) in combinations(labels, 2):
        is_apart = (
            one.right <= other.left or other.right <= one.left or one.bottom <= other.top or other.bottom <= one.top
        )
        assert is_apart, (text.string, other_text.string)
    return [label.text.string for label in labels]


def random_charts(seed):
    random = np.random.default_rng(seed)
    count, assets = round(10 ** random.uniform(0.4, 3.5)), random.integers(2, 21)
    scale = 10 ** random.choice([random.uniform(-3, 0), random.uniform(-3, 0), random.uniform(-14, 30)])
    values = samples.noise(count, scale * random.normal(0, 0.5), scale, seed)
    names = random.permutation(samples.AWKWARD_NAMES + samples.TICKERS)[:assets].tolist()
    periods = [None, samples.dates(count, random.choice([1, 7, 30, 91])), tuple(random.choice(names, count).tolist())]
    periods = periods[seed % 3]
    points = samples.scattered(names, scale, seed)
    plan = {"flow": random.choice([0, 6000, -900]), "goal": random.choice([None, 10 ** random.uniform(0, 9)])}
    return [
        samples.returns(values, periods),
        samples.histogram(values),
        samples.sharpe(values[0], abs(values[1]), random.uniform(-0.01, 0.2), names[0]),
        samples.assets(points),
        samples.frontier(points, coincide=seed % 2),
        samples.fan(random.normal(0.05, 0.3), random.exponential(0.3), random.uniform(0.1, 100), **plan),
        samples.drawdown(values, periods, values[::-1] / 2, names),
        samples.growth(names, count, scale, periods),
        samples.correlations(names, blank=seed % 2),
        samples.rolling(values, 2, periods),
        samples.calendar(random.integers(1, 101), scale),
        samples.scenarios(random.uniform(0, 1, assets), samples.noise(assets, 0, scale, seed)),
        samples.risk_shares(names),
    ]


@pytest.mark.parametrize("name", samples.ALL)
def test_labels_are_apart_and_whole(name):
    assert check_labels(samples.ALL[name])
    assert check_labels(samples.crowded(samples.ALL[name]))


@pytest.mark.parametrize("seed", range(12))
def test_labels_are_apart_and_whole_on_random_input(seed):
    for chart in random_charts(seed):
        assert check_labels(samples.crowded(chart) if seed % 4 < 2 else chart)


@pytest.mark.parametrize(
    "chart",
    [
        samples.assets(tuple(samples.point(name, 0.2, 0.1) for name in samples.TICKERS)),
        samples.frontier(tuple(samples.point(name, 0, 0) for name in samples.TICKERS), coincide=True),
        samples.growth(samples.TICKERS, 12, 0),
        samples.correlations(samples.TICKERS),
        samples.risk_shares(samples.TICKERS),
    ],
    ids=lambda chart: type(chart).__name__,
)
def test_all_twenty_assets_are_named(chart):
    words = " ".join(check_labels(samples.crowded(chart))).split()
    assert set(samples.TICKERS) <= set(words)


@pytest.mark.parametrize("title", [samples.LONG_TITLE, "WOW " * 17 + "MM", "W" * 70])
def test_a_title_of_seventy_characters_is_shown_in_full(title):
    for chart in (replace(samples.TAME["fan"], title=title), descriptions.Notice(title=title)):
        assert "".join(check_labels(chart)).replace(" ", "").startswith(title.replace(" ", ""))


@pytest.mark.parametrize("code", ["de", "ru", "tr", "hi"])
def test_labels_are_apart_and_whole_in_other_languages(code):
    for chart in samples.TAME.values():
        assert check_labels(replace(chart, language=language_named(code)))


def test_months_and_figures_are_written_as_the_reader_writes_them():
    def labels(chart, code):
        return check_labels(replace(chart, language=language_named(code)))

    assert "Okt" in labels(samples.calendar(2), "de")
    assert "12,50\xa0%" in " ".join(labels(samples.sharpe(0.125, 0.2, 0.03, ""), "de"))
    assert "%10" in labels(samples.sharpe(0.125, 0.2, 0.03, ""), "tr")
