"""A stand-in for the Commission's and Statistics Norway's servers, on this machine."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from made_up_sources import accounts_reply, ameco_zip, forecasts_reply

PATHS = {"/ameco0.zip": "ameco", "/v2/tables/09189/data": "09189", "/v2/tables/12880/data": "12880"}


class Answer(NamedTuple):
    body: bytes | dict = b""
    status: int = 200
    headers: tuple[tuple[str, str], ...] = ()


class Publishers:
    """`answers` has a list for each source. They are given in turn, and the last is given again and again."""

    def __init__(self):
        self.answers = {
            "ameco": [Answer(ameco_zip())],
            "09189": [Answer(accounts_reply())],
            "12880": [Answer(forecasts_reply())],
        }
        self.asked = []  # the sources, in order
        self.queries = {}
        self.may_answer = threading.Event()
        self.may_answer.set()
        self.address = ""

    @property
    def ameco_url(self):
        return f"{self.address}/ameco0.zip"

    @property
    def statbank_url(self):
        return f"{self.address}/v2"

    def answer(self, target):
        path, _, query = target.partition("?")
        source = PATHS[path]
        self.asked.append(source)
        self.queries[source] = query
        self.may_answer.wait(60)
        waiting = self.answers[source]
        return waiting.pop(0) if len(waiting) > 1 else waiting[0]


@contextmanager
def serving():
    publishers = Publishers()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            body, status, headers = publishers.answer(self.path)
            content = json.dumps(body).encode() if isinstance(body, dict) else body
            self.send_response_only(status)
            for name, value in ({"Content-Length": str(len(content))} | dict(headers)).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.handle_error = lambda request, client: None  # a client that has given up
        publishers.address = f"http://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield publishers
        finally:
            publishers.may_answer.set()
            server.shutdown()
            thread.join()
