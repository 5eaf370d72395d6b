"""Reasons for leaving, as HR words them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ledger.basics.text import COMMA, Text
from ledger.basics.vocabulary import REASONS, word
from ledger.intake.sheets.grid import folded
from ledger.terms.plan import Terms
from ledger.values.parsing import BadValue, quoted

_ON_DUTY = "(因工|因公|工伤|因工伤|因工受伤|因?执行职务)(原因)?而?(导致)?"
_OFF_DUTY = f"(非{_ON_DUTY}|因病|因?其他原因)"
_DEATH = "(身故|死亡|去世)"
_DISABLED = "丧失劳动能力而?(离职)?"
_CONTRACT = "((劳动)?合同(到期|期满|届满))"
_RENEW = "(不再?续[约签]|拒绝续[约签])"
_FIRED = "被?(公司)?(解聘|辞退|解雇|解除劳动(合同|关系))"
_VARIANTS = {
    "resignation": "(主动|个人|自愿|因?个人原因)?(提出)?辞职"
    "|(主动|自愿|因?个人原因)离职|resign(ed)?|quit",
    "contract_declined": f"{_CONTRACT}?(个人|员工|本人)(原因)?{_RENEW}",
    "contract_ended": f"{_CONTRACT}?(公司|单位)(原因)?{_RENEW}",
    "layoff": f"(因?公司|经济性|被)?裁员|无过[错失]性?{_FIRED}|laidoff|redundancy",
    "dismissal": f"因?(个人原因|个人过错|不能?胜任(工作|岗位)?|考核不合格){_FIRED}",
    "misconduct": f"因?(严重)?(违法|违纪|违规)+({_FIRED}|开除)?|开除",
    "disqualified": "(丧失|不再具备|不具备)(激励对象|激励|参与)?资格",
    "retirement": "(正常|法定|到龄)?退休(离职|未返聘|不返聘|不再返聘)?|retired?",
    "rehired": "(退休后?被?)?返聘",
    "early_retirement": "内退|内部退养",
    "transfer": "(工作|组织|正常)?(调动|调离)|transferred",
    "ineligible_role": "(任|担任|成为|当选)(公司)?(监事|独立董事|独董)(或(监事|独立董事|独董))?",
    "role_change": "(正常)?(职务|岗位)(变更|变动|调整)|调岗",
    "demotion": "因?个人原因被?降[职级]",
    "disability": f"{_OFF_DUTY}{_DISABLED}",
    "disability_on_duty": f"{_ON_DUTY}{_DISABLED}",
    "death": f"{_OFF_DUTY}{_DEATH}|病故|病逝",
    "death_on_duty": f"{_ON_DUTY}{_DEATH}|工亡|因公殉职",
    "subsidiary_sold": "(所在)?子公司(控制权(发生)?变更|被?出售)",
}
# Words that cover several reasons. The first stands for all where the plan treats them alike.
_BROAD = {
    "已?(离职|离司|解约|不再任职)|协商解除(劳动(合同|关系))?|终止劳动(合同|关系)|left": (
        *("resignation", "contract_declined", "contract_ended"),
        *("layoff", "dismissal", "misconduct"),
    ),
    f"{_FIRED}|dismissed|fired": ("dismissal", "layoff", "misconduct"),
    "降[职级]|demoted": ("demotion", "role_change"),
    f"{_DEATH}|died|deceased": ("death", "death_on_duty"),
    _DISABLED: ("disability", "disability_on_duty"),
    f"{_CONTRACT}(离职|终止)?|{_CONTRACT}?{_RENEW}": ("contract_ended", "contract_declined"),
}
_NAMES = {folded(name): key for key, text in REASONS.items() for name in (key, text.en, text.zh)}


@lru_cache(maxsize=1024)
def _meanings(written: str) -> tuple[str, ...]:
    whole = folded(written[:100])
    words = re.sub("[,;、()。-]", "", whole)
    # 身故（因工） says the same as 因工身故.
    turned = re.sub(r"^(.+)\((.+)\)$", r"\2\1", whole)
    for spelling in (whole, words, turned):
        if spelling in _NAMES:
            return (_NAMES[spelling],)
        for key, variants in _VARIANTS.items():
            if re.fullmatch(variants, spelling):
                return (key,)
    return next((keys for broad, keys in _BROAD.items() if re.fullmatch(broad, words)), ())


def vagueness(written: str) -> int:
    """How many reasons the words could be."""
    return len(_meanings(written) or REASONS)


def _choices(keys: Sequence[str]) -> Text:
    listed = COMMA.join(
        Text(f"{key} ({name})", name) if (name := word(REASONS, key).zh) != key else key
        for key in keys
    )
    return Text(f"Write one of: {listed.en}.", f"请填写其中之一：{listed.zh}。")


def reason_called(written: str, plans: Sequence[Terms], *, treated: bool) -> str:
    """A plan's key. With `treated`, the row has its own treatment, so any reason will do."""
    own = list(dict.fromkeys(key for terms in plans for key in terms.departures))
    if same := [key for key in own if key == written] or [
        k for k in own if folded(k) == folded(written)
    ]:
        return same[0]
    keys, shown = _meanings(written), quoted(written)
    if len(keys) == 1:
        # A plan may have keyed its reasons in Chinese.
        alike = [key for key in own if _meanings(key) == keys]
        return alike[0] if len(alike) == 1 else keys[0]
    if not keys:
        if treated:
            return written
        cause = Text(f"{shown} is not a known reason.", f"无法识别异动原因{shown}。")
        raise BadValue(cause, _choices(own or list(REASONS)))
    for terms in plans:
        rules = [terms.departures[key] for key in keys if key in terms.departures]
        if any(rule != terms.departures.get(keys[0]) for rule in rules):
            cause = Text(
                f"{shown} is ambiguous: the plan treats its kinds differently.",
                f"{shown}含义不明确：计划对其各种情形的处理不同。",
            )
            raise BadValue(cause, _choices(keys))
    return keys[0]
