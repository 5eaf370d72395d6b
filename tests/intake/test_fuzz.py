"""Any bytes give a result or a refusal. VESTBOOK_FUZZ=N runs N times as many cases."""

import io
import os
import random
import zipfile
from collections import Counter

import pytest
import xlwt

from ledger.basics.problems import Refused
from ledger.intake.documents import read_documents
from ledger.intake.validation import validate
from ledger.reconciliation.statement import read_statement
from tests.intake.samples import events, known, saved, workbook
from tests.intake.test_rosters import LAYOUTS, text

TIMES = int(os.environ.get("VESTBOOK_FUZZ", "1"))
LEDGER = known(
    ratings={"A": 1, "B": "80%"},
    score_bands=[{"at_least": 60, "ratio": 1}],
    departures={"resignation": {"treatment": "forfeit"}},
)
TOKENS = [
    *"\n\r\t ,;|\"'=:-.%/#&*!{}[]()<>?\\\0\x1a\x85\u2028\ufeff，：（）万股元十²٣①",
    *("1e999999999", "9" * 400, "0", "-1", "1/0", "nan", "1e-99", "0.001", "1,2,3", "null", "<<: "),
    *(
        "*a",
        "&a ",
        "!!binary ",
        "---\n",
        "\\ud800",
        "合计",
        "小计",
        "（7人）",
        "预留",
        "单位：万股",
    ),
    *(
        "2024-02-30",
        "45491",
        "工号",
        "姓名",
        "10派",
        "#N/A",
        "sep=",
        "<td colspan=99>",
        "&#99999999;",
    ),
]
DOCUMENTS = {
    "a.yaml": "- &a {type: grant, date: 2024-07-18, plan: RS, participant: 00101, shares: 230000}\n"
    "- {<<: *a, name: 员工甲}\n- type: plan\n  date: 2024-03-29\n  plan: RS\n  pools:\n    first:\n"
    "      {instrument: type1, shares: 9, price: 9.12, tranches: [{months: 12, portion: 100%}]}\n",
    "a.json": '[{"type": "results", "date": "2025-04-01", "year": 2024, "peers": {"a": [1.5, 2]}}]',
    "a.jsonl": '{"type": "dividend", "date": "2024-07-05", "per_10": 3, "note": "说明"}\n' * 4,
}
TABLES = [
    *(("grants", text(layout)) for layout in LAYOUTS.values()),
    (
        "grants",
        "<table><tr><th>姓名<th>职务<th>股数<tr><td rowspan=2>员工甲<td>董事<td>1,000</table>",
    ),
    (
        "ratings",
        "工号,姓名,2024年考核结果,得分,比例(%)\n00101,员工甲,B,,80\n00102,员工乙,,85.5,100",
    ),
    ("departures", "姓名\t离职日期\t原因\t保留比例\tmonths\n员工甲\t18/07/2025\t离职\t1/3\t6\n"),
    (
        "actions",
        "除权日,方案,每10股派息,配股价,收盘价\n45491,10派3.5元转4股配2股,3.5,5,9\n45492,1拆2,,,",
    ),
    ("actions", "date,type,per_10,ratio,shares\n2025-05-28,dividend,3,,\n2025-06-01,split,,2,"),
    ("prices", "日期;收盘价;均价\n2025/1/2;18,50;1.018,4321\n2025/1/3;0;--"),
    (
        "statement",
        "证券账户,姓名,期次,股份性质,限售股数(万股),回购金额\nA1,员工甲,第一期,04,31.05,1.5\n合计,,,,31.05",
    ),
]


def mutated(content, chance):
    content = bytearray(content)
    for _ in range(chance.choice((1, 1, 2, 3, 8))):
        at = chance.randrange(len(content) + 1)
        end = at + chance.choice((0, 1, 2, 10, 100))
        copied = content[chance.randrange(at + 1) : at][:200]
        content[at:end] = chance.choice((b"", copied, chance.randbytes(min(end - at, 4))))
    return bytes(content)


def mistyped(written, chance):
    for _ in range(chance.choice((1, 1, 2, 3, 6))):
        at = chance.randrange(len(written) + 1)
        written = (
            written[:at]
            + chance.choice(["", *TOKENS])
            + written[at + chance.choice((0, 0, 1, 6)) :]
        )
    return written


def spoiled(written, chance):
    encoding = chance.choice(("utf-8", "utf-8", "gb18030", "utf-16"))
    if chance.random() < 0.25:
        return mutated(written.encode(encoding), chance)
    return mistyped(written, chance).encode(encoding)


def read_table(kind, path):
    if kind == "statement":
        return read_statement(path, LEDGER, {})
    return events(kind, path, LEDGER, date="2024-07-18", year=2024)


def fuzz(cases, attempt):
    outcomes = Counter()
    for seed in range(cases * TIMES):
        try:
            attempt(random.Random(seed))
            outcomes["read"] += 1
        except Refused as refusal:
            assert refusal.problems
            assert all(p.cause.zh and p.remedy.en and p.place.file for p in refusal.problems), seed
            str(refusal).encode("utf-8")
            outcomes["refused"] += 1
        except Exception as error:
            raise AssertionError(f"seed {seed}") from error
    print(dict(outcomes))
    assert outcomes["refused"]


def test_documents(tmp_path):
    def attempt(chance):
        name = chance.choice(list(DOCUMENTS))
        for draft in read_documents(saved(tmp_path, spoiled(DOCUMENTS[name], chance), name)):
            validate(draft)

    fuzz(1000, attempt)


def test_text_tables(tmp_path):
    def attempt(chance):
        kind, written = chance.choice(TABLES)
        read_table(kind, saved(tmp_path, spoiled(written, chance)))

    fuzz(300, attempt)


@pytest.mark.parametrize("form", ["xlsx", "xls"])
def test_workbooks(tmp_path, form):
    rows = LAYOUTS["subtotals"]
    original = workbook(tmp_path, rows, lambda book, sheet: sheet.merge_range("E3:E4", 1))
    old, stream = xlwt.Workbook(), io.BytesIO()
    sheet = old.add_sheet("名单")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    old.save(stream)

    def overwritten(chance):
        content = bytearray(stream.getvalue())
        for _ in range(chance.choice((1, 4, 30))):
            content[chance.randrange(len(content))] = chance.choice((0, 255, chance.randrange(256)))
        return bytes(content if chance.random() < 0.5 else content[:600])

    def rezipped(chance):
        out = io.BytesIO()
        with zipfile.ZipFile(original) as source, zipfile.ZipFile(out, "w") as target:
            chosen = chance.choice(
                [n for n in source.namelist() if n.startswith("xl/") and "theme" not in n]
            )
            for name in source.namelist():
                part = source.read(name)
                target.writestr(name, spoiled(part.decode(), chance) if name == chosen else part)
        return out.getvalue() if chance.random() < 0.8 else mutated(out.getvalue(), chance)

    spoil = rezipped if form == "xlsx" else overwritten
    fuzz(60, lambda chance: read_table("grants", saved(tmp_path, spoil(chance), f"spoiled.{form}")))
