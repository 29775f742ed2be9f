import argparse
import asyncio
import os
import signal
import sys
from contextlib import aclosing

from tests.bench.measures import FULL, MEASURES, QUICK, benchmark
from tests.bench.table import as_markdown, hardware

CORES = 2
LONGEST_SECONDS = 1800


async def collect(size, names):
    rows = []
    # The bots are in process groups of their own, so only unwinding stops them.
    asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, asyncio.current_task().cancel)
    async with asyncio.timeout(LONGEST_SECONDS), aclosing(benchmark(size, names)) as measured:
        async for row in measured:
            print(*row.cells, sep="  ", file=sys.stderr)
            rows.append(row)
    return rows


def main():
    parser = argparse.ArgumentParser("python -m tests.bench", description="Our bot against a plain one, end to end.")
    parser.add_argument("--quick", action="store_true", help="fewer rounds, and so rougher figures")
    parser.add_argument("measures", nargs="*", metavar="MEASURE", help=f"any of {', '.join(MEASURES)}; default all")
    options = parser.parse_args()
    if unknown := set(options.measures) - set(MEASURES):
        parser.error(f"no measure is called {unknown.pop()}; choose from {', '.join(MEASURES)}")
    if sys.platform != "linux":
        parser.error("the benchmark reads CPU time and memory from /proc, so it needs Linux")
    # The bots inherit this, so a larger machine gives them no more room.
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    load = os.getloadavg()[0]
    rows = asyncio.run(collect(QUICK if options.quick else FULL, options.measures or MEASURES))
    print(f"\n{as_markdown(rows)}\n\n{hardware()}. Load average before the run: {load:.1f}")
    return any(row.verdict == "missed" for row in rows)


sys.exit(main())
