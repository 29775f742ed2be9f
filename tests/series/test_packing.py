from dataclasses import fields

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.series.notes import is_over_by, until, warning
from bot.series.packing import pack, unpack
from bot.series.series import Series
from bot.text import _, date, ngettext, percent, word

# Written by the first release. It must never be regenerated.
VERSION_1 = bytes.fromhex(
    "52425301789c5d8e410ac2301045b3f612caac83545d998d8a0bcf50546a4ca7126c933a491645bc84bb7a134f57135c08c28799e1fdcf9f"
    "3b281b8c07b1e0a002111ad58100e0504a8f25084f01395484b79058219d0b4d0295ac5d24576de2012d69852ec66a79c6da81d81f3918d9"
    "60645b591d4296e13262633d260a9b495aa7106d96f4459b6f6b8ba46de98a388b0e258198cd3904a37d2a4152189f7d8c187b31d6ff74ea"
    "f3fcbd5eaf86e778d8b181fdeb033d064ac4"
)


@st.composite
def any_series(draw):
    values = draw(st.lists(st.floats(allow_nan=False, allow_infinity=False), max_size=20))
    days = st.lists(st.integers(-200_000, 200_000), min_size=len(values), max_size=len(values), unique=True)
    text = st.text(st.characters(), max_size=8)
    return Series(
        np.array(values),
        draw(st.sampled_from(["prices", "returns"])),
        draw(st.sampled_from([1, 12, 365])),
        draw(st.none() | days.map(lambda days: np.array(sorted(days), dtype="datetime64[D]"))),
        labels=tuple(draw(st.lists(text, max_size=3))),
        name=draw(text),
        unit=draw(st.sampled_from(["percent", "decimals"])),
        currency=draw(text),
        origin=draw(text),
        notes=tuple(draw(st.lists(text, max_size=3))),
        frequency_assumed=draw(st.booleans()),
        recipe=draw(text),
    )


@settings(derandomize=True, deadline=None, max_examples=60)
@given(any_series())
def test_every_field_reads_back_bit_for_bit(series):
    copy = unpack(pack(series))
    for field in fields(Series):
        written, read = getattr(series, field.name), getattr(copy, field.name)
        if isinstance(written, np.ndarray):
            assert (read.dtype, read.tobytes()) == (written.dtype, written.tobytes())
        else:
            assert read == written
    assert pack(copy) == pack(series)


def test_version_1_stays_readable():
    series = unpack(VERSION_1)
    assert series.values.tolist() == [100.0, 101.5, 0.1]
    assert series.dates.astype(str).tolist() == ["1969-12-31", "2020-02-29", "2020-03-31"]
    assert (series.kind, series.frequency, series.name, series.notes) == ("prices", "monthly", "Café", ("A note.",))


def test_dated_prices_take_under_half_their_size_in_memory():
    values = np.random.default_rng(1).lognormal(0, 0.01, 2520).cumprod()
    dates = np.busday_offset("2010-01-04", np.arange(2520))
    assert len(pack(Series(values, "prices", 252, dates))) < (values.nbytes + dates.nbytes) / 2


@pytest.mark.parametrize("data", [b"", b"RBS\x03" + VERSION_1[4:], VERSION_1[:-3], VERSION_1[:40] + VERSION_1[41:]])
def test_damage_and_unknown_versions_are_errors(data):
    with pytest.raises(ValueError, match="packed series"):
        unpack(data)


# Written by release 1.0.0.
VERSION_1_WITH_NOTES = bytes.fromhex(
    "52425301789c2d50414ec3400ccc99330fb02c21819446692a2eb970a2084ea8821342d53671d26d37deb0de05958a1befe10b7c057e820b"
    "9c76c7331edbb3c7c6278e585739362904e26687355ede2f30c7d6446ab1ee8c13cab10bf4940efcd288a4e1c0c49094d85ad63f068a29b0"
    "689f332b7282f503de18563ca7153ee6c86620d5cd93ca15f948bf9abb35c1e4bc3c814d1a463011540ecefbad80b35b02c390d8b49b24ba"
    "0dc8e86c2ce0ba03f139c435094167fb1448c0048297e0b92fd4ff36d8e6bf365811ab5558fcada86d3a4646751ebcf20a193cabd0735cd7"
    "50c1a91a833312b50c555995937236994dcf8ac31d3ed8deb25ed2e9254523cf3a6da4607d2b4b7d973b3201eba9269ad86ab4d85263070d"
    "11df8ef6d971f6915d65dfd96bf6fe75f1f9039a2d7ec2"
)


def test_version_1_keeps_every_field_and_what_its_notes_meant():
    series = unpack(VERSION_1_WITH_NOTES)
    assert (series.values.tolist(), series.labels, series.unit) == ([0.01, -0.5], ("Jan", "Feb"), "decimals")
    assert (series.currency, series.origin, series.frequency_assumed, series.recipe) == ("EUR", "fund.csv", True, "")
    split, missing = series.notes
    assert word(split) == "The -50% jump at Feb looks like an unadjusted split. If so, these figures are wrong."
    assert word(missing) == "Prices are missing. Returns that span more than one month: 2 (the last on 2020-03-31)."
    assert series.warnings == (split,)
    assert is_over_by(missing, "2020-04-01")
    assert not is_over_by(missing, "2020-03-31")


def test_messages_are_stored_unworded():
    jump = warning(_("A jump of {size} on {day}.").format(size=percent(0.5), day=date("2020-03-31")))
    gaps = until("2020-03-31", ngettext("{count} gap", "{count} gaps").format(count=np.int64(2)))
    series = Series(np.ones(3), "prices", 12, origin=_("{ticker}, adjusted").format(ticker="SPY"), notes=(jump, gaps))
    copy = unpack(pack(series))
    assert (copy.origin, copy.notes, copy.warnings) == (series.origin, (jump, gaps), (jump,))
