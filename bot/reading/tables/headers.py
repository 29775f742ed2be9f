"""What a column's name says about it. Names that say nothing are left to the table's structure."""

import re
from functools import lru_cache

from bot.reading.dates.months import fold


def _words(spaced: str, unspaced: str = "") -> re.Pattern[str]:
    """Whole words, and words of scripts that use no spaces."""
    return re.compile(rf"\b(?:{fold(spaced)})\b" + (f"|{unspaced}" if unspaced else ""))


_CLOSE = (
    "close|closing|schluss(?:kurs|preis)?|schlusstand|cierre|fechamento|fecho|cloture|chiusura"
    "|slot(?:koers)?|zamkniecie|kapanis|закрытие|закрытия|закриття"
    "|slutkurs|stangning(?:skurs)?|paatos(?:kurssi)?|sluttkurs|lukkekurs|penutupan|đong cua|[اإ]غلاق|ال[اإ]غلاق"
)
_DIVIDEND = (
    "dividends?|dividend[eo]s?|dividenden|dividendi|divs?|dps|distributions?|payouts?|ausschuttung(?:en)?|proventos?"
    "|dywidend[ay]|utdelning|temettu|дивиденды?"
)
_MONEY = "(?:in )?(?:usd|eur|gbp|gbx|chf|jpy|cad|aud|inr|brl|rs)"
# The first that matches decides, so that "Prev close" and "Close time" are not the close.
_ROLES = {
    "other": _words(
        "prev|pre close|preclose|previous|prior|52 ?w\\w*|vwap|wap|average|avg|weighted|factor|spread|tick ?vol"
        "|open int\\w*|oi|market ?cap|cap$|supply|shares|outstanding|trades|tradecount|count|ignore|taker"
        "|deliver\\w*|repurchase|sale price"
        "|net assets|aum|premium|discount|cpi|earnings|eps|sma ?\\d*|ema ?\\d*|ma ?\\d+|rsi|macd|id$|code|isin"
        "|unnamed|fraction|vortag|ausgabepreis|anterior|inflation|capital gains",
        "前收|昨收|純資産|前日終値|换手|振幅|市值|代码|コード|시가총액",
    ),
    "flow": _words(
        "deposits?$|deposited|withdrawals?|contributions?|cash ?flows?|net flows?|(?:in|out)bound transferals"
        "|einzahlung(?:en)?|einlagen?|entnahmen?|auszahlung(?:en)?|aportes?|aportacion(?:es)?|retiros?|resgates?"
        "|versements?|retraits?|versament[oi]|пополнени[ея]|взносы?",
        "入金|出金",
    ),
    "split": _words("splits?"),
    "volume": _words(
        "volumes?|vol$|volumen|volumi|volym|wolumen|turnover|umsatz|stucke?|hacim|hac|объем|qty|quantity|traded",
        "成交|出来高|売買|거래량|거래대금",
    ),
    "dividend": _words(
        f"(?:ex )?(?:{_DIVIDEND})(?: amount| paid| per (?:share|unit)| por accion| je aktie| d)?(?: {_MONEY})?$"
        "(?<!s dividends)|div cash",
        "^(?:分配金|配当金?|分红|分红送配|股息|股利|派息|배당금?|분배금)(?: 円| 元)?$",
    ),
    "change": _words(
        "change|chg|var|variation|variacion|variacao|veranderung|изм|fark|zmiana",
        "涨跌|漲跌|前日比|前月比|前週比|前年比|変化率|변동|등락|增长率",
    ),
    "open": _words(
        "open|opening|eroffn\\w*|erster|apertura|abertura|ouv\\w*|otwarcie|откр\\w*|acilis", "开盘|開盤|始値|시가"
    ),
    "high": _words("high|hoch|hogsta|max|maxim[oa]|massimo|haut|najwyzszy|макс\\w*|yuksek", "最高|高値|고가"),
    "low": _words("low|tief|lagsta|min|minim[oa]|bas|najnizszy|мин\\w*|dusuk", "最低|安値|저가"),
    "adjusted": _words(
        "adj(?:usted)? ?(?:close|closing|price|nav)|close adj\\w*|adjclose|adjusted$"
        "|cierre ajustado|fechamento ajustado",
        "調整後終値|再投資|复权净值|复权收盘|수정종가",
    ),
    "close": _words(_CLOSE, "收盘|收盤|收市|終値|종가"),
    "last": _words("last|ltp|settle|settlement|zuletzt|letzter|ultimo|dernier|ostatnio|laatste|senaste|simdi"),
    "nav": _words(
        "nav|net asset value|vl|valeur liquidative|valor liquidativo|anteilwert|rucknahmepreis|cota|quota",
        "单位净值|基準価額|기준가",
    ),
    "price": _words(
        "prices?|kurs|preis|precio|preco|prix|cours|prezzo|koers|cena|цена|курс|fiyat|harga", "价格|価格|가격"
    ),
}
GROUP_MARK = " – "
"""Stands between a column's own name and the heading of its group."""
PRICE_ROLES = ("adjusted", "close", "last", "nav", "price")
"""From the most wanted to the least."""

_PLAIN_WORDS = _words("prices?|px|per|share|unit|last|daily|value|usd|eur|gbp|inr|rs|in|kurs|de|\\d+", "价|價")
_DATE = _words(
    "dates?|time|datetime|timestamp|unix|epoch|day|week|month|year|period|datum|fecha|data|дата|tarih|tanggal|ngay|jahr"
    "|tradedate|dt|caldt",
    "日期|日付|时间|날짜|일자|年月|^[年년]$",
)
_SYMBOL = _words(
    "symbol|ticker|tic|secid|permno|isin|code|scheme|security|instrument|asset|fund|stock|coin|name|company", "代码"
)
_TRADE = _words("side|action|buy sell|commission|fees?|order|filled|executed|proceeds|transaction|trans code|profit")
_RETURNS = _words(
    "returns?|ret|rets|performance|perf|rendite|rendement|rendimiento|rendimento|rentabilidad|rentabilidade|retorno"
    "|доходность|getiri|avkastning|zwrotu?",
    "收益率|报酬率|報酬率|リターン|騰落率|수익률",
)
_LEVEL = _words("index|indice|level|value|balance|equity|wealth|growth of|tri")
_CUMULATIVE = _words("cum|cumul\\w*|kumul\\w*|acumulad[oa]|since inception|накопленн\\w*", "累计收益|累積|누적")
_RATE = _words(
    "yields?|yld|ytm|(?:interest|bonds?|bills?|tbill|funds|policy|bank|base|deposit|mortgage|free|treasury|repo) rates?"
    "|^\\d\\d? ?(?:mo|yr|y|m|months?|years?)$|dgs\\d+\\w*|fedfunds|dff|d?tb\\dm?s?|gs\\d+|sofr|libor|euribor"
    "|sonia|estr|selic|zins\\w*|leitzins|dividendenrendite|umlaufrendite|taux d interet|tasa de interes"
    "|tipo de interes|taxa de juros|ставка",
    "利率|利回り|金利|股息率|금리",
)
_RATE_IN_A_NAME = _words("high yield|yield (?:fund|etf|index|bond)|floating|returns?")
_STATISTIC = _words(
    "cape|p e|pe ratio|ratio|cpi|inflation|earnings|eps|risk premium|volatility|std ?dev|variance|drawdown"
    "|moving average|annuali[sz]ed|rolling|trailing|ytd|income return|dividend return|weights?"
    "|inflacion|inflacao|inflazione|inflatie|inflacja|enflasyon|инфляция|units held|fund size"
)
_FUND = _words(
    "funds?(?! size)|etf|index|factor|low|min|minimum|high|smart|equal|linked|protected|bonds?|adjusted|tips"
)
_TOTAL_RETURN = _words(
    "total (?:\\w+ )?returns?|(?:gross|net) returns?|tr|tri|ntr|gtr|total index|reinvested|performanceindex"
    "|(?:with|incl\\w*|plus) dividends?|gesamtrendite|(?:retorno|rendimiento|rendement|rentabilidad) total"
    "|con dividendos|dividendes reinvestis|полной доходности",
    "全收益|配当込|報酬指數",
)
_SUMMARY = _words(
    "total|totale|average|mean|avg|sum|min|max|minimum|maximum|high|low|highest|lowest|median|std\\w*"
    "|standard deviation|variance|ytd|since|cagr|annual\\w*|summe|gesamt|mittelwert|durchschnitt|promedio|media|mediana"
    "|minim[oa]|maxim[oa]|massimo|suma|soma|desv\\w*|varian[zc]i?a|moyenne|somme|ecart type|gemiddelde|srednia"
    "|ortalama|toplam|итого|всего|среднее|минимум|максимум",
    "合计|合計|平均|最大|最小|标准差|標準偏差|평균|합계",
)
_NOT_AN_ASSETS_NAME = _words("total|gross|net|cash|annual|monthly|weekly|quarterly|amount|sheet ?\\d*|data|pr|stock|of")
_MENTIONS_DIVIDEND = _words(_DIVIDEND, "分配金|配当|分红")
_LOG = _words("log|ln|logarithmic")
_FREQUENCY = _words("daily|weekly|monthly|quarterly|yearly|annual")
_DECLARED = re.compile(r"(.*?) ?\((?:(daily|weekly|monthly|quarterly|yearly) )?(prices|returns)\)", re.IGNORECASE)


@lru_cache(maxsize=2048)
def _simple(name: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return " ".join(re.sub(r"[^\w]|_", " ", fold(spaced)).split())


@lru_cache(maxsize=2048)
def role_of(name: str) -> str:
    """One of the keys of `_ROLES`, or empty."""
    if _DECLARED.fullmatch(name):
        return ""
    simple = _simple(name)
    if not simple:
        return "change" if "%" in name else ""
    role = next((role for role, words in _ROLES.items() if words.search(simple)), "")
    if role in PRICE_ROLES and _RETURNS.search(simple):
        return ""
    return "" if role == "dividend" and re.search(r"\b(?:with|incl\w*|plus|and)\b", simple) else role


def is_only_role(name: str) -> bool:
    """Whether it names only a kind of column, as Close does. Gold price and AAPL close also name an asset."""
    role = role_of(name)
    return bool(role) and not _PLAIN_WORDS.sub("", _ROLES[role].sub("", _simple(name))).strip()


def names_dates(name: str) -> bool:
    return _DATE.search(_simple(name)) is not None


def names_symbols(name: str) -> bool:
    return _SYMBOL.search(_simple(name)) is not None


def names_trades(name: str) -> bool:
    return _TRADE.search(_simple(name)) is not None


def names_returns(name: str) -> bool:
    return _RETURNS.search(_simple(name)) is not None


def names_level(name: str) -> bool:
    return _LEVEL.search(_simple(name)) is not None


def names_cumulative(name: str) -> bool:
    return _CUMULATIVE.search(_simple(name)) is not None


def names_rate(name: str) -> bool:
    return _RATE.search(_simple(name)) is not None and not _RATE_IN_A_NAME.search(_simple(name))


def names_statistic(name: str) -> bool:
    """Whether it is a figure about an investment, such as its earnings or its beta. A Low Volatility Fund is not."""
    simple = _simple(name)
    return _STATISTIC.search(simple) is not None and ("cpi" in simple or not _FUND.search(simple))


def names_total_return(name: str) -> bool:
    return _TOTAL_RETURN.search(_simple(name)) is not None


def names_accumulated_nav(name: str) -> bool:
    return re.search("累[计計][净淨]值|acc(?:um(?:ulated)?)? nav", _simple(name)) is not None


def names_money(name: str) -> bool:
    """Whether it gives a price's unit, as `Crude oil ($/bbl)` does."""
    return re.search(r"(?:[$€£¢]|cents?) ?/ ?[^\W\d]", name) is not None


def names_summary(label: str) -> bool:
    """Whether a row's label starts with a word such as Total or Promedio."""
    return _SUMMARY.match(_simple(label)) is not None


def mentions_summary(label: str) -> bool:
    return _SUMMARY.search(_simple(label)) is not None


def mentions_dividend(remark: str) -> bool:
    return _MENTIONS_DIVIDEND.search(_simple(remark)) is not None


@lru_cache(maxsize=2048)
def asset_words(name: str) -> frozenset[str]:
    """The words that say whose column it is: `alder` in Alder Total Return, and none in Adj Close."""
    simple = _simple(name)
    for words in (_TOTAL_RETURN, *(_ROLES[role] for role in (*PRICE_ROLES, "dividend")), _RETURNS, _LEVEL, _CUMULATIVE):
        simple = words.sub(" ", simple)
    words_left = _NOT_AN_ASSETS_NAME.sub(" ", simple).split()
    return frozenset(word for word in words_left if word.isdecimal() or not _PLAIN_WORDS.fullmatch(word))


def names_log_returns(name: str) -> bool:
    return _LOG.search(_simple(name)) is not None


def unit_of(name: str) -> str:
    if "%" in name or re.search(r"\b(?:percent|pct)\b(?! change)", _simple(name)):
        return "percent"
    return "decimals" if re.search(r"\b(?:decimals?|fractions?)\b", _simple(name)) else ""


def frequency_of(name: str) -> str:
    declared = _DECLARED.fullmatch(name)
    if declared:
        return (declared[2] or "").lower()
    match = _FREQUENCY.search(_simple(name))
    return match[0].replace("annual", "yearly") if match else ""


def own_header(name: str) -> str:
    """A column's name without the sheet, the unit or the group heading that follows it."""
    return re.sub(r" \([^()]*\)$", "", name.partition(GROUP_MARK)[0])


def declared(name: str) -> tuple[str, str]:
    """The name and the kind in a header such as `Fund (monthly returns)`. The kind is empty for other headers."""
    match = _DECLARED.fullmatch(name)
    return (match[1], match[3].lower()) if match else (name, "")
