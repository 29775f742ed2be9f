"""/project: a savings question in, and its answer with a chart out.

`question` decides what is asked and what is still missing. A question with no plan in it goes to `sums`. For a plan,
`assumptions` builds the schedule, `answers` solves it, and `findings` and `reading` put the two into words. `steady`
shows that at a steady rate, and `outlook` with what `ranges` makes of a volatility. `command` ties them together.
"""

from bot.commands.project.command import PROJECT

__all__ = ["PROJECT"]
