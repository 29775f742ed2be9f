"""An exception in any handler."""

from bot.handlers.context import BotContext


async def on_error(update: object, context: BotContext) -> None:
    """Pass the error to delivery, which discards the update's writes and then retries it or apologises."""
    context.state.error = context.error
