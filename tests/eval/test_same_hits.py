"""The harness measures what ships: each engine finds what yalin's plan for the query says."""

import pytest
from query_oracle import WORDS, is_hit, random_documents

import yalin
from yalin.query import plan_query
from yalin_eval.analyzers import load_analyzer
from yalin_eval.engines.loading import load_engine
from yalin_eval.fields import from_layers

TEXTS = [*random_documents(1), "karakter", "işe iade", "son hafta"]
DOCUMENTS = {str(number): text for number, text in enumerate(TEXTS)}
QUERIES = [*WORDS, "işe", *random_documents(2)]


def hits(engine, contender, queries):
    with load_engine(engine).index(contender, DOCUMENTS) as index:
        return dict(zip(queries, map(set, index.search(queries, 100)), strict=True))


@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.parametrize("engine", ["bm25s", "whoosh", "sqlite", "index"])
@pytest.mark.parametrize("is_layered", [False, True])
@pytest.mark.slow
def test_the_harness_finds_what_the_plan_says(engine, edition, is_layered):
    layers = [it for it in yalin.layers(edition=edition) if is_layered or it.name == "stem"]
    plans = {query: plan_query(query, layers) for query in QUERIES}
    expected = {
        query: {key for key, text in DOCUMENTS.items() if is_hit(plan.hits, text)}
        for query, plan in plans.items()
    }
    assert any(expected.values())
    assert hits(engine, from_layers("yalin", layers), QUERIES) == expected


@pytest.mark.parametrize("name", ["snowball", "snowball-layered"])
def test_a_peer_finds_the_same_in_every_engine(name):
    first, *others = (
        hits(engine, load_analyzer(name), QUERIES) for engine in ("bm25s", "whoosh", "sqlite")
    )
    assert any(first.values())
    assert others == [first, first]


def test_the_reference_sums_terms_and_knows_no_compound():
    summed, shipped = (
        hits(engine, load_analyzer("yalin-layered"), ["haftasonu"])["haftasonu"]
        for engine in ("summed", "bm25s")
    )
    assert str(TEXTS.index("son hafta")) in summed - shipped


def test_a_query_may_be_a_whole_document():
    query = " ".join(f"w{'x' * number}" for number in range(300)) + " karakterler"
    assert hits("bm25s", load_analyzer("yalin"), [query]) == {query: {str(TEXTS.index("karakter"))}}
