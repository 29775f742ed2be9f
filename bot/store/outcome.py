"""What is left to do once an update's reply has gone out."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field

from bot.store.database import Write


@dataclass
class Outcome:
    """A handler's changes. They wait until after its reply, so an interrupted update can be handled again."""

    writes: list[Write] = field(default_factory=list)
    """Committed in the one transaction that marks the update as handled."""
    tidying: list[Callable[[], Awaitable[object]]] = field(default_factory=list)
    """Run after that commit. Nothing depends on these, so a failure is ignored."""
