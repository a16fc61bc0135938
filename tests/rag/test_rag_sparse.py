import json
import math

import pytest

from yalin import EDITIONS, InputError, OptionError
from yalin.rag import Retriever, SparseEncoder

TEXTS = ["Çocuklarımızın kitapları", "kitap, kitap ve yine kitap", "karakter", ""]


def test_indices_never_change():
    """They are in users' stores."""
    encoder = SparseEncoder(edition=1, layered=False)
    assert encoder.encode_query("Kitaplar, kitabı, çocuk") == ([1494476842, 1906988923], [1.0, 2.0])


@pytest.mark.parametrize("options", [{"layered": False}, {"edition": 1}])
def test_with_idf_the_dot_product_is_the_retrievers_score(options):
    encoder = SparseEncoder(**options).fit(TEXTS)
    vectors = [dict(zip(*vector, strict=True)) for vector in encoder.encode_documents(TEXTS)]

    def idf(index):
        having = sum(index in vector for vector in vectors)
        return math.log(1 + (len(vectors) - having + 0.5) / (having + 0.5))

    query = "çocuk kitabı karakol"
    weights = dict(zip(*encoder.encode_query(query), strict=True))
    scores = {
        number: sum(idf(index) * weights[index] * vector[index] for index in shared)
        for number, vector in enumerate(vectors)
        if (shared := vector.keys() & weights.keys())
    }
    hits = Retriever(TEXTS, layers=encoder.layers).search(query)
    assert scores == pytest.approx({hit.id: hit.score for hit in hits})
    assert scores.keys() == {0, 1}


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_vector_shares_an_index_only_with_the_retrievers_hits(edition):
    encoder, retriever = SparseEncoder(edition=edition), Retriever(TEXTS, edition=edition)
    vectors = encoder.encode_documents(TEXTS)
    for query in ("çocuk kitabı", "ve", "elma ve karakol", "karakterler"):
        wanted = set(encoder.encode_query(query).indices)
        found = {number for number, vector in enumerate(vectors) if wanted & set(vector.indices)}
        assert found == {hit.id for hit in retriever.search(query)}


def test_the_settings_survive_json():
    encoder = SparseEncoder(stopwords=["yine"], weights={"stem": 2}).fit(TEXTS)
    again = SparseEncoder.from_dict(json.loads(json.dumps(encoder.to_dict())))
    assert (again.layers, again.average_length) == (encoder.layers, encoder.average_length)


def test_a_text_without_terms_gives_an_empty_vector():
    encoder = SparseEncoder().fit(["", "ve"])
    assert encoder.encode_document("ve") == encoder.encode_query("") == ([], [])


def test_bad_input_is_refused():
    with pytest.raises(OptionError, match="average_length"):
        SparseEncoder(0)
    with pytest.raises(InputError, match="not one string"):
        SparseEncoder().encode_documents("kitap")
    with pytest.raises(InputError, match="must be a string"):
        SparseEncoder().encode_documents([None])
