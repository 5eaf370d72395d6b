"""A participant's role, where their title leaves no doubt of it."""

import re
from functools import lru_cache

from ledger.basics.vocabulary import ROLES
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.units import without_brackets

# The first role that any of a person's posts has. A subsidiary's posts match none.
_POSTS = {
    "independent_director": "独立(非执行)?董事|独董|independentdirector",
    "supervisor": "(职工|职工代表|股东代表)?监事|监事会副?主席|监事长",
    "director": "副?董事长|(执行|职工|职工代表|非独立|非执行)?董事|(vice)?chairman",
    "officer": "(常务|执行|高级)?副?(总经理|总裁)|财务总监|财务负责人|首席(财务|执行)官|总会计师"
    "|董事会秘书|董秘|高级管理人员|高管|ceo|cfo|boardsecretary",
}
_STAFF = re.compile(
    "(其他|核心|中层|基层|管理|技术|业务|研发|骨干|普通|重要)+(人员|员工|骨干)|中层|员工|(core|key)?(staff|employee)"
)
_SEPARATOR = re.compile("[、,;/&+]|兼任?|以?及|和|与")
# A filing's heading for both roles, which says neither.
_BOTH = re.compile("董事[、,及和与/](高级管理人员|高管)")
_NAMES = {folded(word): key for key, text in ROLES.items() for word in (key, text.en, text.zh)}

_NAMES |= {"核心员工": "staff", "其他激励对象": "staff"}


@lru_cache(maxsize=4096)
def role_of_title(title: str) -> str | None:
    words = folded(title)
    if _BOTH.fullmatch(words) or re.search("子公司|分公司|[(\\[][^)]*[原前拟离]", words):
        return None
    posts = [post.removeprefix("公司") for post in _SEPARATOR.split(without_brackets(words))]
    for role, spelling in _POSTS.items():
        if any(re.fullmatch(spelling, post) for post in posts):
            return role
    return "staff" if all(map(_STAFF.fullmatch, posts)) else None


def role_called(words: str) -> str | None:
    return _NAMES.get(folded(words)) or role_of_title(words)
