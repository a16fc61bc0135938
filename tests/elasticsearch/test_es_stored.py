"""A layout from the settings and mappings of an index."""

import pytest
from engine_mock import serving
from engine_samples import OPTION_SETS

import yalin
from yalin.elasticsearch import Cluster, Export, Layout


def text_field(analyzer, **more):
    return {"type": "text", "analyzer": analyzer, **more}


def read(properties, fields=None, **analysis):
    return Layout.from_index({"analysis": analysis}, {"properties": properties}, fields)


@pytest.mark.parametrize("options", OPTION_SETS, ids=str)
def test_every_option_is_read_back(options):
    layout = Layout(analyzer=yalin.Analyzer(**options))
    assert Layout.from_index(layout.settings(), layout.mappings()).analyzers == layout.analyzers


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_layers_get_the_weights_of_their_own_edition(edition):
    layout = Layout(["title", "page.body"], yalin.layers(edition=edition), name="tr")
    for settings in (layout.settings(), Export(layout, common=0).settings()):
        stored = Layout.from_index(settings, layout.mappings())
        assert set(stored.layers) == set(layout.layers)
        assert (stored.settings(), stored.mappings()) == (layout.settings(), layout.mappings())


@pytest.mark.parametrize(("name", "edition"), [("yalin", 1), ("yalin_2", 2), ("yalin_3", 3)])
def test_ready_made_analyzers_have_their_editions(name, edition):
    (layer,) = read({"text": text_field(name)}).layers
    assert layer.analyzer == yalin.Analyzer(edition=edition)


def test_flat_settings_and_the_default_analyzer():
    prefix = "index.analysis.analyzer.default"
    settings = {f"{prefix}.type": "yalin", f"{prefix}.fold": "false", f"{prefix}.roots": "a,b"}
    (layer,) = Layout.from_index(settings, {"properties": {"text": {"type": "text"}}}).layers
    assert layer.analyzer == yalin.Analyzer(edition=1, fold=False, roots=["a", "b"])


def test_a_custom_analyzer_is_known_by_its_filter():
    layout = read(
        {"text": text_field("mine")},
        analyzer={"mine": {"tokenizer": "standard", "filter": ["trim", "stems"]}},
        filter={"stems": {"type": "yalin_stem", "edition": "2", "depth": "root"}},
    )
    assert layout.analyzers == {"mine": yalin.Analyzer("root", stopwords=False, edition=2)}


def test_fields_are_found_in_objects_and_under_other_fields():
    properties = {
        "id": {"type": "keyword"},
        "title": text_field("standard", fields={"tr": text_field("yalin")}),
        "page": {"properties": {"body": text_field("yalin", fields={"raw": {"type": "keyword"}})}},
    }
    paths = [
        path for each in read(properties).query("ev")["bool"]["should"] for path in each["match"]
    ]
    assert paths == ["title.tr", "page.body"]
    assert read(properties, {"page.body": 3}).query("ev")["match"]["page.body"]["boost"] == 3


@pytest.mark.parametrize(
    ("properties", "fields", "cause"),
    [
        ({"a": text_field("turkish")}, None, "no text field that yalin analyzes"),
        ({"a": text_field("yalin")}, "b", "no field b in the index, only a"),
        ({"a": text_field("yalin"), "b": text_field("yalin_2")}, None, "of a, b differ"),
        ({"a": "text"}, None, "not an index's settings and mappings"),
    ],
)
def test_an_index_that_has_no_one_layout_is_refused(properties, fields, cause):
    with pytest.raises(yalin.InputError, match=cause):
        read(properties, fields)


def test_an_index_of_a_later_edition_is_refused():
    with pytest.raises(yalin.EditionError, match="upgrade yalin"):
        read({"a": text_field("new")}, analyzer={"new": {"type": "yalin", "edition": "99"}})


def test_an_alias_of_two_editions_is_refused():
    indexes = {
        name: {"settings": {}, "mappings": {"properties": {"text": text_field(name)}}}
        for name in ("yalin", "yalin_2")
    }
    with (
        serving(lambda *_: (200, indexes)) as url,
        Cluster(url) as cluster,
        pytest.raises(yalin.InputError, match="name one index"),
    ):
        Layout.from_cluster(cluster, "alias")


def test_layers_of_the_users_own_are_declared():
    layers = [
        yalin.Layer("kok", yalin.Analyzer("root"), 0.25),
        yalin.Layer("tam", yalin.Analyzer("surface"), 3),
    ]
    layout = Layout(analyzer=layers, name="tr_kok")
    assert Layout.from_index(layout.settings(), layout.mappings()).layers == tuple(layers)


@pytest.mark.parametrize("edition", [1, 2])
def test_an_index_that_declares_no_layers_is_read_by_its_names(edition):
    layers = yalin.layers(edition=edition)
    fields = {layer.name: text_field(f"tr_{layer.name}") for layer in layers}
    mappings = {"properties": {"text": {**fields.pop("stem"), "fields": fields}}}
    made = Layout(analyzer=layers, name="tr")
    stored = Layout.from_index(made.settings(), mappings)
    assert (set(stored.layers), stored.analyzers) == (set(layers), made.analyzers)


def test_the_answers_of_two_indexes_are_not_mixed():
    with pytest.raises(yalin.InputError, match="settings are of a, and the mappings of b"):
        Layout.from_index({"a": {"settings": {}}}, {"b": {"mappings": {}}})
