"""A plain explanation and a formula for every figure that the bot prints, by the key that `Result.terms` gives."""

from bot.dialog.pages.terms import backtests, mixes, own_money, plans, returns

TERMS = returns.TERMS | mixes.TERMS | plans.TERMS | backtests.TERMS | own_money.TERMS
