import os
import signal

import pytest

from bot.workers.protocol import Call
from bot.workers.supervisor import Setup, Worker, WorkerDied, WorkerFault, WorkerTimedOut


@pytest.fixture
def worker(monkeypatch):
    monkeypatch.setenv("TELEGRAM_BOT_TOKEN", "1:secret")
    monkeypatch.setenv("XDG_CACHE_HOME", "/cache")
    worker = Worker.spawn(Setup(warm_up="gc:collect", megabytes=512, passed_on=("XDG_",)))
    yield worker
    worker.end()


def call(worker, function, *arguments, seconds=30):
    return worker.call(Call(function, arguments, {}, seconds))


def test_it_sees_only_the_variables_passed_on(worker):
    assert call(worker, "os:getenv", "XDG_CACHE_HOME") == "/cache"
    assert call(worker, "os:getenv", "TELEGRAM_BOT_TOKEN") is None


def test_it_outlives_a_fault_and_a_signal_to_stop(worker):
    with pytest.raises(WorkerFault, match="ValueError in") as fault:
        call(worker, "builtins:int", "31415x")
    assert "31415" not in str(fault.value)
    os.kill(worker.pid, signal.SIGTERM)
    assert call(worker, "os:getpid") == worker.pid


def test_a_runaway_is_ended(worker):
    with pytest.raises(WorkerTimedOut):
        call(worker, "time:sleep", 60, seconds=0.1)
    assert not worker.is_alive
    with pytest.raises(WorkerDied):
        call(worker, "os:getpid")


def test_memory_is_limited(worker):
    with pytest.raises(WorkerDied):
        call(worker, "builtins:bytes", 600 * 2**20)
