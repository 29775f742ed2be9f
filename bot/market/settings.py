"""The operator's choice of providers."""

from dataclasses import dataclass, field
from pathlib import Path

OFF, YAHOO, TIINGO = "off", "yahoo", "tiingo"
TIINGO_URL = "https://api.tiingo.com"
ECB_URL = "https://data-api.ecb.europa.eu"


@dataclass(frozen=True)
class MarketSettings:
    """MARKET_DATA, and what the providers in it need."""

    sources: str = YAHOO
    tiingo_key: str = field(default="", repr=False)
    tiingo_url: str = TIINGO_URL
    ecb_url: str = ECB_URL


def sources_in(setting: str) -> list[str | Path]:
    """The providers' names and the folders that MARKET_DATA lists, in order. `off` lists none."""
    if setting.strip().lower() == OFF:
        return []
    is_one_folder = "," in setting and Path(setting).expanduser().is_dir()
    entries = [setting] if is_one_folder else [entry.strip() for entry in setting.split(",") if entry.strip()]
    named = (entry.lower() if entry.lower() in (YAHOO, TIINGO) else Path(entry).expanduser() for entry in entries)
    return list(dict.fromkeys(named)) or [YAHOO]
