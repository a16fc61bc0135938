import asyncio

import pytest
from llama_index.core import Document, MockEmbedding, VectorStoreIndex
from llama_index.core.llms import MockLLM
from llama_index.core.retrievers import QueryFusionRetriever
from llama_index.core.schema import IndexNode, NodeRelationship, RelatedNodeInfo, TextNode
from llama_index.core.storage.docstore import SimpleDocumentStore
from llama_index.core.vector_stores import MetadataFilter, MetadataFilters

import yalin
from yalin.rag import Retriever, reciprocal_rank_fusion
from yalin.rag.llama_index import YalinIndexRetriever, YalinRetriever

BOOKS = TextNode(
    id_="books",
    text="Çocuklarımızın kitapları",
    metadata={"year": 2023, "title": "Masallar", "owner": "Ayşe"},
    excluded_embed_metadata_keys=["owner"],
    relationships={NodeRelationship.SOURCE: RelatedNodeInfo(node_id="file")},
)
SHELF = TextNode(id_="shelf", text="Kitap rafı", metadata={"year": 2024})
CITY = TextNode(id_="city", text="İstanbul'un ışıkları")
NODES = [BOOKS, SHELF, CITY]
RECENT = MetadataFilters(filters=[MetadataFilter(key="year", value=2023, operator=">")])


def nodes(retriever, query):
    return [hit.node for hit in retriever.retrieve(query)]


def test_it_still_analyzes_turkish_after_it_is_saved_and_loaded(tmp_path):
    retriever = YalinRetriever(NODES, similarity_top_k=3, edition=1)
    retriever.persist(tmp_path)
    for each in (retriever, YalinRetriever.from_persist_dir(tmp_path)):
        assert nodes(each, "cocuk kitabi") == [BOOKS, SHELF]
        assert nodes(each, "ISTANBUL") == [CITY]
        assert nodes(each, "masal") == [BOOKS]
        assert nodes(each, "ayşe") == nodes(each, "") == []
        assert (each.similarity_top_k, each.retriever.layers) == (3, yalin.layers(edition=1))


def test_filters_apply_before_the_cut_and_are_saved(tmp_path):
    YalinRetriever(NODES, similarity_top_k=1, filters=RECENT).persist(tmp_path)
    assert nodes(YalinRetriever.from_persist_dir(tmp_path), "cocuk kitabi") == [SHELF]
    assert nodes(YalinRetriever.from_persist_dir(tmp_path, filters=None), "cocuk kitabi") == [BOOKS]


def test_it_fuses_with_a_vector_index():
    index = VectorStoreIndex(NODES, embed_model=MockEmbedding(embed_dim=4))
    both = [index.as_retriever(similarity_top_k=3), YalinRetriever.from_defaults(index)]
    fusion = QueryFusionRetriever(both, MockLLM(), mode="reciprocal_rerank", num_queries=1)
    assert fusion.retrieve("istanbul")[0].node_id == "city"
    assert asyncio.run(fusion.aretrieve("istanbul"))[0].node_id == "city"
    assert reciprocal_rank_fusion(each.retrieve("istanbul") for each in both)[0].id == "city"


def test_whole_documents_of_a_docstore_keep_their_text():
    docstore = SimpleDocumentStore()
    docstore.add_documents([Document(text="Kitap rafı")])
    (hit,) = YalinRetriever.from_defaults(docstore=docstore).retrieve("kitaplar")
    assert hit.text == "Kitap rafı"


def test_bad_input_is_refused(tmp_path):
    with pytest.raises(yalin.OptionError, match="exactly one"):
        YalinRetriever.from_defaults()
    with pytest.raises(yalin.InputError, match="no nodes"):
        YalinRetriever.from_defaults(docstore=SimpleDocumentStore())
    Retriever(["elma"]).save(tmp_path)
    with pytest.raises(yalin.InputError, match="texts and no nodes"):
        YalinRetriever.from_persist_dir(tmp_path)


def on_an_index(given, **settings):
    retriever = YalinIndexRetriever(yalin.Index(), **settings)
    retriever.insert_nodes(given)
    return retriever


@pytest.mark.parametrize("make", [YalinRetriever, on_an_index])
def test_a_filter_sees_the_users_own_doc_id_and_else_the_sources(make):
    own = TextNode(text="Kitap kapağı", metadata={"doc_id": "A7"})
    for value, expected in [("A7", own), ("file", BOOKS)]:
        filters = MetadataFilters(filters=[MetadataFilter(key="doc_id", value=value)])
        assert nodes(make([own, *NODES], filters=filters), "kitap") == [expected]


@pytest.mark.parametrize("make", [YalinRetriever, on_an_index])
def test_a_node_may_lead_to_another_retriever(make):
    door = IndexNode(text="Şehirler", index_id="cities", obj=YalinRetriever([CITY]))
    assert nodes(make([door, SHELF]), "şehirlerden istanbul") == [CITY]
    assert door.obj is not None


def test_on_an_index_nodes_come_and_go(tmp_path):
    with yalin.Index(tmp_path / "ix", fields={"title": 5, "text": 1}) as index:
        tale = TextNode(id_="tale", text="Masal")
        YalinIndexRetriever(index).insert_nodes([*NODES, tale])
    with yalin.Index(tmp_path / "ix") as index:
        retriever = YalinIndexRetriever(index, query_language=True)
        assert nodes(retriever, "title:masal") == [BOOKS]
        retriever.delete_ref_doc("file")
        assert nodes(retriever, "masal") == [tale]
        retriever.delete_nodes(["tale"])
        index.add(7, {"text": "Yeni masallar"})
        assert [hit.text for hit in retriever.retrieve("masal")] == ["Yeni masallar"]
