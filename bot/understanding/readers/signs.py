"""Gives a return the sign that the words around it say: "lost 5%", "5% down"."""

from bot.understanding.parsing.tokens import Quantity, Sentence, Token


def signing_word(sentence: Sentence, quantity: Quantity) -> Token | None:
    """The word for a rise or a fall beside a figure, if there is one."""
    around = (*sentence.before(quantity, 2), *sentence.after(quantity, 1))
    return next((token for token in around if token.has("cues.rose", "cues.fell")), None)


def apply_sign(sentence: Sentence, quantity: Quantity) -> None:
    """Makes the figure negative if that word is for a fall."""
    word = signing_word(sentence, quantity)
    if word and word.has("cues.fell"):
        quantity.value = -abs(quantity.value)
