"""Updates from Telegram in, the handlers' calls to Telegram out, with none lost on the way.

`inbound` stores each update, `processing` runs its handler and commits the outcome, and `outbound` paces and retries
the calls that the handler makes. `service` starts and stops them all.
"""

from bot.delivery.contract import FatalError, Handlers
from bot.delivery.service import Service

__all__ = ["FatalError", "Handlers", "Service"]
