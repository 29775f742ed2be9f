"""One module a command: its fields, its call to `core`, its reply. Listed here in the order of the menu."""

from bot.commands.compare import COMPARE
from bot.commands.memory import SAVE, SETTINGS
from bot.commands.portfolio.command import PORTFOLIO
from bot.commands.project import PROJECT
from bot.commands.risk.command import RISK
from bot.commands.scenario import SCENARIO
from bot.commands.sharpe import SHARPE
from bot.commands.stdev import STDEV

CALCULATORS = (STDEV, SHARPE, PROJECT, RISK, COMPARE, PORTFOLIO, SCENARIO)
COMMANDS = {command.name: command for command in (*CALCULATORS, SAVE, SETTINGS)}
