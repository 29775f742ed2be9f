"""Fails a test in which the bot logged an error or made a malformed call, unless the test expects it."""

import logging
import re


class Watchdog(logging.Handler):
    def __init__(self, telegram):
        super().__init__(logging.ERROR)
        self._telegram = telegram
        self._logged = []
        self._expected = []

    def emit(self, record):
        self._logged.append(self.format(record))

    def expect(self, pattern=""):
        """Allow logged errors and refusals that match this regular expression; by default, any."""
        self._expected.append(pattern)

    @property
    def complaints(self):
        refused = [f"{call.method}: {call.error} {call.params}" for call in self._telegram.malformed_calls]
        return refused + self._logged

    @property
    def unexpected(self):
        return [text for text in self.complaints if not any(re.search(pattern, text) for pattern in self._expected)]
