"""/settings: the defaults of one chat."""

from bot.commands.declaration import Inputs
from bot.commands.memory import RESET, SETTING_FIELDS
from bot.dialog.resources import Resources
from bot.dialog.state import Draft, Mode, Screen
from bot.replies.reply import Reply, Verb, button, rows_of
from bot.replies.text import Bold, paragraphs
from bot.understanding.request import Request
from bot.understanding.values import with_plain_rates

OWN = "Your settings"
OF_GROUP = "This group's settings"
MEANING = "They apply whenever a command leaves them out."
ADMINS_ONLY = "Only an admin can change this group's settings. Add rf 4 or the like to your own command instead."
NOT_SET = "not set"


async def change_settings(request: Request, inputs: Inputs, resources: Resources) -> Screen:
    changes = {field.name: "" for field in SETTING_FIELDS if inputs.word(RESET.name) in ("all", field.name)}
    for name, text in with_plain_rates(request, inputs).without(RESET.name).values.items():
        changes[name] = inputs.word(name) if name == "currency" else text
    may_change = await resources.is_admin()
    if changes and not may_change:
        return Screen(Reply([ADMINS_ONLY]), Mode.REFUSAL)
    for name, text in changes.items():
        resources.library.prefer(name, text)
    current = {**await resources.library.preferences(), **changes}
    lines = paragraphs(
        [Bold(OF_GROUP if resources.in_group else OWN)],
        [f"{field.label}: {current.get(field.name) or NOT_SET}" for field in SETTING_FIELDS],
        [MEANING if may_change else ADMINS_ONLY],
    )
    buttons = [button(field.label, Verb.ASK, field.name) for field in SETTING_FIELDS]
    buttons += [button("Reset all", Verb.SET, RESET.name, "all")] * any(
        current.get(field.name) for field in SETTING_FIELDS
    )
    return Screen(Reply(lines, rows_of(buttons) if may_change else ()), Mode.PAGE, Draft(Request(request.command)))
