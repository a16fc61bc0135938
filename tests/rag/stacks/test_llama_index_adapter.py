import asyncio

import pytest
from llama_index.core import Document, MockEmbedding, VectorStoreIndex
from llama_index.core.llms import MockLLM
from llama_index.core.retrievers import QueryFusionRetriever
from llama_index.core.schema import NodeRelationship, RelatedNodeInfo, TextNode
from llama_index.core.storage.docstore import SimpleDocumentStore
from llama_index.core.vector_stores import MetadataFilter, MetadataFilters

import yalin
from yalin.rag import Retriever, reciprocal_rank_fusion
from yalin.rag.llama_index import YalinRetriever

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
