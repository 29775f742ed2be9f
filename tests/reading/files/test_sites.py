"""One made-up history in the layouts of many sites. Each must read back as its closes, with no question."""

import datetime

import pytest
from babel.dates import format_date

from bot.reading.files.read import read_file
from tests.reading.histories import DAILY, EVERY_DAY, MONTHLY, bars, eu, text, unix, us, weekdays

NEWEST_FIRST = DAILY[::-1]
SUNDAY_TO_THURSDAY = bars(weekdays(90, days=(6, 0, 1, 2, 3)))


def investing(header, date, number, history=NEWEST_FIRST, footer=""):
    def row(bar):
        prices = map(number, (bar.close, bar.open, bar.high, bar.low))
        cells = [date(bar.day), *prices, number(bar.volume / 1000) + "K", number(bar.change) + "%"]
        return ",".join(f'"{cell}"' for cell in cells)

    return text(",".join(f'"{name}"' for name in header.split("|")), row, history, footer)


def style(pattern, locale="en"):
    return lambda day: format_date(day, pattern, locale)


def ohlc(bar, delimiter=",", number=str):
    return delimiter.join(map(number, (bar.open, bar.high, bar.low, bar.close)))


def comma(value):
    return str(value).replace(".", ",")


DAILY_FILES = {
    "Investing Turkish": investing("Tarih|Şimdi|Açılış|Yüksek|Düşük|Hac.|Fark %", style("dd.MM.y"), eu),
    "Investing Portuguese": investing("Data|Último|Abertura|Máxima|Mínima|Vol.|Var%", style("dd.MM.y"), eu),
    "Investing French": investing("Date|Dernier|Ouv.| Plus Haut|Plus Bas|Vol.|Variation %", style("dd/MM/y"), eu),
    "Investing Japanese": investing("日付け|終値|始値|高値|安値|出来高|変化率 %", style("y年MM月dd日"), us),
    "Investing Korean": investing("날짜|종가|시가|고가|저가|거래량|변동 %", style("y- MM- dd"), us),
    "Investing Chinese": investing("日期|收盘|开盘|高|低|交易量|涨跌幅", style("y-M-d"), us),
    "Investing Arabic": investing("تاريخ|اخر سعر|سعر الفتح|عالي|منخفض|الحجم|التغير%", style("dd/MM/y"), us),
    "Investing Vietnamese": investing("Ngày|Lần cuối|Mở|Cao|Thấp|KL|% Thay đổi", style("dd/MM/y"), us),
    "Investing Thai": investing("วันที่|ล่าสุด|ราคาเปิด|สูงสุด|ต่ำสุด|ปริมาณ|% เปลี่ยน", style("d MMM y", "th"), us),
    "Investing Indonesian": investing(
        "Tanggal|Terakhir|Pembukaan|Tertinggi|Terendah|Vol.|Perubahan%", style("dd/MM/y"), eu
    ),
    "Investing with a summary": investing(
        "Date|Price|Open|High|Low|Vol.|Change %",
        style("MMM dd, y"),
        us,
        footer='"",""\n"","Highest:1,900.10","Lowest:1,200.00"',
    ),
    "WSJ": text("Date, Open, High, Low, Close", lambda bar: f"{bar.day:%m/%d/%y}, {ohlc(bar, ', ')}", NEWEST_FIRST),
    "Google Sheets": text("Date,Close", lambda bar: f"{style('M/d/y')(bar.day)} 16:00:00,{bar.close}"),
    "Google Sheets Italian": text("Date,Close", lambda bar: f'{bar.day:%d/%m/%Y} 17.30.00,"{comma(bar.close)}"'),
    "Google Sheets Korean": text("Date,Close", lambda bar: f"{style('y. M. d')(bar.day)} 오후 3:30:00,{bar.close}"),
    "Bloomberg": text(
        "Security,ABC Index,\nStart Date,10/2/2023,\nEnd Date,2/2/2024,\nPeriod,D,\n,,\nDate,PX_LAST,PX_VOLUME",
        lambda bar: f"{bar.day:%m/%d/%Y},{bar.close},{bar.volume}",
        NEWEST_FIRST,
    ),
    "Alpha Vantage": text(
        "timestamp,open,high,low,close,adjusted_close,volume,dividend_amount,split_coefficient",
        lambda bar: f"{bar.day},{ohlc(bar, number=lambda value: str(value + 9))},{bar.close},{bar.volume},0.0000,1.0",
        NEWEST_FIRST,
    ),
    "Alpha Vantage by pandas": text(
        "date,1. open,2. high,3. low,4. close,5. volume", lambda bar: f"{bar.day},{ohlc(bar)},{bar.volume}"
    ),
    "Tiingo": text(
        "date,close,high,low,open,volume,adjClose,adjHigh,adjLow,adjOpen,adjVolume,divCash,splitFactor",
        lambda bar: (
            f"{bar.day},{bar.close + 9},{bar.high + 9},{bar.low + 9},{bar.open + 9},{bar.volume},"
            f"{bar.close},{bar.high},{bar.low},{bar.open},{bar.volume},0.0,1.0"
        ),
    ),
    "TradingView": text(
        "time,open,high,low,close,Plot,RSI", lambda bar: f"{unix(bar.day) + 52_200},{ohlc(bar)},{bar.previous},51.2"
    ),
    "Finam": text(
        "<TICKER>;<PER>;<DATE>;<TIME>;<OPEN>;<HIGH>;<LOW>;<CLOSE>;<VOL>",
        lambda bar: f"ABCD;D;{bar.day:%y%m%d};000000;{ohlc(bar, ';')};{bar.volume}",
    ),
    "Stooq bulk": text(
        "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>",
        lambda bar: f"ABC.US,D,{bar.day:%Y%m%d},000000,{ohlc(bar)},{bar.volume},0",
    ),
    "MOEX": text(
        "history\n\nBOARDID;TRADEDATE;SHORTNAME;SECID;NUMTRADES;VALUE;OPEN;LOW;HIGH;LEGALCLOSEPRICE;WAPRICE;CLOSE",
        lambda bar: (
            f"TQBR;{bar.day};Акция;ABCD;{bar.volume // 9};{bar.volume};{bar.open};{bar.low};{bar.high};"
            f"{bar.open};{bar.open};{bar.close}"
        ),
        footer="\nhistory.cursor\n\nINDEX;TOTAL;PAGESIZE\n0;90;100",
    ),
    "Ariva": text(
        "Datum;Erster;Hoch;Tief;Schlusskurs;Stuecke;Volumen",
        lambda bar: f"{bar.day:%d.%m.%y};{ohlc(bar, ';', eu)};;",
        NEWEST_FIRST,
    ),
    "Euronext": text(
        '"Historical Data"\n"From 2023-10-02 to 2024-02-02"\nXX0000000001\n'
        'Date;Open;High;Low;Last;Close;"Number of Shares";"Number of Trades";Turnover',
        lambda bar: (
            f"{bar.day:%d/%m/%Y};{ohlc(bar, ';', comma)};{comma(bar.close)};"
            f"{bar.volume};12;{bar.volume * 9};{comma(bar.open)}"
        ),
        NEWEST_FIRST,
    ),
    "Nasdaq Nordic": text(
        "sep=;\nDate;Bid;Ask;Opening price;High price;Low price;Closing price;Average price;Total volume;",
        lambda bar: (
            f"{bar.day};{comma(bar.low)};{comma(bar.high)};{ohlc(bar, ';', comma)};{comma(bar.open)};{bar.volume};"
        ),
    ),
    "BSE": text(
        "Date,Open Price,High Price,Low Price,Close Price,WAP,No.of Shares,Spread High-Low,Spread Close-Open",
        lambda bar: (
            f"{style('d-MMMM-y')(bar.day)},{ohlc(bar)},{bar.open},{bar.volume},"
            f"{bar.high - bar.low:.2f},{bar.close - bar.open:.2f}"
        ),
        NEWEST_FIRST,
    ),
    "AMFI": text(
        "Scheme Code;Scheme Name;ISIN;Net Asset Value;Repurchase Price;Sale Price;Date\n\n"
        "Open Ended Schemes\n\nSome Fund House",
        lambda bar: f"100001;Some Fund - Growth;XX0000000001;{bar.close};{bar.low};{bar.high};{bar.day:%d-%b-%Y}",
    ),
    "iShares": text(
        "As Of,NAV per Share,Ex-Dividends,Shares Outstanding",
        lambda bar: f'"{bar.day:%b %d, %Y}",{bar.close},--,{bar.volume}',
    ),
    "Japanese fund": text(
        "基準日,基準価額(円),分配金再投資基準価額(円),純資産総額(億円),分配金(円)",
        lambda bar: f"{bar.day:%Y/%m/%d},{bar.open},{bar.close},{bar.high / 9:.2f},",
    ),
    "Chinese fund": text(
        "净值日期,单位净值,累计净值,日增长率", lambda bar: f"{bar.day},{bar.close},{bar.close + 2},{bar.change:.2f}%"
    ),
    "NetEase": text(
        "日期,股票代码,名称,收盘价,最高价,最低价,开盘价,前收盘",
        lambda bar: f"{bar.day},'600001,某公司,{bar.close},{bar.high},{bar.low},{bar.open},{bar.previous}",
        NEWEST_FIRST,
        footer="2023-09-29,'600001,某公司,0.0,0.0,0.0,0.0,1480.0",
    ),
    "Tushare": text(
        ",ts_code,trade_date,open,high,low,close,pre_close,change,pct_chg,vol,amount",
        lambda bar: (
            f"{NEWEST_FIRST.index(bar)},000001.SZ,{bar.day:%Y%m%d},{ohlc(bar)},{bar.previous},1.2,{bar.change:.2f},{bar.volume},9"
        ),
        NEWEST_FIRST,
    ),
    "Taiwan": text('"日期","收盤價"', lambda bar: f'"{bar.day.year - 1911}/{bar.day:%m/%d}","{us(bar.close)}"'),
    "ECB": text(
        '"DATE","TIME PERIOD","Some rate (EXR.D.XXX.EUR.SP00.A)"',
        lambda bar: f'"{bar.day}","{bar.day:%d %b %Y}","{bar.close}"',
    ),
    "ECB full": text(
        "KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,UNIT_MULT",
        lambda bar: f"EXR.D.XXX,D,XXX,{bar.day},{bar.close},A,4,0",
    ),
    "Bundesbank": text(
        '"";BBEX3.D.XXX;BBEX3.D.XXX_FLAGS\n"";Referenzkurs;\nDezimalstellen;4;\nEinheit;XXX;\n'
        "Stand vom;02.02.2024 15:59:51 Uhr;",
        lambda bar: f"{bar.day};{comma(bar.close)};",
        footer="2024-02-03;.;Kein Wert vorhanden",
    ),
    "FRED with dots": text("DATE,ABC\n2023-09-29,.", lambda bar: f"{bar.day},{bar.close}"),
    "MetaTrader without a header": text("", lambda bar: f"{bar.day:%Y.%m.%d},00:00,{ohlc(bar)},{bar.volume}"),
    "HistData": text("", lambda bar: f"{bar.day:%Y%m%d} 170000;{ohlc(bar, ';')};0"),
    "Dukascopy": text(
        "Gmt time,Open,High,Low,Close,Volume", lambda bar: f"{bar.day:%d.%m.%Y} 00:00:00.000 GMT+0200,{ohlc(bar)},1.5"
    ),
    "Yahoo with nulls": text(
        "Date,Open,High,Low,Close,Adj Close,Volume\n2023-09-29,null,null,null,null,null,null",
        lambda bar: f"{bar.day},{ohlc(bar, number=lambda value: str(value + 9))},{bar.close},{bar.volume}",
    ),
    "Yahoo with a dividend row": text(
        'Date,Open,High,Low,Close*,Adj Close**,Volume\n"Feb 2, 2024",0.24 Dividend,,,,,',
        lambda bar: f'"{bar.day:%b %d, %Y}",{ohlc(bar)},{bar.close},"{bar.volume:,}"',
        NEWEST_FIRST,
    ),
    "Yahoo without a header": text(
        "", lambda bar: f"{bar.day},{ohlc(bar, number=lambda value: f'{value * 1.05:.4f}')},{bar.close},{bar.volume}"
    ),
    "quantmod": text(
        '"ABC.Open" "ABC.High" "ABC.Low" "ABC.Close" "ABC.Volume" "ABC.Adjusted"',
        lambda bar: f'"{bar.day}" {ohlc(bar, " ", lambda value: f"{value * 1.05:.4f}")} {bar.volume} {bar.close}',
    ),
    "Barchart": text(
        "Time,Open,High,Low,Last,Change,%Chg,Volume",
        lambda bar: f"{bar.day:%m/%d/%Y},{ohlc(bar)},{bar.close - bar.previous:.2f},{bar.change:+.2f}%,{bar.volume}",
        NEWEST_FIRST,
        footer='"Downloaded as of 02-03-2024 09:15am CST"',
    ),
    "FT": text("Date,Open,High,Low,Close", lambda bar: f'"{bar.day:%A, %B %d, %Y}",{ohlc(bar)}', NEWEST_FIRST),
    "JavaScript dates": text(
        "date,price", lambda bar: f"{bar.day:%a %b %d %Y} 00:00:00 GMT+0100 (Central European Time),{bar.close}"
    ),
    "Excel serials": text("Date,Fund", lambda bar: f"{(bar.day - datetime.date(1899, 12, 30)).days},{bar.close}"),
    "Year, month and day apart": text("Year,Month,Day,Level", lambda bar: f"{bar.day:%Y,%m,%d},{bar.close}"),
    "Finnish bars": text(
        "Päivä;Ylin;Alin;Päätös;Avaus;Vaihto",
        lambda bar: (
            f"{style('d.M.y')(bar.day)};{eu(bar.high)};{eu(bar.low)};{eu(bar.close)};{eu(bar.open)};{bar.volume}"
        ),
    ),
    "Hungarian price and volume": text(
        "Dátum;Árfolyam;Forgalom", lambda bar: f"{bar.day:%Y.%m.%d.};{comma(bar.close)};{bar.volume}"
    ),
    "Greek price and change": text(
        "Ημέρα;Τιμή;Μεταβολή", lambda bar: f"{bar.day:%d/%m/%Y};{eu(bar.close)};{eu(bar.change)}", NEWEST_FIRST
    ),
    "Swiss": text("Datum;Kurs", lambda bar: f"{bar.day:%d.%m.%Y};CHF {us(bar.close).replace(',', '’')}"),
    "Spaces between columns": text("Date Open High Low Close", lambda bar: f"{bar.day}   {ohlc(bar, '  ')}"),
    "Spaces and month names": text("Date Close", lambda bar: f"{bar.day:%b %d, %Y} {us(bar.close)}"),
    "Unquoted decimal commas": text("Datum,Kurs", lambda bar: f"{bar.day},{comma(bar.close)}"),
    "Each line in quotation marks": text('"Date,Close"', lambda bar: f'"{bar.day},""{us(bar.close)}"""'),
    "Dates across": "Name,"
    + ",".join(str(bar.day) for bar in DAILY)
    + "\nFund,"
    + ",".join(str(bar.close) for bar in DAILY),
}

OTHER_FILES = {
    "CoinMarketCap": (
        EVERY_DAY,
        365,
        text(
            "timeOpen;timeClose;timeHigh;timeLow;name;open;high;low;close;volume;marketCap;timestamp",
            lambda bar: (
                f'"{bar.day}T00:00:00.000Z";' * 4
                + f'"2781";{ohlc(bar, ";")};{bar.volume};{bar.close * 1e7};"{bar.day}T23:59:59.999Z"'
            ),
            EVERY_DAY[::-1],
        ),
    ),
    "CoinGecko": (
        EVERY_DAY,
        365,
        text(
            "snapped_at,price,market_cap,total_volume",
            lambda bar: f"{bar.day} 00:00:00 UTC,{bar.close},{bar.close * 1e7},{bar.volume}",
            EVERY_DAY,
        ),
    ),
    "Binance without a header": (
        EVERY_DAY,
        365,
        text(
            "",
            lambda bar: (
                f"{unix(bar.day)}000000,{ohlc(bar)},{bar.volume / 999},"
                f"{unix(bar.day) + 86_399}999999,{bar.volume},{bar.volume // 7},0"
            ),
            EVERY_DAY,
        ),
    ),
    "Sunday to Thursday": (
        SUNDAY_TO_THURSDAY,
        252,
        text("Date,Close", lambda bar: f"{bar.day},{bar.close}", SUNDAY_TO_THURSDAY),
    ),
    "Shiller": (
        MONTHLY,
        12,
        text(
            "Date,Price,Dividend,Earnings,CPI",
            lambda bar: f"{bar.day.year + bar.day.month / 100:g},{bar.close},29.5,80.1,250.3",
            MONTHLY,
        ),
    ),
    "Months as Jan-19": (MONTHLY, 12, text("Month,NAV", lambda bar: f"{bar.day:%b-%y},{bar.close}", MONTHLY)),
    "Months as 2019M01": (MONTHLY, 12, text("Period,Index", lambda bar: f"{bar.day:%YM%m},{bar.close}", MONTHLY)),
    "Year and month apart": (
        MONTHLY,
        12,
        text("Year,Month,Balance", lambda bar: f'{bar.day:%Y,%b},"${us(bar.close)}"', MONTHLY),
    ),
    "First of the month, day first": (
        MONTHLY,
        12,
        text("Date,Close", lambda bar: f"{bar.day:%d/%m/%Y},{bar.close}", MONTHLY),
    ),
} | {
    f"Months in {locale} as {pattern}": (
        MONTHLY,
        12,
        investing("a|b|c|d|e|f|g", style(pattern, locale), eu, MONTHLY[::-1]),
    )
    for locale in ("tr", "pt", "fr", "es", "ru", "pl", "cs", "hr", "fi", "el", "ar", "he", "hi", "th", "vi", "id", "uk")
    for pattern in ("MMM y", "LLLL y")
}


@pytest.mark.parametrize("site", DAILY_FILES)
def test_a_daily_download_gives_its_closes(site):
    (series,) = read_file(DAILY_FILES[site].encode(), "prices.csv", {}).series
    assert series.values.tolist() == pytest.approx([bar.close for bar in DAILY])
    assert series.dates.tolist() == [bar.day for bar in DAILY]
    assert (series.kind, series.periods_per_year, series.origin) == ("prices", 252, "prices.csv")


@pytest.mark.parametrize("site", OTHER_FILES)
def test_another_calendar_gives_its_closes(site):
    history, periods, content = OTHER_FILES[site]
    (series,) = read_file(content.encode(), "prices.csv", {}).series
    assert series.values.tolist() == pytest.approx([bar.close for bar in history])
    assert [day.replace(day=1) for day in series.dates.tolist()] == [bar.day.replace(day=1) for bar in history]
    assert (series.kind, series.periods_per_year) == ("prices", periods)


@pytest.mark.parametrize(
    ("site", "encoding", "name"),
    [
        ("Investing Turkish", "cp1254", "Şimdi"),
        ("Investing Portuguese", "cp1252", "Último"),
        ("Investing Japanese", "cp932", "終値"),
        ("Investing Korean", "cp949", "종가"),
        ("Investing Chinese", "gbk", "收盘"),
        ("Taiwan", "big5", "收盤價"),
        ("Investing Arabic", "cp1256", "اخر سعر"),
        ("Investing Vietnamese", "utf-16", "Lần cuối"),
        ("Investing French", "utf-16-be", "Dernier"),
        ("MOEX", "cp1251", "CLOSE"),
    ],
)
def test_any_encoding_keeps_the_names(site, encoding, name):
    (series,) = read_file(DAILY_FILES[site].replace("\n", "\r\n").encode(encoding), "prices.csv", {}).series
    assert (series.name, series.values[-1]) == (name, DAILY[-1].close)
