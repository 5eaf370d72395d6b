"""Whether a new name in a roster may be a label, and no person."""

import re

from ledger.basics.text import Text
from ledger.intake.sheets.grid import simplified
from ledger.intake.tables.cells import DOUBLE_SURNAMES
from ledger.intake.tables.table import Row, Table
from ledger.values.parsing import quoted

_SURNAMES = (
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘于蒋蔡余杜叶程苏魏吕丁任沈"
    "姚卢姜崔钟谭陆汪范金石廖贾夏韦付傅方白邹孟熊秦邱江尹薛闫阎段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃武戴莫孔"
    "向汤常温康施文牛樊葛邢安齐易乔伍庞颜倪庄聂章鲁岳翟殷詹申欧耿关兰焦俞左柳甘祝包宁尚符舒阮柯纪梅童凌毕"
    "单季裴霍涂成苗谷盛曲翁冉骆蓝路游辛靳管柴蒙鲍华喻祁蒲房滕屈饶解牟艾尤阳时穆农司卓古吉缪简车项连芦麦褚"
)
_LABEL = re.compile(
    "[合总共小累]计|总[数和额量表]|合并|平均|均值|人均|最[高低大小]|预留|待[定分授招补确]|未[分授定确]|暂[定缓无]|"
    "空缺|虚位|剩余|结余|余[额量下]|差额|尾差|机动|其中|以[上下]|其他|全体|全员|若干|部分|股份|股票|期权|额度|"
    "(公司|中心|事业部|部门|车间|团队|小组|高管|高层|中层|基层|管理层|干部|经理|骨干|人才|岗位?|类|批)$|"
    "^(董事|监事|董监高|无|不详|姓名|新员工|[x×?]+)$|^(average|balance|remain|pool|vacan|various)"
)
_COMPARED = 30
# No name has these, unless it begins with a surname.
_OF_LABELS = re.compile("[总合共预待未暂]|.[计余]|[部科处室组厂]$")


def _stands_out(table: Table, row: Row) -> bool:
    """It is the last row and the sum of the others, or it alone has no serial number."""
    counts = (one.values.get("shares", 0) for one in table.rows if one is not row)
    if row is table.rows[-1] and len(table.rows) > 3 and row.values.get("shares") == sum(counts):
        return True
    serial = next((one for one in table.unused if one.text == "序号"), None)
    if serial is None or table.line(row.number).at(serial.column).shown:
        return False
    return table.line(table.rows[0].number).at(serial.column).shown.isdigit()


def _is_unlike_the_rest(table: Table, row: Row, words: str) -> bool:
    """Among people's names, it is longer than a name, or alone in having no post or department."""
    others = [one.values for one in table.rows[:_COMPARED] if one is not row]
    names = [one.get("name", "") for one in others]
    if len(others) < 2 or "·" in words or words.startswith(DOUBLE_SURNAMES):
        return False
    # Placeholders such as 员工甲 begin alike.
    if any(name[:1] == words[:1] for name in names):
        return False
    described = (key for key in ("title", "unit") if all(key in one for one in others))
    longer = len(words) > 3 and all(len(name) < 4 for name in names)
    return longer or any(key not in row.values for key in described)


def doubt_label(table: Table, row: Row, name: str, field: str) -> None:
    words = re.sub(r"\(.*\)", "", simplified(name))
    unusual = words[:1] not in _SURNAMES and not words.isascii()
    # 李平均 is a name.
    label = _LABEL.match(words) if len(words) == 3 and not unusual else _LABEL.search(words)
    nameless = not any(map(str.isalpha, words))
    odd = unusual and (
        _OF_LABELS.search(words)
        or _stands_out(table, row)
        or _is_unlike_the_rest(table, row, words)
    )
    if nameless or label or odd:
        cause = Text(
            f"{quoted(name)} may be a label, and no person.", f"{quoted(name)}可能不是人名。"
        )
        table.doubt(row.number, field, cause)
