"""Made-up screenshots in many layouts, each with what it should be read as."""

import io
import random
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import matplotlib
from PIL import Image, ImageDraw, ImageFont

_BUNDLED = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
FONTS = [str(_BUNDLED / name) for name in ("DejaVuSans.ttf", "DejaVuSansMono.ttf", "DejaVuSerif.ttf")]
FONTS += [str(_BUNDLED / name) for name in ("DejaVuSans-Bold.ttf", "STIXGeneral.ttf")]
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
FUNDS = {"VOO": "Vanguard S&P 500", "AAPL": "Apple Inc.", "O": "Realty Income", "BRK.B": "Berkshire Hathaway"}
FUNDS |= {"GLD": "SPDR Gold Shares", "MSFT": "Microsoft", "IWDA": "iShares MSCI World", "V": "Visa", "KO": "Coca-Cola"}
_SCALE = 3


class Theme(NamedTuple):
    page: str
    text: str
    faint: str
    rule: str
    gain: str
    loss: str


THEMES = [
    Theme("#ffffff", "#111111", "#777777", "#e5e5e5", "#0a8a3a", "#d92525"),
    Theme("#000000", "#ffffff", "#8e8e93", "#2c2c2e", "#30d158", "#ff453a"),
    Theme("#131722", "#d1d4dc", "#787b86", "#2a2e39", "#26a69a", "#ef5350"),
    Theme("#fff1e5", "#33302e", "#66605c", "#ccc1b7", "#0d7680", "#cc0000"),
    Theme("#f6f8fa", "#1e293b", "#64748b", "#cbd5e1", "#00c805", "#ff5000"),
]


@dataclass
class Screen:
    """Drawn at three times its size in points, then shrunk and compressed as Telegram does."""

    font: str = FONTS[0]
    theme: Theme = THEMES[0]
    width: int = 390
    height: int = 844

    def __post_init__(self):
        self.image = Image.new("RGB", (self.width * _SCALE, self.height * _SCALE), self.theme.page)
        self._pen = ImageDraw.Draw(self.image)

    def write(self, x, y, text, size=15, colour=None, align="l"):
        """Returns the text's width."""
        font = ImageFont.truetype(self.font, round(size * _SCALE))
        self._pen.text((x * _SCALE, y * _SCALE), text, colour or self.theme.text, font, f"{align}m")
        return font.getlength(text) / _SCALE

    def line(self, points, colour=None, width=1):
        self._pen.line([(x * _SCALE, y * _SCALE) for x, y in points], colour or self.theme.rule, round(width * _SCALE))

    def fill(self, left, top, right, bottom, colour, radius=0):
        self._pen.rounded_rectangle([side * _SCALE for side in (left, top, right, bottom)], radius * _SCALE, colour)

    def mark(self, x, y, shape, is_down, colour, size=5):
        down = size if is_down else -size
        if shape == "triangle":
            corners = [(x - size, y - down * 0.7), (x + size, y - down * 0.7), (x, y + down * 0.7)]
            self._pen.polygon([(a * _SCALE, b * _SCALE) for a, b in corners], colour)
        elif shape == "arrow":
            self.line([(x, y - down), (x, y + down)], colour, 1.4)
            self.line([(x - size * 0.8, y + down * 0.2), (x, y + down), (x + size * 0.8, y + down * 0.2)], colour, 1.4)
        elif shape == "chevron":
            self.line([(x - size, y - down / 2), (x, y + down / 2), (x + size, y - down / 2)], colour, 1.6)
        else:
            self.line([(x - size, y - down), (x + size, y + down)], colour, 1.4)
            self.line([(x - size / 3, y + down), (x + size, y + down), (x + size, y - down / 3)], colour, 1.4)

    def as_phone(self, title):
        self.write(28, 22, "9:41", 14)
        self.write(self.width - 20, 22, "5G 87%", 13, align="r")
        self.write(16, 72, title, 22)
        for place, name in enumerate(("Home", "Markets", "Profile")):
            self.write(self.width * (place + 0.5) / 3, self.height - 28, name, 11, self.theme.faint, "m")
        return self

    def colour_of(self, value):
        return self.theme.loss if value < 0 else self.theme.gain

    def jpeg(self, tilt=0):
        image = self.image.rotate(tilt, Image.Resampling.BICUBIC, fillcolor=self.theme.page)
        image.thumbnail((1280, 1280), Image.Resampling.LANCZOS)
        file = io.BytesIO()
        image.save(file, "JPEG", quality=80)
        return file.getvalue()


class Sample(NamedTuple):
    """`rows` is None where the picture must be declined with `says`. `answer` settles its question, if it has one."""

    picture: bytes
    rows: list[list[str]] | None
    answer: str = ""
    says: str = ""


def _returns(chance, count, spread=16):
    values = [round(chance.gauss(spread / 3, spread), 2) or 0.5 for _ in range(count)]
    values[0], values[1] = abs(values[0]), -abs(values[1])
    return values


def yearly(chance, font, theme, losses="minus", count=10, tilt=0):
    """`losses` is minus, brackets, colour, pill, or a mark's shape with "far", "after" or "grey" behind it."""
    screen = Screen(font, theme, height=290 + 44 * count).as_phone("Annual returns")
    shape, _, where = losses.partition(" ")
    columns = {x: _returns(chance, count) for x in ((230, 355) if chance.random() < 0.6 else (355,))}
    screen.write(16, 120, "Year", 12, theme.faint)
    for (x, values), name in zip(columns.items(), ("Fund", "Index"), strict=False):
        screen.write(x, 120, name, 12, theme.faint, "r")
        for row, value in enumerate(values):
            y, text, colour = 156 + 44 * row, f"{abs(value):.2f}%", screen.colour_of(value)
            screen.line([(16, y + 22), (374, y + 22)])
            if value < 0 and shape in ("minus", "brackets"):
                text = f"-{text}" if shape == "minus" else f"({text})"
            if shape == "pill":
                screen.fill(x - 72, y - 13, x + 6, y + 13, colour, 6)
            ink = "#ffffff" if shape == "pill" else theme.text if where == "grey" else colour
            width = screen.write(x, y, text, 15, ink, "r")
            if shape in ("triangle", "arrow", "chevron", "diagonal"):
                at = {"far": x - 92, "after": x + 10}.get(where, x - width - chance.choice((7, 10)))
                screen.mark(at, y, shape, value < 0, ink)
    rows = [[str(2025 - row), *(f"{values[row]:.2f}%" for values in columns.values())] for row in range(count)]
    for row, cells in enumerate(rows):
        screen.write(16, 156 + 44 * row, cells[0])
    is_asked = shape in ("colour", "pill")
    return Sample(screen.jpeg(tilt), rows, "red" if is_asked else "")


def month_grid(chance, font, theme):
    """A heat map on a wide screen, with a first and last year that are not whole."""
    screen, rows = Screen(font, theme, 900, 330), []
    screen.write(16, 24, "Monthly performance (%)", 18)
    for place, name in enumerate([*MONTHS, "YTD"]):
        screen.write(110 + 62 * place, 66, name, 13, theme.faint, "m")
    for row in range(6):
        y, values = 104 + 36 * row, _returns(chance, 13, 4)
        cells = [f"{value:.1f}" for value in values]
        cells[:4] = [""] * 4 if row == 0 else cells[:4]
        cells[8:12] = [""] * 4 if row == 5 else cells[8:12]
        screen.write(16, y, str(2020 + row), 13)
        for place, (value, cell) in enumerate(zip(values, cells, strict=True)):
            pale = 245 - min(120, round(abs(value) * 14))
            if cell:
                screen.fill(
                    80 + 62 * place,
                    y - 17,
                    140 + 62 * place,
                    y + 17,
                    (250, pale, pale) if value < 0 else (pale, 240, pale),
                )
                screen.write(110 + 62 * place, y, cell, 13, "#111111", "m")
        rows.append([str(2020 + row), *cells])
    return Sample(screen.jpeg(), rows)


def factsheet(chance, font, theme):
    """Years across the top, with decimal commas, under a table of trailing returns."""
    screen = Screen(font, theme, 820, 330)
    for place, span in enumerate(("1 Year", "3 Years", "5 Years")):
        screen.write(200 + 110 * place, 30, span, 13, theme.faint, "r")
        screen.write(200 + 110 * place, 58, f"{chance.uniform(2, 15):.2f}%", 13, align="r")
    screen.write(16, 150, "Calendar year performance (%)", 16)
    series = {
        name: [f"{value:.1f}".replace(".", ",") for value in _returns(chance, 8)] for name in ("Fund", "Benchmark")
    }
    for row, (name, cells) in enumerate({"": [str(year) for year in range(2018, 2026)], **series}.items()):
        screen.write(16, 195 + 32 * row, name, 13)
        screen.line([(16, 211 + 32 * row), (804, 211 + 32 * row)])
        for place, cell in enumerate(cells):
            screen.write(200 + 84 * place, 195 + 32 * row, cell, 13, align="r")
    return Sample(
        screen.jpeg(), [[str(2018 + place), *cells] for place, cells in enumerate(zip(*series.values(), strict=True))]
    )


def prices(chance, font, theme):
    """Closes that are coloured by the day's move, which makes none of them negative."""
    screen, rows, price = Screen(font, theme, 460).as_phone("Historical prices"), [], chance.uniform(20, 3000)
    written = chance.choice(("Mar {:02}, 2025", "2025-03-{:02}", "{:02}.03.2025", "{} Mar 2025"))
    for x, name in ((16, "Date"), (250, "Close"), (340, "Change"), (444, "Volume")):
        screen.write(x, 120, name, 12, theme.faint, "l" if x == 16 else "r")
    for row, day in enumerate([28, 27, 26, 25, 24, 21, 20, 19, 18, 17, 14, 13, 12, 11, 10]):
        y, change = 156 + 40 * row, chance.gauss(0, 1.5)
        cells = [written.format(day), f"{price:,.2f}", f"{change:+.2f}%", f"{chance.uniform(1, 90):.1f}M"]
        screen.write(16, y, cells[0], 14)
        for x, cell in zip((250, 340, 444), cells[1:], strict=True):
            screen.write(x, y, cell, 14, screen.colour_of(change) if x < 444 else None, "r")
        rows.append(cells)
        price /= 1 + change / 100
    return Sample(screen.jpeg(), rows)


def spreadsheet(chance, font, theme):
    """Ruled cells with row numbers and column letters, and an average underneath."""
    screen = Screen(font, theme, 330, 380)
    rows = [[f"{month} 2024", f"{value:.1f}%"] for month, value in zip(MONTHS, _returns(chance, 12, 4), strict=True)]
    for row, cells in enumerate([["A", "B"], ["Month", "Return"], *rows, ["Average", "1.2%"]]):
        y = 14 + 24 * row
        screen.write(16, y, str(row or ""), 11, theme.faint, "m")
        screen.write(38 if row else 90, y, cells[0], 13)
        screen.write(246 if row else 205, y, cells[1], 13, align="r")
        screen.line([(0, y + 12), (330, y + 12)])
    for x in (32, 150, 250):
        screen.line([(x, 0), (x, 380)])
    return Sample(screen.jpeg(), rows)


def holdings(chance, font, theme, style="cards"):
    """`style` is cards, shares (a count under each symbol), names (the name on top) or table."""
    screen, rows = Screen(font, theme, 640 if style == "table" else 390).as_phone("Portfolio"), []
    held = {
        symbol: (chance.randint(2, 90), round(chance.uniform(20, 600), 2)) for symbol in chance.sample(sorted(FUNDS), 7)
    }
    screen.write(16, 112, f"${sum(count * price for count, price in held.values()):,.2f}", 26)
    for x, name in {16: "Symbol", 270: "Qty", 380: "Last price", 510: "Value", 624: "Gain"}.items():
        screen.write(x, 165, name if style == "table" else "", 12, theme.faint, "l" if x == 16 else "r")
    for row, (symbol, (count, price)) in enumerate(held.items()):
        y, change = 200 + (40 if style == "table" else 66) * row, chance.gauss(0, 9)
        value, gain = f"${count * price:,.2f}", f"{change:+.2f}%"
        if style == "table":
            rows.append([symbol, str(count), f"${price:.2f}", value, gain])
            for x, cell in zip((16, 270, 380, 510, 624), rows[-1], strict=True):
                screen.write(x, y, cell, 14, screen.colour_of(change) if x == 624 else None, "l" if x == 16 else "r")
            continue
        upper, lower = {"shares": (symbol, f"{count} shares"), "names": (FUNDS[symbol], symbol)}.get(
            style, (symbol, FUNDS[symbol])
        )
        screen.fill(16, y - 8, 52, y + 28, "#5b6bbf", 18)
        screen.write(34, y + 10, symbol[0], 16, "#ffffff", "m")
        screen.write(64, y, upper, 16)
        screen.write(64, y + 22, lower, 12, theme.faint)
        screen.write(374, y, value, 16, align="r")
        screen.write(374, y + 22, gain, 12, screen.colour_of(change), "r")
        rows.append([symbol, str(count) if style == "shares" else FUNDS[symbol], value, gain])
    return Sample(screen.jpeg(), rows)


def trailing(chance, font, theme):
    screen = Screen(font, theme, height=480).as_phone("Fund performance")
    for row, span in enumerate(
        chance.choice((["1M", "6M", "1Y", "3Y", "5Y"], ["YTD", "1 year", "3 years", "5 years"]))
    ):
        screen.write(16, 140 + 44 * row, span)
        screen.write(374, 140 + 44 * row, f"{chance.uniform(1, 40):.2f}%", colour=theme.gain, align="r")
    return Sample(screen.jpeg(), None, says="trailing")


def chart(chance, font, theme, bars=False):
    screen = Screen(font, theme, height=560).as_phone("Growth fund")
    for tick in range(5):
        screen.write(40, 400 - 60 * tick, f"{10 * tick}%" if bars else str(100 + 50 * tick), 11, theme.faint, "r")
    for place in range(6):
        x, value = 80 + 54 * place, chance.uniform(2, 38)
        screen.write(x, 425, str(2020 + place), 11, theme.faint, "m")
        if bars:
            screen.fill(x - 16, 400 - 6 * value, x + 16, 400, theme.gain)
            screen.write(x, 390 - 6 * value, f"{value:.1f}%", 11, align="m")
    if not bars:
        screen.line([(50 + 3 * step, 380 - 1.8 * step + chance.gauss(0, 7)) for step in range(108)], theme.gain, 2)
    return Sample(screen.jpeg(), None, says="chart")


def receipt(chance, font, theme):
    screen = Screen(font, theme, 320, 330)
    for row, item in enumerate(("MILK", "BREAD", "EGGS", "COFFEE", "APPLES", "SUBTOTAL", "TAX", "TOTAL")):
        screen.write(20, 40 + 30 * row, item)
        screen.write(300, 40 + 30 * row, f"${chance.uniform(1, 20):.2f}", align="r")
    return Sample(screen.jpeg(), None, says="no table")


_LOSSES = ("minus", "brackets", "colour", "pill", "triangle", "triangle grey", "triangle far", "triangle after")
_LOSSES += ("arrow", "arrow grey", "chevron grey", "diagonal grey")
LAYOUTS = {
    **{f"yearly, {losses}": (yearly, {"losses": losses}) for losses in _LOSSES},
    "yearly, tilted": (yearly, {"tilt": 3}),
    **{f"holdings, {style}": (holdings, {"style": style}) for style in ("cards", "shares", "names", "table")},
    **{draw.__name__: (draw, {}) for draw in (month_grid, factsheet, prices, spreadsheet, trailing, chart, receipt)},
    "bar chart": (chart, {"bars": True}),
}


def sample(layout, seed, fonts=FONTS, **changes):
    chance = random.Random(f"{layout} {seed}")
    draw, options = LAYOUTS[layout]
    return draw(chance, chance.choice(fonts), chance.choice(THEMES), **options | changes)
