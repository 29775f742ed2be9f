"""Which waiting updates may start: in order for each person in a chat, and otherwise side by side."""

from collections import Counter
from collections.abc import Sequence, Set

from bot.store.inbox import Place

MOST_IN_ONE_CHAT = 16  # A busy group gets 20 messages a minute, and must not fill every slot while it waits.


def next_in_turn(places: Sequence[Place], running: Set[int]) -> list[Place]:
    """`places` are oldest first, and include those that are `running` on any replica."""
    at_work = Counter(place.chat_id for place in places if place.id in running)
    lanes_seen: set[tuple[int, int | None]] = set()
    chats_seen: set[int] = set()
    ready = []
    for place in places:
        if place.sender_id is None:
            is_first = place.chat_id not in chats_seen
        else:
            is_first = lanes_seen.isdisjoint([(place.chat_id, place.sender_id), (place.chat_id, None)])
        lanes_seen.add((place.chat_id, place.sender_id))
        chats_seen.add(place.chat_id)
        if is_first and place.id not in running and at_work[place.chat_id] < MOST_IN_ONE_CHAT:
            at_work[place.chat_id] += 1
            ready.append(place)
    return ready
