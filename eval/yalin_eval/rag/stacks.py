"""Each stack's keyword search: as it comes, with its own Turkish settings, and with yalin."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy

import yalin
from yalin.extras import require_package
from yalin.rag import Retriever, SparseEncoder

DEPTH = 10

Texts = Mapping[str, str]
Search = Callable[[str], list[str]]
Terms = Callable[[str], list[str]]
# Indexes texts by id, with a scratch folder, and gives a search for the ids of the best.
Setup = Callable[[Texts, Path], Search]


def _saved_retriever(texts: Texts, folder: Path) -> Search:
    Retriever(texts).save(folder)
    loaded = Retriever.load(folder)
    return lambda query: [str(hit.id) for hit in loaded.search(query, DEPTH)]


def _langchain(texts: Texts, _: Path, *, with_yalin: bool) -> Search:
    if with_yalin:
        kind = import_module("yalin.rag.langchain").YalinRetriever
    else:
        kind = require_package(
            "langchain_community.retrievers", "langchain-community"
        ).BM25Retriever
    retriever = kind.from_texts(list(texts.values()), ids=list(texts), k=DEPTH)
    return lambda query: [document.id for document in retriever.invoke(query)]


def _llama_index(texts: Texts, folder: Path, *, language: str | None) -> Search:
    schema = require_package("llama_index.core.schema", "llama-index-core")
    nodes = [schema.TextNode(id_=key, text=text) for key, text in texts.items()]
    if language is None:
        kind = import_module("yalin.rag.llama_index").YalinRetriever
        kind(nodes, similarity_top_k=DEPTH).persist(folder)
        retriever = kind.from_persist_dir(folder)
    else:
        theirs = require_package("llama_index.retrievers.bm25", "llama-index-retrievers-bm25")
        retriever = theirs.BM25Retriever(
            nodes, _snowball(language), language, similarity_top_k=DEPTH
        )
    return lambda query: [hit.node_id for hit in retriever.retrieve(query)]


def _haystack(texts: Texts, _: Path, *, with_yalin: bool) -> Search:
    os.environ.setdefault("HAYSTACK_TELEMETRY_ENABLED", "False")
    haystack = require_package("haystack", "haystack-ai")
    store = import_module("haystack.document_stores.in_memory").InMemoryDocumentStore()
    store.write_documents([haystack.Document(id=key, content=text) for key, text in texts.items()])
    if with_yalin:
        kind = import_module("yalin.rag.haystack").YalinRetriever
    else:
        kind = import_module("haystack.components.retrievers").InMemoryBM25Retriever
    retriever = kind(store, top_k=DEPTH)
    return lambda query: [document.id for document in retriever.run(query)["documents"]]


def _qdrant(ids: list[str], vectors: Any, encode_query: Callable[[str], Any]) -> Search:
    qdrant = require_package("qdrant_client", "qdrant-client")
    models, client = qdrant.models, qdrant.QdrantClient(":memory:")

    def sparse(vector: Any) -> Any:
        return models.SparseVector(indices=list(vector.indices), values=list(vector.values))

    with_idf = models.SparseVectorParams(modifier=models.Modifier.IDF)
    client.create_collection("texts", sparse_vectors_config={"bm25": with_idf})
    points = (models.PointStruct(id=n, vector={"bm25": sparse(v)}) for n, v in enumerate(vectors))
    client.upsert("texts", list(points))

    def search(query: str) -> list[str]:
        found = client.query_points("texts", sparse(encode_query(query)), using="bm25", limit=DEPTH)
        return [ids[point.id] for point in found.points]

    return search


def _qdrant_yalin(texts: Texts, _: Path) -> Search:
    encoder = SparseEncoder().fit(texts.values())
    return _qdrant(list(texts), encoder.encode_documents(texts.values()), encoder.encode_query)


def _qdrant_fastembed(texts: Texts, folder: Path, *, language: str) -> Search:
    """fastembed's download is only stop lists. Those of bm25s stand in, so that none is needed."""
    stopwords = import_module("bm25s.stopwords")
    lists = {"english": stopwords.STOPWORDS_EN_PLUS, "turkish": stopwords.STOPWORDS_TURKISH}
    model = require_package("fastembed.sparse.bm25", "fastembed").Bm25(
        "Qdrant/bm25",
        cache_dir=str(folder),
        specific_model_path=str(folder),
        language=language,
        stopwords=set(lists[language]),
    )
    vectors = model.embed(list(texts.values()))
    return _qdrant(list(texts), vectors, lambda query: next(model.query_embed(query)))


def _bm25s(texts: Texts, _: Path, *, language: str | None, stem: bool = False) -> Search:
    bm25s = import_module("bm25s")
    if language is None:
        tokenize, of_queries = (partial(map, terms) for terms in _both_sides())
    else:
        stemmer = _snowball(language) if stem else None
        options = {"stopwords": language, "stemmer": stemmer, "show_progress": False}
        tokenize = of_queries = partial(bm25s.tokenize, return_ids=False, **options)
    index = bm25s.BM25()
    index.index(list(tokenize(list(texts.values()))), show_progress=False)
    return _by_scores(
        texts, lambda query: index.get_scores_from_ids(index.get_tokens_ids(*of_queries([query])))
    )


def _rank_bm25(texts: Texts, _: Path, *, with_yalin: bool) -> Search:
    terms, asked = _both_sides() if with_yalin else (str.split, str.split)
    index = require_package("rank_bm25", "rank-bm25").BM25Okapi(list(map(terms, texts.values())))
    return _by_scores(texts, lambda query: index.get_scores(asked(query)))


def _scikit_learn(texts: Texts, _: Path, *, with_yalin: bool) -> Search:
    library = require_package("sklearn.feature_extraction.text", "scikit-learn")
    terms, asked = _both_sides() if with_yalin else ("word", "word")
    vectorizer = library.TfidfVectorizer(analyzer=terms)
    matrix = vectorizer.fit_transform(texts.values())
    vectorizer.set_params(analyzer=asked)
    return _by_scores(
        texts, lambda query: (matrix @ vectorizer.transform([query]).T).toarray().ravel()
    )


def _tantivy(texts: Texts, _: Path, *, language: str | None, stem: bool = False) -> Search:
    tantivy = require_package("tantivy", "tantivy")
    if language is None:
        terms, asked = _both_sides()
    else:
        chain = tantivy.TextAnalyzerBuilder(tantivy.Tokenizer.simple())
        chain = chain.filter(tantivy.Filter.remove_long(40)).filter(tantivy.Filter.lowercase())
        chain = chain.filter(tantivy.Filter.stemmer(language)) if stem else chain
        terms = asked = chain.build().analyze
    builder = tantivy.SchemaBuilder().add_text_field("terms", tokenizer_name="whitespace")
    schema = builder.add_text_field("id", stored=True, tokenizer_name="raw").build()
    index = tantivy.Index(schema)
    writer = index.writer(num_threads=1)
    for key, text in texts.items():
        writer.add_document(tantivy.Document(id=key, terms=" ".join(terms(text))))
    writer.commit()
    index.reload()
    searcher = index.searcher()

    def search(query: str) -> list[str]:
        each = (tantivy.Query.term_query(schema, "terms", term) for term in asked(query))
        any_term = tantivy.Query.boolean_query([(tantivy.Occur.Should, one) for one in each])
        return [searcher.doc(at)["id"][0] for _, at in searcher.search(any_term, DEPTH).hits]

    return search


def _lancedb(texts: Texts, folder: Path, *, language: str | None) -> Search:
    lancedb = require_package("lancedb", "lancedb")
    terms, asked = _both_sides()
    steps = ("lower_case", "stem", "remove_stop_words", "ascii_folding")
    ready_made = {"base_tokenizer": "whitespace", **dict.fromkeys(steps, False)}
    settings = {"language": language} if language else ready_made

    def prepared(text: str, side: Terms) -> str:
        return text if language else " ".join(side(text))

    rows = [{"id": key, "text": prepared(text, terms)} for key, text in texts.items()]
    table = lancedb.connect(folder).create_table("texts", rows)
    table.create_index("text", config=import_module("lancedb.index").FTS(**settings))
    match = import_module("lancedb.query").MatchQuery

    def search(query: str) -> list[str]:
        found = table.search(match(prepared(query, asked), "text")).limit(DEPTH)
        return [row["id"] for row in found.to_list()]

    return search


def _both_sides() -> tuple[Terms, Terms]:
    """yalin's terms of a document, and of a query."""
    analyzer = yalin.Analyzer()
    return analyzer.index_terms, analyzer.query_terms


def _snowball(language: str) -> Any:
    return require_package("Stemmer", "PyStemmer").Stemmer(language)


def _by_scores(texts: Texts, score: Callable[[str], Any]) -> Search:
    ids = list(texts)

    def search(query: str) -> list[str]:
        scores = score(query)
        return [ids[n] for n in numpy.argsort(-scores, kind="stable")[:DEPTH] if scores[n] > 0]

    return search


SETUPS: dict[str, dict[str, Setup]] = {
    "yalin.rag": {"yalin, layers": _saved_retriever},
    "LangChain": {
        "default": partial(_langchain, with_yalin=False),
        "yalin, layers": partial(_langchain, with_yalin=True),
    },
    "LlamaIndex": {
        "default": partial(_llama_index, language="english"),
        "its Turkish": partial(_llama_index, language="turkish"),
        "yalin, layers": partial(_llama_index, language=None),
    },
    "Haystack": {
        "default": partial(_haystack, with_yalin=False),
        "yalin, layers": partial(_haystack, with_yalin=True),
    },
    "Qdrant": {
        "default": partial(_qdrant_fastembed, language="english"),
        "its Turkish": partial(_qdrant_fastembed, language="turkish"),
        "yalin, layers": _qdrant_yalin,
    },
    "bm25s": {
        "default": partial(_bm25s, language="english"),
        "its Turkish": partial(_bm25s, language="turkish", stem=True),
        "yalin": partial(_bm25s, language=None),
    },
    "rank-bm25": {
        "default": partial(_rank_bm25, with_yalin=False),
        "yalin": partial(_rank_bm25, with_yalin=True),
    },
    "scikit-learn": {
        "default": partial(_scikit_learn, with_yalin=False),
        "yalin": partial(_scikit_learn, with_yalin=True),
    },
    "tantivy": {
        "default": partial(_tantivy, language="english"),
        "its Turkish": partial(_tantivy, language="turkish", stem=True),
        "yalin": partial(_tantivy, language=None),
    },
    "LanceDB": {
        "default": partial(_lancedb, language="English"),
        "its Turkish": partial(_lancedb, language="Turkish"),
        "yalin": partial(_lancedb, language=None),
    },
}
