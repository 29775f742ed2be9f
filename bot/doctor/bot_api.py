"""What Telegram knows of the bot: its token, its webhook and BotFather's switches."""

import asyncio
import time
from urllib.parse import urlsplit

from telegram import Bot, User, WebhookInfo
from telegram.error import InvalidToken, TelegramError

from bot.config import Settings
from bot.delivery.operator_messages import WRONG_TOKEN
from bot.delivery.outbound.client import TELEGRAM
from bot.delivery.outbound.transport import Transport
from bot.doctor.findings import PATIENCE_SECONDS, Finding, Status

# Telegram goes on reporting a webhook's last error after it is over. While one lasts, it retries within two minutes.
_RECENT_SECONDS = 300


async def check_telegram(settings: Settings) -> list[Finding]:
    if settings.telegram_bot_token is None:
        return [Finding(Status.FAIL, "Token", "TELEGRAM_BOT_TOKEN is not set. Send /newbot to @BotFather for one.")]
    root = (settings.telegram_api_url or TELEGRAM).rstrip("/")
    transport, token = Transport(root), settings.telegram_bot_token.get_secret_value()
    bot = Bot(token, f"{root}/bot", request=transport, get_updates_request=transport)
    try:
        async with asyncio.timeout(PATIENCE_SECONDS), bot:
            webhook = await bot.get_webhook_info()
    except InvalidToken:
        return [Finding(Status.FAIL, "Token", WRONG_TOKEN)]
    except (TelegramError, TimeoutError) as error:
        reason = error.message if isinstance(error, TelegramError) else "no answer"
        text = f"Can't reach {urlsplit(root).hostname} ({reason}). Check the network, HTTPS_PROXY and TELEGRAM_API_URL."
        return [Finding(Status.FAIL, "Token", text)]
    accepted = Finding(Status.OK, "Token", f"Telegram knows it as @{bot.username}.")
    return [accepted, _webhook(settings.webhook_url, webhook), *_switches(bot.bot)]


def _webhook(wanted: str | None, info: WebhookInfo) -> Finding:
    """Names hosts only, since a webhook's path is often a secret."""
    host, waiting = urlsplit(info.url).hostname, f"Updates waiting: {info.pending_update_count}."
    failed_at = info.last_error_date.timestamp() if info.last_error_date else 0
    if not wanted and not info.url:
        return Finding(Status.OK, "Webhook", f"None, so the bot polls. {waiting}")
    if not wanted:
        text = f"One is set, at {host}. Starting the bot deletes it; to keep it, set WEBHOOK_URL and WEBHOOK_SECRET."
        return Finding(Status.NOTE, "Webhook", text)
    if not info.url:
        return Finding(
            Status.NOTE, "Webhook", "Not set yet. Start the bot, and if this stays, read its log for the reason."
        )
    if info.url != wanted:
        text = f"Set to another address than WEBHOOK_URL, at {host}. Stop any other bot with this token, and restart."
        return Finding(Status.FAIL, "Webhook", text)
    if info.pending_update_count and time.time() - failed_at < _RECENT_SECONDS:
        remedy = "Check that the bot runs, and the DNS, certificate and proxy in front of it."
        return Finding(Status.FAIL, "Webhook", f"Telegram can't deliver to {host}: {info.last_error_message}. {remedy}")
    return Finding(Status.OK, "Webhook", f"Set, at {host}. {waiting}")


def _switches(bot: User) -> list[Finding]:
    def switch(subject: str, is_on: bool | None, remedy: str) -> Finding:
        return Finding(Status.OK, subject, "On.") if is_on else Finding(Status.NOTE, subject, f"Off. {remedy}")

    privacy = "On, so in groups the bot sees only commands and replies to it."
    if bot.can_read_all_group_messages:
        privacy = "Off, so the bot is sent all of a group's messages, and ignores those not meant for it."
    findings = [
        switch("Groups", bot.can_join_groups, "Send /setjoingroups to @BotFather to let people add the bot."),
        Finding(Status.OK, "Group privacy", privacy),
        switch("Guest mode", bot.supports_guest_queries, "Switch it on in the bot's settings at @BotFather."),
        switch("Inline mode", bot.supports_inline_queries, "Send /setinline to @BotFather."),
    ]
    if bot.supports_inline_queries:
        text = (
            "Telegram does not show it. Set /setinlinefeedback to 100% at @BotFather, or sent cards may expire early."
        )
        findings.append(Finding(Status.NOTE, "Inline feedback", text))
    return findings
