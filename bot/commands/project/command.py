"""The declaration of /project, and its views."""

from dataclasses import replace

from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.project import outlook
from bot.commands.project.answers import solve
from bot.commands.project.assumptions import Assumptions
from bot.commands.project.fields import FIELDS
from bot.commands.project.money import check_one_currency
from bot.commands.project.question import Question
from bot.commands.project.steady import steady_result
from bot.commands.project.sums import SUMS
from bot.commands.sharpe import SHARPE
from bot.text import _, pgettext


def _needs(inputs: Inputs) -> str | None:
    return Question.of(inputs).missing


def _answer(inputs: Inputs, *, resampled: bool = False) -> Result:
    check_one_currency(inputs)
    question = Question.of(inputs)
    if question.unknown in SUMS:
        return SUMS[question.unknown](question)
    answer = solve(Assumptions.of(question))
    schedule = outlook.varying_schedule(answer)
    if schedule and (inputs.series or question.has("vol")):
        return outlook.range_result(answer, schedule, resampled=resampled and bool(inputs.series))
    return steady_result(answer, can_vary=schedule is not None)


def _resampled(inputs: Inputs) -> Result:
    return _answer(inputs, resampled=True)


def _risk_against_return(inputs: Inputs) -> Result:
    answer = solve(Assumptions.of(Question.of(inputs)))
    _model, reward = outlook.model_and_reward(answer)
    with_mean = replace(inputs, values={**inputs.values, "return": reward.mean})
    return replace(SHARPE.views[MAIN_VIEW](with_mean), buttons=outlook.buttons(answer))


PROJECT = Command(
    name="project",
    summary=_("Any savings question: how much, how long?"),
    description=_(
        "Give all but one of a start, a monthly amount, a return, a span and an end, and I find the one left out. "
        "With a volatility or a history you also get the range. Bare numbers are return, vol, years, rf and downside."
    ),
    label=pgettext("button: look ahead", "Project"),
    examples=(
        "/project $300 a month for 30 years at 7%",
        "/project 10k at 7% vol 15 20y add 500/month goal 250k",
        "/project VOO 20y",
    ),
    aliases=("sip", "swp", "cagr", "fire", "compound", "inflation", "lumpsum", "retire", "retirement", "goal"),
    questions=(
        pgettext("example question", "how much a month to reach 1m in 25 years at 7%"),
        pgettext("example question", "how long does 500k last at 5% if I take 3000 a month"),
        pgettext("example question", "what return turns 50k into 200k in 12 years"),
    ),
    takes=Takes.SERIES_OR_FIGURES,
    fields=FIELDS,
    needs=_needs,
    views={MAIN_VIEW: _answer, "sharpe": _risk_against_return, "resampled": _resampled},
    bare=("return", "vol", "years", "rf", "downside"),
    ticker_window="max",
)
