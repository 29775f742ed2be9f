import subprocess
import sys
from dataclasses import replace

import psutil
import pytest

from bot.charts.painter import ChartError, Painter
from bot.charts.render import render
from tests.charts.samples import TAME

CHART = TAME["frontier"]


@pytest.fixture
def painter():
    painter = Painter()
    yield painter
    painter.stop()


def test_draws_the_same_image_and_outlives_its_process(painter):
    before = set(psutil.Process().children())
    assert painter.draw(CHART) == render(CHART)
    (process,) = set(psutil.Process().children()) - before
    process.kill()
    assert painter.draw(CHART) == render(CHART)


def test_a_failed_chart_logs_no_figures_and_harms_no_other(painter, caplog):
    with pytest.raises(ChartError):
        painter.draw(replace(CHART, volatilities="31415"))
    assert "Error in" in caplog.records[0].reason
    assert "31415" not in caplog.records[0].reason
    assert painter.draw(CHART) == render(CHART)


def test_ends_when_the_bot_is_killed():
    script = (
        "from bot.charts.painter import Painter; from bot.charts.descriptions import Notice\n"
        "painter = Painter(); painter.draw(Notice(title='Up')); print(flush=True); input()"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as bot:
        bot.stdout.readline()
        children = psutil.Process(bot.pid).children()
        bot.kill()
    assert len(children) == 1
    _, left = psutil.wait_procs(children, timeout=10)
    assert all(child.status() == psutil.STATUS_ZOMBIE for child in left)
