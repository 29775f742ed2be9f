"""/project, from fields to words. Expected figures are worked by closed forms, apart from the code under test."""

import math
import random
import re
from pathlib import Path

import pytest

from bot.commands.project import PROJECT
from bot.problems import Refusal
from bot.reading.fields import BadValue
from bot.replies.reply import Action, Verb
from bot.replies.text import to_plain
from bot.text import word
from tests.commands.calls import actions_of, inputs_for, result_of, text_of

MANUAL = Path(__file__).parents[2] / "docs" / "plans.md"


def fields(line):
    words = line.split()
    return dict(zip(words[::2], words[1::2], strict=True))


def answer(line):
    assert PROJECT.needs(inputs_for("project", fields(line))) is None
    return result_of("project", fields(line))


def grown(rate, years):
    """What 1 at each month's end becomes."""
    return ((1 + rate) ** years - 1) / ((1 + rate) ** (1 / 12) - 1)


def needed(rate, years):
    """The pot that pays 1 at each month's end."""
    return grown(rate, years) / (1 + rate) ** years


def whole(amount):
    return f"{amount:,.0f}"


def months_to(pot, rate, deposit):
    months = math.ceil(12 * math.log(1 + pot * ((1 + rate) ** (1 / 12) - 1) / deposit, 1 + rate))
    return "{} years {} months".format(*divmod(months, 12))


@pytest.mark.parametrize(
    ("line", "headline"),
    [
        ("add $300/month years 30 return 9", "$510,634 after 30 years"),
        ("add 15000/month return 12 years 20 stepup 10%", "27,684,384 after"),
        ("add 200/fortnight return 7 years 10", whole(200 * 26 / 12 * grown(0.07, 10))),
        ("add 500/month return 7 years 20 timing start", whole(500 * grown(0.07, 20) * 1.07 ** (1 / 12))),
        ("return 7 years 20", "38,697 after 20 years"),
        ("start 20k return 5 years 18m", "21,519 after 1 year 6 months"),
        ("start 10k return 1%/month years 5", "18,167"),
        ("start 8000 return 5 compounding quarterly years 6", "10,779"),
        ("start 8000 return 5 compounding continuous years 6", whole(8000 * math.exp(0.3))),
        ("start 100k return 7 years 25 inflation 3 fee 0.5", "228,687"),
        ("add 500/month return 7 years 20 inflation 3", whole(500 * grown(1.07 / 1.03 - 1, 20))),
        ("add 500/month return 7 years 20 inflation 3 flows fixed", whole(500 * grown(0.07, 20) / 1.03**20)),
        ("add 15000/month return 12 years 20 stepup 10% inflation 6", whole(27_684_384 / 1.06**20)),
        ("start 20k return 6 upper 8 years 10", "35,817 to 43,178"),
        ("start 10k return 7 years 10 pause 10 later 5", whole(10_000 * 1.07**10 * 1.05**10)),
        ("start 10k return 7 years 10 goal 25k", f"{whole(25_000 - 10_000 * 1.07**10)} short"),
        # What to save, and what to start with.
        ("goal 10m years 15 return 12", "Save 21,211 a month"),
        ("goal 10m years 15 return 12 per week", f"{whole(1e7 / grown(0.12, 15) * 12 / 52)} a week"),
        ("solve add start 500k goal 1m years 20 return 7", "No saving is needed"),
        ("solve start goal 1m years 20 return 7", f"{whole(1e6 / 1.07**20)} today"),
        ("withdraw 3000/month years 25 return 5", f"You need {whole(3000 * needed(0.05, 25))}"),
        (
            "withdraw 3000/month return 5",
            f"{whole(3000 / (1.05 ** (1 / 12) - 1))} today to take 3,000 a month for ever",
        ),
        ("withdraw 3000/month return 2 inflation 3", "No withdrawal lasts for ever"),
        # How long.
        ("start 40k return 7 add 1200/month goal 500k", "15 years 5 months to reach"),
        ("multiple 2 return 9", "8 years 1 month to double"),
        ("multiple 0.5 return -10", "6 years 7 months to halve"),
        ("start 400k return 4 withdraw 2000/month", "lasts 27 years 2 months"),
        ("start 1m return 7 withdraw 4%", "lasts for ever"),
        ("start 10k return 0 goal 20k", "Never"),
        ("start 30k return 7 goal 20k", "already have enough"),
        # What can be taken.
        ("solve withdraw start 500k years 30 return 5", "2,650 a month for 30 years"),
        ("solve withdraw start 500k years 30 return 5 goal 200k", whole((5e5 - 2e5 / 1.05**30) / needed(0.05, 30))),
        ("start 1m return 6 years 30 withdraw 4%", "with 2,495,115 left"),
        ("start 400k return 4 years 30 withdraw 2000/month", "runs out after 27 years 2 months"),
        # The rate.
        ("start 50k goal 200k years 12", "12.25% a year"),
        ("start 50k goal 200k years 12 inflation 3", "12.25% a year"),
        ("add 300/month goal 510634 years 30", "9.00% a year"),
        (f"add 300/month goal {300 * grown(-0.04, 10):.0f} years 10", "-4.00% a year"),
        (f"solve rate start {2000 * needed(0.05, 30):.0f} withdraw 2000/month years 30", "5.00% a year"),
        ("gain 80% years 5", f"{1.8**0.2 - 1:.2%} a year"),
        ("gain -20% years 3", f"{0.8 ** (1 / 3) - 1:.2%} a year"),
        ("start 10k goal 25k", "+150.00% in all"),
        ("loss 40%", "gain of 66.67%"),
        ("loss 100%", "Never"),
        ("return 1%/month", "12.68% a year"),
        ("return 7 inflation 3", "real return of 3.88%"),
        # Saving, then spending.
        ("add 800/month years 30 withdraw 5000/month spend 30 return 7", "Enough: 935,562"),
        ("add 100/month years 10 withdraw 1000/month spend 30 return 0", "12,000 after 10 years pays for 1 year, not"),
        ("add 100/month years 10 withdraw 500/month return 0", "12,000 after 10 years, which then lasts 2 years"),
        ("add 800/month years 30 spend 30 return 7 later 4", whole(800 * grown(0.07, 30) / needed(0.04, 30))),
        ("years 25 withdraw 9000/month spend 30 return 7", whole(9000 * needed(0.07, 30) / grown(0.07, 25))),
        (
            "solve start years 10 pause 5 withdraw 4000/month spend 30 return 7",
            whole(4000 * needed(0.07, 30) / 1.07**15),
        ),
        ("add 2000/month withdraw 4000/month spend 30 return 6", months_to(4000 * needed(0.06, 30), 0.06, 2000)),
        # A withdrawal rate.
        ("withdraw 40k/year rule 3.2", "a pot of 1,250,000"),
        ("solve start withdraw 3000/month", "a pot of 900,000"),
        ("start 1.5m rule 4", "5,000 a month"),
        ("withdraw 40k/year rule 4 add 2000/month return 7", months_to(1e6, 0.07, 2000)),
        ("add 2000/month return 7 years 30 rule 4", f"{whole(2000 * grown(0.07, 30) * 0.04 / 12)} a month"),
        # Inflation alone.
        ("start 100k inflation 6 years 20", f"buy what {whole(1e5 / 1.06**20)}"),
        ("withdraw 50k/month inflation 6 years 20 asks cost", f"will cost {whole(5e4 * 1.06**20)} a month"),
        ("inflation 3 multiple 0.5", "23 years 6 months"),
    ],
)
def test_the_answer_is_the_first_line(line, headline):
    result = answer(line)
    assert headline in word(result.headline)
    assert "no part" not in text_of(result)
    assert result.chart or headline == "Never"


@pytest.mark.parametrize(
    ("line", "shows"),
    [
        ("goal 1m years 20 return 7", f"invest {whole(1e6 / 1.07**20)} once"),
        ("start 100k return 7 years 25 inflation 3", f"future money {whole(1e5 * 1.07**25)}"),
        ("start 100k return 7 years 25 fee 1", f"fee {whole(1e5 * 1.07**25 * (1 - 0.99**25))}"),
        ("add 500/month return 7 years 20 inflation 3", "It rises with prices"),
        ("start 10k return 0 goal 22k", "Saving 50 a month would reach it in 20 years"),
        ("loss 40 return 7", "7 years 7 months"),
        ("solve start withdraw 3000/month", "I took the usual 4%"),
        ("age 30 add 800/month years 30 withdraw 5000/month spend 30 return 7", "age 30 to 90, with spending from 60"),
        ("solve add add 500/month goal 240k years 20 return 0", "Against your figure 500"),
        ("start 10k return 7 years 20 stepup 5 later 4", "no part in this answer: Step-up, Later return"),
        ("add 100/month years 10 withdraw 500/month return 0 goal 1m", "no part in this answer: Goal"),
    ],
)
def test_what_follows_the_answer(line, shows):
    assert shows in text_of(answer(line))


@pytest.mark.parametrize(
    ("line", "asks"),
    [
        ("start 20k years 10", "return"),
        ("start 20k return 7", "years"),
        ("gain 80%", "years"),
        ("solve add return 7 years 20", "goal"),
        ("solve withdraw return 5 years 30", "start"),
        ("multiple 2 add 100/month return 7", "start"),
        ("solve years start 1m return 5 spend 30", "withdraw"),
    ],
)
def test_asks_for_what_is_missing(line, asks):
    assert PROJECT.needs(inputs_for("project", fields(line))) == asks


def test_inflation_from_the_settings_does_not_become_the_question():
    inputs = inputs_for("project", fields("start 20k years 10 inflation 2"), assumed=frozenset(["inflation"]))
    assert PROJECT.needs(inputs) == "return"


def test_two_currencies_are_never_added():
    with pytest.raises(BadValue) as bad:
        answer("start $10k add ¥50000/month return 7 years 20")
    assert bad.value.field_name == "add"


def test_a_tap_adds_the_chance_and_keeps_the_answer():
    line = "goal 1m years 25 return 7"
    steady = answer(line)
    assert actions_of(steady)["Stocks ±15%"] == Action(Verb.SET, "vol", "15%")
    ranged = answer(line + " vol 15%")
    assert re.fullmatch(re.escape(word(steady.headline)) + r": \d\d% chance", word(ranged.headline))
    safer = re.search(r"Saving ([\d,]+) a month would make it 80%", text_of(ranged))[1]
    assert word(answer(f"{line} vol 15% add {safer}/month").headline).startswith(("80%", "81%"))


def test_explain_gives_the_figures_of_other_calculators():
    in_advance = 5000 * (1.01**120 - 1) / 0.01 * 1.01
    assert whole(in_advance) in to_plain(answer("add 5000/month return 12 years 10").explanation)
    once_a_year = 7000 * (1.07**35 - 1) / 0.07
    assert whole(once_a_year) in to_plain(answer("add 7000/year return 7 years 35").explanation)


VALUES = {
    "return": ["7%", "0%", "-3%", "1%/month", "1000%", "-99.99%"],
    "years": ["20", "2.3", "100", "1m"],
    "start": ["100k", "0", "1e12"],
    "add": ["500/month", "5%"],
    "withdraw": ["3000/month", "4%", "100/week"],
    "goal": ["1m", "50"],
    "solve": ["end", "add", "withdraw", "years", "start", "rate"],
}
RARER_VALUES = {
    **{name: list(PROJECT.by_name[name].suggestions) for name in PROJECT.by_name.keys() - VALUES.keys()},
    "loss": ["40%", "100%"],
    "multiple": ["2", "0.5", "1"],
}
RARER = "vol inflation fee stepup compounding timing flows upper pause spend later age multiple loss rule per asks"


@pytest.mark.parametrize("seed", range(4))
def test_any_combination_is_answered_or_refused_with_a_cause(seed):
    chance = random.Random(seed)
    for _ in range(120):
        values = {name: chance.choice(texts) for name, texts in VALUES.items() if chance.random() < 0.5}
        values |= {name: chance.choice(RARER_VALUES[name]) for name in chance.sample(RARER.split(), 2)}
        for _ in VALUES:
            if name := PROJECT.needs(inputs_for("project", values)):
                values[name] = (VALUES | RARER_VALUES)[name][0]
        assert PROJECT.needs(inputs_for("project", values)) is None, values
        try:
            text = text_of(result_of("project", values))
        except OverflowError:
            assert {"1000%", "-99.99%"} & set(values.values()), values
        except Refusal as refusal:
            assert word(refusal.cause)
        else:
            assert not re.search(r"\b(nan|inf)\b|(?<!is )(?<!%\) )undefined", text), values


def test_the_examples_in_the_manual():
    rows = re.findall(r"^\| [A-Z][^|]+ \| `([^`]+)` \| ([^|]+) \|$", MANUAL.read_text(), re.MULTILINE)
    assert len(rows) > 10
    assert [word(answer(line).headline) for line, _ in rows] == [headline for _, headline in rows]
