"""Turns a stated variance into the volatility that the commands take."""

import math

from bot.understanding.parsing.tokens import Quantity, Sentence, Unit


def read_variances(sentence: Sentence) -> None:
    """As in "return 0.11, variance 0.04". In "variance of 4, 6, 5" it is asked for."""
    if not sentence.has("fields.return", "fields.rf") or not sentence.has("cues.variance"):
        return
    for word in sentence.tagged("cues.variance"):
        links = list(sentence.after(word, 2))
        figure = sentence.at(word.index + len(links) + 1)
        if not isinstance(figure, Quantity) or not all(each.has("cues.link") for each in links) or figure.value < 0:
            continue
        following = sentence.following(figure)
        is_listed = any(isinstance(each, Quantity) for each in (following, sentence.following(following)))
        if not is_listed or following.value_of("fields"):
            is_percent = figure.unit is Unit.PERCENT
            figure.value = figure.amount = math.sqrt(figure.value * 100 if is_percent else figure.value)
            word.tags |= {"fields.vol"}
    sentence.renumber()
