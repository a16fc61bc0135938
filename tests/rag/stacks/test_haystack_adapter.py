import asyncio
import math

import pytest
from haystack import Document, Pipeline
from haystack.components.joiners import DocumentJoiner
from haystack.components.retrievers import InMemoryBM25Retriever
from haystack.components.writers import DocumentWriter
from haystack.document_stores.errors import DuplicateDocumentError
from haystack.document_stores.in_memory import InMemoryDocumentStore
from haystack.document_stores.types import DuplicatePolicy, FilterPolicy
from haystack.testing.document_store import DocumentStoreBaseTests

import yalin
from yalin.rag.haystack import YalinDocumentStore, YalinRetriever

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


class CappedStore:
    """Gives two documents at a time, as OpenSearch's store gives 10,000 and Pinecone's 1,000."""

    def __init__(self, store, filters_ids=True):
        self.count_documents, self.reads = store.count_documents, 0
        self._store, self._filters_ids = store, filters_ids

    def filter_documents(self, filters=None):
        self.reads += 1
        return self._store.filter_documents(filters if self._filters_ids else None)[:2]


def test_a_store_with_a_cap_is_read_whole_and_once(store):
    store.write_documents([Document(id=f"n{n}", content=f"Elma {n}") for n in range(4)])
    retriever = YalinRetriever(capped := CappedStore(store))
    assert ids(retriever.run("elma")) == ids(retriever.run("elma")) == ["n0", "n1", "n2", "n3"]
    assert capped.reads == 4
    with pytest.raises(yalin.InputError, match="gives only 2 of its 7 documents"):
        YalinRetriever(CappedStore(store, filters_ids=False)).run("elma")


@pytest.fixture
def own_store(store, tmp_path):
    with yalin.Index(tmp_path / "ix", fields={"title": 5, "text": 1}) as index:
        own = YalinDocumentStore(index)
        own.write_documents(store.filter_documents())
        yield own


@pytest.mark.parametrize("kind", ["store", "own_store"])
def test_filter_policy_and_scale_score_are_haystacks(kind, request):
    store = request.getfixturevalue(kind)
    books = {"field": "content", "operator": "==", "value": "Çocuklarımızın kitapları"}
    merging = YalinRetriever(store, RECENT, scale_score=True, filter_policy=FilterPolicy.MERGE)
    pipeline = Pipeline()
    pipeline.add_component("yalin", merging)
    loaded = Pipeline.loads(pipeline.dumps(), allowed_modules=["yalin.rag.*"])
    for each in (merging, loaded.get_component("yalin")):
        assert ids(each.run("kitap", books)) == []
        (scaled,), (plain,) = (each.run("kitap", scale_score=s)["documents"] for s in (None, False))
        assert scaled.score == pytest.approx(1 / (1 + math.exp(-plain.score / 8)))
    assert ids(YalinRetriever(store, RECENT).run("kitap", books)) == ["books"]


def test_haystacks_writer_changes_an_index_with_fields(own_store):
    retriever = YalinRetriever(own_store, query_language=True)
    titled = Document(id="shelf", content="Ahşap", meta={"title": "Kitaplar"})
    DocumentWriter(own_store, DuplicatePolicy.OVERWRITE).run([titled])
    assert ids(retriever.run("kitap")) == ["shelf", "books"]
    assert ids(retriever.run("title:kitap")) == ["shelf"]
    own_store.delete_documents(["shelf"])
    assert ids(retriever.run("kitap")) == ["books"]
    with pytest.raises(yalin.OptionError, match="give it a path"):
        YalinDocumentStore().to_dict()


class TestWhatHaystackAsksOfEveryStore(DocumentStoreBaseTests):
    @pytest.fixture
    def document_store(self):
        return YalinDocumentStore()

    def assert_documents_are_equal(self, received, expected):
        assert sorted(received, key=lambda it: it.id) == sorted(expected, key=lambda it: it.id)

    def test_write_documents(self, document_store):
        assert document_store.write_documents([Document(id="a")]) == 1
        with pytest.raises(DuplicateDocumentError):
            document_store.write_documents([Document(id="b"), Document(id="a")])
        assert document_store.count_documents() == 1
