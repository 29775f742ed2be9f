"""Which way each row's money went. Some brokers sign their amounts, some write them all positive, and some mix."""

from collections import defaultdict
from collections.abc import Iterable

from bot.reading.statements.extraction.row_types import Said
from bot.reading.statements.statement import RowType

_OUT = (RowType.BUY, RowType.WITHDRAWAL, RowType.FEE, RowType.TAX)
_IN = (RowType.SELL, RowType.DEPOSIT)


class Signs:
    """The habits of one table, from the sum of each type's amounts. A row against its type's habit is a reversal."""

    def __init__(self, rows: Iterable[tuple[Said, float | None]]) -> None:
        self.has_negatives = False
        sums: defaultdict[RowType | None, float] = defaultdict(float)
        for said, amount in rows:
            self.has_negatives |= (amount or 0) < 0
            if amount and not said.is_reversal:
                sums[said.type] += amount
        first_out = next((sums[kind] for kind in _OUT if sums[kind]), 0.0)
        self.is_signed = first_out < 0 if first_out else self.has_negatives
        """Money that leaves the account is written as negative."""
        self._flipped = {kind for kind in _OUT if sums[kind] > 0} | {kind for kind in _IN if sums[kind] < 0}
        if self.is_signed and first_out:
            # Then a positive fee is a refund, and a negative deposit a payment that bounced.
            self._flipped -= {RowType.FEE, RowType.TAX}
            if sums[RowType.WITHDRAWAL] <= 0:
                self._flipped -= {RowType.DEPOSIT}
        self.is_inverted = RowType.DEPOSIT in self._flipped
        """It is written from the person's pocket, as for a spreadsheet's XIRR: money paid in is negative."""

    def cash(self, said: Said, amount: float) -> float:
        """Above zero where the account gains cash."""
        if said.is_reversal and not self.has_negatives and said.type in (*_OUT, *_IN, RowType.DIVIDEND):
            return amount if said.type in _OUT else -amount
        if said.type in self._flipped or (self.is_inverted and said.type in (None, RowType.TRANSFER)):
            return -amount
        return amount
