"""From what a person sends or taps to the next `Screen`, with no Telegram in it and no command known by name.

A message goes to `router`, which shows one of the `pages` or has `requests.beginning` start a `Draft`. An answer or a
tap goes to `turns`, which changes the draft. Either way, `flow` then loads the data and gives one of the `screens`:
the next question, or the result. `checking` takes the answers to a picture's reading.
`previews` does the same for inline queries, where nothing can be asked.
"""

from bot.dialog.flow import advance
from bot.dialog.messages import is_chatter, open_message, run_button, take_answer, without_ask
from bot.dialog.resources import Resources
from bot.dialog.router import is_cashtag, looks_like_data, open_request
from bot.dialog.state import Draft, Mode, Screen

__all__ = [
    "Draft",
    "Mode",
    "Resources",
    "Screen",
    "advance",
    "is_cashtag",
    "is_chatter",
    "looks_like_data",
    "open_message",
    "open_request",
    "run_button",
    "take_answer",
    "without_ask",
]
