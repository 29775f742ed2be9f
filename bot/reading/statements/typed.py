"""Dated amounts as people type them: "2020-01-15 put in 5000, added 2k in Jan 2022, now worth 9200"."""

import datetime
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count, takewhile

from bot.problems import Refusal
from bot.reading.quoting import quote
from bot.reading.statements import wording
from bot.reading.statements.statement import EXTERNAL, Entry, RowType, Statement
from bot.reading.statements.typed_tokens import Kind, Token, months_after, tokens_of

_MONTHS_APART = {"monthly": 1, "quarterly": 3, "yearly": 12}
_REPEATS = frozenset({*_MONTHS_APART, "weekly"})
_ENDS = frozenset({"since", "until"})
_MOST_PAYMENTS = 20_000
_LONGEST_AGO = 1200  # In months: a century.
_SLASHED = re.compile(r"(?<![\d./-])(\d\d?)[/-](\d\d?)[/-](?:\d{4}|\d\d)(?!\d)")

Clause = list[Token]


def read_typed(text: str, today: datetime.date) -> Statement:
    """Every amount is used, or the text is refused. A value with no date is today's."""
    pairs = [(int(one), int(other)) for one, other in _SLASHED.findall(text)]
    tokens = tokens_of(text, is_month_first=any(other > 12 for _, other in pairs))
    entries: list[Entry] = []
    clauses = list(_clauses(_with_relative_dates(tokens, today), today))
    first_amount = next((token.amount for clause in clauses for token in _of_kind(clause, Kind.AMOUNT)), 0.0)
    for position, clause in enumerate(clauses):
        entries += _entries(
            clause,
            entries[-1] if entries else None,
            today,
            is_last=position == len(clauses) - 1,
            is_signed_as_xirr=first_amount < 0,
        )
        if len(entries) > _MOST_PAYMENTS:
            raise Refusal(wording.TOO_MANY_PAYMENTS.format(most=_MOST_PAYMENTS))
    if not entries:
        raise Refusal(wording.NO_FLOWS)
    dates = [token for clause in clauses for token in clause if token.kind is Kind.DATE]
    open_days = {token.day for token in dates if token.is_order_open} if max(map(max, pairs), default=0) <= 12 else ()
    currency = next((entry.currency for entry in entries if entry.currency), "")
    return Statement(
        entries=tuple(
            entry._replace(currency=entry.currency or currency, is_day_sure=entry.day not in open_days)
            for entry in entries
        ),
        is_day_order_open=bool(open_days),
        notes=(wording.FIRST_DAY_ASSUMED,) if any(token.is_rough for token in dates) else (),
    )


def read_value(text: str, today: datetime.date) -> Entry:
    """One amount, with or without the day on which it was the account's value."""
    entries = read_typed(f"worth {text}", today).entries
    if len(entries) > 1:
        raise Refusal(wording.TWO_AMOUNTS.format(text=quote(text)))
    return entries[0]._replace(type=RowType.VALUE)


def looks_like_flows(text: str) -> bool:
    """Whether a message with no command says what was paid in and when, and what it came to or what was added."""
    with suppress(Refusal):
        today = datetime.date.today()
        entries = read_typed(text, today).entries
        is_past = any(entry.type in EXTERNAL and entry.day < today for entry in entries)
        cues = [token for token in tokens_of(text, is_month_first=False) if token.kind is Kind.CUE]
        return is_past and len(entries) > 1 and len(cues) > 1
    return False


def _with_relative_dates(tokens: Sequence[Token], today: datetime.date) -> list[Token]:
    """Turns "3 years ago", "in 2020" and "now" into dates."""
    found: list[Token] = []
    for token in tokens:
        before = found[-1] if found else Token(Kind.BREAK, "")
        if token.markers & {"years_ago", "months_ago"} and before.kind is Kind.AMOUNT:
            months = round(before.amount * (12 if "years_ago" in token.markers else 1))
            if not 0 <= months <= _LONGEST_AGO:
                raise Refusal(wording.NOT_A_DATE.format(text=quote(f"{before.text} {token.text}")))
            found[-1] = Token(Kind.DATE, f"{before.text} {token.text}", months_after(today, -months))
        elif token.may_be_year and before.markers & {"in_year", "since", "until"} and token.amount <= today.year:
            found.append(_as_year(token))
        elif "a_year_ago" in token.markers:
            found.append(Token(Kind.DATE, token.text, months_after(today, -12)))
        elif "now" in token.markers:
            found.append(token._replace(kind=Kind.DATE, day=today))
        else:
            found.append(token)
    return found


def _as_year(token: Token) -> Token:
    return Token(Kind.DATE, token.text, datetime.date(int(token.amount), 1, 1), is_rough=True)


def _of_kind(clause: Sequence[Token], kind: Kind) -> list[Token]:
    return [token for token in clause if token.kind is kind]


def _clauses(tokens: Sequence[Token], today: datetime.date) -> Iterator[Clause]:
    """Each has one amount. Words with no amount, as in "On 3 March, took out 100", join a neighbour that lacks them."""
    parts: list[Clause] = [[]]
    for token in tokens:
        if token.kind is Kind.BREAK or ("and" in token.markers and _of_kind(parts[-1], Kind.AMOUNT)):
            parts.append([])
        else:
            parts[-1].append(token)
    clauses: list[Clause] = []
    waiting: Clause = []
    for part in parts:
        part = _with_bare_years(waiting + part, today)
        is_wanted = clauses and not _of_kind(clauses[-1], Kind.DATE) and not _of_kind(part, Kind.CUE)
        if _of_kind(part, Kind.AMOUNT):
            clauses, waiting = [*clauses, *_split(part)], []
        elif is_wanted and not any("now" in token.markers for token in part):
            clauses[-1] += part
        else:
            waiting = part
    if any(not token.markers for token in _of_kind(waiting, Kind.DATE)):
        raise Refusal(wording.NO_AMOUNT.format(text=_quoted(waiting)))
    yield from clauses


def _with_bare_years(clause: Clause, today: datetime.date) -> Clause:
    """In "2020 5000", with no other date, the first number that could be a year is one."""
    amounts = _of_kind(clause, Kind.AMOUNT)
    spare = (len(amounts) - len(_of_kind(clause, Kind.DATE))) // 2
    years = [token for token in amounts if token.may_be_year and token.amount <= today.year][: max(spare, 0)]
    return [_as_year(token) if any(token is year for year in years) else token for token in clause]


def _split(clause: Clause) -> Iterator[Clause]:
    """Where nothing parts several amounts, a new one starts at the first token of a kind that this one already has."""
    current: Clause = []
    remaining = len(_of_kind(clause, Kind.AMOUNT))
    is_date_first = next(token.kind for token in clause if token.kind in (Kind.DATE, Kind.AMOUNT)) is Kind.DATE
    for token in clause:
        kinds = {each.kind for each in current}
        is_range = token.kind is Kind.DATE and current and current[-1].markers & {"since", "until"}
        is_repeat = token.kind in kinds and token.kind is not Kind.MARKER and not is_range
        is_value_next = token.cue is RowType.VALUE or "now" in token.markers
        is_next = (
            is_repeat
            or (is_value_next and not is_range)
            or (token.kind is Kind.DATE and is_date_first and not is_range)
        )
        if Kind.AMOUNT in kinds and remaining and is_next:
            yield current
            current = []
        current.append(token)
        if token.kind is Kind.AMOUNT:
            remaining -= 1
    yield current


def _quoted(clause: Clause) -> str:
    return quote(" ".join(token.text for token in clause))


def _entries(
    clause: Clause, before: Entry | None, today: datetime.date, *, is_last: bool, is_signed_as_xirr: bool
) -> list[Entry]:
    [money] = _of_kind(clause, Kind.AMOUNT)
    kind = _type_of(clause, before, is_last=is_last)
    if kind is RowType.VALUE and money.amount < 0:
        raise Refusal(wording.NOT_MONEY.format(text=quote(money.text)))
    if kind is RowType.DEPOSIT and money.amount < 0 and not is_signed_as_xirr:
        kind = RowType.WITHDRAWAL
    if kind is RowType.VALUE and not _of_kind(clause, Kind.DATE):
        is_on_its_row = not is_last and before is not None and before.type is not RowType.VALUE
        days = [before.day if before and is_on_its_row else today]
    else:
        days = _days_of(clause, before, today)
    size = {RowType.DEPOSIT: abs(money.amount), RowType.WITHDRAWAL: -abs(money.amount)}.get(kind, money.amount)
    return [Entry(day, kind, size, money.currency) for day in days]


def _repeats(clause: Clause) -> str:
    return next((marker for token in clause for marker in token.markers & _REPEATS), "")


def _type_of(clause: Clause, before: Entry | None, *, is_last: bool) -> RowType:
    cues, dates = [token.cue for token in clause if token.cue], _of_kind(clause, Kind.DATE)
    if RowType.VALUE in cues:
        return RowType.VALUE
    if RowType.UNKNOWN in cues:
        raise Refusal(wording.NOT_A_FLOW.format(text=_quoted(clause)))
    if cues:
        return cues[-1]
    if _repeats(clause):
        return RowType.DEPOSIT
    if any("now" in token.markers for token in dates) or (is_last and not dates):
        return RowType.VALUE
    # "Put in 500 in May and 300 in June" goes on as it began.
    is_signed = _of_kind(clause, Kind.AMOUNT)[0].text[0] in "+-("
    return before.type if before and before.type in EXTERNAL and not is_signed else RowType.AMOUNT


def _days_of(clause: Clause, before: Entry | None, today: datetime.date) -> list[datetime.date]:
    """A regular payment that has no start begins one period after the amount before it."""
    days, repeats = sorted({token.day for token in clause if token.day}), _repeats(clause)
    ends = [token.markers & _ENDS for token in clause if token.markers & _ENDS]
    has_start = bool(days) and not (repeats and len(days) == 1 and ends == [{"until"}])
    if repeats and before and not has_start:
        return list(_schedule(before.day, days[0] if days else today, repeats))[1:]
    if not has_start:
        raise Refusal(wording.NO_DATE.format(text=_quoted(clause)))
    if repeats:
        return list(_schedule(days[0], days[-1] if len(days) > 1 else today, repeats))
    if len(days) > 1:
        raise Refusal(wording.TWO_DATES.format(text=_quoted(clause)))
    return days


def _schedule(first: datetime.date, last: datetime.date, repeats: str) -> Iterator[datetime.date]:
    if repeats == "weekly":
        days = (first + datetime.timedelta(weeks=step) for step in count())
    else:
        days = (months_after(first, step * _MONTHS_APART[repeats]) for step in count())
    return takewhile(lambda day: day <= last, days)
