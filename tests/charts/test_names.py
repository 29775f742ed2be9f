import numpy as np
import pytest

from bot.charts.engine import fonts, names
from bot.charts.engine.text import Style, measure, write
from bot.charts.render import draw
from tests.charts import samples


@pytest.fixture
def only_dejavu(monkeypatch):
    monkeypatch.setattr(fonts, "system_coverage", lambda: ([], np.zeros(0x110000, np.uint16)))


def test_a_name_no_font_has_gets_one_stand_in_in_title_and_label(only_dejavu):
    chart = samples.assets((samples.point("Сбербанк", 0.3, 0.05), samples.point("平安银行", 0.1, 0.2)))
    assert {"Series 2 paid best", "Series 2", "Сбербанк"} <= {label.text.string for label in draw(chart).labels}


def test_missing_symbols_and_controls_are_dropped(only_dejavu):
    assert names.readable(["🚀 Moon", "🚀", "a\nb\x00", "$x^2$", ""]) == ["Moon", "Series 2", "a b", "$x^2$", ""]


def test_scripts_that_need_shaping_get_stand_ins_without_it(monkeypatch):
    monkeypatch.setattr(fonts, "CAN_SHAPE", False)
    assert names.readable(["صندوق", "निफ्टी", "Ελλάδα"]) == ["Series 1", "Series 2", "Ελλάδα"]


def test_a_system_font_draws_letters_rather_than_boxes():
    if fonts.font_for("平") is None:
        pytest.skip("no Chinese font is installed")
    assert not np.array_equal(write("平", Style()).pixels, write("安", Style()).pixels)


def test_shortened_names_fit_and_stay_distinct():
    short = names.short_names(samples.AWKWARD_NAMES, Style(30), 190)
    assert len(set(short)) == len(short)
    assert max(measure(name, Style(30)) for name in short) <= 190
    assert "Stock" in short[0]
    assert "Bond" in short[1]
