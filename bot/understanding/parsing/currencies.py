"""Tells whose currency a sign or a word is."""

from bot.understanding.parsing.tokens import Sentence, Shape, Token

_LEADING_ABBREVIATIONS = ("rs", "rp")  # Rupees and rupiah stand before their number even across a space: Rs 500.


def is_ordinary_word(token: Token) -> bool:
    """Some currency codes, such as TRY, are plain words too."""
    return token.has("words.grammar", "words.everyday")


def currency_after_number(sentence: Sentence, at: int) -> str | None:
    """The currency that the token at `at` gives the number before it. In "7 $500" the sign is the next number's."""
    token = sentence.at(at)
    currency = token.value_of("currencies")
    if not currency or is_ordinary_word(token):
        return None
    following = sentence.following(token)
    leans_forward = following.start == token.end or token.key.startswith(_LEADING_ABBREVIATIONS)
    if following.shape is Shape.DIGITS and sentence.is_apart(token) and leans_forward:
        return None
    return currency
