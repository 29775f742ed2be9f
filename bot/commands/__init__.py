"""One module a command: its fields, its call to `core`, its reply. Listed here in the order of the menu."""

from bot.commands.compare import COMPARE
from bot.commands.declaration import Command
from bot.commands.performance.command import PERFORMANCE
from bot.commands.portfolio.command import PORTFOLIO
from bot.commands.project import PROJECT
from bot.commands.risk.command import RISK
from bot.commands.save import SAVE
from bot.commands.scenario import SCENARIO
from bot.commands.settings import SETTINGS
from bot.commands.sharpe import SHARPE
from bot.commands.stdev import STDEV
from bot.commands.textbook.annualise import ANNUALISE
from bot.commands.textbook.mix import MIX
from bot.commands.textbook.rank import RANK
from bot.commands.whatif.command import WHATIF

CALCULATORS = (STDEV, SHARPE, PROJECT, RISK, COMPARE, PORTFOLIO, WHATIF, PERFORMANCE, SCENARIO, RANK, MIX, ANNUALISE)
COMMANDS = {command.name: command for command in (*CALCULATORS, SAVE, SETTINGS)}

FOR_NUMBERS = (STDEV, SHARPE, RISK)
"""What answers numbers that come with no command. A chat gets the first, and an inline query all."""
FOR_NAMES = (RISK, SHARPE, STDEV)
"""The same for a ticker, a saved name or a file."""
FOR_SEVERAL = COMPARE
"""What answers several files, or all that is saved."""
FOR_ACCOUNTS, FOR_HOLDINGS = PERFORMANCE, PORTFOLIO
"""What answers a statement: a list of transactions or a sheet of deposits, and a list of positions."""

_BY_ANY_NAME = {name: command for command in COMMANDS.values() for name in (command.name, *command.aliases)}


def command_named(name: str) -> Command | None:
    """The command that has this name or alias, in any case."""
    return _BY_ANY_NAME.get(name.lower())
