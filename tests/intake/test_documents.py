import json
import subprocess
import sys
from datetime import date

import pytest

from ledger.basics.problems import Refused
from ledger.intake.documents import read_documents
from ledger.values.parsing import BadValue, parse_day
from tests.intake.samples import saved


def data(tmp_path, content, name="events.yaml"):
    return [draft.data for draft in read_documents(saved(tmp_path, content, name))]


def test_yaml_scalars_stay_text(tmp_path):
    text = "- {price: 9.10, code: 000333, grade: no, date: 2024-07-18, a: ~, b: , c: 'null'}"
    expected = {"price": "9.10", "code": "000333", "grade": "no", "date": "2024-07-18"}
    assert data(tmp_path, text) == [expected | {"a": None, "b": None, "c": "null"}]


@pytest.mark.parametrize("name", ["a.json", "a.jsonl", "a.yaml", "a.txt"])
@pytest.mark.parametrize("shape", ["[{0}, {0}]", "{0}\n{0}\n", "\n{0}\n\n  {0}", "[\n\t{0},\n{0}]"])
def test_json_numbers_keep_their_digits(tmp_path, name, shape):
    text = shape.format('{"price": 0.10000000000000000001, "shares": 7}')
    assert data(tmp_path, text, name) == [{"price": "0.10000000000000000001", "shares": "7"}] * 2


def test_one_mapping_and_several_documents(tmp_path):
    assert data(tmp_path, "a: 1") == [{"a": "1"}]
    assert data(tmp_path, "a: 1\n---\n- a: 2\n---\n") == [{"a": "1"}, {"a": "2"}]
    assert data(tmp_path, "[]") == []


def test_anchors_and_merges(tmp_path):
    text = "- &g {plan: RS, shares: 1}\n- {shares: 2, <<: *g}\n- {<<: [{plan: B}, *g]}"
    assert data(tmp_path, text)[1:] == [{"plan": "RS", "shares": "2"}, {"plan": "B", "shares": "1"}]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030"]
)
def test_encodings_and_line_ends(tmp_path, encoding, end):
    text = f"# 说明{end}- name: 员工䶮{end}{end}- name: 员工乙{end}"
    first, second = read_documents(saved(tmp_path, text.encode(encoding), "a.yaml"))
    assert (first.data, first.place.line) == ({"name": "员工䶮"}, 2)
    assert (second.place.line, second.place.position) == (4, 2)


def test_chinese_that_happens_to_be_valid_utf8(tmp_path):
    content = "name: 值".encode("gb18030") + "实".encode("gb18030")
    assert content.decode("utf-8")
    assert data(tmp_path, content) == [{"name": "值实"}]
    assert data(tmp_path, "name: café") == [{"name": "café"}]


@pytest.mark.parametrize(
    "content",
    [
        "name: Zürich".encode("cp1252"),
        "name: 員工甲乙丙丁".encode("big5"),
        "a: 示例公司限制性股票\n".encode() + "b: 员工".encode("gb18030"),
    ],
)
def test_other_encodings_are_refused(tmp_path, content):
    with pytest.raises(Refused, match="encoding"):
        data(tmp_path, content)


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("a.yaml", "- {shares: 230,000, plan: RS}", "“230,000” is cut off"),
        ("a.yaml", "- {amount: 1,234.50}", "“1,234.50” is cut off"),
        ("a.yaml", "- {price: 9,12}", "“9,12” is cut off"),
        ("a.yaml", "- {peers: [1,200, 1,300]}", "“1,200” is cut off"),
        ("a.yaml", "- {note: one, two}", "“two” is not a name with a value"),
        ("a.yaml", "- {a: 1, shares：5}", "not a name with a value"),
        ("a.yaml", "- a: 1\n  a: 2", "line 2, event 1: “a” is given twice"),
        ("a.yaml", "- &a [*a]", "no anchor"),
        ("a.yaml", "- !!python/object:os.system {}", "tag"),
        ("a.yaml", "- {a: 1\n- {b: 2}", "not valid YAML"),
        ("a.yaml", "a: \x07", "does not allow"),
        ("a.yaml", "# nothing", "no events"),
        ("a.jsonl", '{"a": 1}\n{"a": 1, "a": 2}\n{"a": 1}\n', "line 2, event 2: “a” is given"),
        ("a.jsonl", '{"a": 1}\n{"a": 230,000}\n', "line 2: This is not valid JSON"),
        ("a.json", '[{"a": 1}', "ends too early"),
        ("a.csv", "a,b", "vestbook import"),
    ],
)
def test_refusals(tmp_path, name, text, said):
    with pytest.raises(Refused, match=said):
        data(tmp_path, text, name)


def test_a_list_of_ids_may_be_tight(tmp_path):
    assert data(tmp_path, "ids: [101,102,103]") == [{"ids": ["101", "102", "103"]}]


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(Refused, match="no such file"):
        read_documents(tmp_path / "absent.yaml")
    with pytest.raises(Refused, match="cannot be read"):
        read_documents(tmp_path)


def test_long_json_lines_keep_their_places(tmp_path):
    written = [{"n": str(n), "note": "a: [b]" * 900 if n % 999 == 0 else "c"} for n in range(5000)]
    path = saved(tmp_path, "\n" + "".join(json.dumps(e) + "\n" for e in written), "a.jsonl")
    drafts = read_documents(path)
    assert [draft.data for draft in drafts] == written
    assert [(d.place.position, d.place.line) for d in drafts] == [
        (n, n + 1) for n in range(1, 5001)
    ]


def test_json_needs_no_yaml(tmp_path):
    path = saved(tmp_path, '{"a": 1}', "a.jsonl")
    code = (
        "import sys, pathlib; from ledger.intake.documents import read_documents;"
        "read_documents(pathlib.Path(sys.argv[1])); sys.exit('yaml' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code, path]).returncode == 0


@pytest.mark.parametrize(
    "text",
    [
        *("2024/7/18", "2024.07.18", "20240718", "2024年7月18日", "２０２４－０７－１８"),
        *("二〇二四年七月十八日", "2024年7月18日（星期四）", "2024-07-18 09:30:00"),
        *("2024-07-18T00:00:00Z", "18/07/2024", "7/18/2024", "18.07.2024", "18-Jul-24"),
        *("July 18, 2024", "18th July 2024", "Thursday, July 18, 2024"),
    ],
)
def test_spellings_of_a_day(text):
    assert parse_day(text) == date(2024, 7, 18)


@pytest.mark.parametrize(
    "text", ["01/02/2024", "24/7/18", "2024-02-30", "2024.7", "2024-07-17T16:00:00Z", "1970-01-01"]
)
def test_days_that_are_not_clear(text):
    with pytest.raises(BadValue):
        parse_day(text)
