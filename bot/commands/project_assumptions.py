"""What a projection assumes, worked out from the request and put into words."""

from dataclasses import dataclass

from bot.commands.declaration import Inputs
from bot.commands.shared.measures import Reward
from bot.problems import Refusal
from bot.reading.fields import BadValue, Flow
from bot.replies.formats import amount, count, duration, percent
from bot.series.series import Series
from core import GrowthModel

NOTHING_INVESTED = "With a start of 0 and nothing added, there is nothing to project."
SHARE_OF_NOTHING = "A percentage is taken of the start, and the start is 0."
TOTAL_LOSS = "This history loses everything at one point, so it has no growth rate to project."
FROM_MEAN = "Assumes a start of {start}, a mean return of {rate} and volatility of {volatility} a year."
FROM_CAGR = "Assumes a start of {start}, a compound rate of {rate} and volatility of {volatility} a year."
FROM_HISTORY = "Assumes a start of {start}, and the history's compound rate of {rate} and volatility of {volatility}."
ADDS = "Adds {amount} at each month's end."
WITHDRAWS = "Takes out {amount} at each month's end."
FEE = "After a fee of {fee} a year."
INFLATION = "Amounts are in today's money, with inflation at {inflation}."
SHORT_HISTORY = "The history covers only {span}, and this looks {horizon} ahead. Treat it as a rough guess."
HIGH_RATE = "Few investments keep up {rate} a year for long."

_RARELY_KEPT_UP = 0.15


@dataclass(frozen=True)
class Assumptions:
    inputs: Inputs
    gross: GrowthModel
    """Before fees and inflation."""
    reward: Reward
    start: float
    years: float
    monthly_flow: float
    """Deposits are positive and withdrawals negative."""

    @classmethod
    def of(cls, inputs: Inputs) -> "Assumptions":
        start = inputs.number("start")
        flow = _monthly(inputs.flow("add"), start, "add") - _monthly(inputs.flow("withdraw"), start, "withdraw")
        if not start and flow <= 0:
            raise BadValue("start", NOTHING_INVESTED)
        if inputs.series:
            model, reward = _fitted(inputs.series[0]), Reward.of_series(inputs.series[0], inputs)
        else:
            volatility = inputs.number("vol")
            if "cagr" in inputs.values:
                model = GrowthModel.from_cagr(cagr=inputs.number("cagr"), annual_volatility=volatility)
            else:
                model = GrowthModel.from_mean(annual_return=inputs.number("return"), annual_volatility=volatility)
            reward = Reward.of_figures(model.annual_return, volatility, inputs)
        return cls(inputs, model, reward, start, inputs.number("years"), flow)

    @property
    def drags(self) -> dict[str, float]:
        return {"annual_fee": self.inputs.number("fee"), "annual_inflation": self.inputs.number("inflation")}

    @property
    def model(self) -> GrowthModel:
        return self.gross.adjusted(**self.drags)

    @property
    def goal(self) -> float | None:
        return self.inputs.optional("goal")

    @property
    def horizon(self) -> str:
        return count(self.years, "year") if self.years >= 1 else count(self.years * 12, "month")

    def money(self, value: float | None) -> str:
        return amount(value, self.inputs.word("currency"))

    def sentence(self) -> str:
        values = self.inputs.values
        template = FROM_MEAN if "return" in values else FROM_CAGR if "cagr" in values else FROM_HISTORY
        rate = self.reward.mean if "return" in values else self.gross.cagr
        parts = [
            template.format(
                start=self.money(self.start), rate=percent(rate), volatility=percent(self.reward.volatility)
            )
        ]
        if self.monthly_flow:
            parts.append(
                (ADDS if self.monthly_flow > 0 else WITHDRAWS).format(amount=self.money(abs(self.monthly_flow)))
            )
        if fee := self.inputs.number("fee"):
            parts.append(FEE.format(fee=percent(fee)))
        if inflation := self.inputs.number("inflation"):
            parts.append(INFLATION.format(inflation=percent(inflation)))
        return " ".join(parts)

    def warnings(self) -> list[str]:
        found = []
        if self.inputs.series and self.years > self.inputs.series[0].years + 0.05:
            found.append(SHORT_HISTORY.format(span=duration(self.inputs.series[0].years), horizon=self.horizon))
        if self.gross.cagr > _RARELY_KEPT_UP:
            found.append(HIGH_RATE.format(rate=percent(self.gross.cagr)))
        return found


def _monthly(flow: Flow | None, start: float, name: str) -> float:
    if flow is None:
        return 0.0
    if flow.of_start and not start:
        raise BadValue(name, SHARE_OF_NOTHING)
    return flow.size * (start if flow.of_start else 1) * flow.times_a_year / 12


def _fitted(series: Series) -> GrowthModel:
    if series.returns.min() <= -1:
        raise Refusal(TOTAL_LOSS)
    return GrowthModel.from_history(series.returns, years=series.years, periods_per_year=series.periods_per_year)
