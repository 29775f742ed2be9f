import pytest

from bot.replies.tables import columns, display_width, figures
from bot.text import _, word


def test_table_fits_a_phone_with_wide_letters():
    table = columns([("", "Return", "Sharpe"), ("上证综合指数" * 5, "12.00%", "1.00")])
    assert [display_width(line) for line in str(table).splitlines()] == [32, 32]


def test_a_long_label_is_kept_whole_above_its_figure():
    table = figures([(_("Wahrscheinlichkeit eines Verlustes am Ende"), "25%"), ("Sharpe", "0.50")])
    assert word(table).splitlines() == [
        "Wahrscheinlichkeit eines",
        "Verlustes am Ende",
        "25%".rjust(32),
        "Sharpe" + "0.50".rjust(26),
    ]


@pytest.mark.parametrize("heading", ["Рост за год в среднем", "Standardabweichung", "अस्थिरता प्रति वर्ष", "W" * 50])
@pytest.mark.parametrize("figure", ["1.5%", "-1,234,567,890.12%"])
def test_columns_fit_and_lose_no_figure_whatever_their_headings(heading, figure):
    text = word(
        columns([("", *[heading] * 3), ("VOO", *[figure] * 3), (_("Mittlere jährliche Rendite"), *[figure] * 3)])
    )
    assert max(map(display_width, text.splitlines())) <= 32
    assert text.count(figure) == 6
    assert "Mittlere jährliche Rendite" in text


def test_marks_on_letters_take_no_room():
    assert [display_width(text) for text in ("é", "e\u0301", "कुल", "基金")] == [1, 1, 2, 4]
