"""What is said about arguments that cannot be used as they are."""

USE_HISTORY = "Use the history"
USE_FIGURES = "Use my figures"
FIGURES_ARE_YEARLY = "They are yearly"
UNEXPECTED = 'I don\'t know what to do with "{text}".'
NO_END_DATE = "I can start from a date, but always go on to the latest price."
FOREIGN_FIELD = '/{command} has no use for "{word}". That belongs to /{owner}.'
ONE_AT_A_TIME = "/{command} takes one series at a time."
NO_VALUE = '"{name}" has no value after it.'
RIVALS = "I can use {one} or {other}, but not both. Which one?"
FIGURE_BESIDE_HISTORY = "You gave a history and also {name} {text}, which a history would give me. Which should I use?"
NEEDS_HISTORY = '"{word}" describes a history, but these are summary figures, and I take those as yearly.'
