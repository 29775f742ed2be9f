"""/explain, and the Explain button under a result."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

from bot.dialog.pages.terms import TERMS
from bot.dialog.resources import Resources
from bot.dialog.state import Mode, Screen
from bot.reading.numbers.values import normalise
from bot.replies.reply import Reply, Verb, button, rows_of
from bot.replies.text import Bold, Code, Lines, shorten

WHICH = "What shall I explain?"
UNKNOWN = 'I have nothing on "{text}". Pick one of these:'

_TERMS_A_PAGE = 12
_SPELLINGS = {
    spelling: key for key, term in TERMS.items() for spelling in (key, normalise(term.title.lower()), *term.spellings)
}


def explain_under_chart(key: str, keys: Sequence[str], view: str) -> Reply:
    """One of a result's terms, the first by default, with buttons for the others."""
    key = key or keys[0]
    others = [button(TERMS[other].title, Verb.EXPLAIN, other, ",".join(keys)) for other in keys if other != key]
    return Reply(_entry(key), [*rows_of(others, 3), [button("Back", Verb.VIEW, view)]], keeps_chart=True)


async def explain_page(_: Resources, typed: str, pressed: str) -> Screen:
    if key := pressed if pressed in TERMS else _find(typed):
        return Screen(Reply(_entry(key), [[button("All terms", Verb.OPEN, "explain", "0")]]), Mode.PAGE)
    pages = -(-len(TERMS) // _TERMS_A_PAGE)
    page = int(pressed or 0) % pages
    keys = list(TERMS)[page * _TERMS_A_PAGE :][:_TERMS_A_PAGE]
    rows = rows_of([button(TERMS[each].title, Verb.OPEN, "explain", each) for each in keys], 3)
    rows.append([button(f"More ({page + 1}/{pages})", Verb.OPEN, "explain", str(page + 1))])
    if typed:
        return Screen(Reply([UNKNOWN.format(text=shorten(typed, 40))], rows), Mode.REFUSAL)
    return Screen(Reply([WHICH], rows), Mode.PAGE)


def _entry(key: str) -> Lines:
    term = TERMS[key]
    return [Bold(term.title), term.text, "", Code(term.formula)]


def _find(typed: str) -> str | None:
    """The term itself, else one mentioned in a question, else a near spelling."""
    text = shorten(normalise(typed).lower(), 200).strip(" ?")
    if text in _SPELLINGS:
        return _SPELLINGS[text]
    mentioned = [word for word in _SPELLINGS if len(word) > 2 and re.search(rf"\b{re.escape(word)}\b", text)]
    if any(_SPELLINGS[word] == "differences" for word in mentioned):
        return "differences"
    found = sorted(mentioned, key=len, reverse=True) or get_close_matches(text, _SPELLINGS, n=1, cutoff=0.7)
    return _SPELLINGS[found[0]] if found else None
