"""The charts of answers at a steady rate."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bot.charts import AccountChart, AmountLine, Bar, BarsChart, Mark
from bot.commands.declaration import Inputs
from bot.commands.project.answers import Answer
from bot.commands.project.question import Unknown
from bot.text import Text, _, percent, pgettext

SUBTITLE = _("At a steady {rate} a year")
SUBTITLE_REAL = _("At a steady {rate} a year, in today's money")
SUBTITLE_OF_TWO = _("At two steady rates")
POT = pgettext("chart label", "Pot")
PAID_IN = pgettext("chart label", "Paid in")
START = pgettext("chart label", "Start")
TURN = pgettext("chart label", "Spending starts")
YEARS = pgettext("chart axis", "Years")
AGE = pgettext("chart axis", "Age")


def plan_chart(answer: Answer, second: Answer | None, title: Text) -> AccountChart:
    """The pot through time. `second` is the same plan at another rate."""
    schedule = answer.shown
    course = answer.course if schedule.years else schedule.changing(-1, years=1).course()
    rate = percent(schedule.annual_rate, trimmed=True)
    lines = [AmountLine(name=rate if second else POT, times=course.times, amounts=course.pots)]
    if second:
        other_rate = percent(second.schedule.annual_rate, trimmed=True)
        lines.append(AmountLine(name=other_rate, times=second.course.times, amounts=second.course.pots))
    subtitle = (SUBTITLE_REAL if schedule.annual_inflation else SUBTITLE).format(rate=rate)
    chart = lines_chart(answer.inputs, title, SUBTITLE_OF_TWO if second else subtitle, lines)
    times = chart.lines[0].times
    marks = []
    if answer.withdrawal or answer.question.unknown is Unknown.START:
        turn = course.turn if answer.withdrawal else 0
        pot = float(course.pots[turn])
        marks.append(Mark(name=TURN if turn else START, time=times[turn], amount=pot, figure=pot))
    paid_in = AmountLine(name=PAID_IN, times=times, amounts=course.paid_in)
    return replace(chart, paid_in=None if answer.withdrawal else paid_in, marks=tuple(marks), goal=answer.goal)


def lines_chart(inputs: Inputs, title: Text, subtitle: Text, lines: Sequence[AmountLine]) -> AccountChart:
    """The times are years from now, and are shown as ages where the age is known."""
    age = inputs.optional("age")
    return AccountChart(
        title=title,
        subtitle=subtitle,
        lines=tuple(replace(line, times=np.add(line.times, age or 0)) for line in lines),
        paid_in=None,
        currency=inputs.word("currency"),
        time_caption=YEARS if age is None else AGE,
    )


def bars_chart(title: Text, rows: Sequence[tuple[Text, float, Text]], answer: int, subtitle: Text = "") -> BarsChart:
    """Each row is a name, a length and a figure. `answer` is the index of the one that stands out."""
    bars = (
        Bar(name=name, value=value, figure=figure, is_answer=index == answer)
        for index, (name, value, figure) in enumerate(rows)
    )
    return BarsChart(title=title, subtitle=subtitle, bars=tuple(bars))
