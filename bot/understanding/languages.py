"""Which language a message is written in, as far as the vocabularies can tell."""

from bot.understanding.vocabulary.languages import ENGLISH, vocabularies_for
from bot.understanding.vocabulary.phrases import PIECE, fold

_FEWEST_WORDS = 2  # One word may be a ticker, a name, or borrowed.
_FEWEST_ENGLISH_WORDS = 5  # Keywords such as "vol" and "years" are English for everyone.
_CHARACTERS_READ = 300  # The rest of a long message is a table.


def language_of(text: str) -> str | None:
    """A code such as `ru`. None where too few words tell, or two languages know equally many."""
    words = {fold(piece) for piece in PIECE.findall(text[:_CHARACTERS_READ]) if piece.isalpha() and len(piece) > 1}
    known = {
        each.code: {word for word in words if each.phrases.spellings(word)}
        for each in vocabularies_for(list(words), ENGLISH)
    }
    best, *others = known
    if others and len(known[best]) == len(known[others[0]]):
        return None
    if best == ENGLISH:
        return best if len(known[best]) >= _FEWEST_ENGLISH_WORDS else None
    return best if len(known[best] - known[ENGLISH]) >= _FEWEST_WORDS else None
