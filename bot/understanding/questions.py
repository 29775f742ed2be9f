"""Decides which command a message is for: from the one it was sent to, its cue words, and the figures that it has."""

import datetime

from bot.commands import COMMANDS
from bot.reading.statements.typed import looks_like_flows
from bot.text import shorten
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Unit
from bot.understanding.problems import Declined
from bot.understanding.readers.figures import SUMMARY, summary_links
from bot.understanding.readers.instruments import Mention, find_mentions, sure_mentions
from bot.understanding.readers.lists import longest_run
from bot.understanding.readers.slots import LONGEST_QUOTE
from bot.understanding.vocabulary.languages import OTHER

EXPLAIN = "explain"
"""In place of a command: it asks what a term means."""

_REDIRECTED = ("stdev", "sharpe", "risk", "compare", "portfolio", "project")
"""People send these commands for any question on their subject."""
_ABOUT_ONE_SERIES = ("sharpe", "stdev", "risk")
_LONGEST_NAME_ALONE = 3
_FEWEST_WORDS_TO_JUDGE = 3


class _Evidence:
    """What a message holds, before any of it has a role."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        self.run = longest_run(sentence)
        self.figures = sentence.free(Unit.NONE, Unit.PERCENT, Unit.MONEY)
        self.is_table = any(token.shape is Shape.TABLE for token in sentence.tokens)
        links = [] if self.is_table else summary_links(sentence)
        self.named = {name: [link.quantity for link in links if link.name == name] for name in SUMMARY}
        self.amounts = [
            each
            for each in self.figures
            if each.is_amount
            or (
                each.period
                and each.unit is Unit.NONE
                and not (sentence.is_terse and each.period.value_of("every"))
                and not any(each in named for named in self.named.values())
                and len(self.run) < 3
            )
        ]
        self.rates = sentence.free(Unit.PERCENT)
        self.times = sentence.free(Unit.SPAN, Unit.AGE, Unit.YEAR)
        self.instruments = sure_mentions(sentence)

    @property
    def is_list(self) -> bool:
        """Three or more values of one kind, side by side or each with its label."""
        sentence, run = self.sentence, self.run
        is_mixed = (
            0 < sum(each.is_amount for each in run) < len(run)
            and len(run) < 5
            and max(each.amount for each in run)
            > 5 * sorted(abs(each.amount) for each in run)[len(run) // 2 - (len(run) % 2 == 0)]
        )
        labels = sum(
            token.shape is Shape.DATE
            or bool(token.value_of("months"))
            or (token.shape is Shape.SYMBOL and len(token.text) <= 3)
            for token in sentence.tokens
        )
        labels += sum(each.text.isdigit() and 1900 <= each.value <= 2100 for each in sentence.quantities) + len(
            sentence.tagged("units.year", "units.month")
        )
        is_labelled = labels >= 3 and len(sentence.quantities) >= 3
        return self.is_table or is_labelled or (len(run) >= 3 and not is_mixed)

    @property
    def is_past(self) -> bool:
        sentence = self.sentence
        years = [each.value for each in sentence.free(Unit.YEAR)]
        if any(year > datetime.date.today().year for year in years):
            return False
        is_dated = bool(years) or any(token.shape is Shape.DATE for token in sentence.tokens)
        spans = sentence.free(Unit.SPAN)
        looks_back = any(
            sentence.previous(each).has("cues.last", "cues.since")
            or sentence.following(each).has("cues.ago")
            or each.key.endswith("ago")
            for each in spans
        )
        return (
            is_dated
            or looks_back
            or (sentence.has("asks.whatif", "cues.last_year") and sentence.has("cues.past", "cues.last_year"))
        )


def choose_command(sentence: Sentence, given: str | None, *, has_data: bool = False) -> str | None:
    """None where it is no question. `has_data` says that a file or an earlier result came with it."""
    given = given or _command_without_slash(sentence, has_data)
    if given is not None and given not in _REDIRECTED:
        return given
    evidence = _Evidence(sentence)
    _decline_what_is_not_answered(evidence, given, has_data)
    if not has_data and (textbook := _textbook_command(evidence, given)):
        return textbook
    if _is_own_history(evidence) and given in (None, "project"):
        return "performance"
    if not evidence.rates or not _states_a_rate(evidence):
        named = evidence.instruments or (
            find_mentions(sentence, 1)
            if sentence.has("asks.whatif") and not sentence.is_terse and len(evidence.amounts) < 2
            else []
        )
        named = named or _invested_in(evidence)
        has_sum = bool(evidence.amounts) and not evidence.is_list and not _is_between_two_values(evidence)
        is_released = (
            given == "project"
            and any(
                each.value <= 100
                and not sentence.previous(each).has("cues.last")
                and not sentence.following(each).has("cues.ago")
                for each in sentence.free(Unit.SPAN, Unit.NONE)
            )
            and sentence.is_terse
        )
        if (
            named
            and evidence.is_past
            and not is_released
            and (
                (has_sum and (given != "portfolio" or len(evidence.amounts) == 1))
                or (
                    sentence.has("asks.whatif") and len(named) == 1 and given is None and not _series_question(sentence)
                )
            )
        ):
            return "whatif"
    if given is None:
        return _for_a_sentence(evidence, has_data)
    return _for_a_command(evidence, given)


def _command_without_slash(sentence: Sentence, has_data: bool) -> str | None:
    """As in "sharpe 12 18.5 2.5". In "portfolio went from 100k to 150k" the word is only a word."""
    first, second = sentence.at(0), sentence.at(1)
    command = COMMANDS.get(first.key)
    if command is None or not command.views or not sentence.is_terse or not (has_data or len(sentence.tokens) > 1):
        return None
    if command.name in ("portfolio", "risk", "mix") and second.has(
        "cues.was", "cues.end", "cues.fell", "cues.rose", "cues.link", "fields.return"
    ):
        return None
    if command.name in ("mix", "rank", "performance") and sure_mentions(sentence):
        return None
    first.is_used = True
    return command.name


def _invested_in(evidence: _Evidence) -> list[Mention]:
    """The unknown name in "1000 in zomato since 2022"."""
    sentence = evidence.sentence
    mentions = find_mentions(sentence, 1) if len(evidence.amounts) == 1 and not evidence.rates else []
    return [each for each in mentions if sentence.previous(each.first).key in ("in", "into", "of")]


def _states_a_rate(evidence: _Evidence) -> bool:
    """Whether its percentages are rates, and not the weights of a mix."""
    total = sum(each.value for each in evidence.rates)
    return not (abs(total - 100) < 1 and len(evidence.rates) > 1) and not evidence.sentence.has("fields.stepup")


def _is_between_two_values(evidence: _Evidence) -> bool:
    """ "Bought Tesla at 120, sold at 310" needs no prices."""
    sums = {each.amount for each in evidence.amounts if not each.period}
    return (len(sums) > 1 and len(sums) != len(evidence.instruments)) or (
        bool(sums) and len(evidence.amounts) > 1 and evidence.sentence.has("asks.rate")
    )


def _series_question(sentence: Sentence) -> str | None:
    if sentence.has("asks.sharpe"):
        return "sharpe"
    return "stdev" if sentence.has("asks.stdev") else "risk" if sentence.has("asks.risk") else None


def _decline_what_is_not_answered(evidence: _Evidence, given: str | None, has_data: bool) -> None:
    sentence = evidence.sentence
    is_prose = given is None or not sentence.is_terse
    if evidence.is_table or (evidence.is_list and not evidence.times) or (has_data and not sentence.quantities):
        return
    names = [each.text for each in evidence.instruments]
    if (
        _is_in_another_language(sentence)
        and (sentence.quantities or sentence.language.code == OTHER)
        and (given in (None, "project") or sentence.language.code == OTHER)
    ):
        raise Declined(wording.OTHER_LANGUAGE)
    if sentence.has("declines.loan") and (
        is_prose or (given == "project" and sentence.quantities and len(sentence.tokens) > 2)
    ):
        raise Declined(wording.NO_LOANS)
    for word in sentence.tagged("declines.tax", "declines.other") if sentence.quantities or is_prose else ():
        following = sentence.following(word)
        text = shorten(sentence.quote(word, following if isinstance(following, Quantity) else word), LONGEST_QUOTE)
        is_about_instrument = (
            word.has("declines.other") and not evidence.rates and (names or given not in (None, "project"))
        )
        is_label = word.has("cues.label") and not word.has("declines.tax")
        if not is_about_instrument and not is_label:
            raise Declined((wording.NO_TAX if word.has("declines.tax") else wording.CANNOT_MODEL).format(text=text))
    is_calculation = bool(evidence.rates or evidence.named["vol"] or evidence.named["return"]) or (
        len(evidence.amounts) > 1 and bool(evidence.times)
    )
    if is_calculation or not is_prose:
        return
    is_ahead = sentence.has("cues.future") or any(
        each.value > datetime.date.today().year for each in sentence.free(Unit.YEAR)
    )
    is_plan = bool(evidence.amounts) and bool(evidence.times) and not sentence.has("cues.goal")
    is_plan = is_plan or any(each.period for each in evidence.amounts)
    if (sentence.has("declines.forecast") and not is_plan) or (
        names and is_ahead and not is_plan and not evidence.is_past
    ):
        raise Declined(wording.NO_FORECAST, names)
    asks_figure = (sentence.has("asks.years") and not sentence.has("cues.future")) or (
        is_plan and sentence.has("asks.amount") and sentence.has("cues.goal", "cues.need")
    )
    if (
        sentence.has("declines.advice")
        and not asks_figure
        and not (sentence.has("asks.stdev", "asks.sharpe") and names)
    ):
        raise Declined(wording.NO_ADVICE, names)


def _is_in_another_language(sentence: Sentence) -> bool:
    """Passing over most of a message's words would be guessing."""
    if sentence.language.code == OTHER:
        return True
    words = [token for token in sentence.tokens if token.shape is Shape.WORD and not token.text.isupper()]
    unknown = [token for token in words if token.is_unknown]
    is_other_script = (
        any(not token.text.isascii() and len(token.text) > 1 for token in unknown) and sentence.language.code == "en"
    )
    return (len(unknown) >= _FEWEST_WORDS_TO_JUDGE and len(unknown) * 2 > len(words)) or (
        is_other_script and len(unknown) * 2 >= len(words) and len(unknown) > 1
    )


def _textbook_command(evidence: _Evidence, given: str | None) -> str | None:
    sentence, named = evidence.sentence, evidence.named
    figures = [
        each
        for each in evidence.figures
        if not any(each in named[name] for name in SUMMARY if name not in ("return", "vol"))
    ]
    if ("\n" in sentence.text and not named["vol"]) or evidence.is_table:
        return None
    if (
        (
            given is None
            and len(figures) > 2
            and (
                sentence.has("cues.chance")
                or (sentence.has("asks.scenario") and not named["vol"] and not evidence.times)
            )
        )
        and not named["vol"]
        and not evidence.times[1:]
        and not any(each.period for each in evidence.amounts)
    ):
        return "scenario"
    if given == "project" or any(each.period for each in evidence.amounts):
        return None
    is_mix = named["correlations"] or sentence.has("cues.uncorrelated") or (given == "portfolio" and named["vol"])
    if (
        (
            is_mix
            or (
                sentence.has("asks.portfolio")
                and len(named["vol"]) > 1
                and not sentence.has("asks.sharpe", "asks.compare")
            )
        )
        and len(figures) > 1
        and (named["vol"] or sentence.has("fields.vol"))
    ):
        return "mix"
    has_pairs = (
        len(figures) >= 4
        and len(evidence.run) == 2
        and (sentence.has("asks.sharpe") or given == "sharpe" or named["rf"])
    )
    has_pairs = has_pairs and not evidence.is_list
    if (
        len(named["vol"]) > 1
        or (named["vol"] and len(figures) >= 4 and named["return"] and not evidence.amounts)
        or has_pairs
    ):
        return "rank"
    periodic = any(each.how_often > 1 for each in figures) or any(
        token.times_a_year > 1 and not token.is_used for token in sentence.tokens
    )
    figures = [each for each in figures if not (each.is_plain and 240 <= each.value <= 366)]
    spans = [each for each in evidence.times if each.unit is not Unit.SPAN or (each.value > 1.01)]
    is_few = len(figures) == 1 or (len(figures) == 2 and named["vol"] and (named["return"] or len(evidence.run) < 2))
    if (
        periodic
        and is_few
        and not evidence.instruments[1:]
        and given not in ("compare", "portfolio")
        and not sentence.has("fields.inflation")
        and not any(each.is_amount for each in figures)
        and not spans
        and not sentence.free(Unit.MULTIPLE)
        and not sentence.has("asks.years", "asks.recover")
    ) and (figures[0].unit is Unit.PERCENT or named["vol"] or named["return"]):
        return "annualise"
    return (
        "sharpe"
        if given in ("stdev", "risk", "compare")
        and named["vol"]
        and named["return"]
        and not evidence.is_list
        and sentence.has("asks.sharpe")
        else None
    )


def _is_own_history(evidence: _Evidence) -> bool:
    """Dated amounts with money paid in among them, and more to them than a first and a last value."""
    sentence = evidence.sentence
    dates = sum(token.shape is Shape.DATE for token in sentence.tokens) + len(sentence.free(Unit.YEAR))
    sums = [each for each in evidence.amounts if not each.period]
    if evidence.rates or evidence.instruments or not dates or len(evidence.amounts) < 2:
        return False
    has_exact_dates = any(token.shape is Shape.DATE or token.value_of("months") for token in sentence.tokens)
    is_detailed = len(sums) > 2 or (has_exact_dates and dates > 1) or sentence.has("asks.performance")
    return is_detailed and looks_like_flows(sentence.text)


def _is_plan(evidence: _Evidence) -> bool:
    sentence = evidence.sentence
    has_rate = bool(evidence.rates or evidence.named["return"])
    has_sum = bool(evidence.amounts or sentence.free(Unit.MULTIPLE))
    asks = sentence.has(
        "asks.years", "asks.rate", "asks.recover", "asks.project", "asks.start", "asks.pot", "cues.lasts"
    )
    if has_rate and sentence.has("asks.recover", "fields.inflation"):
        return True
    prices = [each for each in evidence.figures if each.unit is Unit.NONE]
    if (len(prices) == 2 and sentence.has("asks.rate", "asks.recover")) or (
        sentence.has("asks.recover") and sentence.has("cues.fell") and sentence.quantities
    ):
        return True
    is_repeated = any(each.period for each in evidence.amounts) and sentence.has(
        "cues.deposit", "cues.withdraw", "asks.amount"
    )
    is_about_money = (
        has_rate
        or sentence.has(
            "asks.amount", "cues.deposit", "cues.withdraw", "cues.goal", "cues.end", "cues.to", "cues.retire"
        )
        or sentence.is_terse
    )
    return has_rate + has_sum + bool(evidence.times) + asks + is_repeated >= 2 and (is_about_money or asks)


def _for_a_sentence(evidence: _Evidence, has_data: bool) -> str | None:
    sentence, named = evidence.sentence, evidence.named
    about_series = _series_question(sentence)
    has_plan_words = (any(each.period for each in evidence.amounts) and len(evidence.run) < 4) or sentence.has(
        "asks.project"
    )
    if evidence.is_list and not has_plan_words:
        if sentence.has("cues.versus", "asks.compare") and len(evidence.figures) > len(evidence.run) + 2:
            return "compare"
        if (
            about_series
            or _is_mostly_numbers(sentence)
            or sentence.has("values.returns", "values.prices", "fields.return", "asks.rate", "cues.rose", "cues.fell")
        ):
            return about_series or ("risk" if sentence.has("asks.rate") else "stdev")
    if (about_series == "sharpe" and evidence.figures) or (
        named["vol"] and len(evidence.figures) > 1 and not evidence.amounts and not (evidence.times and not named["rf"])
    ):
        return "sharpe"
    if has_data:
        is_plan = _is_plan(evidence) or sentence.has("asks.project")
        others = (name for name in ("performance", "compare", "portfolio") if sentence.has(f"asks.{name}"))
        return about_series or ("project" if is_plan else next(others, "risk"))
    mentions = find_mentions(
        sentence, 2 if sentence.has("asks.compare", "cues.versus", "asks.portfolio") or len(evidence.figures) > 1 else 1
    )
    weights = [each for each in evidence.figures if not each.period]
    is_weighted = len(mentions) > 1 and (
        len(weights) == len(mentions) or (len(weights) == len(mentions) - 1 and sentence.has("cues.otherwise"))
    )
    if is_weighted and (
        abs(sum(each.value for each in weights) - 100) < 1
        or sentence.has("asks.portfolio", "cues.otherwise")
        or (len(evidence.instruments) > 1 and not evidence.named["return"] and not _is_between_two_values(evidence))
    ):
        return "portfolio"
    if _is_plan(evidence) or (evidence.instruments and evidence.amounts and evidence.times):
        return "project"
    if len(evidence.figures) > 1 and (about_series or (_is_mostly_numbers(sentence) and not evidence.instruments)):
        return "project" if evidence.amounts and evidence.rates else about_series or "stdev"
    return _about_instruments(evidence, about_series)


def _about_instruments(evidence: _Evidence, about_series: str | None) -> str | None:
    sentence = evidence.sentence
    is_comparison = (
        sentence.has("cues.versus")
        or (sentence.has("asks.compare") and sentence.has("cues.or", "cues.and"))
        or sentence.at(0).key == "compare"
    )
    is_asked = bool(about_series) or is_comparison or sentence.has("asks.portfolio", "asks.rate", "cues.how_did")
    mentions = find_mentions(sentence, 2 if is_comparison else 1) if is_asked else evidence.instruments
    words = [token for token in sentence.tokens if token.shape is not Shape.MARK]
    if not is_asked:
        # A name alone, or with its dates.
        named = {token for mention in mentions for token in (mention.first, mention.last)}
        others = [
            token
            for token in words
            if token not in named
            and not isinstance(token, Quantity)
            and not token.has(
                "words.filler",
                "cues.last",
                "cues.since",
                "cues.and",
                "cues.or",
                "values.max",
                "values.ytd",
                "cues.until",
            )
            and not token.times_a_year
            and not token.value_of("currencies")
            and not token.value_of("fields")
        ]
        if evidence.figures or (others and not sentence.at(0).text.startswith("$")):
            return None
    if sentence.has("asks.performance") and not mentions:
        return "performance"
    if len(mentions) > 1:
        return "portfolio" if sentence.has("asks.portfolio", "values.equal") and not is_comparison else "compare"
    if mentions and (
        evidence.instruments
        or (about_series and _is_asked_about(sentence, mentions[0]))
        or (len(words) <= _LONGEST_NAME_ALONE + 1 and about_series and sentence.is_terse)
    ):
        return about_series or "risk"
    if (
        not mentions
        and sentence.has("asks.explain")
        and len(words) <= 8
        and (about_series or sentence.has("asks.rate", "fields.cagr"))
    ):
        return EXPLAIN
    return about_series if not mentions and about_series and evidence.figures else None


def _is_asked_about(sentence: Sentence, mention: Mention) -> bool:
    """ "How risky is zomato" asks about a name. "Risk is scary" does not."""
    is_question = sentence.has("cues.question", "asks.amount") or sentence.text.endswith("?")
    return is_question or sentence.previous(mention.first).has("words.joining")


def _is_mostly_numbers(sentence: Sentence) -> bool:
    """Figures rather than a sentence that happens to hold some."""
    words = sum(
        token.shape is Shape.WORD and not token.value_of("months") and not token.times_a_year
        for token in sentence.tokens
    )
    return (
        words * 2 <= len(sentence.quantities)
        or "\n" in sentence.text
        or (sentence.is_terse and words <= len(sentence.quantities))
    )


def _for_a_command(evidence: _Evidence, given: str) -> str:
    sentence = evidence.sentence
    if given == "project" or evidence.is_list or evidence.is_table:
        return given
    has_rate_and_time = bool(evidence.rates) and bool(evidence.times) and bool(evidence.amounts)
    if (has_rate_and_time and len(evidence.instruments) < 2) or (
        sentence.has("asks.recover") and evidence.rates and not evidence.instruments
    ):
        return "project"
    if (
        given in _ABOUT_ONE_SERIES
        and not evidence.figures
        and sentence.has("cues.and", "cues.or", "cues.versus", "asks.compare")
    ):
        count = len([each for each in find_mentions(sentence, 1) if each.first.key not in COMMANDS[given].by_name])
        if count > 2 or (count == 2 and not (given == "risk" and sentence.has("cues.versus"))):
            return "compare"
    if given == "risk" and len(evidence.instruments) == len(evidence.figures) > 1:
        return "portfolio"
    return given
