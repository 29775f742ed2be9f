"""Runs a function in another process, where it holds no lock of ours and a crash or a runaway ends only that process.

In go a function's name and its arguments. Out comes its result, its `Refusal` or `Doubt`, or a `WorkerError`.
`protocol` is what both sides agree on, `supervisor` starts, times and ends a worker, and `child` runs inside it.
Charts, files and pictures each add their own policy: how many workers there are, and how long each is kept.
"""

from bot.workers.protocol import Call
from bot.workers.supervisor import ForkServer, Setup, Worker, WorkerDied, WorkerError, WorkerFault, WorkerTimedOut

__all__ = ["Call", "ForkServer", "Setup", "Worker", "WorkerDied", "WorkerError", "WorkerFault", "WorkerTimedOut"]
