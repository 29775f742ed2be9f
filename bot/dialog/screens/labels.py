"""How a field's value reads on a button or in a question. The value itself is the same in every language."""

import re
from dataclasses import dataclass

from bot.dialog import wording
from bot.reading.fields import Field, FieldType
from bot.text import Exact, Language, Text, Wordable, word

_FIGURE = re.compile(r"(-?\d+(?:\.\d+)?)(%?)")


def label_of(field: Field, value: str) -> Text:
    if declared := next((each.label for each in field.labels if each.value == value), None):
        return declared
    if field.kind is FieldType.WORD:
        return value.capitalize()
    if figure := _FIGURE.fullmatch(value):
        return Exact(float(figure[1]), is_percent=bool(figure[2]))
    amount, _, period = value.partition("/")
    return wording.FLOW_A_PERIOD[period].format(amount=amount) if period in wording.FLOW_A_PERIOD else value


@dataclass(frozen=True)
class _GivenValue(Wordable):
    typed: str
    label: Text
    value: Text

    def word(self, language: Language) -> str:
        if not language.is_translated:
            return self.typed
        return f"{word(self.label, language)}: {word(self.value, language)}"


def given_value(field: Field, text: str) -> Text:
    """In English as it would be typed, which teaches the field's name. Other languages get its label."""
    has_unit = field.kind is FieldType.YEARS and text[-1].isalpha()
    typed = text if field.about_history or has_unit else f"{field.name} {text}"
    return _GivenValue(typed, field.label, label_of(field, text))
