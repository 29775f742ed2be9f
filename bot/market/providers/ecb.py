"""The euro short-term rate (€STR) from the European Central Bank, which needs no key."""

from bot.market import wording
from bot.market.failures import unknown
from bot.market.providers.http import HttpProvider
from bot.market.providers.provider import EURO_SHORT_TERM_RATE, Check
from bot.market.providers.yields import yields_from_csv
from bot.series import Series

_PATH = "/service/data/EST/B.EU000A2X2A25.WT"


class Ecb(HttpProvider):
    """Has that one rate, and no prices."""

    name = "ECB"

    async def yields(self, symbol: str) -> Series:
        if symbol != EURO_SHORT_TERM_RATE:
            raise unknown(symbol)
        return await self._call(self._fetch, symbol)

    async def check(self) -> list[Check]:
        return await self._checked(self.yields(EURO_SHORT_TERM_RATE))

    def _fetch(self, symbol: str) -> Series:
        response = self._get(_PATH, format="csvdata", detail="dataonly").raise_for_status()
        if rates := yields_from_csv(symbol, response.text):
            return rates
        raise self._unavailable(wording.OUTAGE, symbol)
