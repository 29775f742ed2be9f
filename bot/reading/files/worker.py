"""The processes that read files: a parent that has done the imports, and the workers it forks on request."""

import contextlib
import gc
import os
import pickle
import resource
import signal
import socket
import struct
import sys
import traceback
from pathlib import Path
from typing import BinaryIO, NoReturn

from bot.problems import Doubt, Refusal
from bot.reading import limits

HEADER = struct.Struct("!Q")
"""A worker first sends its process id in this form, and then each message's length."""


def fork_workers(control: socket.socket) -> NoReturn:
    """Fork a worker for each socket that arrives, until the bot is gone. Then end them all."""
    from bot.reading.files import read as files

    # Whatever a first read imports or compiles is then shared by every worker.
    files.read_file(b"Date,Open,Close\n2024-01-02,1,2\n2024-01-03,2,3\n2024-01-04,3,4\n", "", {})
    gc.freeze()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        while descriptors := socket.recv_fds(control, 1, 1)[1]:
            with socket.socket(fileno=descriptors[0]) as connection:
                if os.fork() == 0:
                    control.close()
                    _work(connection)
    finally:
        os.killpg(os.getpid(), signal.SIGKILL)
    sys.exit()


def _work(connection: socket.socket) -> NoReturn:
    try:
        _limit_resources()
        # Rows of cells hold no cycles, and scanning them again and again makes a long file slower a row.
        gc.disable()
        stream = connection.makefile("rb")
        connection.sendall(HEADER.pack(os.getpid()))
        while header := stream.read(HEADER.size):
            answer = _answer(stream, HEADER.unpack(header)[0])
            connection.sendall(HEADER.pack(len(answer)) + answer)
            gc.collect()
    finally:
        os._exit(0)


def _limit_resources() -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    size = limits.WORKER_MEGABYTES * limits.MEGABYTE
    with contextlib.suppress(ValueError, OSError):  # macOS may refuse to limit memory.
        resource.setrlimit(resource.RLIMIT_AS, (size, size))
    with contextlib.suppress(OSError):  # Where memory runs out, Linux should end a worker and not the bot.
        Path("/proc/self/oom_score_adj").write_text("1000")


def _answer(stream: BinaryIO, length: int) -> bytes:
    """A pickled `Reading`, `Refusal` or `Doubt`, or the text of a fault in our own code."""
    from bot.reading.files.read import read_file

    data, name, choices, several, seconds = pickle.loads(stream.read(length))
    # The bot keeps the time too. This ends a runaway even if the bot cannot.
    signal.alarm(int(seconds) + 2)
    try:
        return pickle.dumps(read_file(data, name, choices, several=several))
    except (Refusal, Doubt) as problem:
        return pickle.dumps(problem)
    except MemoryError:
        os._exit(1)
    except Exception as error:
        # Without the error's message, which may quote someone's figures.
        return pickle.dumps("".join(traceback.format_tb(error.__traceback__)) + type(error).__name__)
    finally:
        signal.alarm(0)


if __name__ == "__main__":
    fork_workers(socket.socket(fileno=sys.stdin.fileno()))
