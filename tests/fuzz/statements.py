"""The fuzz target for statements: from a file's bytes, or typed dated amounts, to the result of /performance."""

import datetime
import warnings
from dataclasses import replace

from bot.commands.declaration import MAIN_VIEW, Inputs
from bot.commands.performance.command import PERFORMANCE
from bot.problems import Doubt, Refusal
from bot.reading.statements.account import account_of
from bot.reading.statements.questions import settled
from bot.reading.statements.read import read_statement
from bot.reading.statements.statement import Entry, RowType, pack, unpack
from bot.reading.statements.true_returns import series_of
from bot.reading.statements.typed import read_typed
from bot.replies.text import to_plain
from bot.text import word
from tests.reading.statements.layouts import HOLDINGS, LEDGERS

TODAY = datetime.date(2030, 1, 1)
MOST_QUESTIONS = 20


def check_statement(data):
    """The length picks the answers, and whether the file is wanted, so any file is a valid input."""
    choices = {}
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        for _ in range(MOST_QUESTIONS):
            try:
                return _answer(data, choices)
            except Refusal as refusal:
                assert word(refusal.cause) and word(refusal.remedy) is not None
                return None
            except Doubt as doubt:
                values = [option.value for option in doubt.options]
                assert word(doubt.question) and choices.get(doubt.key) not in values, "asks what was answered"
                choices[doubt.key] = values[len(data) // 4 % len(values)]
    raise AssertionError("never stops asking")


def _answer(data, choices):
    found = read_statement(data, "", wanted=len(data) % 2 == 0) or read_typed(data.decode(errors="ignore"), TODAY)
    assert unpack(pack(found)) == found
    account = account_of(settled(found, choices), TODAY)
    if not account.first_day:
        return
    if not account.closing and not account.values:
        account = replace(account, closing=(Entry(TODAY, RowType.VALUE, float(len(data))),))
    result = PERFORMANCE.views[MAIN_VIEW](Inputs({"opening": 0.0} if account.missing_history else {}, account=account))
    assert to_plain([result.headline, *result.lines, *result.warnings, *result.notes])
    series_of(account, choices)


def statement_seeds():
    yield from (layout.text.encode() for layout in LEDGERS.values())
    yield from (text.encode() for text, _values in HOLDINGS.values())
    yield b"Date,Invested,Value\n2023-01-31,1000,1000\n2023-02-28,1000,1010\n2023-03-31,1500,1490\n2023-04-30,1400,1450"
    yield b"Month,Beginning balance,Deposits,Withdrawals,Ending balance\nJan 2023,50,100,,150\nFeb 2023,150,,20,140"
    yield b"Date,Amount\n01/02/2021,-1000\n03/04/2022,-500\n05/06/2023,1800\nCurrent value,1900"
    yield b"2020-01-15 put in $5k, 100 a month since Jan 2022, took out 1,000 on 3 March 2023, now worth 9200"
