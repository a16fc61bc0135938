"""Indexes written by earlier versions. If these fail, fix the code, never the fixtures."""

import shutil

import pytest
from command_line import error_of, found, invoke
from paths import FIXTURES
from whoosh import index

import yalin
from yalin.whoosh import LayeredParser


@pytest.fixture(params=sorted(int(path.name[-1]) for path in FIXTURES.glob("whoosh-edition-?")))
def edition(request):
    return request.param


@pytest.fixture
def fixture(edition, tmp_path):
    original = FIXTURES / f"whoosh-edition-{edition}"
    return shutil.copytree(original, tmp_path / "fixture")


def test_every_field_still_gives_the_terms_it_was_indexed_with(fixture, edition):
    with index.open_dir(str(fixture / "library")).searcher() as searcher:
        texts = [stored["body"] for stored in searcher.all_stored_fields()]
        analyzed = {name: field for name, field in searcher.schema.items() if name != "id"}
        assert len(analyzed) > 10
        for name, field in analyzed.items():
            assert {part.edition for part in field.analyzer.items} == {edition}
            terms = {term for text in texts for term in field.process_text(text, mode="index")}
            assert terms == {term.decode() for term in searcher.lexicon(name)}, name


def test_the_library_index_is_searched(fixture, edition):
    query = "gözlük" if edition == 1 else "gozlukcu"  # only edition 1 has a layer of roots
    with index.open_dir(str(fixture / "library")).searcher() as searcher:
        assert [hit["id"] for hit in searcher.find("default", '"cocuk kitabi"')] == ["kitap"]
        hits = searcher.search(LayeredParser("body", searcher.schema).parse(query))
        assert [hit["id"] for hit in hits] == ["gozluk"]


def test_the_kept_index_is_brought_up_to_date_in_its_edition(fixture, edition):
    hits = found(fixture / "documents", "cocuk kitabi", "--index", fixture / "search")
    assert hits == ["kitap.txt"]
    assert index.open_dir(str(fixture / "search")).schema["title"].analyzer.edition == edition


def move_to_edition_99(folder, edition):
    """Rewrite the pickled options, as a later yalin would have written them."""
    (toc,) = folder.glob("*.toc")
    data = toc.read_bytes()
    memo_of_key = data.index(b"editionq") + len(b"editionq") + 1
    assert data[memo_of_key : memo_of_key + 2] == b"K" + bytes([edition])
    toc.write_bytes(data[: memo_of_key + 1] + bytes([99]) + data[memo_of_key + 2 :])


def test_an_edition_that_this_version_lacks_is_refused(fixture, edition):
    move_to_edition_99(fixture / "library", edition)
    with pytest.raises(yalin.EditionError, match=r"no edition 99.*upgrade yalin, or index again"):
        index.open_dir(str(fixture / "library"))

    move_to_edition_99(fixture / "search", edition)
    result = invoke("search", fixture / "documents", "ev", "--index", fixture / "search")
    assert "no edition 99" in error_of(result)
    assert "delete that folder" in error_of(result)
