"""What people in the soak do, and what they must then see. Every figure is worked out here, not by the bot."""

import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Step:
    shows: str
    """A regular expression that the reply must match."""
    says: Sequence[str] = ()
    """Sent one after another, without waiting for answers."""
    taps: str = ""
    uploads: Mapping[str, bytes] = field(default_factory=dict)
    """By name. Several are sent together, and `says` are their captions."""

    @property
    def updates(self):
        return len(self.uploads) or len(self.says) or 1


def _figure(value):
    # Either rounding of the last digit will do.
    spellings = {f"{value + nudge:,.2f}".replace(".", r"\.") for nudge in (-1e-9, 1e-9)}
    return rf"(?<![\d.])({'|'.join(spellings)})"


def _returns(random):
    return [round(random.uniform(-9, 14), 1) for _ in range(8)]


def _volatility(returns):
    return f"Volatility {_figure(statistics.stdev(returns))}%"


def typed_stdev(random, suffix):
    returns = _returns(random)
    return [Step(_volatility(returns), [f"/stdev{suffix} {' '.join(f'{value}%' for value in returns)}"])]


def typed_sharpe(random, suffix):
    gain, volatility = random.randint(60, 190) / 10, random.randint(80, 300) / 10
    return [Step(f"Sharpe ratio {_figure((gain - 2) / volatility)}", [f"/sharpe{suffix} {gain} {volatility} 2"])]


def _file_of(returns):
    rows = ["Year,Return", *(f"{year},{value}%" for year, value in enumerate(returns, 2010))]
    return "\n".join(rows).encode()


def uploaded_file(random, suffix):
    returns = _returns(random)
    return [Step(_volatility(returns), [f"/stdev{suffix}"], uploads={"returns.csv": _file_of(returns)})]


def files_together(random, suffix):
    names = [f"fund{number}" for number in random.sample(range(100, 1000), 3)]
    files = {f"{name}.csv": _file_of(_returns(random)) for name in names}
    captions = random.sample(["", "", f"/compare{suffix}"], 3)
    return [Step("^" + "".join(f"(?=.*{name})" for name in names), captions, uploads=files)]


def _projection(random):
    gain, years = random.randint(30, 120) / 10 + 0.05, random.randint(5, 15)
    answers = [f"{gain:.2f}", str(random.randint(120, 250) / 10), str(years)]
    return answers, f"Total return.*{_figure(((1 + gain / 100) ** years - 1) * 100)}%"


def _questions(answers, suffix):
    gain, volatility, _ = answers
    return [
        Step(r"^(?!.*So far).*return[^\n]*\?", [f"/project{suffix}"]),
        Step(rf"So far: return {gain}(\n|$)", [gain]),
        Step(f"So far: return {gain}, vol {volatility}(\n|$)", [volatility]),
    ]


def _all_given(answers):
    return "So far: return {}, vol {}, years {}".format(*answers)


def guided(random, suffix):
    answers, result = _projection(random)
    return [*_questions(answers, suffix), Step(_all_given(answers), answers[2:]), Step(result, taps="Show result")]


def typed_ahead(random, suffix):
    """Any answer that is lost, doubled or out of order changes the result."""
    answers, result = _projection(random)
    return [Step(_all_given(answers), ["/project", *answers]), Step(result, taps="Show result")]


def guided_in_group(random, suffix):
    answers, result = _projection(random)
    return [*_questions(answers, suffix), Step(result, answers[2:])]


IN_PRIVATE = [typed_stdev, typed_sharpe, uploaded_file, files_together, guided, guided, typed_ahead]
IN_GROUPS = [typed_stdev, typed_sharpe, guided_in_group]


def plan(random, updates, choices, suffix):
    """Scripts that add up to exactly so many updates."""
    scripts = []
    while updates:
        script = random.choice(choices)(random, suffix)
        if (size := sum(step.updates for step in script)) <= updates:
            scripts.append(script)
            updates -= size
    return scripts
