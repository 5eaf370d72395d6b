"""A real browser, which opens local files and nothing else."""

import json

import pytest

from tests.chromium import chromium as chromium
from tests.filings.examples import example_db as example_db


class Browser:
    def __init__(self, driver):
        self.driver, self.run = driver, driver.execute_script

    def open(self, path, media="screen", width=1200):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": media})
        self.driver.get("about:blank")
        self.requests(), self.complaints()
        self.driver.get(path.as_uri())

    def requests(self):
        logged = [
            json.loads(one["message"])["message"] for one in self.driver.get_log("performance")
        ]
        sent = [one["params"] for one in logged if one["method"] == "Network.requestWillBeSent"]
        return [one["request"]["url"] for one in sent if one["documentURL"].startswith("file:")]

    def complaints(self):
        return [one["message"] for one in self.driver.get_log("browser")]


@pytest.fixture
def browser(chromium):
    return Browser(chromium)


@pytest.fixture
def page(vestbook, tmp_path):
    def write(line, db, status=0):
        vestbook(f"report {line} --output page.html --db", db, status=status)
        return tmp_path / "page.html"

    return write
