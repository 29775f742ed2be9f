"""The lines that say how data was read and where it came from."""

import numpy as np

from bot.replies import readings
from bot.series.saved import pack_summary, unpack_summary
from bot.series.series import Series
from bot.text import _, language_for, word

ORIGIN = _("{instrument}, in {currency} from a provider")


def series(name="", origin="", notes=()):
    return Series(np.array([0.045, -0.02]), "returns", 12, name=name, origin=origin, notes=notes)


def test_sources_take_one_line_and_say_what_they_share_once():
    pairs = [("VOO", "USD"), ("SAP", "EUR"), ("BND", "USD")]
    used = [series(name, ORIGIN.format(instrument=name, currency=currency)) for name, currency in pairs]
    line = word(readings.sources([*used, series("A", "funds.csv"), series("B", "funds.csv")]))
    assert line == "Sources: VOO, BND, in USD from a provider; SAP, in EUR from a provider; funds.csv"


def test_note_gets_its_series_name_unless_it_has_it_or_is_about_all():
    shared, own, named = _("Sorted."), _("A gap."), _("{name} is stale.").format(name="B")
    notes = readings.notes_on([series("A", notes=(shared, own)), series("B", notes=(shared, named))])
    assert list(map(word, notes)) == ["Sorted.", "A: A gap.", "B is stale."]


def test_stored_summary_is_worded_for_its_reader():
    summary = unpack_summary(pack_summary(readings.summary(series())))
    assert word(summary) == "2 monthly returns in percent: 4.5, -2"
    assert word(summary, language_for("de")).endswith(": 4,5; -2")


def test_summary_of_release_1_0_0_is_shown_as_it_is():
    assert unpack_summary("5 yearly returns in percent: 4, 6") == "5 yearly returns in percent: 4, 6"
