"""Which waiting updates may start: in order for each person in a chat, and otherwise side by side."""

from collections import Counter
from collections.abc import Sequence, Set

from bot.store.inbox import QueuedUpdate

MOST_IN_ONE_CHAT = 16  # A busy group gets 20 messages a minute, and must not fill every slot while it waits.


def next_in_turn(queued: Sequence[QueuedUpdate], running: Set[int]) -> list[QueuedUpdate]:
    """`queued` are oldest first, and include those that are `running` on any replica."""
    at_work = Counter(update.chat_id for update in queued if update.id in running)
    lanes_seen: set[tuple[int, int | None]] = set()
    chats_seen: set[int] = set()
    ready = []
    for update in queued:
        if update.sender_id is None:
            is_first = update.chat_id not in chats_seen
        else:
            is_first = lanes_seen.isdisjoint([(update.chat_id, update.sender_id), (update.chat_id, None)])
        lanes_seen.add((update.chat_id, update.sender_id))
        chats_seen.add(update.chat_id)
        if is_first and update.id not in running and at_work[update.chat_id] < MOST_IN_ONE_CHAT:
            at_work[update.chat_id] += 1
            ready.append(update)
    return ready
