"""A made-up language that has every sentence, in Greek letters, so that any Latin word stands out."""

import gettext
import re
import string
from dataclasses import dataclass

from bot.text import Language

_GREEK = "αβψδεφγηιξκλμνοπϙρστθωςχυζ"
_LETTERS = str.maketrans(string.ascii_letters, _GREEK + _GREEK.upper())


class _Catalogue(gettext.NullTranslations):
    def gettext(self, message):
        return re.sub(r"({\w+})|[a-zA-Z]+", lambda found: found[1] or found[0].translate(_LETTERS), message)

    def ngettext(self, one, several, count):
        return self.gettext(one if count == 1 else several)

    def pgettext(self, context, message):
        return self.gettext(message)

    def npgettext(self, context, one, several, count):
        return self.ngettext(one, several, count)


@dataclass(frozen=True)
class _Pseudo(Language):
    catalogue = _Catalogue()


PSEUDO = _Pseudo("el")
