"""A request's sources in, its `Inputs` out.

`binding` settles whether each word is a column, a saved name or an instrument. `loading` then reads every source
(`reading` for text, files and saved series, `instruments` for the market, side by side through `gathering`), and
gives them the dates, the currency (`converting`) and the frequency that were asked for. `recipes` keeps a saved ticker
current. `problems` marks a doubt or refusal with the source that it is about. `own_money` has statements and
holdings.
"""

from bot.dialog.requests.sources.binding import bind
from bot.dialog.requests.sources.loading import Loaded, OtherMatches, current, load
from bot.dialog.requests.sources.problems import BadSource

__all__ = ["BadSource", "Loaded", "OtherMatches", "bind", "current", "load"]
