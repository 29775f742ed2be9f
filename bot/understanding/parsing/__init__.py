"""Text to a `Sentence` (see `tokens`): its words with what they mean, and its numbers typed by their units.

`parse` runs the steps in this order:

1. `pieces` cuts the text, `symbols` puts tickers back together, and `words` looks the pieces up.
2. `quantities` makes one token of each number (`numbers`, `number_words`) with its sign and unit
   (`currencies`, `spans`).
3. `periods` marks "a month" and "weekly", and `variances` takes square roots.
4. `counts` drops numbers that hold no figure, and `times` and `ages` tell calendar years and ages from other numbers.
5. `period_owners` gives each period to the quantity that it is about.
"""
