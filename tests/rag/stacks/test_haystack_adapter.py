import asyncio

import pytest
from haystack import Document, Pipeline
from haystack.components.joiners import DocumentJoiner
from haystack.components.retrievers import InMemoryBM25Retriever
from haystack.document_stores.in_memory import InMemoryDocumentStore
from haystack.document_stores.types import DuplicatePolicy

import yalin
from yalin.rag.haystack import YalinRetriever

RECENT = {"field": "meta.year", "operator": ">", "value": 2023}


@pytest.fixture
def store():
    store = InMemoryDocumentStore()
    store.write_documents(
        [
            Document(id="books", content="Çocuklarımızın kitapları", meta={"year": 2023}),
            Document(id="shelf", content="Kitap rafı", meta={"year": 2024}),
            Document(id="picture"),
        ]
    )
    return store


def ids(output):
    return [document.id for document in output["documents"]]


def test_it_gives_scored_copies_of_the_documents_that_match(store):
    retriever = YalinRetriever(store)
    first, second = retriever.run("cocuk kitabi")["documents"]
    assert (first.id, first.meta, second.id) == ("books", {"year": 2023}, "shelf")
    assert first.score > second.score > 0
    first.meta.clear()
    stored = store.filter_documents()[0]
    assert (stored.score, stored.meta) == (None, {"year": 2023})
    assert ids(retriever.run("")) == []


def test_filters_and_top_k_can_be_set_for_the_component_or_for_a_run(store):
    assert ids(YalinRetriever(store, filters=RECENT, top_k=1).run("cocuk kitabi")) == ["shelf"]
    assert ids(YalinRetriever(store).run("cocuk kitabi", top_k=1)) == ["books"]
    assert ids(asyncio.run(YalinRetriever(store).run_async("cocuk kitabi", RECENT))) == ["shelf"]


def test_it_serialises_with_its_pipeline(store):
    options = {"stopwords": ["raf", "rafı"], "overrides": {"ktp": "kitap"}, "edition": 1}
    pipeline = Pipeline()
    pipeline.add_component("yalin", YalinRetriever(store, filters=RECENT, top_k=3, **options))
    pipeline.add_component("theirs", InMemoryBM25Retriever(store))
    pipeline.add_component("join", DocumentJoiner(join_mode="reciprocal_rank_fusion"))
    pipeline.connect("yalin", "join")
    pipeline.connect("theirs", "join")
    loaded = Pipeline.loads(pipeline.dumps(), allowed_modules=["yalin.rag.haystack"])
    assert loaded.to_dict()["components"] == pipeline.to_dict()["components"]
    assert loaded.get_component("yalin").layers == yalin.layers(**options)
    assert ids(loaded.run({"query": "ktp"}, include_outputs_from={"yalin"})["yalin"]) == ["shelf"]


def test_it_follows_every_change_to_a_store_in_memory(store):
    retriever = YalinRetriever(store)
    retriever.warm_up()
    store.write_documents([Document(id="shelf", content="Elmalar")], DuplicatePolicy.OVERWRITE)
    assert ids(retriever.run("elma")) == ["shelf"]
    store.delete_documents(["shelf"])
    assert ids(retriever.run("elma")) == []


def test_another_store_is_read_when_its_count_changes_or_on_refresh(store):
    class OtherStore:
        count_documents = staticmethod(store.count_documents)
        filter_documents = staticmethod(store.filter_documents)

    retriever = YalinRetriever(OtherStore())
    assert ids(retriever.run("elma")) == []
    store.write_documents([Document(id="fruit", content="Elmalar")])
    assert ids(retriever.run("elma")) == ["fruit"]
    store.write_documents([Document(id="fruit", content="Armutlar")], DuplicatePolicy.OVERWRITE)
    assert ids(retriever.run("armut")) == []
    retriever.refresh()
    assert ids(retriever.run("armut")) == ["fruit"]
