"""Every question is a page, and gives what its command gives."""

import re
from datetime import date, timedelta

import pytest

import projections
from cli.web.addresses import path_of
from projections.catalogue import CATALOGUE
from tests.benchmarks import workload

DAY = "as_of=2026-11-30"


def column(page, pattern):
    return re.findall(pattern, page.html.partition("<tbody>")[2])


def ids(page):
    return list(dict.fromkeys(column(page, r'href="/people/(\w+)')))


@pytest.mark.parametrize("language", ["zh", "en"])
def test_every_question_is_a_page_in_the_menu(visit, language):
    office = visit("options", language=language)
    menu = office.get(f"/?{DAY}").links
    for question in CATALOGUE.values():
        assert f"{path_of(question)}?{DAY}" in menu
        page = office.get(f"{path_of(question)}?{DAY}")
        assert question.title.of(language) in page.text
        assert {"as_of", "known_at"} <= {given.get("name") for _, given in page.tags}


@pytest.mark.parametrize(
    ("address", "line"),
    [
        ("/holdings?by=tranche&participant=E001", "holdings --by tranche --participant E001"),
        ("/obligations?all&known_at=120", "obligations --all --known-at 120"),
        ("/expense?by=quarter&by=unit", "expense --by quarter --by unit"),
        ("/report/roll-forward?from=2025-01-01", "report roll-forward --from 2025-01-01"),
        ("/report/unlocking?pool=stock&tranche=1", "report release --pool stock --tranche 1"),
    ],
)
@pytest.mark.parametrize("format", ["json", "csv"])
def test_a_download_is_what_the_command_writes(visit, vestbook, address, line, format):
    got = visit("options").client.get(f"{address}&{DAY}&format={format}")
    assert got.data == vestbook(f"{line} --as-of 2026-11-30 --lang zh --format {format}").data


def test_searching_sorting_and_paging(visit):
    office = visit("tongxingbao")
    first, second = (ids(office.get(f"/holdings?{DAY}&page={number}")) for number in (1, 2))
    assert (len(first), first[0], second[0]) == (100, "E001", "E101")
    assert ids(office.get(f"/holdings?{DAY}&page=all")) == first + second
    assert ids(office.get(f"/holdings?{DAY}&sort=-to_repurchase"))[0] == "E006"
    found = office.get(f"/holdings?{DAY}&find=员工00")
    assert ids(found) == [f"E00{number}" for number in range(1, 10)]
    assert "7,574,400" not in found.text
    assert office.get("/find?find=员工006").path == "/people/E006"


def test_a_figure_opens_its_trail_and_a_step_its_event(visit):
    office = visit("tongxingbao")
    holdings = office.get(f"/holdings?{DAY}&participant=员工006")
    trail = office.get(next(link for link in holdings.links if "field=price" in link))
    assert "(8.82 − 0.30) ÷ (1 + 0.4)" in trail.text
    assert "其余" not in trail.text
    event = office.get([link for link in trail.links if link.startswith("/events/")][-1])
    assert "派息" in event.text and "6.09 − 0.25 = 5.84" in event.text


def test_a_plans_page_and_a_persons(visit):
    office = visit("tongxingbao")
    plan = office.get(f"/plans/2024-RS?{DAY}")
    assert "自授予登记日起 24 个月后至 36 个月内，解除限售 33%" in plan.text
    assert [tag for tag, _ in plan.tags].count("svg") == 3
    assert "778,265.46" in office.get(f"/people/E006?{DAY}").text
    assert "没有激励对象" in office.get("/people/E999", 400).text


def test_a_mistake_in_the_address_is_no_answer(visit):
    office = visit("shudao")
    assert "participant" in office.get("/holdings?participants=E001", 400).text
    for address in (
        "/holdings?as_of=31",
        "/?known_at=99999",
        "/holdings?format=pdf",
        "/holdings?by=x",
    ):
        assert not ids(office.get(address, 400))
    office.get("/nowhere", 404)


def test_a_page_follows_a_write_from_outside(visit, vestbook):
    office = visit("tongxingbao")
    assert "5.84" in office.get(f"/prices?{DAY}").text
    vestbook("add dividend --date 2026-11-20 --per-10 1")
    assert "5.74" in office.get(f"/prices?{DAY}").text
    assert "5.84" in office.get(f"/prices?{DAY}&known_at={office.seq - 1}").text


def test_english_is_a_switch_away(visit):
    office = visit("shudao")
    assert "Due next" in office.get("/?lang=en").text
    assert not re.search(
        "[一-鿿]", office.get("/add/dividend").text.replace("中文", "").replace("蜀道装备", "")
    )
    assert "待办事项" in office.get("/?lang=zh").text


def test_an_example_never_touches_the_ledger(visit, tmp_path):
    office = visit()
    assert "蜀道" in office.send(office.get("/"), example="shudao").text
    office.record("/add/dividend", date="2026-12-01", per_10="1")
    assert "开始使用" in office.send(office.get("/start"), example="").text
    assert list(tmp_path.iterdir()) == []


def test_a_window_that_closed_unrecorded_can_still_be_caught_up(visit):
    office = visit("tongxingbao")
    job = "/jobs/release?plan=2024-RS&pool=first&as_of=2029-12-31&tranche="
    assert "请按实际日期补录" not in office.get(f"{job}1").text
    assert {"请按实际日期补录", "录入业绩 2026"} <= set(
        re.findall(r"请按实际日期补录|录入业绩 \d+", office.get(f"{job}3").text)
    )


def test_a_refusal_leads_to_the_form_that_answers_it(visit):
    office = visit("tongxingbao")
    close = next(row for row in projections.log(office.ledger, type="market_price"))
    office.ledger.void(close.seq, reason="test")
    links = office.get(f"/tax?{DAY}").links
    assert [link for link in links if link.startswith("/add/market_price") and "2024-07-30" in link]


def test_closing_a_period_takes_its_last_day_to_every_page(visit):
    office = visit("options")
    assert re.search(r"期末结账：\d{4}-12-31", office.get("/jobs/closing").text)
    page = office.get("/jobs/closing?as_of=2025-12-31")
    links = page.links[
        page.links.index("/agenda?as_of=2025-12-31", 20) : page.links.index("/export")
    ]
    assert len(links) > 15
    for link in links:
        assert "as_of=2025-12-31" in link
        assert office.client.get(link).status_code == 200, link


def test_the_quarterly_notice_is_drafted_for_the_quarter_that_it_reports(visit):
    links = visit("options").get("/?as_of=2026-12-21").links
    notice = next(link for link in links if link.startswith("/notice/exercises?as_of=2026-12-31"))
    assert notice.endswith("since=2026-10-01")


def test_a_plan_with_hundreds_of_movements_is_drawn_by_month_and_listed_in_pages(visit):
    office = visit()
    exercise = {"type": "exercise", "plan": "RS", "participant": workload.SOMEONE, "shares": 1}
    exercises = [exercise | {"date": date(2021, 5, 1) + timedelta(days)} for days in range(120)]
    office.ledger.record([*workload.option_grants(2), *exercises])
    page = office.get("/plans/RS?as_of=2021-12-31")
    drawn = re.findall(r'as_of=([\d-]+)[^"]*"><rect', page.html)
    assert drawn == ["2020-04-01", "2021-05-31", "2021-06-30", "2021-07-31", "2021-08-28"]
    assert "共 121 行，此处列出前 100 行" in page.text
    every = office.get(next(link for link in page.links if link.startswith("/balances?")))
    assert "共 121 行，第 1 / 2 页" in every.text


def test_the_log_is_searched_in_the_words_that_it_shows(visit):
    office = visit("tongxingbao")
    dividends = len(projections.log(office.ledger, type="dividend"))
    found = office.get("/log?find=每 10 股派息")
    assert len(column(found, r'href="/events/(\d+)')) == dividends > 0
