"""Documents come and go, and a batch is all or nothing."""

import datetime
import random
import sqlite3

import pytest
from query_oracle import random_documents

import yalin
from yalin import InputError, OptionError


def ids(found):
    return [hit.id for hit in found]


@pytest.fixture(params=["memory", "file"])
def index(request, tmp_path):
    path = tmp_path / "shop" if request.param == "file" else None
    with yalin.Index(path, fields={"name": 2, "text": 1}) as index:
        index.add("k7", {"name": "Köy Yumurtası", "text": "Gezen tavuktan"}, {"price": 89})
        index.add_many({7: {"name": "Süt"}, "7": {"text": "Sütler", "name": None}})
        yield index


def test_a_document_comes_back_as_it_was_given(index):
    fields = {"name": "Köy Yumurtası", "text": "Gezen tavuktan"}
    assert index.get("k7") == ("k7", fields, {"price": 89})
    assert (index.get(7).text, index.get("7").fields) == ("Süt", {"text": "Sütler"})
    assert (index.get("k8"), len(index), 7 in index, 8 in index) == (None, 3, True, False)
    assert set(index) == {"k7", 7, "7"}
    assert list(index.ids(prefix="k")) == ["k7"]
    assert list(index.documents({"price": 89})) == [index.get("k7")]


def test_replacing_and_deleting_leave_no_trace(index):
    index.add("k7", {"name": "Peynir"})
    assert (ids(index.search("yumurta tavuk")), ids(index.search("peynir"))) == ([], ["k7"])
    assert index.get("k7").metadata == {}
    assert (index.delete("k7"), index.delete("k7")) == (True, False)
    assert (ids(index.search("peynir")), len(index)) == ([], 2)
    assert index.delete_many([7, 7, "7", "none"]) == 2
    assert (list(index), index.search(None).total) == ([], 0)


def test_an_error_undoes_the_whole_batch(index):
    with pytest.raises(InputError, match="'colour'"):
        index.add_many({"a": {"name": "Elma" + " " * 1_000_000}, "b": {"colour": "al"}})
    with pytest.raises(KeyError), index.batch():
        index.delete("k7")
        index.add("c", {"name": "Elma"})
        index.properties["done"] = True
        assert (ids(index.search("elma yumurta")), len(index)) == (["c"], 3)
        raise KeyError
    assert (ids(index.search("elma yumurta")), len(index), len(index.properties)) == (["k7"], 3, 0)


def test_an_error_of_the_callers_own_database_stays_its_own(index):
    def rows():
        yield from sqlite3.connect(":memory:").execute("SELECT id, text FROM products")

    with pytest.raises(sqlite3.OperationalError, match="products"):
        index.add_many(rows())


def test_any_text_is_stored_and_found():
    text = "kitap \0 \ud800 \x01\x02 'a' \"b\" " + "lerdeki" * 10_000
    index = yalin.Index()
    index.add_many([("\ud800\0", text, {"note": text}), (10**30, "")])
    (hit,) = index.search(text[:30])
    assert (hit.id, hit.text, hit.metadata) == ("\ud800\0", text, {"note": text})
    assert (index.delete(hit.id), list(index)) == (True, [10**30])


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_a_changed_index_ranks_as_a_fresh_one(edition, small_blocks):
    generator, texts, changed = random.Random(1), {}, yalin.Index(edition=edition)
    for text in random_documents(3, 200):
        key = generator.randrange(40)
        if generator.random() < 0.25:
            assert changed.delete(key) == (texts.pop(key, None) is not None)
        else:
            changed.add(key, texts.setdefault(key, text) if generator.random() < 0.2 else text)
            texts[key] = changed.get(key).text
    fresh = yalin.Index(edition=edition)
    fresh.add_many(texts)
    for query in ["kitap ev", "çocuk kitabı haftasonu", "kar*", "-köy", "kitpa"]:
        ours, expected = ({h.id: h.score for h in i.search(query, 99)} for i in (changed, fresh))
        assert ours == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda i: i.add(1.5, {}), InputError, "string or a whole number"),
        (lambda i: i.add("a", "süt"), InputError, "a dict of name, text"),
        (lambda i: i.add("a", {"name": 5}), InputError, "name of document 'a' must be a string"),
        (lambda i: i.add("a", {}, {"day": datetime.date.min}), InputError, "as JSON"),
        (lambda i: i.add("a", {}, {"price": float("nan")}), InputError, "as JSON"),
        (lambda i: i.add("a", {}, {1: 2}), InputError, "strings for keys"),
        (lambda i: i.add_many(["ab"]), InputError, "needs an id"),
        (lambda i: i.add_many({"a": {}}, {"b": {}}), InputError, "'b', which is no document"),
        (lambda i: i.delete_many("k7"), InputError, "not one string"),
        (lambda i: i.search(5), InputError, "must be a string"),
        (lambda i: i.search("süt", -1), OptionError, "k must be"),
        (lambda i: i.search("süt", match="some"), OptionError, "any, all, most"),
        (lambda i: i.search("süt", filters={}), TypeError, "'filters'"),
        (lambda i: i.search("süt", sort="name"), OptionError, "put it in metadata"),
        (lambda i: i.search("süt", sort={"price": -1}), OptionError, "sort takes"),
        (
            lambda i: i.search("süt", filter=lambda _: i.delete(7)),
            yalin.YalinError,
            "cannot change",
        ),
        (lambda i: yalin.Index(fields={"a b": 1}), OptionError, "a field's name"),
        (lambda i: yalin.Index(fields={"a": 0}), OptionError, "above 0"),
        (lambda i: yalin.Index(titles=["name"]), OptionError, "titles names 'name'"),
        (lambda i: yalin.Index(langauge="az"), OptionError, "no option langauge"),
        (lambda i: yalin.Index({"a": "süt"}), InputError, "go to add_many"),
    ],
)
def test_bad_input_names_its_cause_and_changes_nothing(index, call, error, cause):
    with pytest.raises(error, match=cause):
        call(index)
    assert len(index) == 3
