import asyncio

import pytest
from langchain_classic.retrievers import EnsembleRetriever
from langchain_core.documents import Document
from langchain_core.embeddings import DeterministicFakeEmbedding
from langchain_core.indexing import InMemoryRecordManager
from langchain_core.indexing import index as index_documents
from langchain_core.runnables import ConfigurableField
from langchain_core.vectorstores import InMemoryVectorStore

import yalin
from yalin.rag.langchain import YalinIndexRetriever, YalinRetriever

BOOKS = Document("Çocuklarımızın kitapları", metadata={"year": 2023}, id="books")
SHELF = Document("Kitap rafı", metadata={"year": 2024})
CITY = Document("İstanbul'un ışıkları", id="city")
DOCUMENTS = [BOOKS, SHELF, CITY]


def test_documents_come_back_whole_also_after_saving(tmp_path):
    retriever = YalinRetriever.from_documents(iter(DOCUMENTS), edition=1)
    retriever.save(tmp_path)
    for each in (retriever, YalinRetriever.load(tmp_path)):
        assert each.batch(["cocuk kitabi", "istanbul", ""]) == [[BOOKS, SHELF], [CITY], []]
        assert each.retriever.layers == yalin.layers(edition=1)


def test_k_and_filter_can_be_set_for_the_retriever_or_for_a_call():
    retriever = YalinRetriever.from_documents(DOCUMENTS, k=1, filter={"year": 2024})
    assert retriever.invoke("cocuk kitabi") == [SHELF]
    assert retriever.invoke("cocuk kitabi", filter=None) == [BOOKS]
    assert asyncio.run(retriever.ainvoke("cocuk kitabi", k=5, filter=None)) == [BOOKS, SHELF]
    configurable = retriever.configurable_fields(k=ConfigurableField(id="k"))
    assert configurable.invoke("kitap", {"configurable": {"k": 0}}) == []


def test_it_works_in_an_ensemble():
    # This embedding finds only the very same text.
    store = InMemoryVectorStore.from_documents(DOCUMENTS, DeterministicFakeEmbedding(size=32))
    store.add_documents([same := Document("cocuk kitabi", id="same")])
    both = [YalinRetriever.from_documents(DOCUMENTS), store.as_retriever(search_kwargs={"k": 1})]
    ensemble = EnsembleRetriever(retrievers=both, weights=[0.6, 0.4])
    assert ensemble.invoke("cocuk kitabi") == [BOOKS, SHELF, same]
    assert asyncio.run(ensemble.ainvoke("cocuk kitabi")) == [BOOKS, SHELF, same]


def test_no_document_is_lost_in_silence():
    with pytest.raises(yalin.InputError, match="two documents have the id 'books'"):
        YalinRetriever.from_documents([BOOKS, BOOKS])
    with pytest.raises(yalin.InputError, match="1 ids for 2 documents"):
        YalinRetriever.from_texts(["elma", "armut"], ids=["a"])


def test_k_is_saved_and_the_settings_of_queries_too(tmp_path):
    YalinRetriever.from_documents(DOCUMENTS, k=1, query_language=True).save(tmp_path)
    assert YalinRetriever.load(tmp_path).invoke("kitap") == [SHELF]
    assert YalinRetriever.load(tmp_path, k=5).invoke("kitap -raf -rafı") == [BOOKS]
    assert len(YalinRetriever.load(tmp_path, k=5, query_language=False).invoke("kitap -rafı")) == 2


def test_langchains_own_fields_are_taken_and_a_slip_is_refused():
    retriever = YalinRetriever.from_documents(DOCUMENTS, tags=["tr"], metadata={"a": 1}, name="n")
    assert (retriever.tags, retriever.metadata, retriever.name) == (["tr"], {"a": 1}, "n")
    assert retriever.invoke("istanbul", verbose=False) == [CITY]
    for slip in (
        lambda: retriever.invoke("kitap", filters={"year": 2024}),
        lambda: YalinRetriever(retriever=retriever.retriever, filters={"year": 2024}),
    ):
        with pytest.raises(yalin.OptionError, match="did you mean filter"):
            slip()
    with pytest.warns(UserWarning, match="no setting 'top_k'"):
        assert retriever.invoke("kitap", top_k=1) == retriever.invoke("kitap")
    with pytest.raises(yalin.OptionError, match="no option 'stemmer'"):
        YalinRetriever.from_documents(DOCUMENTS, stemmer="turkish")


def test_a_generator_in_the_filter_serves_every_query():
    retriever = YalinRetriever.from_documents(DOCUMENTS, filter={"year": {"$in": iter([2024])}})
    assert retriever.batch(["kitap", "kitap"]) == [[SHELF], [SHELF]]


def test_on_an_index_documents_come_and_go(tmp_path):
    titled = Document("Ahşap raflar", metadata={"title": "Kitaplar"}, id="titled")
    with yalin.Index(tmp_path / "ix", fields={"title": 5, "text": 1}) as index:
        retriever = YalinIndexRetriever(index=index)
        books, shelf, _, _ = retriever.add_documents([*DOCUMENTS, titled])
        assert retriever.invoke("kitap", k=1) == [titled]
        assert retriever.invoke("title:kitap", query_language=True) == [titled]
        assert retriever.delete([shelf, "unknown"])["succeeded"] == [shelf]
        retriever.add_documents([Document("Elmalar")], ids=["titled"])
    with yalin.Index(tmp_path / "ix") as index:
        retriever = YalinIndexRetriever(
            index=index, search_kwargs={"filter": {"year": {"$lt": 2030}}}
        )
        assert asyncio.run(retriever.ainvoke("-kitap elma")) == [BOOKS] == retriever.get([books])


def test_langchains_indexing_keeps_an_index_in_step():
    retriever = YalinIndexRetriever(index=yalin.Index(), match="all")
    records = InMemoryRecordManager("notes")
    for texts in (["Kitap rafı", "Eski kitaplar"], ["Kitap rafı", "Yeni kitaplar"]):
        counts = index_documents(
            map(Document, texts), records, retriever, cleanup="full", key_encoder="sha256"
        )
    assert (counts["num_added"], counts["num_deleted"], counts["num_skipped"]) == (1, 1, 1)
    assert [each.page_content for each in retriever.invoke("yeni kitap")] == ["Yeni kitaplar"]
    assert retriever.invoke("eski") == []


def test_an_index_of_several_fields_needs_one_for_the_text():
    with pytest.raises(yalin.OptionError, match="needs a field named text"):
        YalinIndexRetriever(index=yalin.Index(fields=["a", "b"])).add_documents([BOOKS])
