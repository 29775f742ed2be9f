"""An HTTP session for yfinance that answers from memory, and small responses in Yahoo's shape."""

import json
from urllib.parse import urlsplit

import numpy as np
import requests

CHART = "/v8/finance/chart/"


class Replay(requests.Session):
    def __init__(self, answer, status=200):
        """`answer` is the body for a chart request, or an exception to raise, or a function that gives either."""
        super().__init__()
        self.adapters.clear()  # With no transport it cannot send anything.
        self.answer, self.status = answer, status
        self.charts, self.searches = [], []
        self.hits = 200, '{"quotes": []}'
        """The status and the body for a search."""

    def request(self, method, url, params=None, **_):
        response = requests.Response()
        response.url, response.status_code, response.encoding, body = url, 200, "utf-8", ""
        path = urlsplit(url).path
        if path.startswith(CHART):
            self.charts.append((path.removeprefix(CHART), params))
            response.status_code, body = self.status, self.answer() if callable(self.answer) else self.answer
        elif path.endswith("/search"):
            self.searches.append(params["q"])
            response.status_code, body = self.hits
        elif path.endswith("getcrumb"):
            body = "crumb"
        if isinstance(body, Exception):
            raise body
        response._content = body.encode()
        return response


def chart(dates, closes, hour=15, **meta):
    stamps = (np.array(dates, "datetime64[D]").astype(np.int64) * 86400 + hour * 3600).tolist()
    quote = dict.fromkeys(("open", "high", "low", "close"), closes) | {"volume": [None] * len(closes)}
    meta = {"currency": "USD", "instrumentType": "EQUITY", "exchangeTimezoneName": "UTC", "validRanges": []} | meta
    result = {"meta": meta, "timestamp": stamps, "indicators": {"quote": [quote], "adjclose": [{"adjclose": closes}]}}
    return json.dumps({"chart": {"result": [result], "error": None}})


def error(description):
    return json.dumps({"chart": {"result": None, "error": {"code": "Error", "description": description}}})


class Clock:
    def __init__(self):
        self.now = 1_700_000_000.0  # 2023-11-14

    def __call__(self):
        return self.now
