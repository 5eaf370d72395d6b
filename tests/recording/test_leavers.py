"""A resolution that is passed before the last day, and names nobody."""

EARLY = """
- {type: repurchase_resolution, date: 2022-08-25, plan: RS, excluding: [E1]}
- {type: departure, date: 2022-08-31, participant: E1, reason: layoff, treatment: forfeit}
- {type: departure, date: 2022-08-31, participant: E2, reason: layoff, treatment: forfeit}
"""


def test_the_receipt_says_whom_it_is_taken_to_name(small):
    small.start()
    (note,) = small.then(EARLY).notes
    assert "within three months: E2." in note.en
    assert small.table("obligations", "participant status") == ["E1 estimated", "E2 resolved"]
    again = small.then(EARLY)
    assert (again.skipped, list(again.notes)) == (3, [])
