import pytest

from bot.config import load_settings


@pytest.fixture
def dotenv(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / ".env"


def test_the_environment_wins_and_empty_values_are_unset(dotenv, monkeypatch):
    dotenv.write_text("PORT=1\nHOST=\nLOG_LEVEL=debug\nALLOWED_CHATS=12, -1001234567890\nOTHER=kept for others\n")
    monkeypatch.setenv("PORT", "2")
    monkeypatch.setenv("WEBHOOK_URL", "")
    settings = load_settings()
    assert (settings.port, settings.host, settings.log_level, settings.webhook_url) == (2, "127.0.0.1", "DEBUG", None)
    assert settings.allowed_chats == {12, -1001234567890}


@pytest.mark.parametrize(
    ("lines", "port"), [("", None), ("PORT=9", 9), ("WEBHOOK_URL=https://bot.example.com\nWEBHOOK_SECRET=a", 8080)]
)
def test_a_port_is_opened_only_when_needed_or_asked_for(dotenv, lines, port):
    dotenv.write_text(lines)
    assert load_settings().listening_port == port


@pytest.mark.parametrize(
    "lines",
    [
        "TELEGRAM_BOT_TOKEN=hunter2",
        "WEBHOOK_SECRET=hunter2!",
        "DATABASE_URL=mysql://bot:hunter2@host/bot",
        "TELEGRAM_API_URL=hunter2:8081",
        "WEBHOOK_URL=https://bot.example.com/hunter2",
        "WEBHOOK_URL=http://bot.example.com\nWEBHOOK_SECRET=hunter2",
        "ALLOWED_CHATS=12,@hunter2",
        "ALLOWED_CHATS=,",
        "PORT=70000",
        "REQUESTS_PER_MINUTE=-1",
        "MARKET_DATA=hunter2",
    ],
)
def test_a_bad_value_gives_one_line_that_names_the_setting_and_not_the_value(dotenv, monkeypatch, lines):
    monkeypatch.delenv("MARKET_DATA")
    dotenv.write_text(lines)
    with pytest.raises(SystemExit) as stop:
        load_settings()
    (line,) = str(stop.value).splitlines()
    assert line.startswith(lines.partition("=")[0])
    assert "hunter2" not in line


def test_printing_the_settings_shows_no_secret(dotenv):
    dotenv.write_text("TELEGRAM_BOT_TOKEN=1:hunter2\nWEBHOOK_SECRET=hunter2\nDATABASE_URL=postgresql://a:hunter2@b/c")
    assert "hunter2" not in repr(load_settings())
