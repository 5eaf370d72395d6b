"""The roles of the operations page can do what it says, and no more."""

import io

import pytest
from sqlalchemy import make_url

from ledger import Ledger
from ledger.store.failures import Failure
from tests.store.history import history, opening, record
from tests.store.postgres import server, spelled, throwaway_database, unique
from tests.store.support import documented, refused, sql
from tests.store.test_ledger import answers


@pytest.fixture
def roles(postgres_url):
    """Each role's URL, in a database set up with the documented statements."""
    prefix, password = unique(), unique()
    names = {role: f"{prefix}_{role}" for role in ("owner", "writer", "reader")}
    before, after = (block.replace("vestbook_", f"{prefix}_") for block in documented("sql"))
    try:
        with throwaway_database() as admin:
            query = {**make_url(admin).query, "schema": "plans"}
            sql(admin, before, *(f"ALTER ROLE {n} PASSWORD '{password}'" for n in names.values()))
            urls = {
                role: spelled(make_url(admin).set(username=name, password=password, query=query))
                for role, name in names.items()
            }
            with refused(Failure.FORBIDDEN):
                record(urls["writer"], opening())
            record(urls["owner"], opening())
            sql(admin, after)
            yield urls | {"admin": admin}
    finally:
        sql(server(), f"DROP ROLE IF EXISTS {', '.join(names.values())}")


def test_each_role_does_its_part_and_no_more(roles):
    assert record(roles["writer"], history()).recorded == len(history()) - 2

    reader = Ledger(roles["reader"])
    assert answers(roles["reader"]) == answers(roles["owner"])
    assert reader.replay().damages == []
    assert reader.export(io.BytesIO()) == len(history())
    dividend = {"type": "dividend", "date": "2025-09-01", "per_10": 1}
    assert reader.record(dividend, dry_run=True).recorded == 1
    with refused(Failure.FORBIDDEN) as caught:
        reader.record(dividend)
    assert make_url(roles["reader"]).password not in str(caught.value)

    writer = make_url(roles["writer"]).difference_update_query(["schema"])
    for statement in (
        "UPDATE events SET hash = ''",
        "TRUNCATE events",
        "ALTER TABLE events DISABLE TRIGGER events_no_delete",
        "DELETE FROM alembic_version",
    ):
        with pytest.raises(Exception, match=r"permission denied|must be owner"):
            sql(spelled(writer), "SET search_path = plans", statement)


def test_a_role_that_may_not_use_the_schema_is_not_led_to_another_ledger(roles):
    admin, writer = roles["admin"], make_url(roles["writer"]).difference_update_query(["schema"])
    record(admin, opening())
    sql(
        admin,
        f"GRANT USAGE ON SCHEMA public TO {writer.username}",
        f"GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA public TO {writer.username}",
        f"REVOKE USAGE ON SCHEMA plans FROM {writer.username}",
    )
    for path in ("plans", "plans,public", '"$user",PLANS,public'):
        url = spelled(writer.update_query_dict({"options": f"-csearch_path={path}"}))
        with refused(Failure.SCHEMA_BARRED):
            record(url, history())
        with refused(Failure.SCHEMA_BARRED):
            Ledger(url).replay()
    assert Ledger(admin).replay().events == 2
