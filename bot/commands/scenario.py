"""/scenario: a few possible outcomes, weighed by their probabilities."""

import math
from dataclasses import dataclass, replace

import numpy as np

from bot.charts import ScenarioChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.fields import CURRENCY, LARGEST_AMOUNT, RISK_FREE, ROUNDING_IN_PERCENT, SCALE, UNIT
from bot.commands.shared import labels
from bot.commands.shared.measures import Reward
from bot.problems import Doubt, Option
from bot.reading.fields import BadValue, Field, FieldType
from bot.reading.numbers.values import Number
from bot.replies import Verb, button, paragraphs
from bot.replies.tables import columns, figures
from bot.series import Floats
from bot.text import (
    Exact,
    Message,
    Text,
    _,
    amount,
    brief,
    chance,
    joined,
    number,
    percent,
    pgettext,
    shortened,
)
from core.scenario import Outlook, weigh_payoffs, weigh_scenarios

HEADLINE = _("Expected return {mean}, give or take {deviation}")
READ_AS = _("Read as outcomes over one year: {outcomes}")
MONEY_HEADLINE = _("Expected value {mean}, give or take {deviation}")
READ_AS_MONEY = _("Read as amounts of money: {outcomes}")
MONEY_STEPS = _("Steps to {deviation}")
MONEY_AND_PERCENT = _("Some outcomes are money and some are percentages. Send them all as one or the other.")
TWO_CURRENCIES = _("The outcomes are in different currencies: {currencies}. Send them all in one.")
MONEY_AS_PROBABILITY = _(
    "Each outcome is a probability and then an amount, and {value} stands where a probability should."
)
BAD_AMOUNT = _("An amount is at most {most}, and one is {value}.")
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


@dataclass(frozen=True)
class _Outcomes:
    """Probabilities that add up to 1, and what each brings: a return as a fraction, or with a `currency` an amount."""

    chances: Floats
    values: Floats
    currency: str

    @property
    def outlook(self) -> Outlook:
        if self.currency:
            return weigh_payoffs(probabilities=self.chances, payoffs=self.values)
        return weigh_scenarios(probabilities=self.chances, returns=self.values)

    def figure(self, value: float) -> Text:
        return amount(value, self.currency) if self.currency else percent(value)

    @property
    def listed(self) -> Text:
        pairs = (
            OUTCOME.format(
                chance=Exact(round(p * 100, 2), is_percent=True),
                outcome=self.figure(value) if self.currency else Exact(value * 100, is_percent=True),
            )
            for p, value in zip(self.chances.tolist(), self.values.tolist(), strict=True)
        )
        return shortened(joined(", ", pairs), 500)


def _pairs(inputs: Inputs) -> tuple[list[Number], list[Number]]:
    """The probabilities and the outcomes. An amount is never a probability, so it may come first."""
    numbers = inputs.numbers(OUTCOMES.name)
    if len(numbers) % 2:
        raise _bad(NOT_PAIRS, count=len(numbers))
    if not 2 <= len(numbers) // 2 <= _MOST_OUTCOMES:
        raise _bad(WRONG_COUNT, most=_MOST_OUTCOMES, count=len(numbers) // 2)
    chances, outcomes = numbers[::2], numbers[1::2]
    if any(each.currency for each in chances) and not any(each.currency for each in outcomes):
        chances, outcomes = outcomes, chances
    if misplaced := next((each for each in chances if each.currency), None):
        raise _bad(MONEY_AS_PROBABILITY, value=amount(misplaced.value, misplaced.currency))
    return chances, outcomes


def _currency(outcomes: list[Number], inputs: Inputs) -> str:
    """Empty where the outcomes are returns. A chat's own currency setting does not make them money."""
    signs = list(dict.fromkeys(each.currency for each in outcomes if each.currency))
    if len(signs) > 1:
        raise _bad(TWO_CURRENCIES, currencies=", ".join(signs))
    typed = "" if CURRENCY.name in inputs.assumed else inputs.word(CURRENCY.name)
    currency = signs[0] if signs else typed
    if currency and any(each.percent for each in outcomes):
        raise _bad(MONEY_AND_PERCENT)
    return currency


def _amounts(outcomes: list[Number], currency: str) -> Floats:
    if abs(largest := max((each.value for each in outcomes), key=abs)) > LARGEST_AMOUNT:
        raise _bad(BAD_AMOUNT, most=amount(LARGEST_AMOUNT, currency), value=amount(largest, currency))
    return np.array([each.value for each in outcomes])


def _returns(outcomes: list[Number], inputs: Inputs, *, beside_fractions: bool) -> Floats:
    decimals = _are_decimals(outcomes, inputs, beside_fractions=beside_fractions)
    returns = np.array([each.value * (100 if decimals and not each.percent else 1) for each in outcomes])
    if (outside := returns[(returns < -100) | (returns > _LARGEST_RETURN)]).size:
        raise _bad(BAD_RETURN, most=percent(_LARGEST_RETURN / 100, 0), value=Exact(float(outside[0]), is_percent=True))
    return np.asarray(returns / 100)


def _outcomes(inputs: Inputs) -> _Outcomes:
    probabilities, outcomes = _pairs(inputs)
    are_fractions = all(not each.percent and each.value <= 1 for each in probabilities)
    chances = np.array([each.value * (100 if are_fractions else 1) for each in probabilities])
    if (outside := chances[(chances < 0) | (chances > 100)]).size or not chances.any():
        raise _bad(BAD_PROBABILITY, value=Exact(float(outside[0]) if outside.size else 0))
    currency = _currency(outcomes, inputs)
    values = _amounts(outcomes, currency) if currency else _returns(outcomes, inputs, beside_fractions=are_fractions)
    total = math.fsum(chances)
    if abs(total - 100) > ROUNDING_IN_PERCENT:
        texts = (
            _as_typed(each) if currency else f"{brief(value * 100)}%"
            for each, value in zip(outcomes, values, strict=True)
        )
        scaled = ", ".join(f"{p / total * 100:.6f}% {text}" for p, text in zip(chances, texts, strict=True))
        raise Doubt(MISSES_100.format(total=Exact(total, is_percent=True)), OUTCOMES.name, [Option(SCALE, scaled)])
    return _Outcomes(chances / total, values, currency)


def _as_typed(money: Number) -> str:
    return f"{'-' if money.value < 0 else ''}{money.currency}{brief(abs(money.value))}"


def _summary(inputs: Inputs) -> Result:
    outcomes = _outcomes(inputs)
    outlook, is_money = outcomes.outlook, bool(outcomes.currency)
    mean, deviation = outcomes.figure(outlook.mean), outcomes.figure(outlook.deviation)
    headline = (MONEY_HEADLINE if is_money else HEADLINE).format(mean=mean, deviation=deviation)
    rows: list[tuple[Text, Text]] = [
        (_("Expected value") if is_money else _("Expected return"), mean),
        (labels.DEVIATION, deviation),
    ]
    undefined: list[Text] = []
    if not is_money:  # A Sharpe ratio needs the amount at stake.
        reward = Reward.of_figures(outlook.mean, outlook.deviation, inputs)
        rows.append(reward.sharpe_row)
        undefined = reward.why_undefined()
    rows.append((_("Chance of a loss"), chance(outlook.chance_of_loss)))
    reading = (READ_AS_MONEY if is_money else READ_AS).format(outcomes=outcomes.listed)
    return Result(
        headline=headline,
        lines=paragraphs([figures(rows)], undefined, [reading]),
        chart=ScenarioChart(
            title=headline,
            probabilities=outcomes.chances,
            returns=outcomes.values,
            expected_return=outlook.mean,
            currency=outcomes.currency or None,
        ),
        terms=("expected", "volatility", "loss") if is_money else ("expected", "volatility", "sharpe", "loss"),
        buttons=[button(labels.STEPS, Verb.VIEW, "steps")],
        changeable=(OUTCOMES.name,) if is_money else (OUTCOMES.name, RISK_FREE.name, UNIT.name),
    )


def _steps(inputs: Inputs) -> Result:
    outcomes = _outcomes(inputs)
    outlook, scale = outcomes.outlook, 1 if outcomes.currency else 100
    mean, deviation = outcomes.figure(outlook.mean), outcomes.figure(outlook.deviation)
    centre, variance = number(outlook.mean * scale), number(outlook.variance * scale**2)
    headings: tuple[Text, Text]
    if outcomes.currency:
        headline, headings = MONEY_STEPS, ("x", "p×x")
        working = [
            _("Expected value = sum of p×x = {mean}").format(mean=mean),
            _("Dev = x − {mean}").format(mean=centre),
        ]
    else:
        headline, headings = STEPS, (labels.RETURN, _("p×Ret"))
        working = [
            _("Expected return = sum of p×Ret = {mean}").format(mean=mean),
            _("Dev = return − {mean}").format(mean=centre),
        ]
    rows: list[tuple[Text, ...]] = [("p", *headings, _("p×Dev²"))]
    rows += [
        (number(p), number(x * scale), number(p * x * scale), number(p * ((x - outlook.mean) * scale) ** 2))
        for p, x in zip(outcomes.chances.tolist(), outcomes.values.tolist(), strict=True)
    ]
    working += [
        _("Variance = sum of p×Dev² = {variance}").format(variance=variance),
        _("Deviation = √{variance} = {deviation}").format(variance=variance, deviation=deviation),
    ]
    lines = paragraphs([columns(rows)], working)
    return replace(_summary(inputs), headline=headline.format(deviation=deviation), lines=lines)


SCENARIO = Command(
    name="scenario",
    label=pgettext("button", "Scenario"),
    summary=_("Weigh a few possible outcomes"),
    description=_(
        "The expected return and risk of up to 20 outcomes. Give each one's probability, then its return or an amount "
        "of money."
    ),
    examples=("/scenario 25% 30, 50% 10, 25% -20", "/scenario 50% $500, 50% -$80"),
    takes=Takes.NO_SERIES,
    fields=(OUTCOMES, RISK_FREE, UNIT, CURRENCY),
    views={MAIN_VIEW: _summary, "steps": _steps},
    bare=(OUTCOMES.name,),
)
