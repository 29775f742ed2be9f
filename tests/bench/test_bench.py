import subprocess
import sys
from dataclasses import replace

import pytest

from bot.fake_telegram.files import Upload
from bot.fake_telegram.server import Call
from tests.bench.contestant import WrongReplyError, check
from tests.bench.measures import MEASURES, SMALLEST, benchmark
from tests.bench.questions import Question
from tests.bench.table import Row, as_markdown
from tests.bench.usage import Usage

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="The benchmark reads /proc")


async def test_the_benchmark_runs_at_its_smallest_size():
    rows = [row async for row in benchmark(SMALLEST)]
    assert len(rows) >= len(MEASURES)
    assert [row.detail for row in rows if row.measure.startswith("Wrong replies")] == []
    assert all(row.detail.startswith("needs ") for row in rows if row.verdict == "skipped")
    assert len(as_markdown(rows).splitlines()) == 2 + len(rows)


def test_a_figure_is_judged_against_its_target():
    floor, ceiling = Row("", 7.9, "", at_least=8), Row("", 7.9, "", at_most=8)
    rows = floor, replace(floor, figure=8), ceiling, replace(ceiling, figure=8.1)
    assert [row.verdict for row in rows] == ["missed", "met", "met", "missed"]


@pytest.mark.parametrize(
    ("caption", "photo", "width"),
    [
        ("Volatility 1.41%", Upload("chart.jpg", 60_000), 1280),
        ("Volatility 1.58%", None, 1280),
        ("Volatility 1.58%", "the-id-of-an-old-chart", 1280),
        ("Volatility 1.58%", Upload("blank.jpg", 20_000), 1280),
        ("Volatility 1.58%", Upload("chart.jpg", 60_000), 640),
    ],
)
def test_only_the_right_figure_with_a_new_chart_counts(caption, photo, width):
    call = Call("sendPhoto", {"caption": caption, "photo": photo}, 0, {"photo": [{"width": width, "height": 960}]})
    with pytest.raises(WrongReplyError):
        check(Question("/stdev 4 6 5 3 7", "Volatility 1.58%"), call)


@pytest.mark.parametrize("handler", ["SIG_DFL", "SIG_IGN"])
def test_the_cpu_of_a_child_still_counts_once_it_has_ended(handler):
    child = "import time\nwhile time.process_time() < 0.2: pass\nprint(flush=True); input()"
    parent = (
        f"import signal, subprocess, sys; signal.signal(signal.SIGCHLD, signal.{handler})\n"
        f"subprocess.run([sys.executable, '-c', {child!r}]); print(flush=True); input()"
    )
    with subprocess.Popen([sys.executable, "-c", parent], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        usage, readings = Usage(process.pid), []
        for _ in range(2):
            process.stdout.readline()
            readings.append(usage.cpu_seconds())
            process.stdin.write(b"\n")
            process.stdin.flush()
    alive, ended = readings
    assert alive >= 0.2
    assert ended == pytest.approx(alive, abs=0.1)
