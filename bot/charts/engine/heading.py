"""The title and subtitle that open every chart, and the card that is nothing else."""

from collections.abc import Sequence

from bot.charts.descriptions import Notice, Titled
from bot.charts.engine.canvas import HEIGHT, MARGIN, WIDTH, Box, Canvas
from bot.charts.engine.names import drawable, with_stand_ins
from bot.charts.engine.palette import BLUE, INK, MUTED, PANEL
from bot.charts.engine.text import Style, TextImage, measure, shorten, wrap, write
from bot.text import Text, word

# Sizes to try, each with the most lines it may take. Even the tallest heading leaves room for 21 rows of type.
_TITLE = [(Style(size, INK, bold=True), lines) for size, lines in ((52, 1), (48, 1), (46, 2), (40, 2), (30, 3))]
_SUBTITLE = [(Style(size, MUTED), lines) for size, lines in ((34, 1), (30, 2))]
_NOTICE = [(Style(size, INK, bold=True), lines) for size, lines in ((60, 4), (44, 6))]
_NOTICE_DETAIL = [(Style(38, MUTED), 4)]
_LEADING = 6


def draw_heading(canvas: Canvas, chart: Titled, names: Sequence[Text] = ()) -> Box:
    """Returns the room that is left for the chart. `names` are in the order that numbers their stand-ins."""
    width = WIDTH - 2 * MARGIN
    lines = _fitted(with_stand_ins(chart.title, names, canvas.language), _TITLE, width)
    lines += _fitted(with_stand_ins(chart.subtitle, names, canvas.language), _SUBTITLE, width)
    top = 32
    for line in lines:
        canvas.label(line, MARGIN, top, down=0)
        top += line.height + _LEADING
    return Box(MARGIN, min(top + 22, 236), WIDTH - MARGIN, HEIGHT - 26)


def draw_notice(canvas: Canvas, chart: Notice) -> None:
    width = WIDTH - 240
    title, detail = (drawable(word(text, canvas.language)) for text in (chart.title, chart.subtitle))
    lines = _fitted(title, _NOTICE, width) + _fitted(detail, _NOTICE_DETAIL, width)
    canvas.rectangle(Box(0, 0, WIDTH, HEIGHT), PANEL)
    top = (HEIGHT - sum(line.height + 16 for line in lines)) / 2 + 24
    canvas.line([WIDTH / 2 - 56, WIDTH / 2 + 56], [top - 48] * 2, BLUE, 12)
    for line in lines:
        canvas.label(line, WIDTH / 2, top, across=0.5, down=0)
        top += line.height + 16


def _fitted(sentence: str, choices: list[tuple[Style, int]], width: int) -> list[TextImage]:
    for style, most in choices:
        lines = wrap(sentence, style, width)
        if len(lines) <= most:
            break
    else:
        lines[most - 1 :] = [shorten(" ".join(lines[most - 1 :]), style, width)]
    if len(lines) == 2 and " " in lines[0] and measure(lines[1], style) < width / 4:
        # A word alone on the second line looks like an accident.
        evened = wrap(sentence, style, width * 0.72)
        lines = evened if len(evened) == 2 and " ".join(evened) == sentence else lines
    return [write(line, style) for line in lines]
