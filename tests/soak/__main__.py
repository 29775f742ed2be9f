import argparse
import asyncio
import os
import signal
import sys
import tempfile
from contextlib import nullcontext

from tests.databases import postgresql_schema
from tests.soak.run import Size, soak


def main():
    parser = argparse.ArgumentParser("python -m tests.soak", description="The real bot under kills and faults.")
    parser.add_argument("mode", choices=["polling", "replicas"], help="replicas needs TEST_DATABASE_URL")
    for name, default in {**vars(Size()), "seed": 1}.items():
        parser.add_argument(f"--{name}", type=int, default=default, help=f"default {default}")
    options = parser.parse_args()
    if options.mode == "replicas" and not os.environ.get("TEST_DATABASE_URL"):
        parser.error("set TEST_DATABASE_URL to a PostgreSQL database that the soak may make a schema in")
    signal.signal(signal.SIGTERM, lambda *_: signal.raise_signal(signal.SIGINT))  # so that the bots are stopped too
    size = Size(options.updates, options.chats, options.kills)
    with (
        tempfile.TemporaryDirectory(prefix="riskbot-soak-") as folder,
        postgresql_schema() if options.mode == "replicas" else nullcontext(f"sqlite:///{folder}/riskbot.db") as url,
    ):
        report = asyncio.run(soak(url, folder, size, options.seed))
    print(report)
    return bool(report.failures)


sys.exit(main())
