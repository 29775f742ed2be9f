"""Okabe and Ito's colour-blind-safe colours, with greys for everything that is not data."""

Colour = tuple[int, int, int]

WHITE = (255, 255, 255)
INK = (24, 33, 46)
MUTED = (88, 99, 115)
GREY = (160, 169, 182)
GRID = (228, 232, 238)
PANEL = (243, 246, 250)

BLUE = (0, 114, 178)
RED = (213, 94, 0)
GREEN = (0, 158, 115)
PURPLE = (204, 121, 167)
ORANGE = (230, 159, 0)
SKY = (86, 180, 233)

SERIES = (BLUE, RED, GREEN, PURPLE, ORANGE, SKY)


def mix(colour: Colour, other: Colour, share: float) -> Colour:
    """`share` of the way from `colour` to `other`."""
    red, green, blue = (round(start + (end - start) * share) for start, end in zip(colour, other, strict=True))
    return red, green, blue


def tint(colour: Colour, strength: float) -> Colour:
    """A paler colour. Agg fills an opaque colour far faster than a translucent one."""
    return mix(WHITE, colour, strength)


def for_text(colour: Colour) -> Colour:
    """A line's colour, dark enough to read as type on white."""
    return mix(colour, INK, 0.3) if sum(colour) > sum(RED) else colour


def by_sign(value: float) -> Colour:
    return RED if value < 0 else BLUE
