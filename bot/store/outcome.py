"""What is left to do once an update's reply has gone out."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field

from bot.store.database import Write


@dataclass
class Outcome:
    """Handlers change no state themselves, so an update that is cut short can simply be handled again."""

    writes: list[Write] = field(default_factory=list)
    """Committed in the one transaction that marks the update as handled."""
    tidying: list[Callable[[], Awaitable[object]]] = field(default_factory=list)
    """Run after that commit. Nothing depends on these, so a failure is ignored."""
