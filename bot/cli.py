"""The `riskbot` command. Each subcommand imports only what it needs, so that `ask` starts quickly."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from bot.text import SPOKEN, language_for


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="riskbot", description="A Telegram bot for investment risk and return.")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    commands.add_parser("serve", help="run the bot; needs TELEGRAM_BOT_TOKEN")
    commands.add_parser("try", help="run the same bot behind a local chat page, with no Telegram account")
    commands.add_parser("doctor", help="check the token, webhook, database, fonts and price sources")
    commands.add_parser("run", help="serve if a token is set, else try")
    ask = commands.add_parser(
        "ask",
        help="print one reply as plain text",
        description="Print one reply. Exits with 0 for a result, and 1 for a question or a refusal.",
    )
    ask.add_argument("message", nargs="?", default="", metavar="MESSAGE", help='such as "/stdev 4 6 5 3 7"')
    ask.add_argument("--file", type=Path, metavar="F", help="a file or a screenshot to send with the message")
    ask.add_argument("--yes", action="store_true", help="take a screenshot's reading as right, and go on to the result")
    ask.add_argument("--chart", type=Path, metavar="OUT", help="where to write the chart: .png, or .jpg for JPEG")
    ask.add_argument("--language", choices=SPOKEN, default="en", type=_language_code, help="of the reply (default: en)")
    return parser


def _language_code(tag: str) -> str:
    """pt_BR and pt-br are pt."""
    return tag.replace("_", "-").partition("-")[0].lower()


def main(argv: Sequence[str] | None = None) -> int:
    # The arrays here are small, so BLAS's own threads would cost more than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = _parser()
    arguments = parser.parse_args(argv)
    if arguments.command is None:
        parser.print_help()
        return 2
    if arguments.command == "ask":
        from bot.ask import ask

        return ask(
            arguments.message, arguments.file, arguments.chart, language_for(arguments.language), yes=arguments.yes
        )

    from bot.config import load_settings

    settings = load_settings()
    if arguments.command == "doctor":
        from bot.doctor.report import doctor

        return doctor(settings)
    if arguments.command == "serve" or (arguments.command == "run" and settings.telegram_bot_token):
        from bot.app import serve

        return serve(settings)

    import asyncio

    from bot.trial.run import run_trial

    asyncio.run(run_trial(settings))
    return 0


if __name__ == "__main__":
    sys.exit(main())
