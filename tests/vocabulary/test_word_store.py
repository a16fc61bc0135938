"""The tables of written words, as documents come and go."""

import sqlite3

import pytest

import yalin
from yalin.vocabulary import store as store_module
from yalin.vocabulary.store import WordStore

TEXTS = [
    "Süt, SÜT ve sütlaç: 500gr Coca-Cola",
    "İstanbul'da süt ve zeytinyağı",
    "L'Oréal şut çek-\nmek \ud800",
]


@pytest.fixture
def connection():
    connection = sqlite3.connect(":memory:")
    yield connection
    connection.close()


def filled(connection, texts):
    store = WordStore.create(connection, yalin.Analyzer())
    with store.changes() as changes:
        for text in texts:
            changes.add(text)
    return store


def counts(store):
    return {entry.word: entry.documents for entry in store.starting([""], 100)}


def test_words_are_whole_and_counted_once_a_document(connection):
    once = ["sütlaç", "coca", "cola", "istanbul", "zeytinyağı", "l'oréal", "şut", "çekmek"]
    assert counts(filled(connection, TEXTS)) == {"süt": 2, "ve": 2, **dict.fromkeys(once, 1)}


def test_words_are_found_by_their_folded_letters_their_start_and_their_stem(connection):
    store = filled(connection, TEXTS)
    assert {entry.word for entry in store.spelt(["sut", "loreal"])} == {"süt", "şut", "l'oréal"}
    assert [entry.word for entry in store.starting(["su"], 2)] == ["süt", "sütlaç"]
    assert [entry.word for entry in store.with_stems([store.forms.stem("çekti")])] == ["çekmek"]


@pytest.mark.parametrize("most_waiting", [1, 1000])
def test_removing_undoes_adding(connection, monkeypatch, most_waiting):
    monkeypatch.setattr(store_module, "_MOST_WAITING", most_waiting)
    store = filled(connection, TEXTS)
    with store.changes() as changes:
        changes.remove(TEXTS[0])
        changes.add("geçici")
        changes.remove("geçici")
        changes.remove(TEXTS[2])
    assert counts(store) == dict.fromkeys(["istanbul", "süt", "ve", "zeytinyağı"], 1)
    assert store.totals() == (1, 4)


def test_changes_are_part_of_the_callers_transaction(connection):
    store = filled(connection, ["süt"])
    connection.commit()
    with store.changes() as changes:
        changes.add("ekmek")
    connection.rollback()
    assert counts(WordStore(connection, yalin.Analyzer())) == {"süt": 1}
