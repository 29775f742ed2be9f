"""Words to a `Request`, for a command's arguments, a bare sentence, an answer and a follow-up alike.

`understand` runs the steps: `parsing` types each number with the help of the `vocabulary`, `intent` picks the command,
and `plans`, `readers` or `declared` fill its fields. Whatever has no role is asked about (`problems`). `answers` and
`follow_ups` (with `changes`) change a request that exists, `values` checks one, and `command_line` writes one back
as a message.
"""

from bot.understanding.answers import answer_field
from bot.understanding.follow_ups import (
    command_asked_of_the_last,
    follow_up,
    is_a_question_of_its_own,
    may_follow,
    with_any_rate,
)
from bot.understanding.languages import language_of
from bot.understanding.problems import Ambiguity, Declined, Misspelling
from bot.understanding.request import Origin, Request, Source, with_file
from bot.understanding.understand import ANYONE, Question, Sender, merge, read_sentence, with_alias
from bot.understanding.values import (
    check_conflicts,
    is_needed,
    keeping,
    read_values,
    with_assumptions,
    with_plain_rates,
    with_values,
)
from bot.understanding.vocabulary.languages import load_vocabularies

__all__ = [
    "ANYONE",
    "Ambiguity",
    "Declined",
    "Misspelling",
    "Origin",
    "Question",
    "Request",
    "Sender",
    "Source",
    "answer_field",
    "check_conflicts",
    "command_asked_of_the_last",
    "follow_up",
    "is_a_question_of_its_own",
    "is_needed",
    "keeping",
    "language_of",
    "load_vocabularies",
    "may_follow",
    "merge",
    "read_sentence",
    "read_values",
    "with_alias",
    "with_any_rate",
    "with_assumptions",
    "with_file",
    "with_plain_rates",
    "with_values",
]
