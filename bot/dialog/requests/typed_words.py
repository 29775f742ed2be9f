"""Words that are typed in place of a tap. They are matched in the reader's language, and in English."""

from collections.abc import Iterable

from bot.dialog import wording
from bot.problems import Option
from bot.replies import Verb
from bot.text import ENGLISH, Language, Text, pgettext, word

STOP = pgettext("a word that a person types", "stop")
RESTART = pgettext("a word that a person types", "restart")
DONE = pgettext("a word that a person types", "done")
YES = pgettext("a word that a person types", "yes")
NO = pgettext("a word that a person types", "no")
NONE = pgettext("a word that a person types", "none")
NOTHING = pgettext("a word that a person types", "nothing")

_CONTROLS = {
    Verb.BACK: (wording.BACK, wording.TYPED_BACK),
    Verb.SKIP: (wording.SKIP,),
    Verb.CANCEL: (wording.CANCEL, wording.TYPED_CANCEL, STOP),
    Verb.RESTART: (wording.START_OVER, wording.TYPED_START_OVER, RESTART),
    Verb.FINISH: (wording.SHOW_RESULT, wording.PASTE_DONE, DONE),
}
_DECLINING = (NO, NONE, NOTHING, "n/a", "-")
# Turkish has two letters i, whose capitals do not fold back to them.
_FOLDS = str.maketrans({"’": "'", "ı": "i", "\N{COMBINING DOT ABOVE}": None, "ё": "е"})


def control_in(typed: str, language: Language) -> Verb | None:
    """The button, such as Back or Skip, that the text stands for."""
    return next((verb for verb, texts in _CONTROLS.items() if _is_one_of(typed, texts, language)), None)


def agrees(typed: str, language: Language) -> bool:
    return _is_one_of(typed, (YES, "ok", "okay", "👍"), language)


def declines(typed: str, language: Language) -> bool:
    return _is_one_of(typed, _DECLINING, language)


def option_in(typed: str, options: Iterable[Option], language: Language) -> Option | None:
    """The option whose label or value the text is."""
    return next((option for option in options if _is_one_of(typed, option, language)), None)


def _is_one_of(typed: str, texts: Iterable[Text], language: Language) -> bool:
    return _folded(typed) in {_folded(word(text, each)) for text in texts for each in (language, ENGLISH)}


def _folded(text: str) -> str:
    return " ".join(text.split()).rstrip(".!").casefold().translate(_FOLDS)
