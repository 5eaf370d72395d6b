"""`--join`: the office's own columns beside a list."""

import openpyxl
import pytest

SHEET = """\
工号,证券账户,身份证号码,开户行 (支行),name
E1,0012345678,110101199001011234,=示例银行,
E9,0099999999,110101199001019999,示例银行,
""".replace(",name", ",shares").replace(",\n", ",7\n")


@pytest.fixture
def run(vestbook, small, tmp_path):
    small.start()
    small.add("unlock", date="2023-04-20", plan="RS", tranche=1)
    (tmp_path / "accounts.csv").write_text(SHEET, encoding="utf-8")
    return lambda line, **settings: vestbook(
        f"{line} --db small.db --as-of 2023-12-31 --join accounts.csv", **settings
    )


def test_long_numbers_stay_text_and_whoever_is_missing_is_named(run, tmp_path):
    before = (tmp_path / "small.db").read_bytes()
    run("report release --by participant --lang zh --output a.xlsx")
    rows = list(openpyxl.load_workbook("a.xlsx").active.iter_rows())
    assert [cell.value for cell in rows[3][-4:-1]] == ["证券账户", "身份证号码", "开户行 (支行)"]
    assert [(cell.value, cell.data_type) for cell in rows[4][-4:-1]] == [
        ("0012345678", "s"),
        ("110101199001011234", "s"),
        ("=示例银行", "s"),
    ]
    assert "accounts.csv 中缺少以下 1 人：E2。" in [row[0].value for row in rows]
    assert '"=""110101199001011234"""' in run("holdings --format csv").out
    assert (tmp_path / "small.db").read_bytes() == before


def test_a_column_never_takes_the_place_of_a_figure(run):
    first, second = run("report board-list --format json").json["rows"]
    assert (first["shares"], first["shares_2"], first["开户行_支行"]) == (5000, "7", "=示例银行")
    assert second["证券账户"] is None


def test_a_list_with_no_row_for_each_person(run):
    assert "--by participant" in run("report release").out
    for line in ("prices", "report statement --participant E1", "notice release"):
        assert "no row for each person" in run(line, status=2).err
