"""The program that a worker or a fork server runs. Its standard input is a socket to the bot."""

import contextlib
import gc
import os
import resource
import signal
import socket
import sys
import traceback
from pathlib import Path
from pkgutil import resolve_name
from typing import NoReturn

from bot.problems import Doubt, Refusal
from bot.workers.protocol import Call, Fault, receive, send

# The bot keeps the time first. The worker's own alarm is for when the bot has died.
_ALARM_GRACE_SECONDS = 2


def main(role: str, warm_up: str, megabytes: str) -> NoReturn:
    # A signal to every process of the service must leave workers at work while the bot finishes its last replies.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    connection = socket.socket(fileno=sys.stdin.fileno())
    resolve_name(warm_up)()
    if role == "fork-server":
        _fork_workers(connection, int(megabytes))
    _serve(connection, int(megabytes))


def _fork_workers(control: socket.socket, megabytes: int) -> NoReturn:
    """Fork a worker for each socket that arrives, until the bot is gone. Then end them all."""
    gc.freeze()  # So that collections in the workers do not copy the pages they share.
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        while descriptors := socket.recv_fds(control, 1, 1)[1]:
            with socket.socket(fileno=descriptors[0]) as connection:
                if os.fork() == 0:
                    control.close()
                    _serve(connection, megabytes)
    finally:
        os.killpg(os.getpid(), signal.SIGKILL)
    sys.exit()


def _serve(connection: socket.socket, megabytes: int) -> NoReturn:
    """Answer calls until the bot is gone or memory runs out."""
    try:
        if megabytes:
            _limit_memory(megabytes * 1024 * 1024)
        stream = connection.makefile("rb")
        send(connection, os.getpid())
        while True:
            _answer(connection, receive(stream))
            if not gc.isenabled():  # A warm-up may turn it off, to collect between calls only.
                gc.collect()
    finally:
        os._exit(0)


def _limit_memory(size: int) -> None:
    with contextlib.suppress(ValueError, OSError):  # macOS may refuse to limit memory.
        resource.setrlimit(resource.RLIMIT_AS, (size, size))
    with contextlib.suppress(OSError):  # Where memory runs out, Linux should end a worker and not the bot.
        Path("/proc/self/oom_score_adj").write_text("1000")


def _answer(connection: socket.socket, call: Call) -> None:
    signal.alarm(int(call.seconds) + _ALARM_GRACE_SECONDS)
    try:
        send(connection, resolve_name(call.function)(*call.arguments, **call.keywords))
    except (Refusal, Doubt) as problem:
        send(connection, problem)
    except MemoryError:
        raise
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        places = ", from ".join(f"{frame.name} ({Path(frame.filename).name}:{frame.lineno})" for frame in frames[::-1])
        send(connection, Fault(f"{type(error).__name__} in {places}"))
    finally:
        signal.alarm(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
