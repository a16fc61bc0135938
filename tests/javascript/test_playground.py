"""The built playground, in a real browser."""

import pytest
import Stemmer
from paths import ROOT

import yalin

pytestmark = pytest.mark.slow

FOLDER = ROOT / "build/playground"
READY = "main:not([inert])"


@pytest.fixture
def address(package, serve):
    return serve(FOLDER)


@pytest.fixture
def playground(page, address):
    page.goto(address)
    page.wait_for_selector(READY)
    return page


def hits(page, side="yalin"):
    return page.locator(f"#{side}-hits li").all_text_contents()


def open_file(page, name, content):
    page.set_input_files("#file", {"name": name, "mimeType": "text/csv", "buffer": content})


def test_it_searches_and_analyzes_by_keyboard_and_sends_nothing(page, address):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    page.wait_for_selector(READY)
    assert all(url.startswith(address) for url in requests)
    requests.clear()
    assert "Sızma Zeytinyağı 1lt" in hits(page)

    for key in ["Tab"] * 3:
        page.keyboard.press(key)
    page.keyboard.type("polarize gozlukl")
    assert hits(page) == hits(page, "snowball") == []
    page.keyboard.press("Backspace")
    assert (hits(page), hits(page, "snowball")) == (["Polarize Güneş Gözlüğü"], [])
    assert page.locator("#yalin-hits mark").all_text_contents() == ["Polarize", "Gözlüğü"]
    for _ in range(page.locator("#examples button").count()):
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        assert page.input_value("#query") == page.inner_text(":focus")
        assert hits(page)

    words = ["kitabımızı", "kalem", "köyü", "zeytinyağı", "çocukların"]
    page.fill("#text", " ".join(words))
    ours, theirs = (page.locator(f"#terms td:nth-child({n}) code") for n in (2, 3))
    assert ours.all_text_contents() == yalin.Analyzer().index_terms(" ".join(words))
    assert theirs.all_text_contents() == Stemmer.Stemmer("turkish").stemWords(words)
    assert requests == []


def test_it_speaks_two_languages_and_fits_a_phone(playground):
    playground.set_viewport_size({"width": 320, "height": 640})
    playground.fill("#text", "ve " + "uzun" * 99)
    playground.fill("#query", "olmayan")
    assert playground.inner_text("#yalin-hits output") == "no hits"
    playground.click("text=Türkçe")
    assert playground.get_attribute("html", "lang") == "tr"
    assert playground.inner_text("#yalin-hits output") == "sonuç yok"
    assert "undefined" not in playground.text_content("body")
    assert playground.evaluate("document.documentElement.scrollWidth") <= 320


def test_it_searches_the_visitors_list_and_shows_it_as_text(playground):
    playground.click("summary")
    markup = "<img src=x> <b>Kitabı</b> &amp;"
    playground.fill("#list", f"{markup}\n\nDefter")
    playground.fill("#query", "kitabı")
    assert hits(playground) == hits(playground, "snowball") == [markup]

    table = 'kod;ürün\n1;"Işıklı; şık\r\nkitabı"\r\n2;Defter\r\n'
    for encoding in ("utf-8-sig", "utf-16", "cp1254"):
        playground.click("#reset")
        open_file(playground, "ürünler.csv", table.encode(encoding))
        playground.wait_for_selector("text=your list of 3 items")
        assert hits(playground) == ["1 · Işıklı; şık kitabı"]

    for content, why in [(b"PK\3\4\0", "not text"), (b" \n", "no rows"), (b'a\n"b\nc', "row 2")]:
        open_file(playground, "<i>.csv", content)
        assert "<i>.csv" in playground.inner_text(f"#file-problem:has-text('{why}')")
        assert len(hits(playground)) == 1

    open_file(playground, "long.txt", b"defter\n" * 1200 + b"son kitap")
    playground.wait_for_selector("text=your list of 1,201 items")
    assert hits(playground) == ["son kitap"]


def test_it_shows_progress_and_then_why_it_failed_and_can_try_again(page, address):
    with page.expect_request("**/*.gz"):
        held = []
        page.route("**/*.gz", lambda route: held.append(route), times=1)
        page.goto(address)
    page.wait_for_selector("#progress")
    held[0].fulfill(status=404)
    assert "404" in page.wait_for_selector("#failure").inner_text()
    assert not page.is_visible("#progress")
    page.click("#retry")
    page.wait_for_selector(READY)
    assert hits(page)
    assert not page.is_visible("#failure")


def test_opened_from_disk_it_says_what_to_do(package, page):
    page.goto((FOLDER / "index.html").as_uri())
    assert "Serve this folder" in page.wait_for_selector("#failure").inner_text()
