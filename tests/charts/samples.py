"""Chart descriptions, tame and extreme, built from seeded random returns."""

from dataclasses import replace

import numpy as np

from bot.charts import descriptions as charts

TICKERS = "VOO BND GLD QQQ AAPL MSFT NVDA TLT VNQ EEM XOM JPM KO PFE TSLA AMZN META BTC-USD WMT DIS".split()  # noqa: SIM905
AWKWARD_NAMES = [
    "Vanguard Total Stock Market Index Fund",
    "Vanguard Total Bond Market Index Fund",
    "平安银行",
    "Сбербанк",
    "$x^2$ & <b>",
    "صندوق الأسهم",
    "निफ्टी पचास",
    "หุ้นที่ญี่ปุ่น",
    "삼성전자",
    "🚀 Moon",
    "🚀",
    "W" * 200,
    "קרן מניות",
    "two\nlines\x00",
    "Z" + "\u0301\u0316" * 30 + "algo",
    "トヨタ自動車 7203",
    "Ångström jämförelse",
    "same",
    "same",
    "Ελλάδα",
]
LONG_TITLE = "Vanguard Total Stock Market led with a Sharpe ratio of 1.23 since 2015"
LONG_SUBTITLE = "1,258 daily returns from 21 December 2021 to 18 December 2026, with dividends, in US dollars"


def noise(count, mean=0.0004, deviation=0.011, seed=1):
    return np.maximum(mean + deviation * np.random.default_rng(seed).standard_t(5, count) / 1.29, -1)


def dates(count, step=1):
    return np.datetime64("2026-12-18") - np.arange(count)[::-1] * step


def growth_of(returns):
    with np.errstate(over="ignore", invalid="ignore"):
        return np.nan_to_num(np.cumprod(np.append(1.0, 1 + np.asarray(returns))), posinf=1e308)


def moments(values):
    values = np.asarray(values, float)
    return {"returns": values, "mean": values.mean(), "deviation": values.std(ddof=1)}


def returns(values, periods=None):
    described = moments(values)
    title = f"Volatility {100 * described['deviation']:.3g}% a period"
    return charts.ReturnsChart(title=title, subtitle=f"{len(values):,} returns", periods=periods, **described)


def histogram(values):
    return charts.HistogramChart(title="Most periods landed near the mean", **moments(values))


def point(name, volatility, mean_return):
    return charts.RiskPoint(name=name, volatility=volatility, mean_return=mean_return)


def sharpe(mean_return, volatility, risk_free=0.02, name=""):
    investment = point(name, volatility, mean_return)
    return charts.SharpeChart(title="Sharpe 0.54: a modest reward", investment=investment, risk_free=risk_free)


def scattered(names, scale=1.0, seed=2):
    random = np.random.default_rng(seed)
    risks = random.lognormal(-1.5, 0.45, len(names))
    gains = risks * random.normal(0.4, 0.3, len(names))
    return tuple(point(name, scale * risk, scale * gain) for name, risk, gain in zip(names, risks, gains, strict=True))


def assets(points):
    leader = int(np.argmax([(each.mean_return - 0.02) / (each.volatility or 1) for each in points]))
    return charts.AssetsChart(title=f"{points[leader].name} paid best", assets=points, leader=leader, risk_free=0.02)


def frontier(holdings, coincide=False):
    best = max(holdings, key=lambda each: each.mean_return)
    least = 0.7 * min(each.volatility for each in holdings)
    along = np.linspace(0, 1, 40)
    risks = np.sqrt(least**2 + along**2 * (best.volatility**2 - least**2))
    gains = best.mean_return - abs(best.mean_return) * 0.7 * (1 - along)
    return charts.FrontierChart(
        title="The same return was there for less risk",
        subtitle="Fitted to the past",
        volatilities=risks,
        mean_returns=gains,
        holdings=holdings,
        present=point("Your mix", risks[0 if coincide else 20], gains[0 if coincide else 12]),
        least_risk=point("Least risk", risks[0], gains[0]),
        best_sharpe=point("Best Sharpe", risks[0 if coincide else 22], gains[0 if coincide else 22]),
    )


def fan(rate, volatility, years, start=10_000.0, flow=0.0, goal=None, currency="$"):
    times = np.linspace(0, years, 61)
    scores = np.array([[-1.645], [-0.674], [0], [0.674], [1.645]])
    paths = np.exp(rate * times + scores * volatility * np.sqrt(times))
    return charts.FanChart(
        title="10,000 most likely grows to about 27,100 in 10 years",
        subtitle="Nine paths in ten end inside the fan",
        years=times,
        percentiles=np.maximum(start * paths + flow * times * np.sqrt(paths if flow > 0 else 1), 0),
        mean=None if flow else start * np.exp((rate + volatility**2 / 2) * times),
        paid_in=start + flow * times if flow > 0 else None,
        goal=goal,
        currency=currency,
    )


def drawdown(values, periods=None, benchmark=None, names=("VOO", "QQQ")):
    growth = growth_of(values)
    return charts.DrawdownChart(
        title="Grew 11.2% a year; the worst fall was 24.5%",
        curve=charts.Curve(name=names[0], growth=growth),
        drawdown=growth / np.maximum.accumulate(growth) - 1,
        benchmark=None if benchmark is None else charts.Curve(name=names[1], growth=growth_of(benchmark)),
        periods=periods,
    )


def growth(names, count, deviation=0.011, periods=None):
    curves = tuple(
        charts.Curve(name=name, growth=growth_of(noise(count, deviation=deviation, seed=seed)))
        for seed, name in enumerate(names)
    )
    return charts.GrowthChart(title="QQQ grew the most", curves=curves, periods=periods)


def correlations(names, blank=False):
    random = np.random.default_rng(3)
    matrix = np.corrcoef(
        random.normal(0.6, 0.9, (len(names), 1)) * random.normal(size=90) + random.normal(size=(len(names), 90))
    )
    if blank:
        matrix[1, :] = matrix[:, 1] = np.nan
    return charts.CorrelationChart(title="VOO and QQQ moved most alike", names=tuple(names), correlations=matrix)


def rolling(values, window, periods=None):
    levels = np.lib.stride_tricks.sliding_window_view(values, window).std(axis=1, ddof=1) * 252**0.5
    return charts.RollingVolatilityChart(
        title="Calmer now than usual",
        volatilities=levels,
        overall=np.std(values, ddof=1) * 252**0.5,
        periods=None if periods is None else periods[window - 1 :],
        first_period=window,
    )


def calendar(years, deviation=0.045):
    months = noise(12 * years, 0.008, deviation)
    months[:2] = months[-1:] = np.nan
    return charts.CalendarChart(title="62% of months gained", first_year=2027 - years, returns=months.reshape(-1, 12))


def scenarios(chances, values):
    chances, values = np.divide(chances, np.sum(chances)), np.asarray(values, float)
    return charts.ScenarioChart(
        title="Expect 7.50%, with a 25% chance of a loss",
        probabilities=chances,
        returns=values,
        expected_return=chances @ values,
    )


def risk_shares(names):
    random = np.random.default_rng(4)
    weights = random.dirichlet(np.full(len(names), 3))
    risks = weights * np.append(random.uniform(0.3, 2, len(names) - 1), -0.1)
    return charts.RiskShareChart(
        title="VOO carries most of the risk", names=tuple(names), weights=weights, risk_shares=risks / risks.sum()
    )


def crowded(chart):
    """With the tallest heading, which leaves the least room."""
    return replace(chart, title=LONG_TITLE, subtitle=LONG_SUBTITLE)


def account(names, count, scale=1.0, deposit=100, dated=True):
    times = dates(count, 7) if dated else np.arange(count, dtype=float)
    paid = scale * (1000 + deposit * np.arange(count))
    lines = tuple(
        charts.AmountLine(name=name, times=times, amounts=np.abs(paid) * growth_of(noise(count - 1, 0.002, 0.03, seed)))
        for seed, name in enumerate(names)
    )
    middle = lines[0].amounts[count // 2]
    mark = charts.Mark(name="Worst fall", time=times[count // 2], amount=middle, figure=-middle / 3, is_bad=True)
    paid_in = charts.AmountLine(name="Paid in", times=times, amounts=paid)
    return charts.AccountChart(title="Worth more now", lines=lines, paid_in=paid_in, marks=(mark,), currency="$")


def bars(names, scale=1.0):
    values = noise(len(names), scale, scale)
    rows = (
        charts.Bar(name=n, value=v, figure=f"{v:,.2f}", is_answer=n == names[0])
        for n, v in zip(names, values, strict=True)
    )
    return charts.BarsChart(title="The first is the answer", bars=tuple(rows))


TAME = {
    "account": account(["Value"], 520),
    "bars": bars(TICKERS[:4]),
    "returns": returns([0.04, 0.06, 0.05, 0.03, 0.07]),
    "returns monthly": returns(noise(60, 0.008, 0.04), dates(60, 30)),
    "returns daily": returns(noise(1258), dates(1258)),
    "histogram": histogram(noise(1258)),
    "sharpe": sharpe(0.12, 0.185),
    "assets": assets(scattered(TICKERS[:4])),
    "frontier": frontier(scattered(TICKERS[:4])),
    "fan": fan(0.1, 0.165, 10),
    "fan with a plan": fan(0.06, 0.15, 20, flow=6000, goal=250_000),
    "drawdown": drawdown(noise(2520, 0.0007), dates(2521), noise(2520, seed=5)),
    "growth": growth(TICKERS[:4], 1258, periods=dates(1259)),
    "correlations": correlations(TICKERS[:4]),
    "rolling": rolling(noise(1258), 63, dates(1258)),
    "calendar": calendar(6),
    "scenarios": scenarios([25, 50, 25], [0.3, 0.1, -0.2]),
    "risk shares": risk_shares(TICKERS[:3]),
    "notice": charts.Notice(title="This chart no longer applies", subtitle="Answer below to get a new one"),
}

SERIES = {
    "two": np.array([0.05, -0.02]),
    "flat": np.full(6, 0.05),
    "zero": np.zeros(4),
    "negative": np.array([-0.1, -0.25, -0.03, -0.4]),
    "ruin": np.array([0.5, 9.0, -0.3, -1.0, 0.2]),
    "huge": np.array([1e30, -0.5, 3e29]),
    "tiny": np.array([1e-9, -2e-9, 3e-9]),
    "20,000": noise(20_000),
}

EXTREME = {
    "account 20": crowded(account(AWKWARD_NAMES, 5000)),
    "account drawn down": account(TICKERS[:2], 30, deposit=-100, dated=False),
    "account huge": account(TICKERS[:3], 2, 1e30),
    "account empty": account(TICKERS[:1], 3, 0),
    "account of one value": replace(
        account(["Value"], 6),
        lines=(charts.AmountLine(name="Value", times=dates(1), amounts=np.array([1800.0])),),
        marks=(),
    ),
    "account with a goal": replace(
        account(["Pot"], 241, dated=False), paid_in=None, goal=50_000, time_caption="Years", marks=()
    ),
    "bars 21": crowded(bars([*AWKWARD_NAMES, "Mix"], 1e30)),
    "bars of nothing": bars(TICKERS[:1], 0),
    **{f"returns {name}": returns(values) for name, values in SERIES.items()},
    **{f"histogram {name}": histogram(values) for name, values in SERIES.items()},
    **{f"drawdown {name}": drawdown(values, names=("",)) for name, values in SERIES.items()},
    **{f"rolling {name}": rolling(values, max(2, len(values) // 80)) for name, values in SERIES.items()},
    "returns 200,000": returns(noise(200_000), dates(200_000)),
    "returns labelled": crowded(returns(noise(8, 0.08, 0.15), tuple(AWKWARD_NAMES[:8]))),
    "returns by year": returns(noise(12, 0.08, 0.15), tuple(map(str, range(2014, 2026)))),
    "drawdown named": crowded(drawdown(noise(9), dates(9, 30), noise(9, seed=2), AWKWARD_NAMES[1:3])),
    "sharpe flat": sharpe(0.05, 0),
    "sharpe nothing": sharpe(0, 0, 0),
    "sharpe negative": sharpe(-0.3, 0.2, -0.005, AWKWARD_NAMES[0]),
    "sharpe high": sharpe(0.05, 0.0158, name="平安银行"),
    "sharpe wild": sharpe(0.4, 0.01),
    "sharpe huge": sharpe(1e30, 3e30),
    "assets 2": assets(scattered(TICKERS[:2])),
    "assets 20": assets(scattered(TICKERS)),
    "assets awkward": crowded(assets(scattered(AWKWARD_NAMES))),
    "assets identical": crowded(assets(tuple(point(name, 0.2, 0.1) for name in AWKWARD_NAMES))),
    "assets outlier": assets((*scattered(TICKERS[:19]), point("DOGE", 2.5, 3))),
    "assets huge": assets(scattered(TICKERS[:3], 1e30)),
    "frontier 2": frontier(scattered(TICKERS[:2]), coincide=True),
    "frontier 20": frontier(scattered(TICKERS)),
    "frontier identical": crowded(frontier(tuple(point(name, 0, 0) for name in AWKWARD_NAMES), coincide=True)),
    "fan flat": fan(0.05, 0, 10, currency=""),
    "fan wild": fan(0.2, 0.9, 100, currency="₹"),
    "fan falling": fan(-0.3, 0.3, 30, currency="CHF"),
    "fan emptied": fan(0.02, 0.12, 30, 1e6, -48_000, currency="€"),
    "fan emptied and wild": crowded(fan(0.02, 0.6, 40, 1e6, -48_000, goal=5e6)),
    "fan from nothing": fan(0.06, 0.15, 0.5, 0, 6000, goal=3000),
    "fan huge": fan(0.07, 0.15, 1, 1e30),
    "growth 2": growth(TICKERS[:2], 2),
    "growth 20": growth(TICKERS, 1258, 0.02, dates(1259)),
    "growth awkward": crowded(growth(AWKWARD_NAMES, 20_000)),
    "growth identical": crowded(growth(TICKERS, 12, 0, dates(12, 30))),
    "correlations 2": correlations(TICKERS[:2]),
    "correlations 5": correlations(AWKWARD_NAMES[:5], blank=True),
    "correlations 6": correlations(AWKWARD_NAMES[:6]),
    "correlations 11": correlations(TICKERS[:11]),
    "correlations 20": crowded(correlations(AWKWARD_NAMES, blank=True)),
    "calendar 1": calendar(1),
    "calendar 16": calendar(16, 0.2),
    "calendar 30": calendar(30),
    "calendar 100": crowded(calendar(100)),
    "calendar huge": calendar(3, 1e30),
    "scenarios in money": replace(scenarios([1, 2, 1], [-8e4, 500, 1e12]), currency="CHF"),
    "scenarios identical": scenarios([1, 1], [0.1, 0.1]),
    "scenarios lopsided": scenarios([999, 1], [-1, 1e30]),
    "scenarios 20": crowded(scenarios(np.arange(1, 21), noise(20, 0.05, 0.2))),
    "risk shares 2": risk_shares(TICKERS[:2]),
    "risk shares 20": crowded(risk_shares(AWKWARD_NAMES)),
    "notice long": charts.Notice(title="W" * 400, subtitle=LONG_SUBTITLE * 4),
    "title long": replace(TAME["sharpe"], title="صندوق الأسهم beat 平安银行. " + LONG_TITLE * 4, subtitle="W" * 400),
}

ALL = TAME | EXTREME
