"""/explain, and the Explain button under a result."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache

from bot.dialog import wording
from bot.dialog.pages.terms import TERMS
from bot.dialog.resources import Resources
from bot.dialog.state import Mode, Screen
from bot.reading.numbers.values import normalise
from bot.replies import Bold, Code, Lines, Reply, Verb, button, rows_of
from bot.text import ENGLISH, Language, _, pgettext, shorten, word

WHICH = _("What shall I explain?")
UNKNOWN = _('I have nothing on "{text}". Pick one of these:')
ALL_TERMS = pgettext("button", "All terms")

EXPLAIN = "explain"
_TERMS_A_PAGE = 12
_WHY_SITES_DIFFER = "differences"


def explain_under_chart(key: str, keys: Sequence[str], view: str, about_result: Lines = ()) -> Reply:
    """One of a result's terms, the first by default, with buttons for the others."""
    key = key or keys[0]
    others = [button(TERMS[other].title, Verb.EXPLAIN, other, ",".join(keys)) for other in keys if other != key]
    lines = [*_entry(key), "", *about_result] if about_result else _entry(key)
    return Reply(lines, [*rows_of(others, 3), [button(wording.BACK, Verb.VIEW, view)]], keeps_chart=True)


async def explain_page(resources: Resources, typed: str, pressed: str) -> Screen:
    """`pressed` is a term's key, or the number of a page of the list."""
    if key := pressed if pressed in TERMS else _find(typed, resources.language):
        return Screen(Reply(_entry(key), [[button(ALL_TERMS, Verb.OPEN, EXPLAIN, "0")]]), Mode.PAGE)
    pages = -(-len(TERMS) // _TERMS_A_PAGE)
    page = int(pressed or 0) % pages
    keys = list(TERMS)[page * _TERMS_A_PAGE :][:_TERMS_A_PAGE]
    rows = rows_of([button(TERMS[each].title, Verb.OPEN, EXPLAIN, each) for each in keys], 3)
    rows.append([button(wording.NEXT_PAGE.format(page=page + 1, pages=pages), Verb.OPEN, EXPLAIN, str(page + 1))])
    if typed:
        return Screen(Reply([UNKNOWN.format(text=shorten(typed, 40))], rows), Mode.REFUSAL)
    return Screen(Reply([WHICH], rows), Mode.PAGE)


def _entry(key: str) -> Lines:
    term = TERMS[key]
    return [Bold(term.title), term.text, "", Code(term.formula)]


@cache
def _spellings(language: Language) -> dict[str, str]:
    """Each way to name a term, to its key."""
    return {
        normalise(spelling).lower(): key
        for key, term in TERMS.items()
        for spelling in (key, word(term.title, ENGLISH), word(term.title, language), *term.spellings)
    }


def _find(typed: str, language: Language) -> str | None:
    """The term itself, else one mentioned in a question, else a near spelling."""
    text, spellings = shorten(normalise(typed).lower(), 200).strip(" ?"), _spellings(language)
    if text in spellings:
        return spellings[text]
    mentioned = [each for each in spellings if len(each) > 2 and re.search(rf"\b{re.escape(each)}\b", text)]
    if any(spellings[each] == _WHY_SITES_DIFFER for each in mentioned):
        return _WHY_SITES_DIFFER  # Such a question names the figure too, and is not about its meaning.
    found = sorted(mentioned, key=len, reverse=True) or get_close_matches(text, spellings, n=1, cutoff=0.7)
    return spellings[found[0]] if found else None
