"""Made-up histories. Figures are worked out in the comments."""

import sqlite3
from contextlib import closing
from decimal import Decimal

import pytest

import projections
from ledger import Ledger, Refused
from ledger.reconciliation import figures
from projections import query
from tests.intake.samples import COMPANY, NAMES, PLAN, SHARES, saved

GRANT = {"type": "grant", "date": "2024-07-18", "plan": "RS"}
HISTORY = [
    COMPANY,
    PLAN | {"departures": {"resignation": {"treatment": "forfeit"}}},
    *(GRANT | {"participant": who, "name": NAMES[who], "shares": n} for who, n in SHARES.items()),
    {"type": "registration", "date": "2024-07-30", "plan": "RS"},
    {"type": "bonus_issue", "date": "2025-05-28", "per_10": "3.5"},
]
BONUS = 8
# Each grant × 1.35. The price is 9.12 ÷ 1.35 = 6.76.
HELD = {"00101": 310500, "00102": 232875, "00230": 18603, "01045": 7695}
LEAVES = {
    "type": "departure",
    "date": "2025-06-10",
    "participant": "00230",
    "reason": "resignation",
}


@pytest.fixture
def ledger(tmp_path):
    with Ledger(tmp_path / "ledger.db") as ledger:
        ledger.record(HISTORY)
        yield ledger


@pytest.fixture
def against(ledger, tmp_path):
    def rows(statement, as_of="2025-06-30", **options):
        if isinstance(statement, dict):
            statement = "工号,限售股数\n" + "".join(f"{w},{n}\n" for w, n in statement.items())
        path = saved(tmp_path, statement)
        report = projections.replay(ledger, against=path, as_of=as_of, **options)
        return [(r.participant, r.field, r.difference, r.explanation, r.event) for r in report]

    return rows


def test_agreement(against):
    assert against(HELD) == []


def test_each_difference_is_explained(against):
    assert against({"00101": 310500, "00102": 172500, "00230": 18604, "09999": 1000}) == [
        ("00102", "restricted", -60375, "missed_event", BONUS),
        ("00230", "restricted", 1, "odd_share", None),
        ("01045", "restricted", -7695, "not_in_statement", None),
        ("09999", "restricted", 1000, "not_in_ledger", None),
    ]
    assert against(HELD | {"00230": 18605}) == [("00230", "restricted", 2, "unexplained", None)]


def test_no_odd_share_without_an_action(against):
    found = against(SHARES | {"00230": 13781}, as_of="2025-01-01")
    assert found == [("00230", "restricted", 1, "unexplained", None)]


def test_units(against):
    found = against({"00101": "31.05", "00102": "23.29", "00230": 186030000, "01045": 7695})
    assert [row[3] for row in found] == ["unit"] * 3
    in_wan = "工号,限售股数（万股）\n00101,31.05\n00102,23.2875\n00230,1.86\n01045,0.7695"
    assert against(in_wan) == [("00230", "restricted", -3, "unit", None)]


def test_timing(ledger, against):
    assert {row[3] for row in against(HELD, as_of="2025-05-27")} == {"timing"}
    ledger.add("split", date="2025-06-20", ratio=2)
    assert {row[3] for row in against(SHARES)} == {"timing"}


def test_a_persons_own_events(ledger, against):
    ledger.record(LEAVES)
    locked = "工号,未解除限售数量\n" + "".join(f"{w},{n}\n" for w, n in HELD.items())
    assert against(locked) == [("00230", "locked", 18603, "missed_event", 9)]
    early = locked.replace("18603", "-")
    assert against(early, as_of="2025-06-01")[0][2] == -18603
    owed = "工号,待回购数量\n00230,18603"
    assert against(owed, as_of="2025-06-01") == [("00230", "to_repurchase", 18603, "timing", None)]


def test_prices_and_shares_are_explained_apart(ledger, against):
    ledger.add("dividend", date="2025-06-16", per_10=3)
    assert against("工号,限售股数,回购价格\n00230,18602,6.76", participant="00230") == [
        ("00230", "restricted", -1, "odd_share", None),
        ("00230", "repurchase_price", Decimal("0.30"), "missed_event", 9),
    ]


def test_the_price_as_granted_is_left_alone(against):
    assert against("工号,授予价格,回购价格\n00230,9.12,6.76", participant="00230") == []


def test_a_repurchase_list(ledger, against):
    ledger.record(LEAVES)
    header = "姓名,回购数量（股）,回购价格（元/股）,回购金额（元）\n"
    # 18,603 × 6.76 = 125,756.28
    assert against(header + '欧阳员工,"18,603",6.76,"125,756.28"\n合计,18603,,125756.28') == []
    assert against(header + "欧阳员工,18604,6.76,125763.04") == [
        ("00230", "shares", 1, "odd_share", None),
        ("00230", "amount", Decimal("6.76"), "odd_share", None),
    ]


def test_a_registrars_list(against):
    lines = [f"18000{who},{NAMES[who]},股权激励限售股,{n - 5}" for who, n in HELD.items()]
    lines += [f"18000{who},{NAMES[who]},股权激励限售股,5" for who in HELD]
    lines += ["1800000101,员工甲,高管锁定股,900", "1800077777,员工丙,无限售流通股,100"]
    text = "一码通账户号码,持有人名称,股份性质,持有数量\n" + "\n".join(lines)
    assert against(text) == []
    with pytest.raises(Refused, match="may be two people"):
        against(text + "\n1800088888,员工甲,股权激励限售股,100")


def test_lines_by_tranche(against):
    # 6,890 × 1.35 = 9,301.5 twice: the last tranche takes the odd share.
    text = "工号,期次,锁定股数\n00230,第一期,9301\n00230,第二期,{}"
    assert against(text.format(9302), participant="00230") == []
    assert against(text.format(9000), participant="00230")[0][2:4] == (-302, "unexplained")


def test_type_two_is_not_restricted(ledger, against):
    pools = {"first": PLAN["pools"]["first"] | {"instrument": "type2"}}
    grant = GRANT | {"plan": "T2", "participant": "00101", "shares": 500}
    ledger.record([PLAN | {"plan": "T2", "pools": pools}, grant])
    assert against(HELD) == []


@pytest.mark.parametrize("name", ["fix.yaml", "fix.json", "fix.jsonl"])
def test_corrections_reconcile(ledger, against, tmp_path, name):
    ledger.record(LEAVES)
    statement, path = HELD | {"00102": 232874, "00230": 18604}, tmp_path / name
    head = ledger.replay().head
    assert len(against(statement, corrections=path)) == 2
    assert ledger.replay().head == head
    ledger.record(path)
    assert against(statement, corrections=path) == []
    assert {row[3] for row in against(HELD)} == {"missed_event"}
    ledger.record(path)


def test_corrections_never_replace_the_statement(against, tmp_path):
    with pytest.raises(Refused, match="yaml"):
        against(HELD, corrections=tmp_path / "file.csv")


@pytest.mark.parametrize("payload", ["not json", "{}", '{"date":"2025-05-28","per_10":[]}'])
def test_damage_is_reported_whatever_the_row_holds(ledger, against, tmp_path, payload):
    with closing(sqlite3.connect(tmp_path / "ledger.db")) as db:
        for (name,) in db.execute("select name from sqlite_master where type='trigger'").fetchall():
            db.execute(f"drop trigger {name}")
        db.execute("update events set payload = ? where seq = ?", (payload, BONUS))
        db.commit()
    assert against(HELD)[0][3:] == ("tampered", BONUS)
    assert projections.replay(ledger).rows[0].event == BONUS


def test_expect(ledger):
    assert not projections.replay(ledger, expect=ledger.replay().head).rows
    assert projections.replay(ledger, expect="f" * 64).rows[0].explanation == "head_not_found"


def counted(monkeypatch, module):
    sizes, fold = [], module.fold
    monkeypatch.setattr(
        module,
        "fold",
        lambda entries, *a, **k: sizes.append(len(entries)) or fold(entries, *a, **k),
    )
    return sizes


def test_no_second_replay_without_a_statement(ledger, monkeypatch):
    sizes = counted(monkeypatch, query)
    assert projections.replay(ledger).known_at == len(HISTORY)
    assert sizes == []


def test_trials_grow_with_the_differences_alone(ledger, against, monkeypatch):
    people = [f"E{n}" for n in range(300)]
    ledger.record([GRANT | {"participant": who, "shares": 1000} for who in people])
    sizes = counted(monkeypatch, figures)
    against(HELD | dict.fromkeys(people, 1350) | {"E7": 77})
    assert max(sizes[1:]) < 10
    sizes.clear()
    assert len(against(HELD | dict.fromkeys(people, 77))) == 300
    assert len(sizes[1:]) < 10


def test_a_column_that_is_left_out_is_named_in_the_verdict(ledger, tmp_path):
    path = saved(tmp_path, "工号,获授数量,第一年股数,剩余\n00230,13780,500,18603")
    query = {"against": path, "as_of": "2025-06-30", "participant": "00230"}
    report = projections.replay(ledger, **query)
    assert not report.rows
    assert "NOT compared: C (第一年股数)" in report.notes[-1].en
    assert "agrees" not in " ".join(map(str, report.notes))
    (row,) = projections.replay(ledger, columns={"第一期解除限售": "C"}, **query)
    assert (row.field, row.tranche, row.difference) == ("released", 1, 500)
    path = saved(tmp_path, "工号,获授数量,剩余\n00230,13780,18603")
    assert "agrees" in projections.replay(ledger, **query | {"against": path}).notes[-1].en


def test_the_odd_shares_corrections_need_no_file(ledger, tmp_path):
    query = {"as_of": "2025-06-30", "participant": "00230"}
    path = saved(tmp_path, "工号,剩余\n00230,18604")
    ledger.record(projections.replay(ledger, against=path, **query).corrections)
    assert not projections.replay(ledger, against=path, **query).rows


@pytest.mark.parametrize("language", ["zh", "en"])
def test_a_report_of_options_agrees_with_its_ledger(vestbook, language):
    pools = {"first": PLAN["pools"]["first"] | {"instrument": "option"}}
    exercise = {"type": "exercise", "date": "2025-08-01", "plan": "RS", "shares": 100}
    plan = {"type": "plan", "date": PLAN["date"], "plan": "RS", "pools": pools}
    events = [COMPANY, plan | {"departures": HISTORY[1]["departures"]}, *HISTORY[2:], LEAVES]
    vestbook.record([*events, exercise | {"participant": "00101"}])
    vestbook(f"holdings --as-of 2025-08-31 --lang {language} --output held.xlsx")
    said = vestbook("replay --against held.xlsx --as-of 2025-08-31").out
    assert "The statement agrees" in said
    assert "exercisable" in said
