import pickle

import pytest

import yalin
from yalin.layering import layer_table, split_layers, stored_layer


def test_edition_1_keeps_its_five_layers():
    text = "Gözlükçüler"
    assert [
        (layer.name, layer.analyzer.terms(text), layer.weight, layer.makes_hits)
        for layer in yalin.layers(edition=1)
    ] == [
        ("exact", ["gözlükçüler"], 0.2, True),
        ("surface", ["gozlukculer"], 0.6, True),
        ("stem", ["gozlukcu"], 1.0, True),
        ("root", ["goz"], 0.5, True),
        ("prefix", ["gozlu"], 0.5, False),
    ]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_a_layer_is_rebuilt_from_its_three_parts_or_from_an_index(edition):
    for layer in yalin.layers(edition=edition):
        name, analyzer, weight = layer
        assert analyzer.edition == edition
        copies = [yalin.Layer(name, analyzer, weight), stored_layer(name, analyzer)]
        for copy in [*copies, pickle.loads(pickle.dumps(layer))]:
            assert (copy, copy.makes_hits) == (layer, layer.makes_hits)


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_a_layer_has_the_role_that_its_edition_declares(edition):
    declared = {name: recipe.role for name, recipe in layer_table(edition).items()}
    layers = yalin.layers(edition=edition, protected=["masa"])
    assert {layer.name: layer._replace(weight=2.0).role for layer in layers} == declared


@pytest.mark.parametrize(
    ("name", "options", "role"),
    [
        ("mine", {}, "finds"),
        ("mine", {"stopwords": False}, "finds"),
        ("mine", {"pairs": True}, "lifts"),
        ("stem", {"prefix": 4}, "lifts"),
        ("prefix", {}, "finds"),
        ("surface", {"depth": "surface", "stopwords": ["masa"]}, "finds"),
        ("surface", {"depth": "surface", "stopwords": False, "fold": False}, "lifts"),
    ],
)
def test_the_role_of_a_users_own_layer_follows_from_its_options(name, options, role):
    assert yalin.Layer(name, yalin.Analyzer(edition=2, **options), 1.0).role == role


@pytest.mark.parametrize("edition", [1, 2])
def test_documents_and_queries_have_the_same_terms_before_edition_3(edition):
    text = "Köyün işi ve 500gr çayı"
    for _, analyzer, _ in yalin.layers(edition=edition):
        assert analyzer.index_terms(text) == analyzer.query_terms(text) == analyzer.terms(text)
        assert analyzer.index_tokens(text) == analyzer.query_tokens(text) == analyzer.tokens(text)


def test_a_layer_of_the_users_own_weighs_1():
    assert stored_layer("mine", yalin.Analyzer()).weight == 1.0


def test_a_lifting_layer_alone_makes_hits():
    *making, prefix = yalin.layers(edition=1)
    assert split_layers([*making, prefix]) == (making, [prefix])
    assert split_layers([prefix]) == ([prefix], [])


def test_edition_2_has_pairs_among_four_layers_at_most():
    layers = {layer.name: layer for layer in yalin.layers(edition=2)}
    assert len(layers) <= 4
    assert layers["pairs"].analyzer.terms("evler ve köyler") == ["ev_koy"]
    assert not layers["pairs"].makes_hits


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_no_stop_word_makes_a_hit_and_the_users_own_are_never_indexed(edition):
    for layer in yalin.layers(edition=edition):
        assert not (layer.analyzer.terms("ve ile") and layer.makes_hits)
    for layer in yalin.layers(edition=edition, stopwords=["masa"]):
        assert layer.analyzer.terms("masa masa") == []


def test_an_unknown_edition_has_no_table():
    with pytest.raises(yalin.EditionError, match="edition 99"):
        layer_table(99)
