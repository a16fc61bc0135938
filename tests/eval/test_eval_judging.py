"""The page of `yalin eval diff`, in a real browser with no network."""

import csv

import pytest
from browser import chromium
from command_line import invoke, json_lines

from yalin_eval import load_trec

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def open_page(browser, shop):
    context = browser.new_context(offline=True)
    faults = []

    def open_it(*flags, before=""):
        files = ("--documents", "products.csv", "--queries", "log.csv", "--report", "diff.html")
        assert invoke("eval", "diff", *files, *flags).exit_code == 0
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", faults.append)
        page.on("request", lambda asked: asked.url.startswith("file:") or faults.append(asked))
        page.add_init_script(before)
        page.goto((shop / "diff.html").as_uri())
        return page

    yield open_it
    context.close()
    assert faults == []


def save(page):
    with page.expect_download() as download:
        page.keyboard.press("s")
    download.value.save_as("saved.csv")
    return load_trec(None, "saved.csv", "products.csv").qrels


def test_from_a_log_to_a_judged_comparison_by_keyboard(open_page, shop):
    (shop / "log.csv").write_text("query,count\ncikolata,9\nyumrta,5\nşemsiye,2\n", "utf-8")
    page = open_page()
    assert page.locator(".query h3 bdi").all_inner_texts() == ["cikolata", "yumrta"]
    assert page.locator(".query mark").first.inner_text() == "Çikolata"
    assert "read as yumurta" in page.locator(".query").last.inner_text()
    assert page.locator("#unfound tbody tr").inner_text().split() == ["şemsiye", "2"]
    first, second = page.locator(".query").first.locator("small").all_inner_texts()[:2]
    egg = page.locator(".query").last.locator("small").first.inner_text()
    for key in "jgjkbpngbu":
        page.keyboard.press(key)
    page.reload()
    assert page.locator("[aria-pressed=true]").all_inner_texts()[:2] == ["good", "bad"]
    saved = save(page)
    assert saved["cikolata"] == {first: 1, second: 0}
    assert saved["yumrta"] == {egg: 1}

    flags = "--documents products.csv --judgments saved.csv --engine index --json"
    scored = json_lines(invoke("eval", "ir", *flags.split(), "-a", "snowball,yalin-layered"))
    assert [line["MRR"] for line in scored] == [0, 1]


def test_a_mark_shows_on_both_sides_and_in_a_later_page(open_page, shop):
    (shop / "log.csv").write_text("kapı\n", "utf-8")
    (shop / "roots.txt").write_text("Kapıda\n", "utf-8")
    page = open_page("-a", "yalin,yalin+roots=roots.txt")
    good = page.locator(".hit", has_text="P14").get_by_role("button", name="good")
    good.first.click()
    assert [each.get_attribute("aria-pressed") for each in good.all()] == ["true", "true"]
    later = open_page("-a", "none,yalin")
    assert save(later) == {"kapı": {"P14": 1}}
    later.locator("[aria-pressed=true]").first.click()
    assert later.locator("#status").inner_text() == "0 judged"


def test_users_text_stays_text_even_where_nothing_is_kept(open_page, shop):
    query, key = '=çorap </script><b>"x", {{y}}', '-1"><i>,'
    text = "Corap <3 & 'terlik' </span"
    for name, rows in (
        ("log.csv", [["query", "count"], [query, 1]]),
        ("products.csv", [["id", "name"], [key, text]]),
    ):
        with open(name, "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
    full = "Storage.prototype.setItem = () => { throw new Error('full'); }"
    page = open_page("-a", "none,yalin", before=full)
    assert page.locator(".query h3 bdi").inner_text() == query
    assert page.locator(".hit small").inner_text() == key
    assert page.locator(".hit .text").inner_text().startswith("Corap <3 & 'terlik'")
    assert page.locator("b, i").count() == 0
    page.get_by_role("button", name="good").click()
    assert page.locator("#forgetful").is_visible()
    assert save(page) == {query: {key: 1}}
    assert "\"'=çorap" in (shop / "saved.csv").read_text("utf-8")
