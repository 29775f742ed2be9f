"""Settles what a statement left open, from the person's answers. Each open point raises a `Doubt`."""

import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from bot.problems import Choices, Doubt, Option, Refusal, choose
from bot.reading.statements import wording
from bot.reading.statements.statement import EXTERNAL, Entry, RowType, Statement
from bot.text import Text, date, exact_amount, joined

_MOST_QUESTIONS = 8
"""With more kinds of unknown row than this, one question covers them all."""
_PLAUSIBLE_VALUE = 0.5
"""A last receipt under this share of the money still in may as well be a withdrawal."""


def settled(statement: Statement, choices: Choices) -> Statement:
    """Oldest first, with no unknown rows and no bare amounts."""
    if statement.problem:
        raise Refusal(*statement.problem)
    entries = sorted(_in_day_order(statement, choices), key=lambda entry: entry.day)
    statement = replace(statement, entries=tuple(_with_known_rows(entries, choices)), is_day_order_open=False)
    return _with_known_amounts(statement, choices)


def totals(entries: Sequence[Entry]) -> Text:
    """The size of their sum in each currency."""
    sums: dict[str, float] = {}
    for entry in entries:
        sums[entry.currency] = sums.get(entry.currency, 0.0) + entry.amount
    return joined(" + ", [exact_amount(abs(total), currency) for currency, total in sums.items()] or [exact_amount(0)])


def _in_day_order(statement: Statement, choices: Choices) -> Sequence[Entry]:
    entries = statement.entries
    example = next((entry for entry in entries if entry.with_day_and_month_swapped() != entry), None)
    if not statement.is_day_order_open or example is None:
        return entries
    one, other = date(example.day), date(example.with_day_and_month_swapped().day)
    options = [Option(wording.DAY_FIRST.format(day=one), "dmy"), Option(wording.MONTH_FIRST.format(day=other), "mdy")]
    if choose(choices, Doubt(wording.WHICH_DAY.format(one=one, other=other), "date_order", options)) == "dmy":
        return entries
    return [entry.with_day_and_month_swapped() for entry in entries]


def _with_known_rows(entries: list[Entry], choices: Choices) -> list[Entry]:
    unknown = [entry for entry in entries if entry.type is RowType.UNKNOWN]
    labels = Counter(entry.label for entry in unknown)
    if len(labels) > _MOST_QUESTIONS:
        examples = joined(", ", [f'"{label}"' for label, _ in labels.most_common(3)])
        question = wording.UNKNOWN_ROWS.format(count=len(unknown), labels=examples)
        answers = dict.fromkeys(labels, choose(choices, Doubt(question, "rows", _row_options(unknown))))
    else:
        answers = {label: _ask_about([each for each in unknown if each.label == label], choices) for label in labels}
    return [_answered(entry, answers[entry.label]) if entry.type is RowType.UNKNOWN else entry for entry in entries]


def _ask_about(rows: Sequence[Entry], choices: Choices) -> str:
    first = rows[0]
    sizes = [row._replace(amount=abs(row.amount)) for row in rows]
    question = wording.UNKNOWN_ROW.format(count=len(rows), label=first.label, day=date(first.day), total=totals(sizes))
    return choose(choices, Doubt(question, f"row_{zlib.crc32(first.label.encode())}", _row_options(rows)))


def _row_options(rows: Sequence[Entry]) -> list[Option]:
    inside = Option(wording.INSIDE, "inside")
    if len({row.amount > 0 for row in rows}) > 1:
        return [Option(wording.MY_TRANSFERS, "signed"), inside]
    return [Option(wording.MY_DEPOSIT, "in"), Option(wording.MY_WITHDRAWAL, "out"), inside]


def _answered(entry: Entry, answer: str) -> Entry:
    if answer == "inside":
        return entry._replace(type=RowType.INCOME)
    return _flow(entry, {"in": abs(entry.amount), "out": -abs(entry.amount)}.get(answer, entry.amount))


def _flow(entry: Entry, paid_in: float) -> Entry:
    return entry._replace(type=RowType.DEPOSIT if paid_in > 0 else RowType.WITHDRAWAL, amount=paid_in)


def _with_known_amounts(statement: Statement, choices: Choices) -> Statement:
    bare = [entry for entry in statement.entries if entry.type is RowType.AMOUNT]
    others = [entry for entry in statement.entries if entry.type is not RowType.AMOUNT]
    if not bare:
        return statement
    is_valued = statement.closing_value is not None or any(entry.type is RowType.VALUE for entry in others)
    notes = statement.notes
    first = next((entry.amount for entry in bare if entry.amount), 0.0)
    if first < 0 and not any(entry.type in EXTERNAL for entry in others):
        known = [_flow(entry, -entry.amount) for entry in bare]
        if not is_valued and _ends_with_value(bare, choices):
            known[-1], notes = bare[-1]._replace(type=RowType.VALUE), (*notes, wording.LAST_IS_VALUE)
    elif any(entry.amount < 0 for entry in bare) or is_valued or others:
        known = [_flow(entry, entry.amount) for entry in bare]
    else:
        known = _all_positive(bare, choices)
    return replace(statement, entries=tuple(sorted((*known, *others), key=lambda entry: entry.day)), notes=notes)


def _ends_with_value(bare: Sequence[Entry], choices: Choices) -> bool:
    *earlier, last = bare
    if last.amount < 0:
        return False
    if not last.amount or last.amount >= -_PLAUSIBLE_VALUE * sum(entry.amount for entry in earlier):
        return True
    question = wording.WHAT_IS_LAST.format(amount=exact_amount(last.amount, last.currency), day=date(last.day))
    options = [Option(wording.ITS_VALUE, "value"), Option(wording.A_WITHDRAWAL, "withdrawal")]
    return choose(choices, Doubt(question, "last_amount", options)) == "value"


def _all_positive(bare: Sequence[Entry], choices: Choices) -> list[Entry]:
    steps = [entry.amount - before for entry, before in zip(bare, [0.0, *(each.amount for each in bare)], strict=False)]
    options = [Option(wording.PAYMENTS, "payments")]
    if min(steps) >= 0:
        options.append(Option(wording.TOTAL_SO_FAR, "running"))
    options += [Option(wording.PLAIN_VALUES, "values"), Option(wording.VALUES_WITH_DEPOSITS, "mixed")]
    first, last = (exact_amount(entry.amount, entry.currency) for entry in (bare[0], bare[-1]))
    doubt = Doubt(wording.WHAT_AMOUNTS.format(first=first, last=last), "amounts_are", options)
    if len(bare) == 1:
        return [_flow(bare[0], bare[0].amount)]
    answer = "values" if choices.get("kind") == "prices" else choose(choices, doubt)
    if answer == "mixed":
        raise Refusal(wording.NEEDS_DEPOSITS, wording.SEND_ONE_VALUE)
    if answer == "values":
        return [entry._replace(type=RowType.VALUE) for entry in bare]
    paid = steps if answer == "running" else [entry.amount for entry in bare]
    return list(map(_flow, bare, paid))
