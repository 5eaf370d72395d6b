"""Types and enumerated values in Chinese words, which the fields' own `choices` give."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, Literal, NamedTuple, get_args, get_origin

from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS
from ledger.values.codec import field_types
from ledger.values.fields import About, described
from ledger.values.model import Model

Translator = Callable[[Any], Any]

# Everyday words for a type of event, beside the vocabulary's own.
_TYPE_WORDS = {
    "company": "公司",
    "plan": "计划 激励计划 草案",
    "approval": "股东大会批准 股东会审议 股东大会审议 股东会 股东大会",
    "amendment": "变更 修订",
    "participant": "激励对象",
    "results": "业绩",
    "rating": "考核 绩效 个人绩效",
    "market_price": "收盘价",
    "dividend": "分红 现金分红 派现",
    "bonus_issue": "送转 送转股",
    "split": "拆细 拆股",
    "registration": "登记 授予登记完成 登记完成",
    "valuation": "估值",
    "assessment": "条件成就 解除限售条件成就 归属条件成就 行权条件成就",
    "unlock": "解锁 解禁 上市流通 解除限售上市",
    "vest": "归属登记",
    "departure": "离职 异动",
    "termination": "终止",
    "repurchase": "回购 回购注销完成",
    "cancellation": "注销 作废",
}
# Words that give a field as well as the type.
_IMPLYING = {
    "bonus_issue": (
        "source",
        {"转增": "reserve", "转增股本": "reserve", "送股": "profit", "送红股": "profit"},
    ),
    "departure": ("reason", {word: word for word in ("辞职", "退休", "裁员", "身故", "调动")}),
}
# Other words for a choice, by the key that they stand for.
_CHOICE_WORDS = {
    "type1": "第一类限制性股票 一类",
    "type2": "第二类限制性股票 二类",
    "option": "期权 股票期权",
    "main": "沪市主板 深市主板",
    "bse": "北京证券交易所",
    "neeq": "全国股转系统",
    "officer": "高管",
    "staff": "核心员工 员工 其他激励对象",
    "independent_director": "独董",
    "annual": "年报",
    "half_year": "半年报 中报",
    "quarterly": "季报",
    "forecast": "业绩预告 业绩快报",
    "forfeit": "失效 作废 回购注销",
    "with_interest": "加利息 授予价格加银行同期存款利息",
    "lower_of_market": "孰低 与市价孰低 授予价格与市价孰低",
}


@cache
def _types() -> dict[str, dict[str, str]]:
    types = {w: {"type": name} for name, words in _TYPE_WORDS.items() for w in words.split()}
    for name, (field, values) in _IMPLYING.items():
        types |= {word: {"type": name, field: value} for word, value in values.items()}
    types |= {said.zh: {"type": name} for name, said in EVENTS.items()}
    return {word: meant for word, meant in types.items() if meant["type"] in EVENTS}


def type_words(type: str) -> list[str]:
    """The words that say just this type, and no field of it."""
    return [word for word, meant in _types().items() if meant == {"type": type}]


def with_type(event: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of the event, with the key of its type where that was a Chinese word."""
    written = event.get("type")
    meant = _types().get(written.strip()) if isinstance(written, str) else None
    return {**meant, **event, "type": meant["type"]} if meant else dict(event)


def keys_by_word(choices: Mapping[str, Text]) -> dict[str, str]:
    words = {word: key for key in choices for word in _CHOICE_WORDS.get(key, "").split()}
    return words | {word: key for key, said in choices.items() for word in (said.en, said.zh)}


def _is_model(hint: Any) -> bool:
    return isinstance(hint, type) and issubclass(hint, Model)


def _of_choices(choices: Mapping[str, Text]) -> Translator:
    keys = keys_by_word(choices) | {key: key for key in choices}

    def translated(value: Any) -> Any:
        if isinstance(value, str):
            return keys.get(value, value)
        if isinstance(value, list | tuple):
            return [keys.get(one, one) if isinstance(one, str) else one for one in value]
        if isinstance(value, Mapping):
            found = {keys.get(key, key): member for key, member in value.items()}
            # Two words for one key are left for the check to refuse.
            return found if len(found) == len(value) else value
        return value

    return translated


def _of_fields(parts: Mapping[str, Translator]) -> Translator:
    def translated(value: Any) -> Any:
        if not isinstance(value, dict | Mapping) or parts.keys().isdisjoint(value):
            return value
        return {**value, **{name: of(value[name]) for name, of in parts.items() if name in value}}

    return translated


def _of_members(member: Translator) -> Translator:
    def translated(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: member(one) for key, one in value.items()}
        return list(map(member, value)) if isinstance(value, list | tuple) else value

    return translated


def translator(hint: Any, within: tuple[Any, ...] = ()) -> Translator | None:
    """What turns the words within a value of this type into keys. None if it can hold none."""
    if get_origin(hint) in (dict, tuple):
        member = translator(get_args(hint)[get_origin(hint) is dict], within)
        return _of_members(member) if member else None
    if not _is_model(hint):
        return None
    if hint in within:
        # A condition holds conditions, to any depth.
        return lambda value: (translator(hint) or (lambda same: same))(value)
    hints, parts = field_types(hint), {}
    for name, about in described(hint).items():
        if about.choices:
            parts[name] = _of_choices(about.choices)
        elif part := translator(hints[name], (*within, hint)):
            parts[name] = part
    return _of_fields(parts) if parts else None


class Part(NamedTuple):
    """The type at the end of a path, or None if there is no such part, and the last field on it."""

    hint: Any
    about: About | None


def part_at(hint: Any, path: Sequence[str]) -> Part:
    about = None
    for step in path:
        if get_origin(hint) in (dict, tuple):
            hint = get_args(hint)[get_origin(hint) is dict]
        elif _is_model(hint) and step in field_types(hint):
            hint, about = field_types(hint)[step], described(hint)[step]
        else:
            return Part(None, about)
    return Part(hint, about)


def choices_at(form: type[Model], path: Sequence[str]) -> dict[str, Text | None]:
    """What may stand at the end of the path, or as a key of the mapping that it ends in."""
    hint, about = part_at(form, path)
    if get_origin(hint) is not Literal:
        hint = get_args(part_at(form, path[:-1]).hint)[0]
    return {key: about.choices.get(key) if about else None for key in get_args(hint)}
