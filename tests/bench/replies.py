"""What one reply costs an idle bot."""

import re
from importlib.util import find_spec
from statistics import median

from bot.fake_telegram.files import Upload
from tests.bench.contestant import QUANTSTATS, cpu, started, text_of, waits
from tests.bench.questions import LONG_TEXTS, Question
from tests.bench.table import Row, compared


async def idle_replies(session):
    ours, plain, questions, size = await session.ours(), await session.plain(), session.questions, session.size
    kinds = {"/stdev": questions.stdev, "/project": questions.project}
    our, their, plans = {name: [] for name in kinds}, {name: [] for name in kinds}, []
    for bot in (ours, plain):
        await bot.one_by_one([make() for make in kinds.values()])
    for _ in range(size.rounds):
        for name, make in kinds.items():
            batch = [make() for _ in range(size.replies)]
            their[name].append(await plain.one_by_one(batch))
            our[name].append(await ours.one_by_one(batch))
        plans.append(await ours.one_by_one([questions.plan() for _ in range(size.replies)]))
    rows = [compared(f"CPU for {name}, plain ÷ ours", cpu(their[name]), cpu(our[name]), at_least=10) for name in kinds]
    for name in kinds:
        rows.append(compared(f"Wait for {name}, plain ÷ ours", waits(their[name]), waits(our[name]), at_least=6))
    for name, read in (("CPU", cpu), ("Wait", waits)):
        rows.append(compared(f"{name} for a 30-year plan ÷ /project", read(plans), read(our["/project"]), at_most=2))
    return [*rows, await _repeated_chart(ours, questions)]


async def in_turns(session, *makers):
    """The rounds of each kind of question, after one that pays for whatever it loads."""
    ours, rounds = await session.ours(), [[] for _ in makers]
    await ours.one_by_one([make() for make in makers])
    for _ in range(session.size.rounds):
        for make, own in zip(makers, rounds, strict=True):
            own.append(await ours.one_by_one([make() for _ in range(session.size.replies)]))
    return rounds


async def sentence(session):
    sentences, commands = await in_turns(session, session.questions.sentence, session.questions.steady)
    return [compared("CPU for a sentence ÷ the same command", cpu(sentences), cpu(commands), at_most=1.2)]


async def language(session):
    measure, ours, questions = "CPU for a reply in Russian ÷ English", await session.ours(), session.questions
    if not re.search("[а-я]", text_of(await ours.reply_to(questions.in_russian()))):
        return [Row(measure, None, "needs a Russian catalogue", at_most=1.2)]
    russian, english = await in_turns(session, questions.in_russian, questions.project)
    return [compared(measure, cpu(russian), cpu(english), at_most=1.2)]


async def long_texts(session):
    """Any answer counts, and each comes from a new person, so that none is taken for the rest of a paste."""
    ours, slowest = await session.ours(), {}
    for name, text in LONG_TEXTS.items():
        question, seconds = Question(text, "", has_chart=False), []
        for _ in range(session.size.slow_rounds):
            seconds.append(await ours.wait_for(question, ours.new_seat()))
            await ours.usage.until_quiet()
        slowest[name] = median(seconds) * 1000
    worst = max(slowest, key=slowest.get)
    detail = f"the slowest of {len(slowest)} kinds: {worst}"
    return [Row("Wait for 4,096 characters of anything", slowest[worst], detail, at_most=50, unit=" ms")]


async def against_quantstats(session):
    ours, questions, size = await session.ours(), session.questions, session.size
    measure, our, their = "CPU for /risk on ten years, quantstats ÷ ours", [], []
    if not find_spec("quantstats"):
        return [Row(measure, None, "needs quantstats", at_least=10)]
    async with started(QUANTSTATS) as rival:
        for _ in range(1 + size.rounds):
            batch = [questions.risk() for _ in range(min(size.replies, 2))]
            their.append(await rival.one_by_one(batch))
            our.append(await ours.one_by_one(batch))
    # The first round pays for quantstats' imports.
    return [compared(measure, cpu(their[1:]), cpu(our[1:]), at_least=10)]


async def _repeated_chart(ours, questions):
    question = questions.stdev()
    await ours.one_by_one([question])
    photo = (await ours.reply_to(question, ours.new_seat())).params["photo"]
    uploaded, how = (photo.size / 1000, "drawn again") if isinstance(photo, Upload) else (0, "sent by `file_id`")
    return Row("Upload for a repeated chart", uploaded, how, at_most=0, unit=" kB")
