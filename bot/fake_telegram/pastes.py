"""How Telegram's apps cut a long paste into messages."""

from typing import Literal

from bot.fake_telegram.formatting import TEXT_LIMIT

App = Literal["ios", "desktop", "android"]


def split_paste(text: str, app: App) -> list[str]:
    text = text.replace("\r", "").replace("\t", "  " if app == "desktop" else " ")
    parts = []
    while len(text) > TEXT_LIMIT:
        cut = _cut(text[:TEXT_LIMIT], app)
        parts.append(text[:cut])
        text = text[cut:]
    return [part.strip() for part in (*parts, text) if part.strip()]


def _cut(window: str, app: App) -> int:
    if app == "ios":
        return max(window.rfind("\n"), window.rfind(".")) + 1 or len(window)
    if app == "desktop":
        for separator in ("\n\n", "\n", " "):
            position = window.rfind(separator, len(window) // 2)
            if position >= 0:
                return position + len(separator)
    return len(window)
