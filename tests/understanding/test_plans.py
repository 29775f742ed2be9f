"""Random plans, worded in many orders and phrasings, read back as what they were."""

from hypothesis import given, settings
from hypothesis import strategies as st

from bot.reading.fields import Flow
from bot.understanding.command_line import command_line
from bot.understanding.request import Request
from bot.understanding.understand import Question, merge
from bot.understanding.values import read_values

SEEDED = settings(derandomize=True, deadline=None, max_examples=400, database=None)

ONES = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen".split()  # noqa: SIM905
ONES += ["sixteen", "seventeen", "eighteen", "nineteen"]
TENS = ["", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]
PERIODS = {
    12: ("a month", "monthly", "/mo", "per month", "every month"),
    52: ("a week", "weekly"),
    1: ("a year", "/yr"),
}
PHRASES = {
    "start": ("I have {}", "starting with {}", "{} saved", "start {}", "{} lump sum", "initial {}"),
    "add": ("adding {}", "I save {}", "put in {}", "contributing {}", "{}"),
    "withdraw": ("withdraw {}", "taking out {}", "I spend {}"),
    "goal": ("goal {}", "I want to reach {}", "target of {}", "aiming for {}"),
    "return": ("at {}", "{} return", "return of {}", "earning {}", "{} a year", "{} interest"),
    "years": ("for {}", "over {}", "{}"),
    "vol": ("vol {}", "{} volatility", "standard deviation of {}"),
    "inflation": ("inflation {}", "{} inflation", "inflation is {}"),
    "fee": ("fee {}", "{} fees", "expense ratio of {}"),
    "stepup": ("step up {}", "{} step-up", "increasing by {} every year"),
}


def in_words(number):
    if number >= 1000:
        return f"{in_words(number // 1000)} thousand {in_words(number % 1000) if number % 1000 else ''}".strip()
    if number >= 100:
        return f"{ONES[number // 100]} hundred" + (f" and {in_words(number % 100)}" if number % 100 else "")
    return ONES[number] if number < 20 else f"{TENS[number // 10]} {ONES[number % 10] if number % 10 else ''}".strip()


def money(value):
    return st.sampled_from([f"{value}", f"${value:,}", f"{value / 1000:g}k", f"{in_words(value)} dollars"])


@st.composite
def worded(draw, name):
    """A field's value, and one way to say it."""
    if name in ("start", "goal"):
        value = draw(st.integers(3, 90) if name == "start" else st.integers(300, 990)) * 1000
        text = draw(money(value))
    elif name in ("add", "withdraw"):
        size, times = draw(st.integers(2, 30)) * 50, draw(st.sampled_from(list(PERIODS)))
        value, text = (size, times), f"{draw(money(size))} {draw(st.sampled_from(PERIODS[times]))}".replace(" /", "/")
    elif name == "years":
        value = draw(st.integers(3, 45))
        text = draw(
            st.sampled_from([f"{value} years", f"{value}y", f"{value * 12} months", f"{in_words(value)} years"])
        )
    else:
        points = draw(st.integers(1, 14))
        value, text = (
            points / 100,
            draw(st.sampled_from([f"{points}%", f"{points} percent", f"{in_words(points)} percent"])),
        )
    return value, draw(st.sampled_from(PHRASES[name])).format(text)


@st.composite
def plans(draw):
    flow = draw(st.sampled_from([["add"], ["add", "stepup"], ["withdraw"], []]))
    extras = draw(st.lists(st.sampled_from(["vol", "inflation", "fee"]), unique=True))
    amounts = draw(st.sampled_from([["start"], ["start", "goal"], *([[]] if "add" in flow else [])]))
    names = draw(st.permutations(["return", "years", *flow, *extras, *amounts]))
    parts = {name: draw(worded(name)) for name in names}
    text = draw(st.sampled_from([", ", ". ", "\n"])).join(words for _, words in parts.values())
    return {name: value for name, (value, _) in parts.items()}, text


def figures_of(request):
    values = read_values(request)
    given_values = {name: values[name] for name in request.values if name in PHRASES}
    return {name: tuple(each[:2]) if isinstance(each, Flow) else round(each, 9) for name, each in given_values.items()}


@SEEDED
@given(plans(), st.sampled_from(["project", None]))
def test_a_worded_plan_reads_back_equal(plan, command):
    expected, text = plan
    question = Question(text, command)
    assert question.command == "project"
    request = question.into(Request("project"))
    assert figures_of(request) == expected
    offered = command_line(request).removeprefix("/project")
    assert figures_of(merge(Request("project"), offered)) == expected
