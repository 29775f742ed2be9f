"""Tells Telegram the webhook's address. `web` serves it."""

import asyncio
import logging
from collections.abc import Sequence

from telegram.error import BadRequest, Conflict

from bot.api_errors import says
from bot.config import Settings
from bot.delivery import operator_messages
from bot.delivery.contract import FatalError
from bot.delivery.outbound.client import Client
from bot.delivery.waiting import backoff

log = logging.getLogger(__name__)

LONGEST_PAUSE = 30
# Any other "bad webhook" is about looking the host up, which may work the next time.
_WRONG_ADDRESS = ("https url must be provided", "only on ports", "invalid webhook url")


async def set_webhook(client: Client, settings: Settings, allowed_updates: Sequence[str]) -> None:
    """Keeps trying through a failed DNS look-up, or a clash with another replica's call."""
    url, secret = settings.webhook_url, settings.webhook_secret
    assert url and secret, "the settings have both or neither"
    for pause in backoff(LONGEST_PAUSE):
        try:
            await client.set_webhook(url, secret_token=secret.get_secret_value(), allowed_updates=allowed_updates)
            return
        except (BadRequest, Conflict) as error:
            if isinstance(error, BadRequest) and (says(error, *_WRONG_ADDRESS) or not says(error, "bad webhook")):
                raise FatalError(operator_messages.WEBHOOK_REFUSED.format(reason=error.message)) from None
            log.warning("Telegram did not take WEBHOOK_URL; trying again", extra={"reason": error.message})
        await asyncio.sleep(pause)
