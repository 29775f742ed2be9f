"""A loopback server that answers as Tiingo and the ECB do."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit


class Api(ThreadingHTTPServer):
    """`answers` maps a path to a body, or to a status and a body. `before` runs first, on the request's own thread."""

    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.answers, self.requests, self.before = {}, [], lambda: None

    def has(self, symbol, days, closes, name="Acme Inc"):
        rows = [
            {"date": f"{day}T00:00:00.000Z", "close": 1, "adjClose": close}
            for day, close in zip(days, closes, strict=True)
        ]
        self.answers[f"/tiingo/daily/{symbol}"] = json.dumps({"ticker": symbol, "name": name})
        self.answers[f"/tiingo/daily/{symbol}/prices"] = json.dumps(rows)

    def handle_error(self, *_):
        """A client that gave up has closed its connection."""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((self.path, self.headers.get("Authorization")))
        self.server.before()
        answer = self.server.answers.get(urlsplit(self.path).path, (404, '{"detail": "Not found."}'))
        status, body = answer if isinstance(answer, tuple) else (200, answer)
        self.send_response(status)
        self.send_header("Content-Length", str(len(body.encode())))
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    with Api() as api:
        threading.Thread(target=api.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield api
        finally:
            api.shutdown()
