"""How a field's value reads on a button. The value itself is the same in every language."""

import re

from bot.dialog import wording
from bot.reading.fields import Field, FieldType
from bot.text import Exact, Text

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
