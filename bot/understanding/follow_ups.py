"""Messages that change the last result: "and at 5%?", "30 years", "what about gold"."""

from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import Takes
from bot.understanding.parsing.tokens import Sentence, Shape, Unit
from bot.understanding.readers.instruments import find_mentions, sure_mentions
from bot.understanding.readers.lists import longest_run
from bot.understanding.readers.names import link_names
from bot.understanding.readers.slots import written
from bot.understanding.request import Origin, Request, Source
from bot.understanding.understand import Sender, merge, read_sentence
from bot.understanding.values import with_values

_MOST_WORDS = 12
_LONGEST_QUESTION = 600
_SOLVED_FIELDS = {"end": ("goal",), "rate": ("return", "cagr")}
_NEW_QUESTION = (
    "asks.years",
    "asks.rate",
    "asks.recover",
    "asks.sharpe",
    "asks.compare",
    "asks.scenario",
    "cues.chance",
)


def may_follow(text: str, sender: Sender) -> bool:
    """Whether it is too little to be a question of its own, and enough to change one."""
    if len(text.split()) > _MOST_WORDS or "\n" in text:
        return False
    sentence = read_sentence(text, None, sender)
    opens_again = sentence.at(0).has("cues.again", "cues.versus", "cues.and") or sentence.at(
        len(sentence.tokens) - 1
    ).has("cues.instead")
    quantities = sentence.quantities
    if (
        any(tag.startswith("declines.") for tag in sentence.tags)
        or sentence.has(*_NEW_QUESTION)
        or len(longest_run(sentence)) > 2
    ):
        return False
    kinds = _kinds_of_figure(sentence)
    if kinds > 2 or len(quantities) > 3 or (sentence.has("asks.whatif") and kinds > 1 and sure_mentions(sentence)):
        return False
    if not quantities:
        is_setting = any(
            token.times_a_year or token.value_of("values") or token.value_of("currencies") for token in sentence.tokens
        )
        return (
            opens_again
            and (is_setting or bool(_new_instruments(sentence)))
            and not sentence.has("asks.risk", "asks.stdev")
        )
    has_roles = all(
        each.unit is not Unit.NONE or each.period or sentence.previous(each).shape is Shape.WORD for each in quantities
    )
    is_known = not any(token.is_unknown for token in sentence.tokens)
    is_alone = sentence.is_terse and not sure_mentions(sentence) and len(quantities) == 1
    return has_roles and ((is_alone and is_known) or (opens_again and (is_known or bool(sure_mentions(sentence)))))


def is_a_question_of_its_own(text: str, sender: Sender) -> bool:
    """Whether a message in place of an answer starts afresh, and must not inherit the open question's figures."""
    sentence = read_sentence(text[:_LONGEST_QUESTION], None, sender)
    asks = sentence.has(
        "asks.amount", "asks.years", "asks.rate", "asks.risk", "asks.stdev", "asks.sharpe", "asks.compare"
    )
    return _kinds_of_figure(sentence) > 2 or (
        asks and not sentence.is_terse and (len(sentence.quantities) > 1 or bool(sure_mentions(sentence)))
    )


def _kinds_of_figure(sentence: Sentence) -> int:
    """How many of an amount, a rate, a time and an instrument it has."""
    amounts = [each for each in sentence.quantities if each.is_amount]
    kinds = (
        amounts,
        sentence.free(Unit.PERCENT),
        sentence.free(Unit.SPAN, Unit.AGE, Unit.YEAR),
        sure_mentions(sentence),
    )
    return len([each for each in kinds if each])


def _new_instruments(sentence: Sentence) -> list[str]:
    """Only "what about" makes an unknown word a name. "And you?" and "ok cool" do not."""
    is_pointed = sentence.at(0).has("cues.what_about", "cues.versus")
    mentions = sure_mentions(sentence) or (find_mentions(sentence, 1) if is_pointed else [])
    return [each.text for each in mentions if not each.first.has("cues.again", "words.grammar")]


def follow_up(last: Request, text: str, sender: Sender) -> Request | None:
    """The last request as the message changes it. None where it changes nothing."""
    command = COMMANDS[last.command]
    sentence = read_sentence(text, command, sender)
    names = _new_instruments(sentence)
    if names and not sentence.quantities and not (command.takes_benchmark and sentence.has("cues.versus")):
        return _with_instruments(
            last,
            names,
            adds=sentence.at(0).has("cues.versus")
            or (command.fewest_series > 1 and command.takes is Takes.SEVERAL_SERIES),
        )
    rates = sentence.free(Unit.PERCENT)
    is_one_rate = (
        len(sentence.quantities) == len(rates) == 1 and not link_names(sentence, command.by_name) and sentence.is_terse
    )
    if is_one_rate and (name := _rate_to_change(last)):
        return _as_typed(last, with_values(last, {name: written(rates[0], command.by_name[name])}))
    takes_amounts = "start" in command.by_name
    if (command.takes is Takes.NO_SERIES and not link_names(sentence, command.by_name)) or (
        any(each.is_amount for each in sentence.quantities) and not takes_amounts
    ):
        return None
    changed = merge(last, text, sender)
    if any(source.origin is Origin.TEXT and source not in last.sources for source in changed.sources):
        return None
    return _as_typed(last, changed) if changed != last else None


def _rate_to_change(last: Request) -> str | None:
    """What "at 5%" is about."""
    fields = COMMANDS[last.command].by_name
    if "years" not in fields:
        return "rf" if "rf" in fields else None
    given = (
        name
        for name in ("return", "cagr", "loss", "gain", "rule", "inflation")
        if name in last.values and name not in last.untyped
    )
    return next(given, None)


def _with_instruments(last: Request, names: list[str], *, adds: bool) -> Request | None:
    command = COMMANDS[last.command]
    named = tuple(Source(Origin.WORD, name) for name in names)
    if (
        command.takes is Takes.NO_SERIES
        or command.combine
        or (len(named) > 1 and command.takes is not Takes.SEVERAL_SERIES)
    ):
        return None
    if adds and command.takes is not Takes.SEVERAL_SERIES:
        return Request("compare", sources=(*last.sources, *named)) if last.sources else None
    was_typed = any(source.origin in (Origin.TEXT, Origin.FILE) for source in last.sources) and not adds
    outdated = [
        field.name
        for field in command.fields
        if field.from_history or field.name in ("weights", "order") or (was_typed and field.about_history)
    ]
    return replace(last.without(*outdated), sources=(*last.sources, *named) if adds else named, file=None)


def _as_typed(last: Request, changed: Request) -> Request:
    """A figure that was asked for, or assumed, is now given."""
    new = {name for name, text in changed.values.items() if last.values.get(name) != text}
    solve = changed.values.get("solve", "")
    if "solve" not in new and new.intersection(_SOLVED_FIELDS.get(solve, (solve,))):
        changed = changed.without("solve")
    return replace(changed, untyped=tuple(name for name in changed.untyped if name not in new))
