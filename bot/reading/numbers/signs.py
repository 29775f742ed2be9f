"""Words and arrows that say which way a value went."""

import re

from bot.problems import Choices, Doubt, Option, choose
from bot.reading.numbers import wording
from bot.reading.quoting import quote

_FELL = "down|lost|fell|dropped"
_ROSE = "up|gained|rose|grew"
_VALUE = r"[$€£]?\.?\d"
_LEADING = re.compile(
    rf"(?:\b(?:(?P<loss>minus|negative|neg|loss of|(?:{_FELL})(?: by)?)|plus|gain of|(?:{_ROSE})(?: by)?) +"
    rf"|(?P<arrow>[▼↓⬇🔻]) ?|[↑⬆🔺] ?)(?={_VALUE})",
    re.IGNORECASE,
)
_NOT_YEAR = re.compile(r"(?<![\w.,+-])(?!\d{4}\b)\d+(?:[.,]\d+)*(?: ?%)?")
_TRAILING = re.compile(rf"(?P<value>{_NOT_YEAR.pattern}) +(?:(?P<loss>down|loss|drop)|up|gain|profit)\b", re.IGNORECASE)
_ENDS_PHRASE = re.compile(rf"{_TRAILING.pattern}(?! +(?:by |of )?[-+]?{_VALUE})", re.IGNORECASE)
_RUNS_ON = re.compile(
    rf"\b(?:{_FELL})(?: by)? +\d[\d.,]*(?: ?%)?(?: +in +\S+)? *,? +(?:and|&) +(?=(?P<next>\d[\d.,]*%?))(?!\d{{4}}\b)",
    re.IGNORECASE,
)


def with_signs(text: str) -> str:
    """The text with + and - for such words, which go with the next value unless each value has one after it."""
    if "▼" in text:  # Alone, ▲ marks a loss in Japan and a gain elsewhere.
        text = text.replace("▲", "↑")
    each_has_one = len(_TRAILING.findall(text)) == len(_NOT_YEAR.findall(text))
    trailing = _TRAILING if each_has_one else _ENDS_PHRASE
    text = trailing.sub(lambda match: ("-" if match["loss"] else "+") + match["value"], text)
    return _LEADING.sub(lambda match: "-" if match["loss"] or match["arrow"] else "+", text)


def settle_run_on_losses(text: str, choices: Choices) -> str:
    """Ask whether the 3 of "lost 5 and 3" is a loss too, and write its sign into the text."""
    options = [Option(label, value) for value, label in wording.LOSS_LABELS.items()]
    while match := _RUNS_ON.search(text):
        question = wording.ASK_LOSS.format(text=quote(match["next"].rstrip(".,")))
        sign = "down " if choose(choices, Doubt(question, "losses", options)) == "loss" else "+"
        text = text[: match.end()] + sign + text[match.end() :]
    return text
