"""The catalogue's entries for who holds what, and who owes what."""

from typing import TYPE_CHECKING

from ledger.basics.text import Text
from projections.question import ASKING, Parameter, Question

if TYPE_CHECKING:
    from projections.positions.clawbacks import clawbacks as clawbacks
    from projections.positions.holdings import holdings as holdings
    from projections.positions.obligations import obligations as obligations
    from projections.positions.prices import prices as prices


QUESTIONS = (
    Question(
        "holdings",
        "positions.holdings:holdings",
        Text("Holdings", "持有情况"),
        Text("Each grant's shares, by state.", "各激励对象的持有情况。"),
        ASKING,
        [
            Parameter(
                "by",
                Text("Rows", "列示方式"),
                Text("A row for each grant, or each tranche.", "每笔授予一行，或每期一行。"),
                choices={"grant": Text("grant", "按授予"), "tranche": Text("tranche", "按期次")},
                default="grant",
            )
        ],
        Text(
            "In every row, granted + adjustment = locked + released + to repurchase + repurchased "
            "+ lapsed. For type II stock, locked means unvested and released means vested. For "
            "options, locked means unexercised, released exercised and lapsed cancelled, and "
            "exercisable is the part of locked that can be exercised on the day.",
            "每一行均满足：获授 + 调整 = 未解除限售（未归属、未行权）+ 已解除限售（已归属、已行权）"
            "+ 待回购 + 已回购 + 已作废（已注销）。"
            "“其中可行权”指已满足条件且处于行权期内的股票期权。",
        ),
        ["holdings --as-of 2025-12-31", "holdings --by tranche --output holdings.xlsx"],
    ),
    Question(
        "prices",
        "positions.prices:prices",
        Text("Prices", "授予价格与行权价格"),
        Text(
            "Adjusted prices, and the shares left to grant.",
            "调整后的授予价格、行权价格及尚未授予的数量。",
        ),
        ASKING,
        examples=["prices --with dividend.yaml"],
    ),
    Question(
        "obligations",
        "positions.obligations:obligations",
        Text("Repurchase obligations", "回购义务"),
        Text("What the company must buy back, and for how much.", "应回购的股数、价格和金额。"),
        ASKING,
        [
            Parameter(
                "all",
                Text("Paid too", "含已注销"),
                Text("List what has been paid too.", "同时列出已回购注销的部分。"),
                "flag",
            )
        ],
        Text(
            "Until the board resolves, the price is an estimate for the as-of date.",
            "董事会作出回购决议之前，价格为截止日的预估值。",
        ),
        ["obligations --all --output repurchases.xlsx"],
    ),
    Question(
        "clawbacks",
        "positions.clawbacks:clawbacks",
        Text("Gains owed back", "应返还的收益"),
        Text("Gains that are owed back to the company.", "激励对象应返还公司的收益。"),
        ASKING,
    ),
)
