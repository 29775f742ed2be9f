"""The yardstick: a bot as most people would write it, with python-telegram-bot's defaults and a pyplot figure a reply.

It does less than ours: it stores nothing, has no buttons and reads only the benchmark's own messages.
With `--quantstats` it answers an uploaded file with that library's metrics and snapshot plot.
With `--concurrent` it has `concurrent_updates`, and so draws while it waits for Telegram.
"""

import io
import math
import os
import sys
from statistics import NormalDist

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.ticker import PercentFormatter, StrMethodFormatter
from telegram.ext import ApplicationBuilder, CommandHandler, MessageHandler, filters


def new_figure():
    return plt.subplots(figsize=(6.4, 4.8), dpi=200)


def as_png(figure):
    figure.tight_layout()
    image = io.BytesIO()
    figure.savefig(image, format="png")
    plt.close(figure)
    return image.getvalue()


async def stdev(update, context):
    returns = np.array([float(word) for word in context.args])
    mean, deviation = returns.mean(), returns.std(ddof=1)
    headline = f"Volatility {deviation:.2f}% a year"
    figure, axes = new_figure()
    axes.axhspan(mean - deviation, mean + deviation, alpha=0.15, label="One deviation")
    axes.bar(range(1, len(returns) + 1), returns, color=["C0" if each >= 0 else "C1" for each in returns])
    axes.axhline(mean, color="black", label=f"Mean {mean:.2f}%")
    axes.set(title=headline, xlabel="Year")
    axes.yaxis.set_major_formatter(PercentFormatter())
    axes.grid(axis="y", alpha=0.3)
    axes.legend(loc="upper left")
    await update.message.reply_photo(as_png(figure), f"{headline}\nMean return {mean:.2f}%")


async def project(update, context):
    given = dict(zip(context.args[::2], map(float, context.args[1::2]), strict=True))
    growth = 1 + given["return"] / 100
    variance = math.log(1 + (given["vol"] / 100 / growth) ** 2)
    years = np.linspace(0, given["years"], 81)
    scores = np.array([[NormalDist().inv_cdf(level)] for level in (0.05, 0.25, 0.5, 0.75, 0.95)])
    fan = given["start"] * np.exp((math.log(growth) - variance / 2) * years + scores * np.sqrt(variance * years))
    headline = f"Median {fan[2, -1]:,.0f} after {given['years']:.0f} years"
    figure, axes = new_figure()
    axes.fill_between(years, fan[0], fan[4], color="C0", alpha=0.17, label="5th to 95th percentile")
    axes.fill_between(years, fan[1], fan[3], color="C0", alpha=0.3, label="25th to 75th percentile")
    axes.plot(years, fan[2], linewidth=3, label="Median")
    axes.set(title=headline, xlabel="Years")
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.grid(axis="y", alpha=0.3)
    axes.legend(loc="upper left")
    await update.message.reply_photo(as_png(figure), f"{headline}\nFrom {fan[0, -1]:,.0f} to {fan[4, -1]:,.0f}")


async def risk(update, context):
    import pandas
    import quantstats

    content = await (await update.message.document.get_file()).download_as_bytearray()
    returns = pandas.read_csv(io.BytesIO(content), index_col="Date", parse_dates=True)["Close"].pct_change().dropna()
    metrics = quantstats.reports.metrics(returns, display=False)
    image = io.BytesIO()
    quantstats.plots.snapshot(returns, show=False, savefig={"fname": image, "format": "png"})
    plt.close("all")
    caption = f"Worst fall {-quantstats.stats.max_drawdown(returns):.2%}\n{metrics.head(12).to_string()}"
    await update.message.reply_photo(image.getvalue(), caption)


def main():
    matplotlib.use("Agg")
    root, builder = os.environ["TELEGRAM_API_URL"], ApplicationBuilder().token(os.environ["TELEGRAM_BOT_TOKEN"])
    builder.concurrent_updates("--concurrent" in sys.argv)
    if "--concurrent" in sys.argv:
        # Drawing blocks its event loop, which the default timeouts would take for a slow network.
        builder.connect_timeout(180).read_timeout(180).media_write_timeout(180).pool_timeout(180)
    application = builder.base_url(f"{root}/bot").base_file_url(f"{root}/file/bot").build()
    if "--quantstats" in sys.argv:
        application.add_handler(MessageHandler(filters.Document.ALL, risk))
    else:
        application.add_handlers([CommandHandler("stdev", stdev), CommandHandler("project", project)])
    application.run_polling()


if __name__ == "__main__":
    main()
