"""A site built with yalin.sphinx, searched in a real browser."""

import io
from urllib.parse import quote

import pytest
from sphinx.application import Sphinx
from sphinx.errors import ConfigError, ExtensionError
from sphinx.search import languages
from sphinx.util.docutils import docutils_namespace

import yalin.sphinx

pytestmark = pytest.mark.slow

PAGES = {
    "index": ("Kılavuz", ".. toctree::\n   :hidden:\n   :glob:\n\n   *"),
    "kira": ("Kira", "Giriş cümlesi. " * 40 + "İstanbul'daki <b> kiracıların tahliyesi, madde 25."),
    "emek": ("Emek", ".. meta::\n   :keywords: Sendikalar\n\nİşçilerin iş sözleşmeleri. Işığı."),
    "satis": (
        "Satış",
        "Satış sözleşmesi zeytinyağı zorpalar\n\n.. py:function:: get_prices()",
    ),
}


def build(folder, **settings):
    """Gives Sphinx's warnings. The site is in `folder / "site"`."""
    (folder / "conf.py").write_text('extensions = ["yalin.sphinx"]')
    for name, (title, text) in PAGES.items():
        (folder / f"{name}.rst").write_text(f"{title}\n{'=' * 20}\n\n{text}\n", encoding="utf-8")
    warnings = io.StringIO()
    with docutils_namespace(), pytest.MonkeyPatch.context() as patch:
        patch.setitem(languages, "tr", languages["tr"])
        paths = (folder, folder, folder / "site", folder / "trees")
        Sphinx(*paths, "html", settings, status=None, warning=warnings).build()
    return warnings.getvalue()


@pytest.fixture(scope="module")
def site(package, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sphinx")
    options = {"overrides": {"zorpalar": "meyve"}}
    assert "yalin" not in build(folder, language="tr", yalin_options=options)
    return folder / "site"


def search(page, address, query):
    page.goto(f"{address}search.html?q={quote(query)}")
    return page.wait_for_selector(".search-summary:not(:empty)")


def test_it_finds_pages_from_disk(site, page):
    assert "1 sayfa" in search(page, f"{site.as_uri()}/", "kiracı").inner_text()
    assert page.locator("ul.search a").all_text_contents() == ["Kira"]
    for query, titles in {
        "ISTANBUL kiracisi": ["Kira"],
        "İşçi": ["Emek"],
        "IŞIK": ["Emek"],
        "sendika": ["Emek"],
        "sozlesme": ["Emek", "Satış"],
        "iş sözleşmesi": ["Emek"],
        "iş tahliye": [],
        "zeytin yağı ve satışlar": ["Satış"],
        "madde 25": ["Kira"],
        "madde 26": [],
        "tahliy": ["Kira"],
        "meyveler": ["Satış"],
        "zorpalar": ["Satış"],
        "get_prices": ["Satış", "get_prices"],
    }.items():
        found = page.evaluate(
            "(query) => Search._performSearch(...Search._parseQuery(query))", query
        )
        assert sorted({hit[1] for hit in found}) == titles, query


def test_a_served_site_marks_the_forms_that_were_found(site, page, serve):
    search(page, serve(site), "kiraci")
    assert "<b> kiracıların" in page.inner_text("p.context")
    assert page.locator("p.context .highlighted").all_text_contents() == ["kiracıların"]
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    page.click("ul.search a")
    assert "iracıların" in page.inner_text(".body .highlighted")
    assert not [url for url in fetched if "yalin-" in url]


def test_a_model_that_does_not_come_is_named(site, page, serve):
    page.route("**/yalin-model.js*", lambda route: route.fulfill(status=404))
    assert "yalin-model.js" in search(page, serve(site), "kira").inner_text()


def test_a_site_in_another_language_is_left_alone(tmp_path):
    assert "set language = 'tr'" in build(tmp_path)
    assert not list(tmp_path.glob("site/_static/yalin*"))


def test_a_wrong_option_is_named(tmp_path):
    with pytest.raises(ConfigError, match="yalin_options: depth must be"):
        build(tmp_path, language="tr", yalin_options={"depth": "deep"})


def test_an_install_without_the_script_says_what_to_do(tmp_path, monkeypatch):
    monkeypatch.setattr(yalin.sphinx, "_SCRIPT", tmp_path / "missing.js")
    with pytest.raises(ExtensionError, match="make javascript"):
        build(tmp_path, language="tr")
