"""Runs every check, and prints what each found."""

import asyncio
import logging
from collections.abc import Awaitable, Callable

from bot.config import Settings
from bot.doctor import bot_api, local
from bot.doctor.findings import Finding, Status
from bot.logs import hide, secrets_in

_CHECKS: dict[str, Callable[[Settings], Awaitable[list[Finding]]]] = {
    "Telegram": bot_api.check_telegram,
    "Database": local.check_database,
    "Fonts": local.check_fonts,
    "Photos": local.check_photos,
    "Prices": local.check_prices,
}


async def report(settings: Settings) -> int:
    """Returns the exit code, which is 1 if any check failed."""
    secrets, has_failed = secrets_in(settings), False
    for subject, check in _CHECKS.items():
        try:
            findings = await check(settings)
        except Exception as error:  # Its message could quote an address with a key in it.
            text = f"The check ended with {type(error).__name__}. Try again, and if it stays, reinstall riskbot."
            findings = [Finding(Status.FAIL, subject, text)]
        for finding in findings:
            print(hide(f"{finding.status:<4}  {finding.subject:<15}  {finding.text}", secrets), flush=True)
            has_failed |= finding.status is Status.FAIL
    return 1 if has_failed else 0


def doctor(settings: Settings) -> int:
    logging.disable()  # Libraries log whole addresses, and those hold the token.
    return asyncio.run(report(settings))
