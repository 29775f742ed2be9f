"""Recognises questions from figures alone: a scenario, a mix, a ranking, or a day's figure as a year's."""

from bot.understanding.intent.evidence import Evidence
from bot.understanding.parsing.tokens import Quantity, Unit

_TWO_PAIRS = 4
_DAYS_A_YEAR = range(240, 367)  # From a year of trading days to a leap year.


def textbook_command(evidence: Evidence, given: str | None) -> str | None:
    """`given` is the command that the message was sent to."""
    sentence, named = evidence.sentence, evidence.named
    is_pasted = evidence.is_table or ("\n" in sentence.text and not named["vol"])
    if is_pasted or evidence.flows or given == "project":
        return None
    asides = {each for name, figures in named.items() if name not in ("return", "vol") for each in figures}
    asides |= {each for each in evidence.figures if each.is_used}
    figures = [each for each in evidence.figures if each not in asides]
    if given is None and _is_scenario(evidence, figures):
        return "scenario"
    if _is_mix(evidence, figures, given):
        return "mix"
    if _is_ranking(evidence, figures, given):
        return "rank"
    if given not in ("compare", "portfolio") and _is_change_of_period(evidence, figures):
        return "annualise"
    has_summary = bool(named["vol"] and named["return"]) and not evidence.is_list
    return "sharpe" if given in ("stdev", "risk", "compare") and has_summary and sentence.has("asks.sharpe") else None


def _is_scenario(evidence: Evidence, figures: list[Quantity]) -> bool:
    if evidence.sentence.has("cues.even_odds") and len(figures) > 1:
        return True
    if len(figures) <= 2 or evidence.named["vol"] or len(evidence.times) > 1:
        return False
    return evidence.sentence.has("cues.chance") or (evidence.sentence.has("asks.scenario") and not evidence.times)


def _is_mix(evidence: Evidence, figures: list[Quantity], given: str | None) -> bool:
    sentence, volatilities = evidence.sentence, evidence.named["vol"]
    if len(figures) < 2 or not sentence.has("fields.vol"):
        return False
    if evidence.named["correlations"] or sentence.has("cues.uncorrelated"):
        return True
    if given == "portfolio":
        return bool(volatilities)
    # "Portfolio A… portfolio B… which is better" ranks them.
    return sentence.has("asks.portfolio") and len(volatilities) > 1 and not sentence.has("asks.sharpe", "asks.compare")


def _is_ranking(evidence: Evidence, figures: list[Quantity], given: str | None) -> bool:
    named = evidence.named
    if len(named["vol"]) > 1:
        return True
    if len(figures) < _TWO_PAIRS:
        return False
    names_the_first = named["vol"] and named["return"] and not evidence.amounts
    is_about_sharpe = given == "sharpe" or evidence.sentence.has("asks.sharpe") or named["rf"]
    come_in_pairs = len(evidence.run) == 2 and not evidence.is_list
    return bool(names_the_first or (is_about_sharpe and come_in_pairs))


def _is_change_of_period(evidence: Evidence, figures: list[Quantity]) -> bool:
    """A return, a volatility or both, with a period shorter than a year and nothing that makes a plan."""
    sentence, named = evidence.sentence, evidence.named
    periods = [each.how_often for each in figures] + [token.times_a_year for token in sentence.loose_periods]
    figures = [each for each in figures if not (each.is_plain and each.value in _DAYS_A_YEAR)]
    is_pair = len(figures) == 2 and named["vol"] and (named["return"] or len(evidence.run) < 2)
    if max(periods, default=0) <= 1 or not (len(figures) == 1 or is_pair):
        return False
    has_horizon = any(each.unit is not Unit.SPAN or each.value > 1 for each in evidence.times)
    has_amount = any(each.is_amount for each in figures) or sentence.free(Unit.MULTIPLE)
    if has_horizon or has_amount or sentence.has("asks.years", "asks.recover", "fields.inflation"):
        return False
    is_rate = figures[0].unit is Unit.PERCENT or named["vol"] or named["return"]
    return bool(is_rate) and len(evidence.instruments) < 2
