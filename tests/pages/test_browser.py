"""The pages as a browser shows and prints them."""

import pytest

from cli.examples import NAMES, example
from tests.small import COMPANY, parse, plan

# A4 less the margins is 184 mm.
PRINTED_WIDTH = 695
DEAD_LINKS = """
const ids = [...document.querySelectorAll('[id]')].map(one => one.id);
return [...document.querySelectorAll('[href]')].map(a => a.getAttribute('href'))
  .filter(href => href[0] != '#' || !document.getElementById(href.slice(1)))
  .concat(new Set(ids).size == ids.length ? [] : ['repeated ids']);
"""
# Each figure of a table: its heading, its text, and what its step says.
FIGURES = """
return [...document.querySelectorAll(arguments[0] + ' tr:not(.total) td.number')].map(cell => {
  const link = cell.querySelector('a'), step = link && document.querySelector(link.hash);
  return [cell.closest('table').tHead.rows[0].cells[cell.cellIndex].textContent, cell.textContent,
    step && step.cells[2].textContent, step && [...step.cells[3].children].map(p => p.textContent),
    cell.parentNode.cells[0].textContent, step?.closest('.trail')?.querySelector('b').textContent];
});
"""
OVERFLOWING = """
const edge = document.documentElement.clientWidth + 1, shown = one => one.checkVisibility();
const wide = [...document.querySelectorAll('table, svg, p, dd, h1, h2, h3, li')].filter(shown)
  .filter(one => one.getBoundingClientRect().right > edge);
const spilt = [...document.querySelectorAll('td, th, .tiles li')].filter(shown)
  .filter(one => one.scrollWidth > one.clientWidth + 1);
return wide.concat(spilt).map(one => one.outerHTML.slice(0, 160));
"""
CLASHING_LABELS = """
return [...document.querySelectorAll('svg')].flatMap(svg => {
  const frame = svg.getBoundingClientRect();
  const boxes = [...svg.querySelectorAll('text')]
    .map(t => [t.textContent, t.getBoundingClientRect()]);
  return boxes.filter(([, a], n) => a.left < frame.left - 1 || a.right > frame.right + 1
    || boxes.slice(0, n).some(([, b]) =>
      a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom))
    .map(([text]) => text);
});
"""


@pytest.mark.parametrize("name", NAMES)
def test_each_figure_leads_to_the_step_that_gave_it(browser, page, example_db, name):
    who = example(name).featured[0]
    for kind in ("audit", f"statement --participant {who}"):
        browser.open(page(f"{kind} --as-of 2026-11-30", example_db(name)))
        assert browser.run(DEAD_LINKS) == []
        figures = browser.run(FIGURES, "#holdings")
        assert figures
        for heading, text, _, changes, first, whose in figures:
            if changes is None:
                # What may be exercised follows from the date, and no step moves it.
                assert text in ("0", "0.00") or heading == "Exercisable"
            elif heading != "Dividends withheld":
                assert any(c.startswith(heading) and c.endswith(f" {text}") for c in changes)
                assert whose in (None, first)
        for heading, text, formula, _, first, whose in browser.run(FIGURES, "#obligations"):
            assert heading == "Interest" or text.replace(",", "") in formula
            assert whose in (None, first)


def test_a_click_opens_a_folded_trail_at_its_step(browser, page, example_db):
    browser.open(page("audit --as-of 2026-11-30", example_db("tongxingbao")))
    assert browser.run("return document.querySelectorAll('.trail[open]').length") == 0
    browser.driver.find_element("css selector", "#holdings").find_element(
        "link text", "23,244"
    ).click()
    found = browser.run("""
      const step = document.querySelector(':target'), box = step.getBoundingClientRect();
      return [step.checkVisibility() && box.top >= 0 && box.bottom <= innerHeight,
        step.closest('.trail').querySelector('b').textContent, step.cells[2].textContent];
    """)
    assert found[:2] == [True, "E006"]
    assert "tranche 1: 23244" in found[2]


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("name", ["tianyima", "zhengtong"])
def test_nothing_overflows_in_print(browser, page, example_db, name, language):
    for kind in ("audit", "statement --participant E001"):
        written = page(f"{kind} --as-of 2026-11-30 --lang {language}", example_db(name))
        browser.open(written, "print", PRINTED_WIDTH)
        assert browser.run(OVERFLOWING) == []
        assert browser.run(CLASHING_LABELS) == []


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("dividends", [0, 8, 9, 60])
def test_a_crowded_ledger_stays_legible(browser, page, small, tmp_path, dividends, language):
    tranches = [{"months": 12 + n, "portion": "1/48"} for n in range(48 if dividends > 9 else 0)]
    pool = {"shares": 900_000_000, "price": "1234.5678"} | (
        {"tranches": tranches} if tranches else {}
    )
    terms = """
    rounding: {price_places: 4}
    departures: {layoff: {treatment: forfeit, price: with_interest}}
    """
    events = [COMPANY | {"share_capital": 90_000_000_000}]
    for key, day in (("2022-RS-PLAN", "2022-04-01"), ("2022-RS-EXTRA", "2022-05-05")):
        events.append(plan(terms, str(pool), key))
        for who in ("0000012345", "0000012346"):
            grant = {
                "participant": who,
                "shares": 123_456_789,
                "name": "示例·较长的姓名",
                "role": "director",
            }
            events.append({"type": "grant", "date": day, "plan": key} | grant)
        events.append({"type": "registration", "date": day, "plan": key})
    days = [f"{2023 + n // 12}-{1 + n % 12:02}-15" for n in range(dividends)]
    events += [{"type": "dividend", "date": day, "per_10": 7} for day in days]
    small.record(
        events
        + parse("- {type: departure, date: 2023-06-01, participant: 0000012345, reason: layoff}")
    )
    for kind in ("audit", "statement --participant 0000012345"):
        written = page(f"{kind} --as-of 2028-01-01 --lang {language}", tmp_path / "small.db")
        browser.open(written, "print", PRINTED_WIDTH)
        assert browser.run(CLASHING_LABELS) == []
        assert browser.run(OVERFLOWING) == []
        assert browser.run("return document.querySelectorAll('.chart a').length") == 2 * (
            dividends + 1
        )


def test_typed_text_stays_text_and_nothing_is_fetched(browser, page, small, tmp_path):
    markup = "</title></svg></style>\"'><script>window.ran=1</script>"
    markup += "<img src=x.png onerror=window.ran=1>"
    key, who = '<b id="S1">', "=1+1<i>"
    terms = plan(key=key) | {"name": markup, "ref": markup}
    terms["pools"] = {key: terms["pools"]["first"]}
    person = {"participant": who, "name": markup, "title": markup, "role": "director"}
    small.record(
        [
            COMPANY | {"name": markup},
            terms,
            {"type": "grant", "date": "2022-04-01", "plan": key, "shares": 100} | person,
            {"type": "dividend", "date": "2022-06-01", "per_10": 1},
        ]
    )
    small.void(4, reason=markup)
    for kind in ("audit", f"statement --participant {who}"):
        written = page(f"{kind} --as-of 2022-12-31", tmp_path / "small.db")
        browser.open(written)
        assert browser.run("return window.ran") is None
        assert browser.run("return document.querySelectorAll('script, img, b[id]').length") == 0
        assert browser.run(DEAD_LINKS) == []
        text = browser.run("return document.body.innerText")
        assert all(typed in text for typed in (markup, key, who))
        assert (browser.requests(), browser.complaints()) == ([written.as_uri()], [])
