"""/scenario: a few possible outcomes, weighed by their probabilities."""

import math
from dataclasses import replace

import numpy as np

from bot.charts.descriptions import ScenarioChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.fields import RISK_FREE, ROUNDING_IN_PERCENT, SCALE, UNIT
from bot.commands.shared import labels
from bot.commands.shared.measures import Reward
from bot.problems import Doubt, Option
from bot.reading.fields import BadValue, Field, FieldType
from bot.reading.numbers.values import Number
from bot.replies.reply import Verb, button
from bot.replies.tables import columns, figures
from bot.replies.text import paragraphs
from bot.series.series import Floats
from bot.text import (
    Exact,
    Message,
    Text,
    _,
    brief,
    chance,
    joined,
    number,
    percent,
    pgettext,
    shortened,
)
from core.scenario import weigh_scenarios

HEADLINE = _("Expected return {mean}, give or take {deviation}")
READ_AS = _("Read as outcomes over one year: {outcomes}")
OUTCOME = _("{chance} chance of {outcome}")
NOT_PAIRS = _("Each outcome is a probability and then a return, and I found an odd count of numbers: {count}.")
WRONG_COUNT = _("I weigh 2 to {most} outcomes, and found {count}.")
BAD_PROBABILITY = _("A probability is from 0 to 100%, and one is {value}. It comes before its return.")
BAD_RETURN = _("A return is from -100% to {most}, and one is {value}.")
MISSES_100 = _("The probabilities add up to {total}, not 100%. Send them again, or pick:")
WHICH_UNIT = _("Is a return of {value} a percentage or a decimal?")
STEPS = _("Steps to {deviation}, in percent")

_MOST_OUTCOMES = 20
_LARGEST_RETURN = 100_000

OUTCOMES = Field(
    "outcomes",
    pgettext("field", "Outcomes"),
    FieldType.NUMBERS,
    _("What could happen? Give each outcome's probability, then its return."),
    suggestions=("25% 30, 50% 10, 25% -20",),
    ignored=(
        *("bull", "bear", "base", "boom", "bust", "good", "bad", "normal", "best", "worst", "recession", "case"),
        *("chance", "probability", "of", "for", "at", "return"),
    ),
    required=True,
)


def _bad(template: Message, **figures: Text | int) -> BadValue:
    return BadValue(OUTCOMES.name, template.format(**figures))


def _are_decimals(returns: list[Number], inputs: Inputs, *, beside_fractions: bool) -> bool:
    if unit := inputs.word("unit"):
        return unit == "decimals"
    bare = [each.value for each in returns if not each.percent and each.value]
    if not bare or max(map(abs, bare)) >= 1:
        return False
    if beside_fractions and not any(each.percent for each in returns):
        return True
    options = [Option(percent(bare[0] / 100), "percent"), Option(percent(bare[0]), "decimals")]
    raise Doubt(WHICH_UNIT.format(value=Exact(bare[0])), "unit", options)


def _outcomes(inputs: Inputs) -> tuple[Floats, Floats]:
    """Probabilities and returns, as fractions."""
    numbers = inputs.numbers(OUTCOMES.name)
    if len(numbers) % 2:
        raise _bad(NOT_PAIRS, count=len(numbers))
    if not 2 <= len(numbers) // 2 <= _MOST_OUTCOMES:
        raise _bad(WRONG_COUNT, most=_MOST_OUTCOMES, count=len(numbers) // 2)
    are_fractions = all(not each.percent and each.value <= 1 for each in numbers[::2])
    chances = np.array([each.value * (100 if are_fractions else 1) for each in numbers[::2]])
    if (outside := chances[(chances < 0) | (chances > 100)]).size or not chances.any():
        raise _bad(BAD_PROBABILITY, value=Exact(float(outside[0]) if outside.size else 0))
    decimals = _are_decimals(numbers[1::2], inputs, beside_fractions=are_fractions)
    returns = np.array([each.value * (100 if decimals and not each.percent else 1) for each in numbers[1::2]])
    if (outside := returns[(returns < -100) | (returns > _LARGEST_RETURN)]).size:
        raise _bad(BAD_RETURN, most=percent(_LARGEST_RETURN / 100, 0), value=Exact(float(outside[0]), is_percent=True))
    total = math.fsum(chances)
    if abs(total - 100) > ROUNDING_IN_PERCENT:
        scaled = ", ".join(f"{p / total * 100:.6f}% {brief(r)}%" for p, r in zip(chances, returns, strict=True))
        raise Doubt(MISSES_100.format(total=Exact(total, is_percent=True)), OUTCOMES.name, [Option(SCALE, scaled)])
    return chances / total, returns / 100


def _summary(inputs: Inputs) -> Result:
    chances, returns = _outcomes(inputs)
    outlook = weigh_scenarios(probabilities=chances, returns=returns)
    reward = Reward.of_figures(outlook.mean, outlook.deviation, inputs)
    headline = HEADLINE.format(mean=percent(outlook.mean), deviation=percent(outlook.deviation))
    rows = [
        (_("Expected return"), percent(outlook.mean)),
        (labels.DEVIATION, percent(outlook.deviation)),
        reward.sharpe_row,
        (_("Chance of a loss"), chance(outlook.chance_of_loss)),
    ]
    pairs = (
        OUTCOME.format(chance=Exact(round(p * 100, 2), is_percent=True), outcome=Exact(r * 100, is_percent=True))
        for p, r in zip(chances.tolist(), returns.tolist(), strict=True)
    )
    reading = READ_AS.format(outcomes=shortened(joined(", ", pairs), 500))
    return Result(
        headline=headline,
        lines=paragraphs([figures(rows)], reward.why_undefined(), [reading]),
        chart=ScenarioChart(title=headline, probabilities=chances, returns=returns, expected_return=outlook.mean),
        terms=("expected", "volatility", "sharpe", "loss"),
        buttons=[button(labels.STEPS, Verb.VIEW, "steps")],
    )


def _steps(inputs: Inputs) -> Result:
    chances, returns = _outcomes(inputs)
    outlook = weigh_scenarios(probabilities=chances, returns=returns)
    rows: list[tuple[Text, ...]] = [("p", labels.RETURN, _("p×Ret"), _("p×Dev²"))]
    rows += [
        (number(p), number(r * 100), number(p * r * 100), number(p * (r - outlook.mean) ** 2 * 1e4))
        for p, r in zip(chances.tolist(), returns.tolist(), strict=True)
    ]
    variance = number(outlook.variance * 1e4)
    working = [
        _("Expected return = sum of p×Ret = {mean}").format(mean=percent(outlook.mean)),
        _("Dev = return − {mean}").format(mean=number(outlook.mean * 100)),
        _("Variance = sum of p×Dev² = {variance}").format(variance=variance),
        _("Deviation = √{variance} = {deviation}").format(variance=variance, deviation=percent(outlook.deviation)),
    ]
    headline = STEPS.format(deviation=percent(outlook.deviation))
    return replace(_summary(inputs), headline=headline, lines=paragraphs([columns(rows)], working))


SCENARIO = Command(
    name="scenario",
    label=pgettext("button", "Scenario"),
    summary=_("Weigh a few possible outcomes"),
    description=_("The expected return and risk of up to 20 outcomes. Give each one's probability, then its return."),
    examples=("/scenario 25% 30, 50% 10, 25% -20",),
    takes=Takes.NO_SERIES,
    fields=(OUTCOMES, RISK_FREE, UNIT),
    views={MAIN_VIEW: _summary, "steps": _steps},
    bare=(OUTCOMES.name,),
)
