"""A plain explanation and a formula for every figure that the bot prints, by the key that `Result.terms` gives."""

from bot.dialog.pages.terms import backtests, mixes, plans, returns

TERMS = returns.TERMS | mixes.TERMS | plans.TERMS | backtests.TERMS
