"""A strict local stand-in for Telegram: Bot API calls in, responses and updates out.

A call goes through `server`, `wire` and `faults` to one of `methods`, which changes the `world`. What `people` do
there becomes `updates`, for polling or the `webhook`.
"""

from bot.fake_telegram.model import Message
from bot.fake_telegram.people import Seat, TooLongError
from bot.fake_telegram.server import StandIn

__all__ = ["Message", "Seat", "StandIn", "TooLongError"]
