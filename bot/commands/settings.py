"""/settings: the defaults of one chat."""

from bot.commands.chat import Chat
from bot.commands.declaration import Command, Inputs
from bot.commands.fields import CURRENCY, INFLATION, RISK_FREE, spelt
from bot.problems import Option, Refusal
from bot.reading.fields import Field, FieldType
from bot.replies import Bold, Reply, Verb, button, paragraphs, rows_of
from bot.text import SPOKEN, Text, _, joined, pgettext

OWN = _("Your settings")
OF_GROUP = _("This group's settings")
MEANING = _("They apply whenever a command leaves them out.")
ADMINS_ONLY = _("Only an admin can change this group's settings.")
ADD_IT_YOURSELF = _("Add rf 4 or the like to your own command instead.")
NOT_SET = pgettext("in place of a setting's value", "not set")
RESET_ALL = pgettext("button", "Reset all")

LANGUAGE = Field(
    "language",
    pgettext("of the replies", "Language"),
    FieldType.WORD,
    _("Which language should I reply in?"),
    suggestions=tuple(SPOKEN),
    labels=tuple(Option(each.own_name, code) for code, each in SPOKEN.items()),
    words=(*spelt(**{code: tuple(map(str.lower, names)) for code, names in SPOKEN.items()}), ("pt-br", "pt")),
)

_KEPT = (RISK_FREE, CURRENCY, INFLATION, LANGUAGE)
_ALL = "all"

RESET = Field(
    "reset",
    pgettext("the settings", "Reset"),
    FieldType.WORD,
    _("Which setting should I reset?"),
    suggestions=(_ALL, *(field.name for field in _KEPT)),
    labels=(Option(RESET_ALL, _ALL), *(Option(field.label, field.name) for field in _KEPT)),
    words=spelt(all=(), **{field.name: () for field in _KEPT}),
)


async def _change(inputs: Inputs, chat: Chat) -> Reply:
    changes, may_change = _changes(inputs), await chat.is_admin()
    if changes and not may_change:
        raise Refusal(ADMINS_ONLY, ADD_IT_YOURSELF)
    for name, text in changes.items():
        chat.library.prefer(name, text)
    current = {**await chat.library.preferences(), **changes}
    lines = paragraphs(
        [Bold(OF_GROUP if chat.in_group else OWN)],
        [joined(": ", [field.label, _shown(field, current.get(field.name))]) for field in _KEPT],
        [MEANING if may_change else joined(" ", [ADMINS_ONLY, ADD_IT_YOURSELF])],
    )
    buttons = [button(field.label, Verb.ASK, field.name) for field in _KEPT]
    if any(current.get(field.name) for field in _KEPT):
        buttons.append(button(RESET_ALL, Verb.SET, RESET.name, _ALL))
    return Reply(lines, rows_of(buttons) if may_change else ())


def _shown(field: Field, value: str | None) -> Text:
    return next((each.label for each in field.labels if each.value == value), value or NOT_SET)


def _changes(inputs: Inputs) -> dict[str, str]:
    """The new text of each setting that changes. An empty one clears it."""
    changes = {field.name: "" for field in _KEPT if inputs.word(RESET.name) in (_ALL, field.name)}
    for field in _KEPT:
        if field.name in inputs.texts:
            changes[field.name] = inputs.texts[field.name] if field.kind is FieldType.RATE else inputs.word(field.name)
    return changes


SETTINGS = Command(
    name="settings",
    summary=_("Language, risk-free rate, currency, inflation"),
    description=_("They apply whenever a command leaves them out. A group has its own, which its admins set."),
    examples=("/settings rf 4", "/settings currency € inflation 2", "/settings language en", "/settings reset all"),
    fields=(*_KEPT, RESET),
    action=_change,
    aliases=("language",),
)
