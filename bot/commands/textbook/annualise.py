"""/annualise: a return or a volatility for one period, as one for another."""

from dataclasses import dataclass, replace

from bot.charts import Bar, BarsChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result
from bot.commands.fields import RETURN, RISK_FREE, VOLATILITY
from bot.commands.shared import labels
from bot.commands.shared.measures import Reward
from bot.commands.shared.periods import PER_PERIOD, ByPeriod, for_period, period_named
from bot.problems import Option
from bot.reading.fields import TIMES_A_YEAR, Field, FieldType
from bot.replies import Verb, button, paragraphs
from bot.replies.tables import columns
from bot.series import EVERY_DAY, PERIODS_PER_YEAR
from bot.text import Exact, Text, _, joined, number, percent, pgettext
from core.rates import compounded_return, scaled_volatility

RETURN_IS = _("A return of {given} compounds to {found}")
RETURN_COMES_FROM = _("A return of {given} is {found}, compounded")
VOLATILITY_IS = _("A volatility of {given} is {found}")
BOTH = _("Return {mean}, volatility {volatility}")
SHARPE = _("The yearly Sharpe ratio is {sharpe}, with the risk-free rate at {rate}.")
SHARPE_BASIS = _("As on a history, it uses the return without compounding: {mean} a year.")
WITHOUT_COMPOUNDING = _("Without compounding it would be {found}.")
READ_AS = _("Read as: return {mean}, volatility {volatility}")
DAYS_A_YEAR = _("Days counted in a year: {days}")
CALENDAR_DAYS = pgettext("button: count every day of the year", "365 days")
TRADING_DAYS = pgettext("button: count trading days only", "252 days")

_PERIODS = ByPeriod._fields
_TRADING_DAYS = PERIODS_PER_YEAR["daily"]


def _period_field(name: str, label: Text, question: Text) -> Field:
    options = tuple(Option(text, period) for period, text in PER_PERIOD._asdict().items())
    words = tuple((period, period) for period in _PERIODS)
    return Field(name, label, FieldType.WORD, question, suggestions=_PERIODS, words=words, labels=options)


PERIOD_RETURN = replace(
    RETURN,
    question=_("What is the return, and for which period? Such as 1%/month."),
    suggestions=("1%/month", "0.05%/day", "3%/quarter"),
    required=False,
    from_history=False,
    rival="",
)
PERIOD_VOLATILITY = replace(
    VOLATILITY,
    question=_("What is the volatility, and for which period? Such as 1.2%/day."),
    suggestions=("1.2%/day", "2%/week", "4%/month"),
    required=False,
    from_history=False,
)
PERIOD = _period_field("period", _("Period given"), _("Which period are your figures for?"))
PER = _period_field("per", _("Period wanted"), _("For which period shall I give it?"))
DAYS = Field(
    "days",
    _("Days a year"),
    FieldType.AMOUNT,
    _("How many days a year does it trade? Shares trade on about 252, and crypto on 365."),
    suggestions=("252", "365", "250", "260"),
    low=1,
    high=366,
    default=str(_TRADING_DAYS),
)


@dataclass(frozen=True)
class _Stated:
    """A return or a volatility as it was given, and how many of its periods make a year."""

    value: float
    period: str
    times_a_year: float
    is_volatility: bool

    def over(self, times_a_year: float) -> float:
        convert = scaled_volatility if self.is_volatility else compounded_return
        return convert(self.value, periods=self.times_a_year / times_a_year)

    @property
    def text(self) -> Text:
        return for_period(Exact(self.value * 100, is_percent=True), self.period)


def _times_a_year(period: str, inputs: Inputs) -> float:
    return inputs.number(DAYS.name) if period == "day" else TIMES_A_YEAR[period]


def _stated(field: Field, inputs: Inputs) -> _Stated | None:
    rate = inputs.rate(field.name)
    if rate is None:
        return None
    period = period_named(rate.times_a_year)
    if period == "year":
        period = inputs.word(PERIOD.name) or period
    return _Stated(rate.per_period, period, _times_a_year(period, inputs), field.is_deviation)


def _given(inputs: Inputs) -> list[_Stated]:
    return [each for field in (PERIOD_RETURN, PERIOD_VOLATILITY) if (each := _stated(field, inputs))]


def _needs(inputs: Inputs) -> str | None:
    """A figure, and then something to convert: a yearly figure as a yearly one is no question."""
    given = _given(inputs)
    if not given:
        return PERIOD_RETURN.name
    if PER.name in inputs.values and inputs.word(PER.name) != "year":
        return None
    if any(each.period != "year" for each in given) or (len(given) > 1 and PERIOD.name in inputs.values):
        return None
    if PERIOD.name not in inputs.values:
        return PERIOD.name
    return None if PER.name in inputs.values else PER.name


def _figure(value: float) -> Text:
    """With a third decimal where two would leave a daily figure only a digit or two."""
    return percent(value, 3 if abs(value) < 0.001 else 2)


def _one_figure(stated: _Stated, per: str, inputs: Inputs) -> tuple[Text, list[Text]]:
    """The headline and the working."""
    wanted = _times_a_year(per, inputs)
    found, given = _figure(stated.over(wanted)), Exact(stated.value * 100, is_percent=True)
    is_longer = stated.times_a_year >= wanted
    ratio = number(max(stated.times_a_year / wanted, wanted / stated.times_a_year), trimmed=True)
    values = {"given": stated.text, "found": for_period(found, per)}
    if stated.is_volatility:
        working = joined("", [given, " × √" if is_longer else " ÷ √", ratio, " = ", found])
        return VOLATILITY_IS.format(**values), [working]
    power = ratio if is_longer else joined("", ["(1/", ratio, ")"])
    working = joined("", [number(1 + stated.value, 8, trimmed=True), "^", power, " − 1 = ", found])
    simple = WITHOUT_COMPOUNDING.format(found=_figure(stated.value * stated.times_a_year / wanted))
    return (RETURN_IS if is_longer else RETURN_COMES_FROM).format(**values), [working, simple]


def _both_figures(mean: _Stated, spread: _Stated, per: str, inputs: Inputs) -> tuple[Text, list[Text]]:
    """The headline and the yearly Sharpe ratio."""
    found = [for_period(_figure(each.over(_times_a_year(per, inputs))), per) for each in (mean, spread)]
    reward = Reward.of_figures(mean.value * mean.times_a_year, spread.over(1), inputs)
    lines = reward.why_undefined() or [SHARPE.format(sharpe=number(reward.sharpe), rate=percent(reward.risk_free))]
    if reward.sharpe is not None and mean.period != "year":
        lines.append(SHARPE_BASIS.format(mean=percent(reward.mean)))
    lines.append(READ_AS.format(mean=mean.text, volatility=spread.text))
    return BOTH.format(mean=found[0], volatility=found[1]), lines


def _summary(inputs: Inputs) -> Result:
    given, per = _given(inputs), inputs.word(PER.name) or "year"
    has_both = len(given) > 1
    headline, lines = _both_figures(given[0], given[1], per, inputs) if has_both else _one_figure(given[0], per, inputs)
    names = PER_PERIOD._asdict()
    converted = {period: [each.over(_times_a_year(period, inputs)) for each in given] for period in names}
    headings = [labels.VOL if each.is_volatility else labels.RETURN for each in given]
    table = columns([("", *headings), *((names[period], *map(_figure, row)) for period, row in converted.items())])
    bars = tuple(
        Bar(name=names[period], value=row[-1], figure=_figure(row[-1]), is_answer=period == per)
        for period, row in converted.items()
    )
    days = inputs.number(DAYS.name)
    other_days = (TRADING_DAYS, _TRADING_DAYS) if days == EVERY_DAY else (CALENDAR_DAYS, EVERY_DAY)
    counts_days = "day" in (per, *(each.period for each in given))
    return Result(
        headline=headline,
        lines=paragraphs(lines, [table, DAYS_A_YEAR.format(days=Exact(float(days)))]),
        chart=BarsChart(title=headline, subtitle=labels.VOLATILITY if has_both else "", bars=bars),
        terms=("annualising", "sharpe", "volatility") if has_both else ("annualising", "volatility"),
        buttons=[button(other_days[0], Verb.SET, DAYS.name, str(other_days[1]))] if counts_days else [],
        changeable=[RETURN.name, VOLATILITY.name, PER.name, DAYS.name, *([RISK_FREE.name] if has_both else [])],
    )


ANNUALISE = Command(
    name="annualise",
    aliases=("annualize",),
    summary=_("A daily or monthly figure as a yearly one"),
    description=_(
        "A return compounds, and a volatility grows with the root of time. Change gives it for any other "
        "period. With both figures it gives the Sharpe ratio too."
    ),
    examples=("/annualise vol 1.2%/day", "/annualise return 1%/month vol 4%/month rf 2"),
    fields=(PERIOD_RETURN, PERIOD_VOLATILITY, PERIOD, PER, DAYS, RISK_FREE),
    views={MAIN_VIEW: _summary},
    needs=_needs,
    listed=False,
)
