"""Brokers' files and home-made sheets to flows, values and holdings."""

import datetime
import io
from collections import Counter

import openpyxl
import pytest

from bot.problems import Doubt, Refusal
from bot.reading.statements.account import account_of, joined_statements, quantities_of
from bot.reading.statements.extraction.checks import cash_of
from bot.reading.statements.extraction.row_types import private_label, said_in
from bot.reading.statements.questions import settled
from bot.reading.statements.read import find_statement, read_statement
from bot.reading.statements.statement import RowType, pack, unpack
from tests.reading.statements.layouts import HOLDINGS, LEDGERS
from tests.shared import SHARED, needs_shared, shared_cases
from tests.worded import english, raises_saying

TODAY = datetime.date(2025, 1, 1)


def statement(text):
    return find_statement(text.encode(), "")


def account(text, **choices):
    return account_of(settled(statement(text), choices), TODAY)


def flows(text, **choices):
    return [flow.amount for flow in account(text, **choices).flows]


def by_currency(entries, kind, sign=1):
    sums = Counter()
    for entry in entries:
        if entry.type is kind:
            sums[entry.currency] += sign * entry.amount
    return dict(sums)


@pytest.mark.parametrize("layout", LEDGERS.values(), ids=LEDGERS)
def test_a_ledger_gives_its_totals(layout):
    found = account(layout.text)
    assert sum(each.amount for each in found.flows if each.amount > 0) == pytest.approx(layout.paid_in)
    assert -sum(each.amount for each in found.flows if each.amount < 0) == pytest.approx(layout.taken_out)
    assert sum(by_currency(found.listed, RowType.DIVIDEND).values()) == pytest.approx(layout.dividends)
    assert (found.currency, english(found.warnings), found.missing_history) == (layout.currency, (), "")


@pytest.mark.parametrize(("text", "values"), HOLDINGS.values(), ids=HOLDINGS)
def test_holdings_are_at_market_value(text, values):
    assert {each.symbol: each.value for each in statement(text).holdings} == values


@pytest.mark.parametrize("case", shared_cases("statements/expected.json", 18, name=lambda case: case["file"]))
def test_brokers_files_give_their_stated_totals(case):
    found, facts = find_statement((SHARED / "statements" / case["file"]).read_bytes(), ""), case["facts"]
    assert RowType.UNKNOWN not in {entry.type for entry in found.entries}
    for name, kind, sign in (
        ("deposits", "deposit", 1),
        ("withdrawals", "withdrawal", -1),
        ("dividends", "dividend", 1),
    ):
        totals = by_currency(found.entries, RowType(kind), sign)
        expected = facts.get(name, {})
        assert sorted(totals.values()) == pytest.approx(sorted(expected.values()))
        assert set(totals) <= {"", *expected}
    if len(facts.get("net_cash", ())) == 1:
        assert list(cash_of(found.entries).values()) == pytest.approx(list(facts["net_cash"].values()))
    held = quantities_of(found.entries)
    for name, quantity in (facts.get("closing_quantity", {}) if any(held) else {}).items():
        assert held[name] == pytest.approx(quantity, abs=1e-6)
    positions = facts.get("holdings", facts)
    assert sorted(each.value for each in found.holdings if not each.is_cash) == sorted(
        positions.get("value", {}).values()
    )
    assert sum(each.value for each in found.holdings if each.is_cash) == pytest.approx(positions.get("cash") or 0)
    assert unpack(pack(found)) == found


@needs_shared
@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("ibkr_activity_full.csv", "two closing values"),
        ("ibkr_transaction_history.csv", "200 of cash at the end"),
        ("degiro_account_fr.csv", "on 2 days, first by CHF 1,317.50 on 2023-11-25"),
        ("trading212_eur_split.csv", "4 rows do not fit the header"),
        ("schwab_positions_2019.csv", "total of 101,500"),
    ],
)
def test_what_is_wrong_with_a_brokers_file_is_named(file, words):
    assert words in english(find_statement((SHARED / "statements" / file).read_bytes(), "").warnings)[0]


@pytest.mark.parametrize("case", shared_cases("exports/expected.json", 23, name=lambda case: case["file"]))
def test_a_download_of_prices_is_no_statement(case):
    assert find_statement((SHARED / "exports" / case["file"]).read_bytes(), case["file"]) is None


@pytest.mark.parametrize(
    "header",
    [
        "Date,Value",
        "Date,Close,Volume",
        "Date,NAV,Net flows,Total value",
        "Date,Deposit rate",
        "Date,Value Fund,Income",
    ],
)
def test_prices_under_a_statements_words_are_no_statement(header):
    cells = ",10.5" * header.count(",")
    assert statement("\n".join([header, *(f"2023-01-{day}{cells}" for day in range(16, 21))])) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Date,Deposit,Value\n2023-01-31,1000,1000\n2023-02-28,,1010\n2023-03-31,-200,820", [1000, -200]),
        ("Date,Deposit,Withdrawal,Balance\n2023-01-31,1000,,1000\n2023-02-28,,200,820", [1000, -200]),
        ("Date,Invested,Value\n2023-01-31,1000,1000\n2023-02-28,1000,1010\n2023-03-31,1500,1490", [1000, 500]),
        ("Date,Invested,Value\n2023-01-31,1000,1000\n2023-02-28,1000,2010\n2023-03-31,1500,3490", [1000, 1000, 1500]),
        ("Date,Deposits,Value\n2023-01-31,1000,1000\n2023-02-28,1200,1210\n2023-03-31,1400,1390", [1000, 200, 200]),
        ("Date,Cash flow,Value\n2023-01-31,-1000,1000\n2023-02-28,-500,1510\n2023-03-31,100,1420", [1000, 500, -100]),
        (
            "Month,Employee contribution,Employer contribution,Value\nJan 2023,100,50,150\nFeb 2023,100,,255",
            [100, 50, 100],
        ),
        ("Date,Valorisation,Versement / retrait\n2023-01-31,1000,1000\n2023-02-28,820,-200", [1000, -200]),
        ("Date,Value,Zorp / withdrawal\n2023-01-31,1000,1000\n2023-02-28,1510,500", [1000, 500]),
        ("Date,Value,Zorp\n2023-01-31,1000,1000\n2023-02-28,1512,500\n2023-03-31,1999,500", [1000, 500, 500]),
        ("Date,Deposit,Value,Note\n2023-01-31,1000,1000,bought ABC\n2023-02-28,500,1512,sold half", [1000, 500]),
        ("Date,Amount,Value,Note\n2023-01-31,1000,1000,bought ABC\n2023-02-28,500,1512,sold half", [1000, 500]),
        (
            "Date,Type,Amount,Value\n2023-01-31,Deposit,1000,1000\n2023-02-28,,,1010\n2023-03-31,Withdrawal,5,990",
            [1000, -5],
        ),
        ("Date,Deposit,Value,,Total invested,1500\n2023-01-31,1000,1000,,XIRR,7%\n2023-02-28,500,1512,,,", [1000, 500]),
        ("Fecha;Aportación;Valor\n28/02/2023;500;1.510,50\n31/01/2023;1.000;1.000", [1000, 500]),
        ("Date,Type,Amount,Balance\n2023-01-31,Deposit,1000,1000\n2023-02-28,Withdrawal,100,950", [1000, -100]),
    ],
)
def test_a_sheet_gives_its_flows_and_values(text, expected):
    assert flows(text) == expected
    assert len(account(text).values) == text.count("\n")


def test_accounts_in_one_sheet_are_added_up_and_one_that_joins_late_is_paid_in():
    rows = [
        "2021-01-31,A,1000,1000",
        "2022-01-31,A,,1100",
        "2022-01-31,B,,5000",
        "2023-01-31,A,,1210",
        "2023-01-31,B,,5500",
    ]
    found = account("\n".join(["Date,Account,Deposit,Value", *rows]))
    assert [each.amount for each in (*found.flows, *found.values)] == [1000, 5000, 1000, 6100, 6710]
    with raises_saying(Refusal, "can't add them up"):
        account("\n".join(["Date,Account,Deposit,Value", *rows[:-1]]))


def test_rows_not_yet_filled_in_are_no_total_loss():
    found = account("Date,Deposit,Value\n2023-01-31,100,100\n2023-02-28,,110\n2023-03-31,,0\n2023-04-30,,0")
    assert [each.amount for each in found.values] == [100, 110]


@pytest.mark.parametrize(
    "header", ["Date,Price,Vol.", "Date,NAV,Units,Value", "Date,Symbol,Quantity,Price,Market value"]
)
def test_quantities_held_or_traded_by_others_are_no_purchases(header):
    cells = ",10.5" * header.count(",")
    assert statement("\n".join([header, *(f"2023-0{month}-16{cells}" for month in range(1, 6))])) is None


def test_a_workbook_joins_its_flows_to_its_values():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Date", "Type", "Amount"])
    book.active.append([datetime.date(2023, 1, 2), "Deposit", 1000.125])
    values = book.create_sheet("Values")
    for row in (["Date", "Account value"], [datetime.date(2023, 6, 30), 1050], [datetime.date(2023, 12, 31), 1100]):
        values.append(row)
    book.save(stream)
    found = account_of(find_statement(stream.getvalue(), ""), TODAY)
    assert [each.amount for each in (*found.flows, *found.values)] == [1000.125, 1050, 1100]


UNKNOWN = (
    "Date,Type,Description,Amount\n2023-01-16,Deposit,,500\n2023-02-16,Zorp,Abc Dividend Fund,70\n2023-03-16,Fee,,-1"
)


@pytest.mark.parametrize(("answer", "expected"), [("in", [500, 70]), ("out", [500, -70]), ("inside", [500])])
def test_an_unknown_row_is_quoted_and_asked_about(answer, expected):
    with pytest.raises(Doubt) as asked:
        account(UNKNOWN)
    assert '"Zorp" of 2023-02-16, which moves 70' in english([asked.value.question])[0]
    assert flows(UNKNOWN, **{asked.value.key: answer}) == expected


def test_dates_that_read_both_ways_are_asked_about():
    text = "Date,Type,Amount\n01/02/2023,Deposit,500\n03/04/2023,Deposit,500"
    with pytest.raises(Doubt):
        account(text)
    assert [str(flow.day) for flow in account(text, date_order="mdy").flows] == ["2023-01-02", "2023-03-04"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("2023-01-16,Deposit,,,500,700", "already held cash"),
        ("2023-01-16,Deposit,,,500,500\n2023-02-16,Sell,ABC,5,100,600", "ABC is sold"),
        ("2023-01-16,Withdrawal,,,-500,\n2023-02-16,Fee,,,-1,", "none is paid in"),
    ],
)
def test_missing_history_is_noticed(rows, words):
    assert words in english([account(f"Date,Type,Symbol,Quantity,Amount,Balance\n{rows}").missing_history])[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Date,Deposit,Value\n2023-01-31,1000,1000\n2023-02-28,5OO,1500\n2023-03-31,5,1600", '"5OO" as an amount'),
        (
            "Date,Deposit,Value\n2023-01-31,1000,1000\n2023-02-30,500,1500\n2023-03-31,5,1600",
            '"2023-02-30" as the date',
        ),
        ("Date,Type,Amount\n2023-01-31,Deposit,10\n2023-02-28,Deposit,1O\n2023-03-31,Fee,-1", '"1O" as an amount'),
    ],
)
def test_a_deposit_is_never_dropped(text, words):
    with raises_saying(Refusal, words):
        statement(text)


def test_identical_rows_are_both_real_but_overlapping_files_count_once():
    header, twice = "Date,Type,Amount\n", "2023-01-16,Deposit,500\n" * 2
    parts = [statement(header + twice), statement(header + twice + "2024-01-16,Deposit,70")]
    assert [entry.amount for entry in joined_statements(parts).entries] == [500, 500, 70]


def test_a_file_with_no_header_is_read_where_it_is_wanted():
    found = read_statement(b"2023-01-16,-500\n2024-01-16,550\n", "", wanted=True)
    assert [entry.amount for entry in found.entries] == [-500, 550]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Withdrawal fee", "fee"),
        ("Interest on deposit", "interest"),
        ("Deposit for investment purchases", "deposit"),
        ("YOU BOUGHT ABC TAX EXEMPT DIVIDEND FUND", "buy"),
        ("Dividendensteuer", "tax"),
        ("Ingreso Cambio de Divisa", "exchange"),
        ("Reservation iDEAL / Sofort Deposit", "reservation"),
        ("CrÃ©dito de divisa", "exchange"),
    ],
)
def test_the_stronger_word_says_what_a_row_is(text, kind):
    assert said_in(text).type == kind


@pytest.mark.parametrize(
    ("text", "label"),
    [("Zelle from Jane Roe 12345678", "Zelle"), ("JANE ROE GB00ABCD1234 gift", "J. R. gift"), ("Goodwill", "Goodwill")],
)
def test_a_quoted_row_keeps_no_name_or_number(text, label):
    assert private_label(text, is_sentence=True) == label
