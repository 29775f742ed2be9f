"""A picture's bytes to a transcript. It takes seconds and hundreds of megabytes, so the bot calls it in a worker."""

from bot.reading.pictures.layout.identify import transcribe
from bot.reading.pictures.scanning.page import Page
from bot.reading.pictures.transcript import Transcript


def read_picture(data: bytes) -> Transcript:
    """Raises `Refusal` where the picture holds no table."""
    page = Page(data)
    return transcribe(page.lines, page.look_again)
