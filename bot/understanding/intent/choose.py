"""Decides which command a message is for: from the one it was sent to, its cue words, and the figures that it has."""

from bot.commands import COMMANDS
from bot.reading.statements.typed import looks_like_flows
from bot.understanding.intent.declining import check_is_answered, check_language
from bot.understanding.intent.evidence import Evidence, add_up_to_whole
from bot.understanding.intent.named import command_for_names
from bot.understanding.intent.textbook import textbook_command
from bot.understanding.parsing.tokens import LARGEST_RATE, Sentence, Shape, Unit
from bot.understanding.readers.instruments import Mention, find_mentions, sure_mentions
from bot.understanding.readers.runs import SHORTEST_HISTORY

_REDIRECTED = ("stdev", "sharpe", "risk", "compare", "portfolio", "project")
"""People send these commands for any question on their subject."""
_GUESSED_FOR_PLANS = ("save", "performance", "whatif")
_PLAN_QUESTIONS = ("asks.years", "asks.rate", "asks.recover", "asks.project", "asks.start", "asks.pot", "cues.lasts")
_ABOUT_MONEY = ("asks.amount", "cues.deposit", "cues.withdraw", "cues.goal", "cues.end", "cues.to", "cues.retire")
_ABOUT_RETURNS = ("values.returns", "values.prices", "fields.return", "asks.rate", "cues.rose", "cues.fell")
_FOLLOWS_A_SUBJECT = ("cues.was", "cues.end", "cues.fell", "cues.rose", "cues.link", "fields.return")


def choose_command(sentence: Sentence, given: str | None, *, has_data: bool = False) -> str | None:
    """None where it is no question. `has_data` says that a file or an earlier result came with it."""
    given = given or _command_without_slash(sentence, has_data)
    if given == "whatif":
        check_language(sentence)
    if given is not None and given not in _REDIRECTED:
        return "project" if given in _GUESSED_FOR_PLANS and _is_whole_plan(sentence) else given
    evidence = Evidence(sentence)
    check_is_answered(evidence, given, has_data=has_data)
    if not has_data and (textbook := textbook_command(evidence, given)):
        return textbook
    if given in (None, "project") and _is_own_history(evidence):
        return "performance"
    if _is_what_if(evidence, given):
        return "whatif"
    return _for_a_command(evidence, given) if given else _for_a_sentence(evidence, has_data)


def _is_whole_plan(sentence: Sentence) -> bool:
    """An amount and a span with a rate or a second amount, and no dates or list."""
    evidence = Evidence(sentence)
    if evidence.is_list or evidence.is_past or evidence.instruments or not evidence.times:
        return False
    return len(evidence.amounts) > 1 or bool(evidence.amounts and evidence.rates)


def _command_without_slash(sentence: Sentence, has_data: bool) -> str | None:
    """As in "sharpe 12 18.5 2.5". In "portfolio went from 100k to 150k" the word is only a word."""
    first = sentence.at(0)
    command = COMMANDS.get(first.key)
    has_arguments = has_data or len(sentence.tokens) > 1
    if command is None or first.meant or not (command.views and sentence.is_terse and has_arguments):
        return None
    if command.name in ("portfolio", "risk", "mix") and sentence.following(first).has(*_FOLLOWS_A_SUBJECT):
        return None
    if command.name in ("mix", "rank", "performance") and sure_mentions(sentence):
        return None
    first.is_used = True
    return command.name


def _is_own_history(evidence: Evidence) -> bool:
    """Dated amounts with money paid in among them, and more to them than a first and a last value."""
    sentence = evidence.sentence
    dates = sum(token.shape is Shape.DATE for token in sentence.tokens) + len(sentence.free(Unit.YEAR))
    if evidence.rates or evidence.instruments or not dates or len(evidence.amounts) < 2:
        return False
    has_exact_dates = dates > 1 and (sentence.has_shape(Shape.DATE) or sentence.has_section("months"))
    has_many_sums = len(evidence.amounts) - len(evidence.flows) > 2
    return (has_many_sums or has_exact_dates or sentence.has("asks.performance")) and looks_like_flows(sentence.text)


def _is_what_if(evidence: Evidence, given: str | None) -> bool:
    """Money put into something in the past, with no rate of its own."""
    sentence = evidence.sentence
    states_rate = evidence.rates and not add_up_to_whole(evidence.rates) and not sentence.has("fields.stepup")
    if states_rate or not evidence.is_past or (given == "project" and _has_a_horizon(evidence)):
        return False
    names = _invested_in(evidence)
    has_sum = bool(evidence.amounts) and not evidence.is_list and not evidence.gives_both_ends
    if has_sum and (given != "portfolio" or len(evidence.amounts) == 1):
        return bool(names)
    return len(names) == 1 and given is None and sentence.has("asks.whatif") and not evidence.series_question


def _has_a_horizon(evidence: Evidence) -> bool:
    """`/project VOO 20y since 2010` projects from a part of the history."""
    spans = [each for each in evidence.sentence.free(Unit.SPAN, Unit.NONE) if each.value <= LARGEST_RATE]
    return evidence.sentence.is_terse and not all(map(evidence.looks_back, spans))


def _invested_in(evidence: Evidence) -> list[Mention]:
    """The instruments, or else the unknown name in "1000 in zomato since 2022"."""
    sentence = evidence.sentence
    if evidence.instruments or len(evidence.amounts) > 1:
        return evidence.instruments
    mentions = find_mentions(sentence, 1)
    if sentence.has("asks.whatif") and not sentence.is_terse:
        return mentions
    is_after_a_sum = bool(evidence.amounts) and not evidence.rates
    return [each for each in mentions if is_after_a_sum and sentence.previous(each.first).has("cues.into")]


def _for_a_command(evidence: Evidence, given: str) -> str:
    sentence = evidence.sentence
    if given == "project" or evidence.is_list:
        return given
    has_time = evidence.times or sentence.has("asks.years")
    is_plan = evidence.rates and has_time and evidence.amounts and len(evidence.instruments) < 2
    is_recovery = evidence.rates and sentence.has("asks.recover") and not evidence.instruments
    if is_plan or is_recovery:
        return "project"
    if given in ("stdev", "sharpe", "risk") and _names_several(evidence, given):
        return "compare"
    is_weighted = len(evidence.instruments) == len(evidence.figures) > 1
    return "portfolio" if given == "risk" and is_weighted else given


def _names_several(evidence: Evidence, given: str) -> bool:
    sentence, command = evidence.sentence, COMMANDS[given]
    if evidence.figures or not sentence.has("cues.and", "cues.or", "cues.versus", "asks.compare"):
        return False
    count = sum(each.first.key not in command.by_name for each in find_mentions(sentence, 1))
    has_benchmark = command.takes_benchmark and sentence.has("cues.versus")
    return count > (2 if has_benchmark else 1)


def _for_a_sentence(evidence: Evidence, has_data: bool) -> str | None:
    sentence, asked = evidence.sentence, evidence.series_question
    if for_list := _for_a_list(evidence):
        return for_list
    if (asked == "sharpe" and evidence.figures) or _is_summary(evidence):
        return "sharpe"
    if has_data:
        others = (name for name in ("performance", "compare", "portfolio") if sentence.has(f"asks.{name}"))
        return asked or ("project" if _is_plan(evidence) or sentence.has("asks.project") else next(others, "risk"))
    if _is_portfolio(evidence):
        return "portfolio"
    if _is_plan(evidence) or (evidence.instruments and evidence.amounts and evidence.times):
        return "project"
    if len(evidence.figures) > 1 and (asked or (_is_mostly_numbers(sentence) and not evidence.instruments)):
        return "project" if evidence.amounts and evidence.rates else asked or "stdev"
    return command_for_names(evidence)


def _for_a_list(evidence: Evidence) -> str | None:
    sentence = evidence.sentence
    has_deposit = bool(evidence.flows) and len(evidence.run) < SHORTEST_HISTORY
    if not evidence.is_list or has_deposit or sentence.has("asks.project"):
        return None
    has_second_list = len(evidence.figures) - len(evidence.run) > 2
    if has_second_list and sentence.has("cues.versus", "asks.compare"):
        return "compare"
    if evidence.series_question:
        return evidence.series_question
    if _is_mostly_numbers(sentence) or sentence.has(*_ABOUT_RETURNS):
        return "risk" if sentence.has("asks.rate") else "stdev"
    return None


def _is_summary(evidence: Evidence) -> bool:
    """A volatility and another figure, with no amount or horizon to project."""
    has_horizon = evidence.times and not evidence.named["rf"]
    return bool(evidence.named["vol"]) and len(evidence.figures) > 1 and not (evidence.amounts or has_horizon)


def _is_portfolio(evidence: Evidence) -> bool:
    """Several names with a weight each, or with one weight fewer and "the rest"."""
    sentence = evidence.sentence
    weights = [each for each in evidence.figures if not each.period] + sentence.free(Unit.SHARES)
    names = len(find_mentions(sentence, 2)) if weights else 0
    has_rest = sentence.has("cues.otherwise")
    if names < 2 or (evidence.flows and evidence.named["return"]):
        return False
    if not (len(weights) == names or (has_rest and len(weights) == names - 1)):
        return False
    if add_up_to_whole(weights) or has_rest or sentence.has("asks.portfolio"):
        return True
    return len(evidence.instruments) > 1 and not evidence.named["return"] and not evidence.gives_both_ends


def _is_plan(evidence: Evidence) -> bool:
    """Two or more of a rate, an amount, a time, a deposit and a question about one of them."""
    sentence = evidence.sentence
    has_rate = bool(evidence.rates or evidence.named["return"])
    has_two_prices = sum(each.unit is Unit.NONE for each in evidence.figures) == 2
    is_loss = sentence.has("cues.fell") and bool(sentence.quantities)
    if sentence.has("asks.recover") and (has_rate or has_two_prices or is_loss):
        return True
    if (has_rate and sentence.has("fields.inflation")) or (has_two_prices and sentence.has("asks.rate")):
        return True
    asks = sentence.has(*_PLAN_QUESTIONS)
    has_sum = bool(evidence.amounts or sentence.free(Unit.MULTIPLE))
    has_deposit = bool(evidence.flows) and sentence.has("cues.deposit", "cues.withdraw", "asks.amount")
    signs = [sign for sign in (has_rate, has_sum, evidence.times, asks, has_deposit) if sign]
    return len(signs) >= 2 and (has_rate or asks or sentence.is_terse or sentence.has(*_ABOUT_MONEY))


def _is_mostly_numbers(sentence: Sentence) -> bool:
    """Figures rather than a sentence that happens to hold some."""
    words = [token for token in sentence.tokens if token.shape is Shape.WORD and not token.times_a_year]
    count = sum(not word.value_of("months") for word in words)
    return "\n" in sentence.text or count * (1 if sentence.is_terse else 2) <= len(sentence.quantities)
