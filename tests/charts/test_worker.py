import subprocess
import sys
from dataclasses import replace

import psutil
import pytest

from bot.charts.render import render
from bot.charts.worker import ChartError, ChartWorker
from tests.charts.samples import TAME

CHART = TAME["frontier"]


@pytest.fixture
def worker():
    worker = ChartWorker()
    yield worker
    worker.stop()


def test_draws_the_same_image_and_outlives_its_process(worker):
    before = set(psutil.Process().children())
    assert worker.draw(CHART) == render(CHART)
    (process,) = set(psutil.Process().children()) - before
    process.kill()
    assert worker.draw(CHART) == render(CHART)


def test_a_failed_chart_logs_no_figures_and_harms_no_other(worker, caplog):
    with pytest.raises(ChartError):
        worker.draw(replace(CHART, volatilities="31415"))
    assert "Error in" in caplog.records[0].reason
    assert "31415" not in caplog.records[0].reason
    assert worker.draw(CHART) == render(CHART)


def test_ends_when_the_bot_is_killed():
    script = (
        "from bot.charts.worker import ChartWorker; from bot.charts.descriptions import Notice\n"
        "worker = ChartWorker(); worker.draw(Notice(title='Up')); print(flush=True); input()"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as bot:
        bot.stdout.readline()
        children = psutil.Process(bot.pid).children()
        bot.kill()
    assert len(children) == 1
    _, left = psutil.wait_procs(children, timeout=10)
    assert all(child.status() == psutil.STATUS_ZOMBIE for child in left)
