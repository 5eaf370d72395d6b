"""Who may ask, and what no request can do."""

import io
import json

import pytest

from cli.web.app import application
from cli.web.server import listening
from cli.web.uploads import LARGEST_UPLOAD
from tests.small import COMPANY

DIVIDEND = {"date": "2026-12-01", "per_10": "1"}


def test_nothing_is_shown_without_the_token(visit):
    site = visit("shudao").site
    app = application(site)
    stranger = app.test_client()
    for rule in app.url_map.iter_rules():
        path = rule.rule.partition("<")[0] + "1" * ("<" in rule.rule)
        for method in ("GET", "POST"):
            answer = stranger.open(f"{path}?token=wrong&format=json", method=method)
            assert (answer.status_code, answer.mimetype) == (403, "text/plain"), path
            assert "蜀道" not in answer.text
    signed = stranger.get(f"/holdings?as_of=2025-12-31&token={site.token}")
    assert signed.location == "/holdings?as_of=2025-12-31"
    assert "HttpOnly" in signed.headers["Set-Cookie"]
    assert stranger.get("/holdings").status_code == 200


@pytest.mark.parametrize("host", ["example.test", "localhost.example.test", "localhost:81", ""])
def test_another_hosts_name_is_refused(visit, host):
    office = visit("shudao")
    answer = office.client.get(
        f"/?token={office.site.token}", environ_overrides={"HTTP_HOST": host}
    )
    assert answer.status_code == 403
    assert "Set-Cookie" not in answer.headers


@pytest.mark.parametrize(
    "headers",
    [
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Origin": "http://example.test"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
    ],
)
def test_a_write_from_another_site_is_refused(visit, headers):
    office = visit("shudao")
    before, preview = office.seq, office.send(office.get("/add/dividend"), **DIVIDEND)
    assert office.client.post(preview.action, data=preview.form, headers=headers).status_code == 403
    assert office.seq == before
    own = {"Sec-Fetch-Site": "same-origin", "Origin": "http://localhost"}
    assert office.client.post(preview.action, data=preview.form, headers=own).status_code == 303
    assert office.seq == before + 1


def test_no_request_names_a_file_or_a_database(visit, tmp_path):
    office = visit("shudao")
    (own := tmp_path / "own.json").write_text(json.dumps([{"type": "dividend", **DIVIDEND}]))
    made = tmp_path / "made.yaml"
    for address in (
        *(f"/holdings?{name}={own}" for name in ("with", "with_events", "join", "db")),
        f"/holdings?output={made}&format=csv",
        f"/replay?against={own}",
        f"/replay?corrections={made}",
        f"/journal?accounts={own}",
        f"/notice/grant?styles={own}&format=docx",
    ):
        assert "试算结果" not in office.get(address, 400).text
    for address in ("/import/grants", "/adopt", "/reconcile", "/backup"):
        assert "尚未上传" in office.client.post(address, data={"file": str(own)}).text
    assert not made.exists()
    assert office.client.get("/static/..%2Fapp.py").status_code == 404


@pytest.mark.parametrize("name", ["../../x.csv", "C:\\Users\\x.csv", "NUL.csv", "..", "x" * 400])
def test_an_uploads_name_is_only_a_name(visit, tmp_path, name):
    office = visit("shudao")
    preview = office.send(
        office.get("/import/prices"), file=(name, "日期,收盘价\n2026-12-01,9\n".encode())
    )
    assert "vestbook-upload" not in preview.text
    assert [path.name for path in tmp_path.iterdir()] == ["vestbook.db"]


def test_an_upload_has_a_limit(visit):
    office = visit("shudao")
    length = {"CONTENT_LENGTH": str(LARGEST_UPLOAD + 1)}
    data = {"file": (io.BytesIO(b"x"), "x.csv")}
    answer = office.client.post("/import/grants", data=data, environ_overrides=length)
    assert (answer.status_code, "64 MiB" in answer.text) == (413, True)


def test_read_only_refuses_every_write(visit):
    writer = visit("shudao")
    preview = writer.send(writer.get("/add/dividend"), **DIVIDEND)
    office, before = visit(read_only=True), writer.seq
    for path in (
        *("/add/dividend", "/add/plan", "/events/3/void", "/events/3/correct", "/import/grants"),
        *("/adopt", "/backup", "/jobs/distribution", "/jobs/leaver", "/jobs/ratings", "/reconcile"),
    ):
        assert office.client.post(path, data={**preview.form, "_odd": "1"}).status_code == 403, path
    assert office.seq == before
    assert not [link for link in office.get("/").links if link.startswith(("/add", "/jobs"))]


@pytest.mark.parametrize(
    "then", ["//example.test", "/\\example.test", "http://example.test", "javascript:1"]
)
def test_no_link_leads_off_the_site(visit, then):
    receipt = visit("shudao").record("/add/dividend", _then=then, **DIVIDEND)
    assert then not in receipt.links


def test_users_text_stays_text(visit):
    office, marked = visit(), "<img src=x>\"'</title>{{7*7}}"
    pool = {
        "instrument": "type1",
        "shares": 100,
        "price": 5,
        "tranches": [{"months": 12, "portion": 1}],
    }
    plan = {"type": "plan", "date": "2024-03-29", "plan": marked, "name": marked}
    grant = {"type": "grant", "date": "2024-05-20", "plan": marked, "shares": 100, "ref": marked}
    office.ledger.record(
        [
            COMPANY | {"name": marked},
            plan | {"pools": {marked: pool}, "ratings": {marked: 1}},
            grant | {"participant": f"../{marked}", "name": marked, "title": marked},
        ]
    )
    pages = [
        office.get(one) for one in ("/", "/holdings", "/log", "/events/3", "/events/2/correct")
    ]
    own = {link for link in pages[1].links if link.startswith(("/people/", "/plans/"))}
    own |= {link for link in pages[0].links if link.startswith("/plans/")}
    assert len(own) == 2
    for page in (*pages, *map(office.get, own), office.get("/add/rating")):
        assert marked in page.text
        assert not [tag for tag, given in page.tags if tag == "img" or "style" in given]
    policy = office.client.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy


def test_it_listens_on_this_machine_alone_and_names_a_port_that_is_taken(visit, vestbook):
    server, address = listening(visit().site, 0)
    try:
        port = server.effective_port
        assert address.startswith(f"http://127.0.0.1:{port}/?token=")
        assert server.effective_host == "127.0.0.1"
        assert "in use" in vestbook(f"serve --no-browser --port {port}", status=2).err
    finally:
        server.close()
        server.task_dispatcher.shutdown()
