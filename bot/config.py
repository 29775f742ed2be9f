"""The operator's settings, read from the environment or a `.env` file."""

import re
from pathlib import Path
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from bot.market.settings import ECB_URL, OFF, TIINGO, TIINGO_URL, YAHOO, MarketSettings, sources_in

WEBHOOK_PORT = 8080


def _default_database_url() -> str:
    return f"sqlite:///{user_data_path('riskbot', appauthor=False) / 'riskbot.db'}"


class Settings(BaseSettings):
    """Read from the environment and `.env`. docs/operating.md says what each does."""

    model_config = SettingsConfigDict(
        env_file=".env", env_ignore_empty=True, extra="ignore", hide_input_in_errors=True, str_strip_whitespace=True
    )

    telegram_bot_token: SecretStr | None = None
    telegram_api_url: str | None = None
    database_url: str = Field(default_factory=_default_database_url, repr=False)
    market_data: str = YAHOO
    tiingo_api_key: SecretStr | None = None
    tiingo_api_url: str = TIINGO_URL
    ecb_api_url: str = ECB_URL
    webhook_url: str | None = None
    webhook_secret: SecretStr | None = None
    host: str = "127.0.0.1"
    port: int | None = Field(default=None, ge=0, le=65535)
    allowed_chats: Annotated[frozenset[int], NoDecode] = frozenset()
    """Empty serves everyone."""
    pacing: bool = True
    requests_per_minute: int = Field(default=30, ge=0)
    """For each person; 0 is no limit."""
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"

    @field_validator("telegram_bot_token")
    @classmethod
    def _check_token(cls, token: SecretStr | None) -> SecretStr | None:
        if token and not re.fullmatch(r"[0-9]+:[A-Za-z0-9_-]+", token.get_secret_value()):
            raise ValueError("should be the whole token from @BotFather: digits, a colon, then letters and digits")
        return token

    @field_validator("webhook_secret")
    @classmethod
    def _check_secret(cls, secret: SecretStr | None) -> SecretStr | None:
        if secret and not re.fullmatch(r"[A-Za-z0-9_-]{1,256}", secret.get_secret_value()):
            raise ValueError("should be 1 to 256 letters, digits, _ or -")
        return secret

    @field_validator("telegram_api_url", "webhook_url", "tiingo_api_url", "ecb_api_url")
    @classmethod
    def _check_web_address(cls, address: str | None) -> str | None:
        if address is not None and not _is_web_address(address):
            raise ValueError("should be a full address that starts with https:// or http://")
        return address

    @field_validator("database_url")
    @classmethod
    def _check_database_url(cls, url: str) -> str:
        if not re.match(r"sqlite:///.|postgres(ql)?(\+psycopg)?://", url):
            raise ValueError("should be sqlite:///path/to/file.db or postgresql://user:password@host/database")
        return url

    @field_validator("market_data")
    @classmethod
    def _check_market_data(cls, source: str) -> str:
        sources = sources_in(source)
        if any(isinstance(each, Path) and not each.is_dir() for each in sources):
            raise ValueError("should be off, or a list of yahoo, tiingo and folders that exist, like tiingo,yahoo")
        return ",".join(map(str, sources)) or OFF

    @field_validator("tiingo_api_key")
    @classmethod
    def _check_tiingo_key(cls, key: SecretStr | None) -> SecretStr | None:
        if key and not re.fullmatch(r"[!-~]+", key.get_secret_value()):
            raise ValueError("should be the API token from your Tiingo account, with no spaces")
        return key

    @field_validator("allowed_chats", mode="before")
    @classmethod
    def _read_ids(cls, ids: object) -> object:
        if not isinstance(ids, str):
            return ids
        words = re.findall(r"[^\s,;\[\]]+", ids)
        # A list with no id in it is a mistake, and must not open the bot to everyone.
        if not words or not all(re.fullmatch(r"-?[0-9]+", word) for word in words):
            raise ValueError("should be user and chat ids with commas between them, like 12345,-1001234567890")
        return frozenset(map(int, words))

    @field_validator("log_level", mode="before")
    @classmethod
    def _ignore_case(cls, level: object) -> object:
        return level.strip().upper() if isinstance(level, str) else level

    @model_validator(mode="after")
    def _check_webhook(self) -> Self:
        if self.webhook_url and not self.webhook_secret:
            raise ValueError("WEBHOOK_URL needs WEBHOOK_SECRET. Make one with: openssl rand -hex 32")
        if self.webhook_url and urlsplit(self.webhook_url).scheme == "http" and not self.telegram_api_url:
            raise ValueError("WEBHOOK_URL should start with https://, because Telegram calls no other kind")
        return self

    @model_validator(mode="after")
    def _check_tiingo(self) -> Self:
        if TIINGO in sources_in(self.market_data) and not self.tiingo_api_key:
            raise ValueError("MARKET_DATA lists tiingo, which needs TIINGO_API_KEY")
        return self

    @property
    def market(self) -> MarketSettings:
        key = self.tiingo_api_key.get_secret_value() if self.tiingo_api_key else ""
        return MarketSettings(self.market_data, key, self.tiingo_api_url, self.ecb_api_url)

    @property
    def listening_port(self) -> int | None:
        """Where the webhook, /healthz and /metrics are served. Polling opens no port unless asked to."""
        return WEBHOOK_PORT if self.port is None and self.webhook_url else self.port


def _is_web_address(address: str) -> bool:
    try:
        parts = urlsplit(address)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def load_settings() -> Settings:
    """Read the settings, or exit with one line that names the bad one and does not quote its value."""
    try:
        return Settings()
    except ValidationError as invalid:
        error = invalid.errors()[0]
        name = "".join(map(str, error["loc"][:1])).upper()
        complaint = error["msg"].removeprefix("Value error, ").removeprefix("Input ")
        raise SystemExit(f"{name} {complaint}".strip()) from None
    except (OSError, UnicodeDecodeError):
        raise SystemExit("The .env file can't be read. It should be UTF-8 text that this user may open.") from None
