"""The report for audit of more people than one page can follow."""

import html
import io
import re
import shutil
import zipfile
from pathlib import Path
from urllib.parse import unquote

import pytest

import projections
from ledger import Ledger, Refused
from tests.benchmarks import workload
from tests.store.support import tamper

AS_OF = "2023-12-31"
NAME = "<b>%s 员工</b>"


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """The first five are registered apart from the rest."""
    events = []
    for event in workload.history(25):
        if event["type"] == "registration":
            early = [workload.participant(number) for number in range(1, 6)]
            events.append(event | {"date": "2020-04-10", "participants": early})
        events.append(event)
    events.append({"type": "participant", "date": AS_OF, "participant": "E000002", "name": NAME})
    path = tmp_path_factory.mktemp("audit") / "ledger.db"
    Ledger(path).record(events)
    return path


@pytest.fixture
def short_volumes(monkeypatch):
    def shorten():
        for home in ("projections.dossiers", "cli.rendering.pages.volumes"):
            monkeypatch.setattr(f"{home}.PEOPLE_A_VOLUME", 10)

    return shorten


@pytest.mark.parametrize("as_of", [AS_OF, workload.AFTER_THE_LAST_EVENT])
def test_it_has_the_figures_and_movements_of_a_short_one(db, short_volumes, as_of):
    def content():
        report = projections.audit_report(Ledger(db), as_of=as_of)
        tables = {name: list(report.table(name).rows) for name in report.table_names}
        batches = [
            (dict(+own.counts), [(step.date, step.events, step.changes) for step in own.steps])
            for own in report.steps()
        ]
        return type(report).__name__, tables, batches

    short = content()
    short_volumes()
    assert content() == ("LongDossier", *short[1:])
    assert (short[0], len(short[2])) == ("Dossier", 2)


def verification(db):
    report = projections.audit_report(Ledger(db), as_of=workload.AFTER_THE_LAST_EVENT)
    assert type(report).__name__ == "LongDossier"
    return report.table("verification").rows


def test_the_replay_that_it_shares_with_its_verification_hides_nothing(
    db, short_volumes, monkeypatch
):
    short_volumes()
    assert verification(db) == []
    monkeypatch.setattr("ledger.rules.tranches.Split.of", lambda _, shares: [shares // 5] * 4)
    assert {row.explanation for row in verification(db)} == {"imbalance", "settlement_differs"}


def test_an_edited_rating_is_followed_to_what_it_changes(db, short_volumes, tmp_path):
    short_volumes()
    edited = shutil.copy(db, tmp_path / "edited.db")
    whose = "type = 'rating' AND participant = 'E000001' AND date = '2021-03-31'"
    tamper(edited, f"UPDATE events SET payload = replace(payload, 'E000001', 'E9') WHERE {whose}")
    rows = verification(edited)
    assert [row.explanation for row in rows[:2]] == ["tampered", "impossible"]
    assert "no participant E9" in rows[1].message.en


def test_totals_that_cannot_be_read_are_refused_by_their_event(db, tmp_path):
    edited = shutil.copy(db, tmp_path / "edited.db")
    tamper(edited, "UPDATE events SET totals = 'x' WHERE type = 'unlock'")
    with pytest.raises(Refused, match=r"recorded event #\d+: The stored event cannot be read"):
        projections.audit_report(Ledger(edited), as_of=AS_OF)


def test_each_person_is_linked_to_their_trail_beside_the_page(vestbook, db, short_volumes):
    short_volumes()
    line = f"report audit --as-of {AS_OF}"
    vestbook(line, "--db", db, "--output", "year #1.html")
    archive = zipfile.ZipFile(io.BytesIO(vestbook(f"{line} --format zip --db", db).data))
    for name, read in (
        ("year #1.html", lambda name: Path(name).read_text(encoding="utf-8")),
        (f"audit-{AS_OF}.html", lambda name: archive.read(name).decode()),
    ):
        page = read(name)
        links = set(re.findall(r'<a href="([^"#]+)#(\w+)">(E\d+)</a>', page))
        assert (len(links), len({file for file, _, _ in links})) == (25, 3)
        assert NAME not in page and html.escape(NAME) in page
        for file, place, who in links:
            own = read(unquote(file)).partition(f'id="{place}"')[2].partition('<div id="W')[0]
            assert who in own and f"{workload.shares_of(int(who[1:]))} × 25%" in own
    alone = vestbook(line, "--db", db).out
    assert "trails/" not in alone and "zip file" in alone and "E000025" in alone
