"""Forms, previews and receipts."""

import json
import re
from pathlib import Path

import pytest
import yaml

import projections
from cli.examples import NAMES, example
from ledger import Ledger
from ledger.events import EVENT_TYPES
from ledger.intake.validation import input_form
from ledger.values.codec import field_types
from tests.small import COMPANY

PLAN = {"date": "2026-03-02", "plan": "A", "pools.0.shares": "100万股", "pools.0.price": "10"}
DIVIDEND = {"date": "2026年12月1日", "per_10": "1"}


def last(office):
    return office.ledger.event(office.seq)


def test_every_type_of_event_has_a_form_of_all_its_fields(visit):
    office = visit("options")
    for type in EVENT_TYPES.keys() - {"restatement"}:
        page = office.get(f"/add/{type}")
        added = {given["value"][1:] for _, given in page.tags if given.get("name") == "_edit"}
        offered = {name.partition(".")[0] for name in page.inputs | added}
        assert offered == field_types(input_form(type)).keys(), type


def test_nothing_is_stored_before_the_preview_and_twice_is_once(visit):
    office = visit("tongxingbao")
    before, preview = office.seq, office.send(office.get("/add/dividend"), **DIVIDEND)
    assert re.search(r"员工001.*?5\.84\s+5\.74", preview.text, re.DOTALL)
    assert office.seq == before
    assert office.send(preview).path == office.send(preview).path
    assert (office.seq, last(office)["date"]) == (before + 1, "2026-12-01")


def test_a_ledger_that_moved_is_previewed_again(visit, vestbook):
    office = visit("tongxingbao")
    preview = office.send(office.get("/add/dividend"), **DIVIDEND)
    vestbook("add dividend --date 2026-09-01 --per-10 2")
    before, again = office.seq, office.send(preview, 409)
    assert re.search(r"5\.64\s+5\.54", again.text)
    assert office.seq == before
    office.send(again)
    assert office.seq == before + 1


def test_what_was_not_previewed_is_not_recorded(visit):
    office = visit("shudao")
    before, preview = office.seq, office.send(office.get("/add/dividend"), **DIVIDEND)
    assert "确认录入" in office.send(preview, per_10="2").text
    assert office.send(preview, _back="true").form["per_10"] == "1"
    assert office.seq == before


def test_a_refusal_stands_at_its_field_and_the_input_is_kept(visit):
    office = visit("tongxingbao")
    page = office.send(office.get("/add/dividend"), 400, date="2026-13-01", per_10="1", ref="甲")
    assert (page.marked, page.form["date"], page.form["ref"]) == (["date"], "2026-13-01", "甲")
    page = office.send(
        office.get("/jobs/distribution"), 400, date="2026-12-01", cash="1", transfer="四"
    )
    assert page.marked == ["transfer"]
    typed = {**PLAN, "pools.0.tranches.1.portion": "三成"}
    assert office.send(office.get("/add/plan"), 400, **typed).marked == [
        "pools.0.tranches.1.portion"
    ]


def test_people_are_picked_by_name_and_two_of_a_name_are_not_guessed(visit):
    office, leaves = visit("tongxingbao"), {"date": "2026-12-01", "reason": "resignation"}
    office.record("/jobs/leaver", participant="员工007", **leaves)
    assert last(office)["participant"] == "E007"
    office.ledger.add("participant", date="2026-01-01", participant="E009", name="员工008")
    assert office.send(office.get("/jobs/leaver"), 400, participant="员工008", **leaves).marked == [
        "participant"
    ]
    office.record("/jobs/leaver", participant="E009 员工008", **leaves)
    assert last(office)["participant"] == "E009"


@pytest.mark.parametrize("name", NAMES)
def test_each_examples_terms_pass_through_the_form_unchanged(visit, name):
    events = yaml.load(example(name).plan_file.read_bytes(), yaml.BaseLoader)
    plan = next(event for event in events if event["type"] == "plan")
    plan.pop("ref", None)
    office = visit(language="en")
    office.ledger.record(events[0])
    plan.pop("reference_prices", None)
    own = {key: plan[key] for key in ("date", "plan", "name")}
    for number, pool in enumerate(plan["pools"].values()):
        for key in ("name", "shares", "price", "treasury_cost", "reference_prices"):
            if isinstance(pool.get(key), dict):
                del pool[key]
            elif key in pool:
                own[f"pools.{number}.{key}"] = pool[key]
    office.record(f"/add/plan?like={name}", **own)
    with Ledger(":memory:") as typed:
        typed.record([events[0], plan])
        assert last(office) == typed.event(2)


def test_rows_are_added_and_removed(visit):
    office = visit()
    office.ledger.record(COMPANY)
    page = office.send(office.get("/add/plan"), _edit="-pools.0.tranches.0", **PLAN)
    page = office.send(page, _edit="+pools.0.tranches")
    page = office.send(page, _edit="-pools.0.tranches.0.condition")
    office.send(
        office.send(
            page, **{"pools.0.tranches.2.months": "48", "pools.0.tranches.2.portion": "2/5"}
        )
    )
    tranches = last(office)["pools"]["首次授予"]["tranches"]
    assert [(one["months"], "condition" in one) for one in tranches] == [
        (24, False),
        (36, True),
        (48, False),
    ]
    assert tranches[1]["condition"]["metric"] == "revenue"


def test_correcting_asks_before_it_changes_what_was_paid(visit):
    office = visit("tongxingbao")
    seq = projections.log(office.ledger, type="dividend").rows[1].seq
    page = office.send(office.get(f"/events/{seq}/correct"), 400, per_10="2")
    assert page.marked == ["_why"]
    page = office.send(page, 400, _why="抄错")
    assert {"_wrong", "_restate"} <= page.inputs and "--" not in page.text
    office.send(office.send(page, _wrong="ledger"))
    # (8.82 − 0.20) ÷ 1.4 − 0.25
    assert str(projections.prices(office.ledger, as_of="2026-11-30").rows[0].price) == "5.91"
    assert "已被撤销" in office.get(f"/events/{seq}").text


def test_correcting_a_plan_changes_only_what_was_retyped(visit):
    office = visit("tongxingbao")
    before = office.ledger.event(2)
    office.record("/events/2/correct", _why="抄错", life_months="72")
    assert last(office) == before | {"life_months": 72, "id": "plan~2"}


def test_voiding(visit):
    office = visit("shudao")
    office.record("/add/dividend", **DIVIDEND)
    office.record(f"/events/{office.seq}/void", reason="重复")
    assert projections.log(office.ledger, type="dividend").rows[-1].voided


def test_a_doubtful_column_and_row_are_settled_in_the_sheet(visit):
    office = visit()
    office.ledger.record(COMPANY)
    office.record("/add/plan", **PLAN)
    sheet = "工号,姓名,获授数量,实际认购数量\nE1,员工甲,1000,800\nE2,员工乙,#N/A,#N/A\n"
    page = office.send(
        office.get("/import/grants"), 400, date="2026-04-01", file=("名单.csv", sheet.encode())
    )
    assert "实际认购数量" in page.text and "--" not in page.text
    page = office.send(page, 400, **{"column:C": "-", "column:D": "shares"})
    preview = office.send(page, **{"row:3": "skip"})
    assert "#N/A" in preview.text
    office.send(preview)
    assert (last(office)["participant"], last(office)["shares"]) == ("E1", 800)


def test_reconciling(visit):
    office, sheet = visit("tongxingbao"), "工号,姓名,未解除限售\nE001,员工001,215000\n"
    page = office.send(office.get("/reconcile?as_of=2026-11-30"), file=("名册.csv", sheet.encode()))
    assert re.search(r"215,740\s+215,000\s+-740", page.text)


def test_a_notice_is_drafted_from_a_preview(visit):
    office = visit("tongxingbao")
    before, preview = (
        office.seq,
        office.send(office.get("/jobs/distribution"), date="2026-12-01", cash="1"),
    )
    notice = office.get(next(link for link in preview.links if "with_events" in link))
    assert "5.74" in notice.text
    assert office.client.get(next(one for one in notice.links if "docx" in one)).data[:2] == b"PK"
    assert office.seq == before


def test_a_sheet_is_joined_and_not_stored(visit, tmp_path):
    office, sheet = visit("shudao"), "工号,证券账户\nE001,0012345678\n"
    page = office.send(office.get("/holdings?participant=E001"), join=("账户.csv", sheet.encode()))
    rows = json.loads(office.client.get(next(one for one in page.links if "=json" in one)).data)[
        "rows"
    ]
    assert "0012345678" in page.text and "0012345678" in rows[0].values()
    assert b"0012345678" not in (tmp_path / "vestbook.db").read_bytes()


def test_a_backup_is_restored_after_a_look(visit, tmp_path):
    old = visit("shudao")
    backup, head = old.client.get("/export").data, old.ledger.head()
    old.site.close()
    (tmp_path / "vestbook.db").unlink()
    office = visit()
    assert (
        "完好" not in office.send(office.get("/backup"), 400, file=("a.jsonl", backup[:-200])).text
    )
    page = office.send(office.get("/backup"), file=("备份.jsonl", backup))
    assert not office.ledger.exists()
    office.send(page, _confirm="true")
    assert office.ledger.head() == head


def test_a_likely_slip_leads_to_its_correction_or_is_marked_as_intended(visit):
    office = visit("tongxingbao")
    office.record("/add/dividend", **DIVIDEND)
    receipt = office.record("/add/dividend", date="2026-12-02", per_10="1")
    office.get(next(link for link in receipt.links if "/correct" in link))
    office.record(
        next(link for link in receipt.links if "acknowledgement" in link), reason="确有两次"
    )
    assert projections.check(office.ledger, as_of="2099-01-01", all=True).rows
    assert "确认无误</a>" not in office.get("/").html
    form = office.get('/events/2/correct?meant={"ratings":{"合格":"0.6"},"life_months":null}').form
    assert (form["life_months"], form["ratings.0"], form["ratings.2"]) == ("", "0%", "60%")


def test_a_register_is_taken_over(visit):
    sheets = Path(__file__).parents[1] / "cases" / "sheets"
    office = visit()
    assert office.get("/adopt").path == "/add/company"
    events = yaml.load((sheets / "register-notices.yaml").read_bytes(), yaml.BaseLoader)
    terms = [event for event in events if event["type"] in ("company", "plan")]
    office.ledger.record(terms)
    notices = json.dumps([event for event in events if event not in terms]).encode()
    register = (sheets / "register.xlsx").read_bytes()
    office.record("/adopt", file=("台账.xlsx", register), notices=("公告.json", notices))
    assert not projections.replay(office.ledger, against=sheets / "register.xlsx").rows


def test_a_second_company_neither_comes_in_by_mistake_nor_stops_the_site(visit, vestbook):
    office, other = visit("shudao"), {k: str(v) for k, v in COMPANY.items() if k != "type"}
    assert office.send(office.get("/add/company"), 400, **other).marked == ["code"]
    vestbook.record([COMPANY])
    assert "蜀道装备" in office.get("/holdings").text


def test_a_condition_becomes_the_first_of_a_group(visit):
    office, first = visit(), "pools.0.tranches.0.condition.any"
    office.ledger.record(COMPANY)
    page = office.send(office.get("/add/plan"), _edit=f"+{first}", **PLAN)
    preview = office.send(page, **{f"{first}.1.metric": "净利润", f"{first}.1.at_least": "5000"})
    assert re.search("营业收入.*10%.*或.*净利润", preview.text)
