"""A broker's file, a home-made sheet or typed dated amounts to one's own money: flows, values and holdings.

In the file worker, `read` splits a file into rows and `extraction` makes a `Statement` of them. That holds nothing
personal, and is all that is stored. `typed` (with `typed_tokens`) makes one from a sentence.

In the bot, `questions` settles what a statement left open, `account` reduces it to flows and values, and
`true_returns` gives the returns between those values. The words are data, in `words/`, which `vocabulary` loads.
"""
