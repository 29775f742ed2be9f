"""A `Sentence` to the command that it is for.

`choose` gathers the `evidence`, lets `declining` turn away what the bot does not answer, and then tries the
`textbook` questions, a what-if, a typed list, a plan and the instruments named, in that order.
"""
