import pytest

from bot.problems import Refusal
from bot.reading.pictures.corrections import NoCorrection, corrected
from bot.reading.pictures.transcript import Content, Flag, Reason, Transcript
from tests.worded import raises_saying

ROWS = [["2022", "10,8%", "1,5%"], ["2023", "4,0%", "1,5%"], ["2024", "7,1%", "9,9%"]]
YEARS = Transcript(Content.HISTORY, ["Year", "Fund", "World index"], ROWS, flags=[Flag(2, 2, Reason.UNCLEAR)])
GRID = Transcript(Content.HISTORY, ["", "Feb", "Mar"], [["2023", "1.0", "2.0"], ["2024", "3.0", "4.0"]])
HELD = Transcript(
    Content.HOLDINGS,
    ["Symbol", "Name", "Value", "Change"],
    [["V0O", "Vanguard", "$1,200.00", "+1.0%"], ["BRK.B", "Berkshire", "$300.00", "-2.0%"]],
)


@pytest.mark.parametrize(
    ("table", "text", "row", "expected"),
    [
        (YEARS, "2022 Fund -3.5", 0, ["2022", "-3,5%", "1,5%"]),
        (YEARS, "world 2022: −3,5 %", 0, ["2022", "10,8%", "-3,5 %"]),
        (YEARS, "2022 should be -10.8", 0, ["2022", "-10,8%", "1,5%"]),
        (YEARS, "10.8 -> 18.8", 0, ["2022", "18,8%", "1,5%"]),
        (YEARS, "2023 5 6", 1, ["2023", "5%", "6%"]),
        (YEARS, "2024 8.8", 2, ["2024", "7,1%", "8,8%"]),
        (YEARS, "2024 = 2021", 2, ["2021", "7,1%", "9,9%"]),
        (YEARS, "2025 1 2", 3, ["2025", "1%", "2%"]),
        (YEARS, "remove 2022\n2023 fund 2", 0, ["2023", "2%", "1,5%"]),
        (GRID, "March 2024 -4.5%", 1, ["2024", "3.0", "-4.5"]),
        (HELD, "V0O = VOO", 0, ["VOO", "Vanguard", "$1,200.00", "+1.0%"]),
        (HELD, "brk-b $350", 1, ["BRK.B", "Berkshire", "$350", "-2.0%"]),
        (HELD, "Berkshire 350", 1, ["BRK.B", "Berkshire", "350", "-2.0%"]),
        (HELD, "GLD $50", 2, ["GLD", "", "$50", ""]),
    ],
)
def test_a_correction(table, text, row, expected):
    assert corrected(table, text).rows[row] == expected


def test_a_doubt_goes_with_its_row_and_ends_with_its_correction():
    assert corrected(YEARS, "remove 2022").flags == [(1, 2, Reason.UNCLEAR)]
    assert corrected(YEARS, "2024 9.9").flags == []


@pytest.mark.parametrize(
    ("text", "says"),
    [("2023 6.5", "name the column"), ("1.5 = 2", "name the row"), ("2023 Fund lots", "not a number")],
)
def test_what_could_mean_several_things_is_refused(text, says):
    with raises_saying(Refusal, says):
        corrected(YEARS, text)


@pytest.mark.parametrize("text", ["4 6 5 3 7", "how risky is gold", " "])
def test_other_messages_are_no_corrections(text):
    with pytest.raises(NoCorrection):
        corrected(YEARS, text)
