"""Messages that change the last result: "and at 5%?", "30 years", "what about gold"."""

from dataclasses import replace

from bot.commands import COMMANDS, FOR_SEVERAL
from bot.commands.declaration import Takes
from bot.understanding.changes import as_a_change, direction_of_change, in_last_currency, with_bare_amount
from bot.understanding.parsing.tokens import Sentence, Shape, Unit
from bot.understanding.readers.instruments import NAMED, find_mentions, sure_mentions
from bot.understanding.readers.links import link_names
from bot.understanding.readers.runs import longest_run
from bot.understanding.readers.slots import adds_up, figure_text, written
from bot.understanding.request import Origin, Request, Source
from bot.understanding.understand import Sender, merge, read_sentence
from bot.understanding.values import with_values

_MOST_WORDS = 12
_MOST_QUANTITIES = 3
_LONGEST_QUESTION = 600  # Characters. The start of a longer text says what it is.
_WHOLE_PLAN = 3  # An amount, a rate or an instrument, and a time.
_OPENINGS = ("cues.again", "cues.versus", "cues.and", "cues.higher", "cues.lower")
_ROLES = ("cues.have", "cues.goal", "cues.deposit", "cues.withdraw")
_ABOUT_ANY_SERIES = ("sharpe", "stdev", "risk")
_SOLVED_FIELDS = {"end": ("goal",), "rate": ("return", "cagr")}
_PLAN_RATES = ("return", "cagr", "loss", "gain", "rule", "inflation")
_OTHER_QUESTIONS = ("asks.years", "asks.rate", "asks.recover", "asks.sharpe", "asks.compare", "asks.scenario")
_QUESTIONS = ("asks.amount", "asks.years", "asks.rate", "asks.risk", "asks.stdev", "asks.sharpe", "asks.compare")


def may_follow(text: str, sender: Sender) -> bool:
    """Whether it is too little to be a question of its own, and enough to change one."""
    if len(text) > _LONGEST_QUESTION or len(text.split()) > _MOST_WORDS or "\n" in text:
        return False
    sentence = read_sentence(text, None, sender)
    if _compares_the_last(sentence) or _are_new_weights(sentence) or _asks_chance_of_goal(sentence):
        return True
    if _stands_alone(sentence):
        return False
    last_word = next((token for token in reversed(sentence.tokens) if token.shape is not Shape.MARK), sentence.at(0))
    refers_back = sentence.at(0).has(*_OPENINGS) or last_word.has("cues.instead")
    if not sentence.quantities:
        return refers_back and _changes_the_data(sentence)
    # A number alone could be anything. One with a unit or a word before it has a role.
    if any(each.is_plain and sentence.previous(each).shape is not Shape.WORD for each in sentence.quantities):
        return False
    if sure_mentions(sentence):
        return refers_back
    has_role = sentence.has(*_ROLES) and not sentence.has("asks.amount") and not sentence.quantities[0].is_plain
    is_one_figure = (sentence.is_terse or has_role) and len(sentence.quantities) == 1
    return (refers_back or is_one_figure) and not any(token.is_unknown for token in sentence.tokens)


def _compares_the_last(sentence: Sentence) -> bool:
    """As in "compare it with microsoft"."""
    compares = sentence.has("cues.compares", "cues.versus") and sentence.has("cues.it")
    return compares and not sentence.quantities and len(sure_mentions(sentence)) == 1


def _are_new_weights(sentence: Sentence) -> bool:
    """As in "make it 50/30/20"."""
    are_weights = len(sentence.quantities) > 1 and adds_up(sentence.quantities)
    names_nothing = not find_mentions(sentence, 1) and not sentence.has_section("fields")
    return are_weights and sentence.at(0).has("cues.again") and names_nothing and len(longest_run(sentence)) > 1


def _asks_chance_of_goal(sentence: Sentence) -> bool:
    """As in "what are my chances of reaching 500k"."""
    is_one_sum = [each.is_sum for each in sentence.quantities] == [True]
    return is_one_sum and sentence.has("cues.chance") and sentence.has("cues.goal") and not sure_mentions(sentence)


def command_asked_of_the_last(text: str, sender: Sender) -> str | None:
    """The command that "and the Sharpe, with 3% risk free?" wants for the last data, since it has none of its own."""
    if len(text) > _LONGEST_QUESTION or len(text.split()) > _MOST_WORDS:
        return None
    sentence = read_sentence(text, None, sender)
    name = next((each for each in _ABOUT_ANY_SERIES if sentence.has(f"asks.{each}")), None)
    points_back = sentence.at(0).has("cues.and", "cues.what_about") or sentence.has("cues.it", "cues.possessive")
    names_data = any(token.is_unknown or token.has(*NAMED) or token.shape is Shape.SYMBOL for token in sentence.tokens)
    if name is None or names_data or sentence.has_section("declines"):
        return None
    if not sentence.quantities:
        return name if points_back and not (sentence.has("asks.explain") and sentence.has("fields.return")) else None
    named = [link.name for link in link_names(sentence, COMMANDS[name].by_name)]
    return name if named == ["rf"] and len(sentence.quantities) == 1 else None


def _stands_alone(sentence: Sentence) -> bool:
    if sentence.has_section("declines") or sentence.has(*_OTHER_QUESTIONS, "cues.chance"):
        return True
    if len(sentence.quantities) > _MOST_QUANTITIES or len(longest_run(sentence)) > 2:
        return True
    kinds = _kinds_of_figure(sentence)
    return kinds >= _WHOLE_PLAN or (kinds > 1 and sentence.has("asks.whatif") and bool(sure_mentions(sentence)))


def _changes_the_data(sentence: Sentence) -> bool:
    """As "what about gold", "and monthly?" and "in euros" do."""
    is_setting = sentence.loose_periods or sentence.has_section("values") or sentence.has_section("currencies")
    return bool(is_setting or _new_instruments(sentence)) and not sentence.has("asks.risk", "asks.stdev")


def is_a_question_of_its_own(text: str, sender: Sender) -> bool:
    """Whether a message in place of an answer starts afresh, and must not inherit the open question's figures."""
    sentence = read_sentence(text[:_LONGEST_QUESTION], None, sender)
    has_subject = len(sentence.quantities) > 1 or bool(sure_mentions(sentence))
    asks = sentence.has(*_QUESTIONS) and not sentence.is_terse
    return (asks and has_subject) or _kinds_of_figure(sentence) >= _WHOLE_PLAN


def _kinds_of_figure(sentence: Sentence) -> int:
    """How many of an amount, a rate, a time and an instrument it has."""
    amounts = [each for each in sentence.quantities if each.is_amount]
    times = sentence.free(Unit.SPAN, Unit.AGE, Unit.YEAR)
    return len([kind for kind in (amounts, sentence.free(Unit.PERCENT), times, sure_mentions(sentence)) if kind])


def _new_instruments(sentence: Sentence) -> list[str]:
    """Only "what about" makes an unknown word a name. "And you?" and "ok cool" do not."""
    is_pointed = sentence.at(0).has("cues.what_about", "cues.versus")
    mentions = sure_mentions(sentence) or (find_mentions(sentence, 1) if is_pointed else [])
    return [each.text for each in mentions if not each.first.has("cues.again", "words.grammar")]


def with_any_rate(request: Request, text: str, sender: Sender) -> Request:
    """The request with the risk-free rate that such a question may give."""
    rates = read_sentence(text, None, sender).quantities
    return with_values(request, {"rf": figure_text(rates[0])}) if rates else request


def follow_up(last: Request, text: str, sender: Sender) -> Request | None:
    """The last request as the message changes it. None where it changes nothing."""
    command = COMMANDS[last.command]
    sentence = read_sentence(text, command, sender)
    if _are_new_weights(sentence):
        has_one_each = "weights" in command.by_name and len(last.sources) == len(sentence.quantities)
        weights = " ".join(map(figure_text, sentence.quantities))
        return with_values(last.without("amounts"), {"weights": weights}) if has_one_each else None
    changed = _changed(last, text, sentence, sender)
    return in_last_currency(last, changed) if changed else None


def _changed(last: Request, text: str, sentence: Sentence, sender: Sender) -> Request | None:
    command, direction = COMMANDS[last.command], direction_of_change(sentence)
    if direction and sentence.has("cues.other_income") and "withdraw" in last.values:
        income = written(sentence.quantities[0], command.by_name["withdraw"])
        return as_a_change(last, {"withdraw": income}, direction)
    if not direction and "start" in command.by_name and (bare := with_bare_amount(last, sentence)):
        return _as_typed(last, bare)
    if not direction:
        return _with_new_values(last, text, sentence, sender)
    # With the last figures blanked, even a step that equals one of them shows which field it is for.
    blank = replace(last, values=dict.fromkeys(last.values, ""))
    stepped = _with_new_values(blank, text, sentence, sender) or blank
    return as_a_change(last, {name: step for name, step in stepped.values.items() if step}, direction)


def _with_new_values(last: Request, text: str, sentence: Sentence, sender: Sender) -> Request | None:
    command = COMMANDS[last.command]
    is_versus = sentence.has("cues.versus", "cues.compares")
    names = _new_instruments(sentence)
    if names and not sentence.quantities and not (sentence.has("cues.versus") and command.takes_benchmark):
        is_comparison = command.takes is Takes.SEVERAL_SERIES and command.fewest_series > 1
        return _with_instruments(last, names, adds=is_versus or is_comparison)
    is_named = bool(link_names(sentence, command.by_name))
    is_one_rate = [each.unit for each in sentence.quantities] == [Unit.PERCENT] and not is_named
    if is_one_rate and not sentence.has("cues.withdraw", "cues.deposit") and (name := _rate_to_change(last)):
        return _as_typed(last, with_values(last, {name: written(sentence.quantities[0], command.by_name[name])}))
    has_useless_amount = "start" not in command.by_name and any(each.is_amount for each in sentence.quantities)
    if has_useless_amount or (command.takes is Takes.NO_SERIES and not is_named):
        return None
    changed = merge(last, text, sender)
    is_new_list = any(source.origin is Origin.TEXT and source not in last.sources for source in changed.sources)
    return None if is_new_list or changed == last else _as_typed(last, changed)


def _rate_to_change(last: Request) -> str | None:
    """What "at 5%" is about: a plan's own rate, and elsewhere the risk-free one."""
    fields = COMMANDS[last.command].by_name
    if "years" not in fields:
        return "rf" if "rf" in fields else None
    return next((name for name in _PLAN_RATES if name in last.values and name not in last.untyped), None)


def _with_instruments(last: Request, names: list[str], *, adds: bool) -> Request | None:
    """With these beside the last request's series, or in their place."""
    command = COMMANDS[last.command]
    named = tuple(Source(Origin.WORD, name) for name in names)
    takes_one = command.takes is not Takes.SEVERAL_SERIES
    if command.takes is Takes.NO_SERIES or command.combine or (takes_one and len(named) > 1):
        return None
    if adds and takes_one:
        kept = {name: text for name, text in last.values.items() if name in FOR_SEVERAL.by_name}
        return Request(FOR_SEVERAL.name, kept, (*last.sources, *named)) if last.sources else None
    # How a list or a file was to be read says nothing about an instrument.
    drops_reading = not adds and any(source.origin in (Origin.TEXT, Origin.FILE) for source in last.sources)
    outdated = [field.name for field in command.fields if field.from_history or (drops_reading and field.about_history)]
    sources = (*last.sources, *named) if adds else named
    return replace(last.without(*outdated, "weights", "order"), sources=sources, file=None)


def _as_typed(last: Request, changed: Request) -> Request:
    """A figure that was asked for, or assumed, is now given."""
    new = {name for name, text in changed.values.items() if last.values.get(name) != text}
    solve = changed.values.get("solve", "")
    if "solve" not in new and new.intersection(_SOLVED_FIELDS.get(solve, (solve,))):
        changed = changed.without("solve")
    return replace(changed, untyped=tuple(name for name in changed.untyped if name not in new))
