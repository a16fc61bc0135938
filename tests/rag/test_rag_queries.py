"""How a `Retriever` reads queries: as plain words, or in the query language."""

import random

import bm25s
import pytest
from paths import FIXTURES
from query_oracle import WORDS, is_hit, random_documents, random_queries

import yalin
from yalin.query import plan_query
from yalin.rag import Hit, Retriever, SparseEncoder
from yalin.rag.postings import BATCH_SIZE


def ids(hits):
    return [hit.id for hit in hits]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.parametrize("settings", [{}, {"require_all": True}, {"as_you_type": True}], ids=str)
@pytest.mark.slow
def test_it_finds_what_the_plan_says_and_a_few_hits_are_the_first_of_all(edition, settings):
    texts = random_documents(edition)
    retriever = Retriever(texts, edition=edition, query_language=True, **settings)
    for query in random_queries(len(str(settings)), count=60):
        plan = plan_query(query, retriever.layers, **settings)
        hits = retriever.search(query, k=99)
        assert sorted(ids(hits)) == [n for n, t in enumerate(texts) if is_hit(plan.hits, t)], query
        assert retriever.search(query, k=2) == hits[:2], query


def test_marks_are_punctuation_unless_the_language_is_asked_for():
    retriever = Retriever(["boyama kitabı", "kitap"])
    assert ids(retriever.search("kitap -boyama")) == [0, 1]
    assert ids(retriever.search("kitap -boyama", query_language=True)) == [1]


def test_a_query_of_plain_words_has_no_limit():
    assert ids(
        Retriever(["ev", "son hafta", "hafta sonu"]).search("su? " * 5000 + "haftasonu")
    ) == [2]


def test_a_retriever_of_an_earlier_release_requires_a_compound_as_a_unit():
    retriever = Retriever.load(FIXTURES / "release-2.0.0" / "retriever")
    assert ids(retriever.search("2023 gr")) == ids(retriever.search("500gr")) == ["koy"]
    assert ids(retriever.search("2023gr")) == []


def test_settings_are_saved_but_a_vocabulary_is_given_again(tmp_path):
    texts = ["ampul", "lamba"]
    words = yalin.Vocabulary(texts)
    Retriever(texts, synonyms=yalin.Synonyms("lamba, ampul"), vocabulary=words).save(tmp_path)
    assert ids(Retriever.load(tmp_path).search("lambalar")) == [1, 0]
    assert ids(Retriever.load(tmp_path).search("lamab")) == []
    assert ids(Retriever.load(tmp_path, vocabulary=words, synonyms=None).search("lamab")) == [1]


def test_a_filter_may_be_any_iterable_and_serves_a_whole_batch():
    retriever = Retriever(["ev"] * 3, [{"n": n} for n in range(3)])
    for values in (
        lambda: {"$in": [1]},
        {1: 0}.keys,
        lambda: iter([1]),
        lambda: {"$gt": 0, "$ne": 2},
    ):
        assert list(map(ids, retriever.search_batch(["ev", "evler"], filter={"n": values()}))) == [
            [1],
            [1],
        ]
        assert ids(retriever.search_hybrid("ev", [0, 1], filter={"n": values()})) == [1]
    with pytest.raises(yalin.OptionError, match=r"\$between"):
        retriever.search("ev", filter={"n": {"$between": [0, 1]}})


def test_a_hit_gives_a_snippet_of_a_chosen_length():
    (hit,) = Retriever(["su " * 50 + "<evler> " + "su " * 50]).search("ev")
    assert hit.snippet(length=20) == "… su &lt;<b>evler</b>&gt; su su su su …"
    assert Hit(0, 1.0, "su evler", {}, "ev", yalin.layers()).spans == [(3, 8)]


def test_a_second_term_is_found_and_adds_no_length():
    texts = ["el işi", "el ısı"]
    first, second = Retriever(texts).search("el")
    assert first.score == second.score
    (hit,) = Retriever(texts).search("iş")
    assert (hit.id, hit.spans) == (0, [(3, 6)])
    encoder = SparseEncoder(layered=False)
    (asked,) = encoder.encode_query("işi").indices
    vectors = encoder.encode_documents(texts)
    assert [asked in vector.indices for vector in vectors] == [True, False]
    assert len({value for vector in vectors for value in vector.values}) == 1


def test_the_scores_of_several_batches_are_those_of_bm25s():
    generator = random.Random(1)
    texts = [" ".join(generator.choices(WORDS, k=n % 9)) for n in range(2 * BATCH_SIZE + 5)]
    texts[-1] = "ev " * 70_000
    retriever, theirs = Retriever(texts, layered=False, edition=2), bm25s.BM25(k1=1.2, b=0.75)
    theirs.index([retriever.layers[0].analyzer.terms(t) for t in texts], show_progress=False)
    expected = {n: score for n, score in enumerate(theirs.get_scores(["ev", "kitap"])) if score}
    hits = retriever.search("evler kitap", k=len(texts), adjectives=False)
    assert {hit.id: hit.score for hit in hits} == pytest.approx(expected, rel=1e-5)
