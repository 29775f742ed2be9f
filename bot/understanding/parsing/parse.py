"""Runs the steps from text to a `Sentence`."""

from bot.reading.numbers.numerals import normalise
from bot.understanding.parsing.ages import mark_ages
from bot.understanding.parsing.counts import drop_counts
from bot.understanding.parsing.period_owners import attach_periods
from bot.understanding.parsing.periods import mark_periods
from bot.understanding.parsing.quantities import type_quantities
from bot.understanding.parsing.times import mark_further_spans, mark_years, settle_last, whole_numbers
from bot.understanding.parsing.tokens import AMOUNT_FIELDS, LONGEST_ABBREVIATION, VERSUS, Sentence, Shape, Token
from bot.understanding.parsing.variances import read_variances
from bot.understanding.parsing.words import read_words

_MOST_DIGITS_BEFORE_SCALE = 3


def parse(text: str, language: str, *, symbols_first: bool | None = None) -> Sentence:
    """`symbols_first` says whether capitals such as MO and PM are tickers. By default they are beside other tickers."""
    sentence = read_words(normalise(text).strip(), language)
    _read_opening_symbol(sentence)
    if is_shouted(sentence):
        symbols_first = False
    elif symbols_first is None:
        symbols_first = any(token.text.isupper() and token.is_unknown for token in sentence.tokens)
    if symbols_first:
        _read_capitals_as_symbols(sentence)
    _read_accounts_as_amounts(sentence)
    _settle_number_words(sentence)
    type_quantities(sentence, symbols_first=symbols_first)
    mark_periods(sentence, symbols_first=symbols_first)
    settle_last(sentence)
    read_variances(sentence)
    drop_counts(sentence)
    numbers = whole_numbers(sentence)
    mark_years(sentence, numbers)
    mark_further_spans(sentence, numbers)
    mark_ages(sentence, numbers)
    attach_periods(sentence)
    return sentence


def is_shouted(sentence: Sentence) -> bool:
    """Whether it is a sentence in capitals, where they say nothing about which words are tickers."""
    return sentence.text.isupper() and any(map(_is_ordinary_word, sentence.tokens))


def _is_ordinary_word(token: Token) -> bool:
    is_known = token.shape is Shape.WORD and bool(token.tags)
    return is_known and len(token.text) > LONGEST_ABBREVIATION and not token.has("words.instruments")


def _read_opening_symbol(sentence: Sentence) -> None:
    """In "ON 20y" and "PM $1000 since 2020", only a ticker would be in capitals."""
    first, second = sentence.at(0), sentence.at(1)
    is_capitals = first.is_short_capitals and len(first.text) > 1 and not sentence.text.isupper()
    leads_a_figure = second.shape is Shape.DIGITS or second.value_of("currencies")
    is_plain_word = first.has("words.grammar", "words.filler", "words.joining") or first.value_of("every")
    is_cue = first.value_of("asks") or first.value_of("fields") or first.has("cues.monthly_plan", "cues.age")
    is_alone = all(token is first for token in sentence.tagged("words.grammar"))
    if is_capitals and leads_a_figure and is_plain_word and is_alone and not is_cue:
        first.tags = frozenset()
        sentence.renumber()


def _read_capitals_as_symbols(sentence: Sentence) -> None:
    """ALL, IT and ON are tickers, unless other words make a sentence. So is the one SD of "VOO 50 SD 50"."""
    if not all(token.text.isupper() for token in sentence.tagged("words.grammar")):
        return
    tags = ["words.grammar", "words.filler", "cues.versus"]
    if not sentence.language.is_command_language and all(map(_may_be_ticker, sentence.tokens)):
        tags += [tag for tag in sentence.tags if tag.startswith("cues.")]  # `/compare KO DAL` from a Hindi speaker
    for token in sentence.tagged(*tags):
        if token.text.isupper() and token.key != VERSUS:
            token.tags = frozenset()
    known = [token for token in sentence.tokens if token.shape is Shape.WORD and not token.is_unknown]
    has_ticker = any(token.is_unknown and len(token.text) > 1 for token in sentence.tokens)
    if has_ticker and sentence.text.isupper() and len(known) == 1 and known[0].has("fields.vol"):
        known[0].tags = frozenset()


def _settle_number_words(sentence: Sentence) -> None:
    """Takes the number from a word that is only an article here, and the multiplier from one that is a preposition."""
    for article in sentence.tagged("cues.article"):
        if not sentence.following(article).has("units.percent", "cues.point"):
            article.tags -= {"numbers.1"}  # "eine Rendite", against "ein Prozent"
    for word in sentence.tagged("cues.by"):
        if scale := word.value_of("scales"):
            # "100к" and "100 к" are thousands, where "3000000 к 2040" is "by 2040".
            previous = sentence.previous(word)
            is_short = len(previous.text) <= _MOST_DIGITS_BEFORE_SCALE and not previous.text.startswith("0")
            stands_last = is_short and sentence.following(word).shape is not Shape.DIGITS
            multiplies = previous.shape is Shape.DIGITS and (stands_last or not sentence.is_apart(word))
            word.tags = frozenset([f"scales.{scale}"]) if multiplies else word.tags - {f"scales.{scale}"}


def _may_be_ticker(token: Token) -> bool:
    return token.shape is not Shape.DIGITS and token.text == token.text.upper()


def _read_accounts_as_amounts(sentence: Sentence) -> None:
    """In "my 401k" the number names an account, but "start 401k" and "$529" are amounts."""
    for account in sentence.tagged("cues.accounts"):
        previous, following = sentence.previous(account), sentence.following(account)
        digits, _, scale = account.key.partition(" ")
        is_named = previous.key in AMOUNT_FIELDS or previous.value_of("currencies")
        is_listed = Shape.DIGITS in (previous.shape, following.shape) or previous.text in ("-", ",")
        repeats = following.has("cues.each") or following.value_of("every")
        if scale == "k" and is_named:
            account.tags = frozenset([f"amounts.{digits}000"])
        elif not scale and (is_named or is_listed or repeats):
            account.shape, account.tags = Shape.DIGITS, frozenset()
