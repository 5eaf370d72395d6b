"""The site, asked in this process as a browser would ask it."""

import io
import shutil
from html.parser import HTMLParser
from urllib.parse import urlsplit

import pytest
from werkzeug.datastructures import MultiDict

from cli.web.app import application
from cli.web.site import Site
from ledger import Ledger
from tests.filings.examples import example_db as example_db


class Page(HTMLParser):
    """`form` has what the last form that posts would send, and `marked` its faulty inputs."""

    def __init__(self, response):
        super().__init__()
        self.status, self.path = response.status_code, response.request.path
        self.html, self.text, self.links, self.tags = response.text, "", [], []
        self.form, self.action, self.marked, self.inputs = MultiDict(), None, [], set()
        self._posting, self._select = False, None
        self.feed(self.html)

    def handle_data(self, data):
        self.text += data

    def handle_endtag(self, tag):
        self._posting &= tag != "form"
        self.text += " " * (tag in ("td", "th"))

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self.tags.append((tag, given))
        if tag == "a":
            self.links.append(given["href"])
        if tag == "form" and given.get("method") == "post":
            self._posting, self.form, self.action = True, MultiDict(), given["action"]
        if "aria-invalid" in given:
            self.marked.append(given["name"])
        if not self._posting:
            return
        if tag in ("input", "select"):
            self.inputs.add(given["name"])
        if tag == "select":
            self._select = given["name"]
            self.form.add(self._select, "")
        elif tag == "option" and "selected" in given:
            self.form.setlist(self._select, [*self.form.getlist(self._select)[:-1], given["value"]])
        elif tag == "input" and (
            given.get("type") not in ("checkbox", "file") or "checked" in given
        ):
            self.form.add(given["name"], given.get("value", ""))


class Visitor:
    def __init__(self, path, **settings):
        self.site = Site(Ledger(path, recorded_by="测试", keep=64), **settings)
        self.ledger, self.client = self.site.ledger, application(self.site).test_client()
        self.client.get(f"/?token={self.site.token}")

    def get(self, address, status=200):
        page = Page(self.client.get(address, follow_redirects=True))
        assert status in (None, page.status), f"{address}: {page.text[-600:]}"
        return page

    def send(self, page, status=200, **typed):
        """A tuple is a file, as its name and its content."""
        data = page.form.copy()
        for name, value in typed.items():
            if isinstance(value, tuple):
                value = io.BytesIO(value[1]), value[0]
            data.setlist(name, value if isinstance(value, list) else [value])
        sent = Page(self.client.post(page.action, data=data, follow_redirects=True))
        assert status in (None, sent.status), sent.text[-900:]
        return sent

    def record(self, address, **typed):
        receipt = self.send(self.send(self.get(address), **typed))
        assert urlsplit(receipt.path).path.startswith("/receipts/"), receipt.text[-900:]
        return receipt

    @property
    def seq(self):
        return self.ledger.head().seq


@pytest.fixture
def visit(vestbook, tmp_path, example_db):
    """Opens an example's copy, or no ledger, as the command's own vestbook.db."""
    opened = []

    def open(example=None, **settings):
        if example:
            shutil.copy(example_db(example), tmp_path / "vestbook.db")
        opened.append(Visitor(tmp_path / "vestbook.db", **settings))
        return opened[-1]

    yield open
    for one in opened:
        one.site.close()
