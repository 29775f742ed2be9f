"""Notes on a series that carry a fact for the code to act on, so that no logic has to read a sentence."""

from dataclasses import dataclass

from bot.text import Language, Text, Wordable, word


@dataclass(frozen=True)
class Note(Wordable, tag="note"):
    """A sentence about a series, with what is known of its reach. Any other `Text` is a plain note."""

    text: Text
    is_warning: bool = False
    """If what it says is so, the headline is wrong, so it is shown above the headline."""
    last_day: str = ""
    """It is about nothing after this ISO day, so a window that starts later drops it."""

    def word(self, language: Language) -> str:
        return word(self.text, language)


def warning(text: Text, last_day: object = "") -> Note:
    """A note that undoes the headline."""
    return Note(text, is_warning=True, last_day=str(last_day))


def until(last_day: object, text: Text) -> Note:
    """A note that is about nothing after `last_day`."""
    return Note(text, last_day=str(last_day))


def is_warning(note: Text) -> bool:
    return isinstance(note, Note) and note.is_warning


def is_over_by(note: Text, day: object) -> bool:
    """Whether the note is only about days before `day`."""
    return isinstance(note, Note) and "" < note.last_day < str(day)
