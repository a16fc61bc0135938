"""Settings, mappings, queries and exports, as far as they need no node."""

import html
import json
import pickle
import re

import pytest
from engine_samples import TYPED_TEXT

import yalin
from yalin.elasticsearch import (
    CheckReport,
    Difference,
    Export,
    Layout,
    NodeInfo,
    analyzer_settings,
    synonym_settings,
)


def test_settings_always_name_the_edition():
    for layout in (Layout(), Layout(analyzer=yalin.layers())):
        definitions = layout.settings()["analysis"]["analyzer"].values()
        assert {definition["edition"] for definition in definitions} == {yalin.EDITION}


def test_a_layered_field_holds_the_stems_and_a_sub_field_for_each_other_layer():
    field = Layout("body", yalin.layers(), name="tr").mappings()["properties"]["body"]
    assert field["analyzer"] == "tr_stem"
    assert set(field["fields"]) == {layer.name for layer in yalin.layers()} - {"stem"}


def test_a_query_multiplies_the_weights_of_field_and_layer():
    layers = yalin.layers(edition=1)
    query = Layout({"title": 2}, layers).query("ev")["bool"]
    clauses = [*query["must"]["bool"]["should"], *query["should"]]
    boosts = [match["boost"] for clause in clauses for match in clause["match"].values()]
    assert boosts == [2 * layer.weight for layer in layers]


def test_settings_leave_out_the_defaults_that_an_older_plugin_would_refuse():
    assert set(analyzer_settings(yalin.Analyzer(edition=1))).isdisjoint({"pairs", "language"})


@pytest.mark.parametrize(
    "arguments", [["settings", "--field", "başlık"], ["query", "ığ"], ["export", "--common", "9"]]
)
def test_bodies_are_ascii(yalin_command, arguments):
    done = yalin_command("es", *arguments)
    assert done.stdout.isascii()
    assert not json.dumps(done.json(), ensure_ascii=False).isascii()


def test_the_language_reaches_the_plugin_and_the_export(yalin_command, tmp_path):
    body = yalin_command("es", "settings", "--language", "az", "--layered").json()
    definitions = body["settings"]["analysis"]["analyzer"].values()
    assert {(each["language"], each["edition"]) for each in definitions} == {("az", 1)}
    (tmp_path / "words.txt").write_text("məktəblərdə", encoding="utf-8")
    body = yalin_command("es", "export", "--language", "az", "words.txt").json()
    assert (
        "mekteblerde => mekteb"
        in body["settings"]["analysis"]["filter"]["yalin_text_stems"]["rules"]
    )


def test_as_you_type_warns_where_there_are_only_stems(yalin_command):
    command = ("es", "query", "--match", "as-you-type", "tuvalet ka")
    assert "--layered" in yalin_command(*command).stderr
    assert yalin_command(*command, "--layered").stderr == ""


@pytest.mark.parametrize(
    "arguments",
    [
        {"fields": []},
        {"fields": "a..b"},
        {"fields": {"title": 0}},
        {"fields": {"title": float("nan")}},
        {"analyzer": ()},
        {"analyzer": yalin.layers() * 2},
        {"analyzer": "yalin"},
        {"analyzer": yalin.Stemmer()},
        {"name": "../rules"},
        {"titles": ["name"]},
        {"fields": ["name", "name_head"], "titles": "name"},
    ],
)
def test_a_bad_layout_is_refused(arguments):
    with pytest.raises(yalin.OptionError):
        Layout(**arguments)


def test_an_override_that_the_plugin_would_misread_is_refused():
    with pytest.raises(yalin.OptionError, match="=>"):
        Layout(analyzer=yalin.Analyzer(overrides={"ev": "a => b"})).settings()


@pytest.mark.parametrize("text", ["a" * 10_001, "ev " * 201], ids=["characters", "words"])
def test_an_oversized_query_is_refused(text):
    with pytest.raises(yalin.InputError, match="at most"):
        Layout().query(text)


@pytest.mark.parametrize(
    ("stems", "surface", "expected"),
    [
        (["[a] b c"], ["a b [c]"], ["[a] b [c]"]),
        (["[a b] c"], ["a [b c]"], ["[a b c]"]),
        (["[a b c]"], ["a [b] c"], ["[a b c]"]),
        (["[a]b"], ["a[b]"], ["[ab]"]),
        (["[a] b"], ["a [b]", "[c] ] ["], ["[a] [b]", "[c] ] ["]),
    ],
)
def test_fragments_merge_the_marks_of_the_layers(stems, surface, expected):
    hit = {"highlight": {"text": stems, "text.surface": surface}}
    assert Layout(analyzer=yalin.layers()).fragments(hit, ("[", "]")) == {"text": expected}


def test_an_export_counts_its_words_and_its_coverage():
    export = Export(
        Layout(analyzer=yalin.Analyzer(edition=1)), ["Kitaplar, KİTAPLAR ve evlerde"], common=0
    )
    assert (export.own_word_count, export.word_count) == (3, 3)
    assert export.coverage(["kitaplar'da bu 2024 kalemler O'Neill"]) == (3, 5)
    assert export.rule_files() == {"yalin_text.txt": "evlerde => ev\nkitaplar => kitap\n"}


@pytest.mark.slow
def test_an_export_adds_the_common_words():
    assert Export(Layout()).word_count > 40_000


def test_an_export_covers_numbers_and_known_parts_without_rules_for_them():
    export = Export(Layout(), ["kahve haftasonu"], common=0)
    assert export.coverage(["750gr 1.250,5 3.4.2021 kahve-2 haftasonu'nda"]) == (5, 5)
    assert export.coverage(["işyeri kahveler"]) == (0, 2)


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_an_export_is_pickled_whole_but_without_its_model(edition):
    export = Export(Layout(analyzer=yalin.layers(edition=edition)), [TYPED_TEXT], common=0)
    pickled = pickle.dumps(export)
    assert pickle.loads(pickled).settings() == export.settings()
    assert len(pickled) < 100_000


def test_pairs_and_prefixes_share_the_rules_of_the_stems():
    export = Export(Layout(analyzer=yalin.layers(edition=2)), ["kitaplar"], common=0)
    assert list(export.rule_files()) == ["yalin_text_stem.txt"]
    for name in ("yalin_text_pairs", "yalin_text_prefix"):
        assert "yalin_text_stem_stems" in export.settings()["analysis"]["analyzer"][name]["filter"]


def test_a_report_lists_every_problem():
    nodes = [NodeInfo(name, "OpenSearch 3.8.0", name if name != "c" else None) for name in "abc"]
    report = CheckReport(nodes, 10, [Difference("stem", "evde", "ev", "evde")])
    assert report.problems == [
        "the plugin analysis-yalin is missing on c",
        "the nodes run different versions of the plugin: a, b",
        "1 of 10 terms differ",
    ]


def test_the_export_command_reads_folders_and_json(yalin_command, tmp_path):
    (tmp_path / "in/.hidden").mkdir(parents=True)
    (tmp_path / "in/.hidden/a.txt").write_text("evlerde")
    (tmp_path / "in/a.txt").write_bytes("Çocukların\r\n".encode("utf-16"))
    (tmp_path / "in/b.json").write_text(json.dumps({"kalemler": [{"t": "köyler"}, 3, None]}))
    (tmp_path / "in/c.html").write_text("&Ccedil;ocuklar")
    (tmp_path / "in/d.jsonl").write_text('{"text": \n')
    flags = ("--common", "0", "--rules-folder", "rules", "--sample", "in/a.txt", "--edition", "1")
    done = yalin_command("es", "export", "in", *flags)
    stems = done.json()["settings"]["analysis"]["filter"]["yalin_text_stems"]
    assert stems == {"type": "stemmer_override", "rules_path": "rules/yalin_text.txt"}
    rules = (tmp_path / "rules/yalin_text.txt").read_text()
    assert rules == "cocuklar, cocuklarin => cocuk\nkoyler => koy\n"
    assert "the rules cover 3 words: 3 of yours" in done.stderr
    assert "d.jsonl, line 1: not one JSON value" in done.stderr
    assert "(100.0%)" in done.stderr
    assert f"take {len(done.stdout.strip()):,} bytes" in done.stderr


def test_the_export_command_warns_of_input_without_words(yalin_command, tmp_path):
    (tmp_path / "dump.jsonl").touch()
    done = yalin_command("es", "export", "dump.jsonl", "--common", "0")
    assert "warning: no word was read from dump.jsonl" in done.stderr


def test_the_export_command_keeps_rules_that_an_index_may_use(yalin_command, tmp_path):
    assert yalin_command("es", "export", "--common", "500", "--rules-folder", "r").returncode == 0
    before = (tmp_path / "r/yalin_text.txt").read_bytes()
    done = yalin_command("es", "export", "--common", "900", "--rules-folder", "r")
    assert "holds other rules" in done.error()
    assert (tmp_path / "r/yalin_text.txt").read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["export", "absent.txt"], "absent.txt"),
        (["export", "empty"], "holds no file"),
        (["export", "bad.json"], "bad.json, line 2: not JSON"),
        (["settings", "--layered", "--depth", "root"], "--layered sets --depth"),
        (["settings", "--edition", "99"], "99"),
        (["query", "ev", "--index", "http://127.0.0.1"], "must end in its name"),
        (["query", "ev", "--index", "belgeler"], "must look like"),
        (["query", "ev", "--index", "belgeler", "--edition", "1"], "--index reads --edition"),
    ],
)
@pytest.mark.slow
def test_a_command_names_the_cause_in_one_line(yalin_command, tmp_path, arguments, cause):
    (tmp_path / "empty").mkdir()
    (tmp_path / "bad.json").write_text('["ev",\n"C:\\yol"]')
    assert cause in yalin_command("es", *arguments).error()


def test_a_snippet_has_the_chosen_length_and_the_querys_marks():
    layout = Layout(["title", "text"], yalin.layers(), query_language=True)
    text = "deniz " * 50 + "Haftasonu <kitaplar> geldi " + "orman " * 50
    snippet = layout.snippet(text, "hafta sonu kitabı title:orman", length=60, field="text")
    assert "<em>Haftasonu</em> &lt;<em>kitaplar</em>&gt; geldi orman" in snippet
    assert 50 < len(html.unescape(re.sub("</?em>", "", snippet))) < 80
    assert layout.snippet("Kağıtlar", "kağıtl", tags="[]", as_you_type=True) == "[Kağıtlar]"


def test_a_wrong_option_is_refused_at_once():
    with pytest.raises(TypeError, match="synonym_file"):
        Layout(synonym_file="rules.txt")
    with pytest.raises(yalin.OptionError, match="side"):
        analyzer_settings(yalin.Analyzer(), "search")
    with pytest.raises(yalin.OptionError, match="'ile, birlikte' has an entry of stop words"):
        synonym_settings(["ile, birlikte"])
