"""The wait for a long broker's file."""

from random import Random
from statistics import median

import numpy as np

from tests.bench.questions import Question
from tests.bench.table import Row


def ledger(rows, seed):
    """Deposits, buys and dividends with a running balance, and the total paid in that its reply must show."""
    random, balance, paid_in = Random(seed), 0.0, 0
    lines = ["Run Date,Account,Action,Symbol,Description,Price ($),Quantity,Commission ($),Amount ($),Cash Balance ($)"]
    for row in range(rows):
        day = (np.datetime64("2010-01-13") + row // 4).item()
        symbol, price, deposit = f"T{row // 3 % 200}", random.randint(500, 30_000) / 100, random.randint(400, 900)
        cells, amount = [
            (f"Electronic Funds Transfer Received {row},,No Description,,,", deposit),
            (f"YOU BOUGHT {symbol} order {row},{symbol},FUND {symbol},{price},1,1", -price - 1),
            (f"DIVIDEND RECEIVED {symbol},{symbol},FUND {symbol},,,", 1.5),
        ][row % 3]
        balance, paid_in = balance + amount, paid_in + (deposit if row % 3 == 0 else 0)
        lines.append(f'{day:%m/%d/%Y},X1,{cells},"{amount:,.2f}","{balance:,.2f}"')
    return Question(f"/performance worth {2 * paid_in} on 2025-01-01", f"{paid_in:,}", "\n".join(lines).encode())


async def long_statement(session):
    ours, rows = await session.ours(), 2 * session.size.file_rows
    await ours.wait_for(ledger(30, 0))
    waits = [await ours.wait_for(ledger(rows, seed)) for seed in range(session.size.slow_rounds)]
    detail = f"rounds {min(waits):.2f} to {max(waits):.2f} s"
    return [Row(f"Wait for a statement of {rows:,} rows", median(waits), detail, at_most=2, unit=" s")]
