import asyncio

import pytest
from langchain_classic.retrievers import EnsembleRetriever
from langchain_core.documents import Document
from langchain_core.embeddings import DeterministicFakeEmbedding
from langchain_core.runnables import ConfigurableField
from langchain_core.vectorstores import InMemoryVectorStore

import yalin
from yalin.rag.langchain import YalinRetriever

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
