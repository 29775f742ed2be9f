import json
import logging

import pytest

from bot.config import Settings
from bot.logs import JsonFormatter, secrets_in

SETTINGS = Settings(
    _env_file=None,
    telegram_bot_token="42:short-token",
    webhook_secret="hook-secret",
    database_url="postgresql://bot:p%40ssword@127.0.0.1/bot",
)


def line(logger, message, *arguments, error=None, **extra):
    failure = error and (type(error), error, error.__traceback__)
    record = logging.getLogger(logger).makeRecord(logger, 40, "", 0, message, arguments, failure, extra=extra)
    return JsonFormatter(secrets_in(SETTINGS)).format(record)


@pytest.mark.parametrize("logger", ["bot.delivery", "library"])
@pytest.mark.parametrize(
    "secret", ["42:short-token", "42%3Ashort-token", "hook-secret", "p@ssword", "p%40ssword", "123456:" + "aB-" * 12]
)
def test_secrets_are_hidden_however_they_are_spelt(logger, secret):
    assert secret not in line(logger, f"at /bot{secret}/getMe", reason=secret)


def test_an_exception_is_its_types_and_places_but_not_its_words():
    try:
        try:
            float("73519,46 in Pension")
        except ValueError as error:
            raise ExceptionGroup("Pension", [KeyError("Pension")]) from error
    except ExceptionGroup as group:
        logged = line("bot.delivery", "Failed with %s", group, error=group, cause=group.__cause__)
    exceptions = json.loads(logged)["exceptions"]
    assert [each["type"] for each in exceptions] == ["ExceptionGroup", "ValueError", "KeyError"]
    assert exceptions[1]["at"][0].startswith("tests/delivery/test_logs.py:")
    assert "Pension" not in logged


@pytest.mark.parametrize(
    "record",
    [
        ("Calling with %s", "Pension 73519.46"),
        ("Can't convert 'Pension' or 73519.46",),
        ("Task was never retrieved\nfuture: Pension",),
        ("Exception in callback reply(Pension)",),
    ],
)
def test_a_librarys_record_keeps_its_gist_and_loses_its_data(record):
    message = json.loads(line("library", *record))["message"]
    assert message.startswith(record[0][:10])
    assert "Pension" not in message
    assert "73519" not in message


def test_our_own_fields_are_kept():
    logged = json.loads(line("bot.app", "Serving as @%s", "riskbot", port=8080, reference="ab12"))
    assert logged.items() >= {"message": "Serving as @riskbot", "port": 8080, "reference": "ab12"}.items()
