"""What a request to /project asks, from which of its fields are given, and what it still lacks."""

from dataclasses import dataclass, replace
from enum import Enum, auto

from bot.commands.declaration import Inputs
from bot.reading.fields import Flow

USUAL_RULE = 0.04
"""The withdrawal rate that stands in where nothing says how long the money must last."""

_TARGETS = {"goal", "multiple", "gain"}
_SPANS = {"years", "pause", "spend"}
_AMOUNTS = {"start", "add", "withdraw"}


class Unknown(Enum):
    """What the first line of the reply gives."""

    END = auto()
    INCOME = auto()  # the end, as what a withdrawal rate pays from it
    ADD = auto()
    WITHDRAW = auto()
    START = auto()
    RATE = auto()
    YEARS = auto()  # until a goal, or until saving may stop
    LASTS = auto()

    RECOVERY = auto()
    INFLATION = auto()
    TOTAL_RETURN = auto()
    YEARLY_RATE = auto()  # of a rate given some other way, or after inflation
    RULE = auto()


_BY_WORD = {
    "end": Unknown.END,
    "add": Unknown.ADD,
    "withdraw": Unknown.WITHDRAW,
    "start": Unknown.START,
    "rate": Unknown.RATE,
}


@dataclass(frozen=True)
class Question:
    """A request, with what it asks for settled."""

    inputs: Inputs
    given: frozenset[str]
    """The fields that count, and "rate" where a return, a compound rate or a history gives one."""
    unknown: Unknown
    rule: float | None = None
    """A withdrawal rate, which links a pot to its spending in place of a span."""
    is_phased: bool = False
    """Withdrawals begin only once `years` and `pause` are over."""

    @classmethod
    def of(cls, inputs: Inputs) -> "Question":
        inputs = _tidied(inputs)
        given, solve = _given(inputs), inputs.word("solve")
        if "loss" in given:
            return cls(inputs, given, Unknown.RECOVERY)
        if _is_about_inflation(inputs, given, solve):
            return cls(inputs, given, Unknown.INFLATION)
        if _is_about_the_rate(inputs, given, solve):
            return cls(inputs, given, Unknown.YEARLY_RATE)
        rule = _rule(inputs, given, solve)
        if rule and not _saves_for_the_rule(given, solve):
            return cls(inputs, given, Unknown.RULE, rule)
        if {"start", "goal"} <= given and not given & {"rate", "add", "withdraw", *_SPANS} and not solve:
            return cls(inputs, given, Unknown.TOTAL_RETURN)
        if rule:
            return cls(inputs, given, _unknown_with_rule(inputs, given, solve), rule)
        if _is_phased(given, solve):
            return cls(inputs, given, _unknown_with_phases(inputs, given, solve), is_phased=True)
        return cls(inputs, given, _unknown(inputs, given, solve))

    def has(self, *names: str) -> bool:
        """Whether any of these was given."""
        return not self.given.isdisjoint(names)

    @property
    def spends(self) -> bool:
        """Whether the plan has withdrawals in it."""
        return not self.rule and (self.has("withdraw") or self.unknown is Unknown.WITHDRAW)

    @property
    def multiple(self) -> float | None:
        return 1 + self.inputs.number("gain") if self.has("gain") else self.inputs.optional("multiple")

    @property
    def missing(self) -> str | None:
        """The field to ask for next."""
        match self.unknown:
            case Unknown.RECOVERY | Unknown.TOTAL_RETURN | Unknown.YEARLY_RATE:
                return None
            case Unknown.INFLATION if not self.has("inflation"):
                return "inflation"
            case Unknown.INFLATION:
                return None if self.has("years", "multiple", "gain") else "years"
            case Unknown.RULE if self.has("start", "goal") or _spending(self.inputs):
                return None
            case Unknown.RULE:
                return "withdraw" if self.inputs.word("solve") == "start" and not self.has("withdraw") else "start"
        if self.unknown is not Unknown.RATE and not self.has("rate"):
            return "return"
        if self.inputs.guided and self.unknown is Unknown.END and not self.has("vol") and not self.inputs.series:
            return "vol"
        return "years" if self._lacks_years() else self._missing_amount()

    def _lacks_years(self) -> bool:
        if self.has("years") or self.unknown is Unknown.YEARS:
            return False
        if self.is_phased:
            return self.has("add") or self.unknown is Unknown.ADD
        may_be_for_ever = self.spends and not self.has(*_TARGETS) and self.unknown is not Unknown.END
        return not may_be_for_ever

    def _missing_amount(self) -> str | None:
        unknown, spending = self.unknown, _spending(self.inputs)
        has_money = self.has("start", "add")
        is_share = self.has("withdraw") and not spending
        if (unknown is Unknown.LASTS or self.is_phased) and not self.spends:
            return "withdraw"
        is_aimed = self.has("goal") or spending or (self.multiple and unknown is not Unknown.START)
        if unknown in (Unknown.ADD, Unknown.START, Unknown.YEARS, Unknown.RATE) and not (is_aimed or is_share):
            return "withdraw" if self.rule else "goal"
        if self.multiple and not self.has("start", "goal") and (self.has("add") or unknown is Unknown.ADD):
            return "start"
        if has_money or unknown in (Unknown.ADD, Unknown.START) or (self.multiple and not spending):
            return None
        if unknown is Unknown.WITHDRAW or spending or self.has("goal"):
            return "add" if "start" in self.inputs.values and not self.spends else "start"
        return None


def _spending(inputs: Inputs) -> bool:
    """Whether there is a withdrawal that is an amount, not a percentage."""
    flow = inputs.flow("withdraw")
    return flow is not None and not flow.of_start


def _given(inputs: Inputs) -> frozenset[str]:
    names = set(inputs.values) - {name for name in ("add", "withdraw") if not inputs.flow(name)}
    names -= {name for name in ("start", "pause") if not inputs.number(name)}
    if inputs.series or names & {"return", "cagr"}:
        names.add("rate")
    return frozenset(names)


def _tidied(inputs: Inputs) -> Inputs:
    """One form for what can be put in two."""
    given, solve, values = _given(inputs), inputs.word("solve"), dict(inputs.values)
    flow = inputs.flow("withdraw")
    if flow and flow.of_start and "rule" not in given and "spend" not in given:
        is_bare = not given & {"rate", *_SPANS} and solve not in ("years", "rate") and given & {"start", "goal"}
        if is_bare or "add" in given or solve == "add":
            del values["withdraw"]
            values["rule"] = flow.size * flow.times_a_year
    elif "rule" in given and not flow and ("spend" in given or (solve == "years" and not given & {"add", *_TARGETS})):
        del values["rule"]
        values["withdraw"] = Flow(inputs.number("rule"), 1, of_start=True)
    if "spend" in given and not given & {"years", "pause", "add", "rule"} and solve not in ("add", "years"):
        values["years"] = values.pop("spend")
        if not flow and "rule" not in given:
            values.setdefault("solve", "withdraw")
    return replace(inputs, values=values)


def _is_about_inflation(inputs: Inputs, given: frozenset[str], solve: str) -> bool:
    if "rate" in given or "rule" in given or len(given & {"goal", *_AMOUNTS}) > 1:
        return False
    if "asks" in given:
        return True
    is_typed = "inflation" in given and "inflation" not in inputs.assumed
    if not is_typed or given & {"add", "withdraw", "goal", "vol"} or solve not in ("", "end", "years"):
        return False
    return not (given & {"multiple", "gain"} and "years" in given)


def _is_about_the_rate(inputs: Inputs, given: frozenset[str], solve: str) -> bool:
    rate = inputs.rate("return") or inputs.rate("cagr")
    if rate is None or inputs.guided or solve not in ("", "rate"):
        return False
    if given & {"vol", "rule", *_AMOUNTS, *_TARGETS, *_SPANS}:
        return False
    return rate.times_a_year > 1 or bool((given - inputs.assumed) & {"inflation", "compounding", "fee"})


def _rule(inputs: Inputs, given: frozenset[str], solve: str) -> float | None:
    if "rule" in given:
        return inputs.number("rule")
    if "spend" in given or (given & _TARGETS and solve != "withdraw"):
        return None
    is_bare = not given & {"rate", *_SPANS}
    if solve == "withdraw":
        return USUAL_RULE if is_bare or "add" in given else None
    if not _spending(inputs):
        return None
    wants_the_pot = solve == "start" or not (solve or given & {"start", "add"})
    retires = "add" in given and (solve in ("start", "rate") or (solve == "years" and "years" not in given))
    return USUAL_RULE if (is_bare and wants_the_pot) or retires or solve == "add" else None


def _saves_for_the_rule(given: frozenset[str], solve: str) -> bool:
    """Whether there is a plan to build the pot, as well as the pot or its income."""
    if solve == "start":
        return {"rate", "years"} <= given
    if "add" in given or solve in ("add", "years", "rate"):
        return True
    has_aim = "start" in given and bool(given & {"withdraw", *_TARGETS})
    return "rate" in given and ("years" in given or has_aim)


def _unknown_with_rule(inputs: Inputs, given: frozenset[str], solve: str) -> Unknown:
    aimed = given - {"withdraw"} | ({"goal"} if _spending(inputs) else set())
    if solve == "withdraw" or not (solve or aimed & _TARGETS):
        return Unknown.INCOME
    return Unknown.YEARS if solve == "years" else _unknown(inputs, aimed, solve)


def _is_phased(given: frozenset[str], solve: str) -> bool:
    if "spend" in given:
        return True
    if "withdraw" not in given and solve != "withdraw":
        return False
    return bool(given & {"add", "pause"}) or solve == "add" or (solve == "years" and "years" in given)


def _unknown_with_phases(inputs: Inputs, given: frozenset[str], solve: str) -> Unknown:
    if solve in _BY_WORD and solve != "end":
        return _BY_WORD[solve]
    if "spend" not in given:
        return Unknown.LASTS
    if "years" not in given and (solve == "years" or {"add", "withdraw"} <= given):
        return Unknown.YEARS
    if "withdraw" not in given:
        return Unknown.WITHDRAW
    if _spending(inputs) and not given & {"start", "add"}:
        return Unknown.ADD if "years" in given else Unknown.START
    return Unknown.END


def _unknown(inputs: Inputs, given: frozenset[str], solve: str) -> Unknown:
    has_target, has_money = bool(given & _TARGETS), bool(given & {"start", "add"})
    if solve == "years":
        return Unknown.LASTS if "withdraw" in given and not has_target else Unknown.YEARS
    if solve:
        return _BY_WORD[solve]
    is_multiple = bool(given & {"multiple", "gain"})
    if "rate" not in given and ("gain" in given or ("years" in given and has_target and (has_money or is_multiple))):
        return Unknown.RATE
    if "withdraw" in given and _spending(inputs) and not has_money:
        return Unknown.START
    if "years" in given:
        return Unknown.ADD if "goal" in given and not (has_money or is_multiple or "withdraw" in given) else Unknown.END
    if has_target:
        return Unknown.YEARS if has_money or is_multiple else Unknown.ADD
    return Unknown.LASTS if "withdraw" in given else Unknown.END
