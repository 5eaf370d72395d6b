"""The ledger compared with an outside statement, and each difference explained."""
