"""The facts, and the rules that give them meaning. Only the names in `__all__` are public."""

from typing import TYPE_CHECKING

from ledger.basics.lazy_imports import on_demand

if TYPE_CHECKING:
    from ledger.api import Ledger as Ledger
    from ledger.basics.problems import Outdated as Outdated
    from ledger.basics.problems import Problem as Problem
    from ledger.basics.problems import Refused as Refused
    from ledger.basics.text import Text as Text
    from ledger.compliance.finding import Finding as Finding
    from ledger.history.verifying import Verification as Verification
    from ledger.recording.receipt import Change as Change
    from ledger.recording.receipt import Receipt as Receipt
    from ledger.recording.receipt import Settlement as Settlement
else:
    _HOMES = {
        "Change": "recording.receipt",
        "Outdated": "basics.problems",
        "Finding": "compliance.finding",
        "Settlement": "recording.receipt",
        "Ledger": "api",
        "Problem": "basics.problems",
        "Receipt": "recording.receipt",
        "Refused": "basics.problems",
        "Text": "basics.text",
        "Verification": "history.verifying",
    }
    __all__ = list(_HOMES)
    __getattr__ = on_demand(__name__, _HOMES)
