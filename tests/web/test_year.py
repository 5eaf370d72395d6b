"""A year's work in a real browser, in Chinese, from an empty folder. The history is made up."""

import os
import subprocess
import sys
import time
from pathlib import Path

import docx
import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from xlsxwriter import Workbook

from tests.chromium import chromium as chromium

ROOT = Path(__file__).parents[2]


@pytest.fixture
def address(vestbook):
    environment = {k: v for k, v in os.environ.items() if k != "VESTBOOK_LANG"}
    line = [sys.executable, "-m", "cli", "serve", "--port", "0", "--no-browser"]
    environment["PYTHONPATH"] = str(ROOT)
    with subprocess.Popen(line, stdout=subprocess.PIPE, env=environment, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


def until(found):
    for _ in range(3000):
        if answer := found():
            return answer
        time.sleep(0.01)
    raise AssertionError("the browser did not get there")


class Assistant:
    """Goes by the words on the page alone."""

    def __init__(self, driver):
        self.driver, self.run = driver, driver.execute_script

    def find(self, path):
        return self.driver.find_element(By.XPATH, path)

    @property
    def text(self):
        return self.find("//main").text

    def _target(self, words):
        path = f"//*[self::a or self::button][normalize-space()='{words}' or b='{words}']"
        own = self.driver.find_elements(By.XPATH, f"//main{path}")
        target = own[0] if own else self.find(path)
        self.run("arguments[0].closest('details')?.setAttribute('open', '')", target)
        self.run("arguments[0].scrollIntoView({block: 'center'})", target)
        return target

    def click(self, *buttons):
        for words in buttons:
            target = self._target(words)
            self.run("window.left = true")
            target.click()
            until(lambda: self.run("return !window.left && document.readyState == 'complete'"))
            assert self.run("return document.documentElement.scrollWidth <= innerWidth"), words

    def download(self, words, folder):
        before = set(folder.iterdir())
        self._target(words).click()
        ending = ".docx" if words == "Word" else ".jsonl"
        return until(lambda: set(folder.glob(f"*{ending}")) - before).pop()

    def type(self, target, value):
        if target.tag_name == "select":
            Select(target).select_by_visible_text(value)
        else:
            if target.get_attribute("type") != "file":
                target.clear()
            target.send_keys(str(value))

    def fill(self, values):
        for label, value in values.items():
            self.type(self.find(f"//*[@id=//main//label[normalize-space()='{label}']/@for]"), value)

    def cell(self, label, value):
        self.type(self.find(f"//main//td/*[@aria-label='{label}']"), value)

    def record(self, values=None, showing=()):
        self.fill(values or {})
        self.click("预览")
        assert [words for words in (*showing, "确认录入") if words not in self.text] == [], (
            self.text
        )
        self.click("确认录入")

    def table(self):
        rows = self.driver.find_elements(By.XPATH, "//main//table[1]//tr")
        head, *body = [[cell.text for cell in row.find_elements(By.XPATH, "*")] for row in rows]
        return [dict(zip(head, cells, strict=True)) for cells in body]


def workbook(path, rows):
    with Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return path


def test_a_year_from_an_empty_folder_to_the_audit_report(chromium, address, vestbook, tmp_path):
    (downloads := tmp_path / "downloads").mkdir()
    size = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
    chromium.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    chromium.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "screen"})
    chromium.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)}
    )
    chromium.get(address)
    chromium.get_log("browser")
    me = Assistant(chromium)

    me.click("新建计划")
    me.record(
        {
            "日期": "2024-01-02",
            "证券代码": "000000",
            "公司名称": "示例公司",
            "板块": "主板",
            "总股本": "100,000,000",
        }
    )
    me.click("继续")
    me.fill({"日期": "2024-03-29", "计划代号": "2024-RS", "计划名称": "2024 年限制性股票激励计划"})
    for number, year in enumerate((2024, 2025, 2026)):
        me.type(chromium.find_element(By.NAME, f"pools.0.tranches.{number}.year"), year)
        me.type(
            chromium.find_element(By.NAME, f"pools.0.tranches.{number}.condition.growth_over"), 2023
        )
    me.record({"股数": "18万", "授予价格": "10"}, ["解除限售 40%", "营业收入"])

    me.click("首页")
    me.type(me.find("//header//input[@name='as_of']"), "2025-12-31")
    me.click("查看")
    me.click("其他事项", "股东会批准")
    me.record({"日期": "2024-04-30"})
    roster = [["工号", "姓名", "职务", "获授数量（万股）"], ["001", "员工甲", "总经理", 10]]
    roster += [
        ["002", "员工乙", "核心员工", 3],
        ["003", "员工丙", "核心员工", 5],
        ["合计", "", "", 18],
    ]
    me.click("导入表格", "授予名单")
    me.record(
        {"表格文件": workbook(tmp_path / "roster.xlsx", roster), "日期": "2024年5月20日"},
        ["180,000"],
    )
    me.click("首页", "办理")
    me.record({"日期": "2024-06-05"})
    me.click("其他事项", "公允价值")
    me.record({"日期": "2024-05-20", "收盘价": "20"})

    # (10 − 0.20) ÷ 1.4
    me.click("权益分派")
    me.record(
        {"除权除息日": "2024-07-10", "每 10 股派息（元）": "2", "每 10 股转增": "4"},
        ["7.00", "140,000"],
    )
    me.click("离职与异动")
    me.record(
        {"激励对象": "员工丙", "日期": "2024-11-29", "原因": "辞职"}, ["70,000", "490,000.00"]
    )

    me.click("解除限售、归属、行权", "办理")
    for year, revenue in ((2023, "800000000"), (2024, "900,000,000")):
        me.click(f"录入业绩 {year}")
        me.cell("本公司", revenue)
        me.record({"日期": f"{year + 1}-03-28"})
        me.click("继续")
    me.click("直接填写等级")
    me.cell("激励对象", "员工乙")
    me.cell("等级", "合格")
    me.record({"考核确定日": "2025-04-18", "多数人的等级": "优秀"})
    me.click("继续", "录入考核认定")
    me.record({"日期": "2025-06-05"})
    me.click("继续", "录入解除限售")
    # 140,000 × 40% + 42,000 × 40% × 80%
    me.record({"日期": "2025-06-16"}, ["69,440"])
    me.click("继续", "起草公告")
    notice = docx.Document(me.download("Word", downloads))
    assert "69,440" in "".join(paragraph.text for paragraph in notice.paragraphs)

    # (70,000 + 3,360) × 7.00
    me.click("回购注销", "录入回购决议")
    me.record({"日期": "2025-06-20"})
    me.click("继续", "逐人付款清单")
    assert "513,520.00" in me.text
    me.click("回购注销", "录入回购注销")
    me.record({"日期": "2025-08-20"}, ["513,520.00"])

    me.click("持有情况")
    keys = {
        "获授": "granted",
        "未解除限售": "locked",
        "已解除限售": "released",
        "已回购": "repurchased",
    }
    held = vestbook.json("holdings --as-of 2025-12-31")
    assert [[row[label] for label in keys] for row in me.table()] == [
        [f"{row[key]:,}" for key in keys.values()] for row in (*held["rows"], held["total"])
    ]
    assert [held["total"][key] for key in keys.values()] == [180_000, 109_200, 69_440, 73_360]
    me.click("股份支付费用")
    expense = vestbook.json("expense --as-of 2025-12-31")
    assert [row["费用（元）"].replace(",", "") for row in me.table()[:-1]] == [
        row["amount"] for row in expense["rows"]
    ]

    me.click("核查报告")
    assert "未发现问题" in me.text
    chromium.get(me.find("//a[.='HTML']").get_attribute("href"))
    assert held["head"] in chromium.page_source and "513,520.00" in chromium.page_source
    chromium.back()
    me.click("备份与恢复")
    assert me.download("下载备份", downloads).read_bytes() == vestbook("export").data
    assert [one for one in chromium.get_log("browser") if "favicon" not in one["message"]] == []
    assert not list(tmp_path.rglob("*.yaml"))
