"""Scores the reader on drawn screenshots: python -m tests.reading.pictures.sweep SEEDS [FONT FILES]"""

import sys
from collections import Counter

from bot.problems import Refusal
from bot.reading.pictures.read import read_picture
from bot.text import word
from tests.reading.pictures.drawing import FONTS, LAYOUTS, sample


def score(drawn):
    """Exact, named (every misread cell is flagged), declined or wrong, and the cells at fault."""
    try:
        transcript = read_picture(drawn.picture)
    except Refusal as refusal:
        cause = word(refusal.cause)
        return "exact" if drawn.says and drawn.says in cause else "declined", cause
    if question := transcript.question:
        if drawn.answer not in [option.value for option in question.options]:
            return "named", word(question.question)
        transcript = transcript.answered(drawn.answer)
    if drawn.rows is None or list(map(len, drawn.rows)) != list(map(len, transcript.rows)):
        return "wrong", transcript.rows
    misread = {
        (row, column): (true, read)
        for row, pair in enumerate(zip(drawn.rows, transcript.rows, strict=True))
        for column, (true, read) in enumerate(zip(*pair, strict=True))
        if true.replace(" ", "") != read.replace(" ", "")
    }
    if not misread:
        return "exact", [(transcript.rows[row][column], str(reason)) for row, column, reason in transcript.flags]
    return "named" if misread.keys() <= {flag[:2] for flag in transcript.flags} else "wrong", misread


def main(seeds, fonts):
    tally = Counter()
    for seed in seeds:
        for layout in LAYOUTS:
            verdict, details = score(drawn := sample(layout, seed, fonts))
            tally[verdict] += 1
            if verdict != "exact" or (details and drawn.rows):
                print(f"{layout} {seed}: {verdict} {details}", flush=True)
    print(dict(tally))


if __name__ == "__main__":
    main(sys.argv[1].split(","), sys.argv[2:] or FONTS)
