"""A real server in a process of its own, and a browser that is signed in to it."""

import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

from tests.benchmarks.timing import VESTBOOK


class Answer(NamedTuple):
    """`address` is the last, after any redirection."""

    status: int
    address: str
    body: bytes
    seconds: float


class Server:
    def __init__(self, process):
        self._start, self._pid = process.stdout.readline().decode().strip(), process.pid
        self._browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
        self.ask(self._start)

    def ask(self, address, form=None):
        began, data = time.perf_counter(), form and urlencode(form).encode()
        try:
            answer = self._browser.open(urljoin(self._start, address), data, timeout=300)
        except HTTPError as error:
            answer = error
        with answer:
            return Answer(answer.status, answer.url, answer.read(), time.perf_counter() - began)

    def mib(self):
        """What the process holds now. Only Linux tells."""
        status = Path(f"/proc/{self._pid}/status")
        if not status.exists():
            return None
        return int(status.read_text().partition("VmRSS:")[2].split()[0]) // 1024


@contextmanager
def served(db):
    words = [*VESTBOOK, "serve", "--port", "0", "--no-browser", "--db", str(db)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()
