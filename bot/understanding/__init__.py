"""Words to a `Request`, for a command's arguments, a bare sentence, an answer and a follow-up alike.

`understand` runs the steps: `parsing` types each number with the help of the `vocabulary`, `intent` picks the command,
and `plans`, `readers` or `declared` fill its fields. Whatever has no role is asked about (`problems`). `answers` and
`follow_ups` change a request that exists, `values` checks one, and `command_line` writes one back as a message.
"""
