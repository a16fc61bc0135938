"""The costs and links of roots.txt, and the guessers, learned from a few words."""

import math

import pytest

from snowball_rules.trainer import endings, training
from yalin.grammar.roots import Root


def links(root):
    return " ".join(field for field in root.line().split() if "=" in field)


def test_a_root_is_as_cheap_as_its_forms_are_common(train):
    trained = train("ev|el|et", "ev:900 evler:300 evde:300 el:10 eller:1")
    ev, el, et = (trained.root(word, "noun").cost for word in ("ev", "el", "et"))
    assert ev < el < et


def test_the_ways_on_from_a_state_add_up_to_one(language):
    learned = training.learn(language, {Root("ev", "noun"): "dictionary"}, {"evler": 1e-3})
    costs = {key: cost for key, cost in learned.suffix_costs.items() if key[0] == "noun"}
    assert sum(math.exp(-cost / 10) for cost in costs.values()) == pytest.approx(1, abs=0.05)
    assert min(costs, key=costs.get)[1] == "Pl"


def test_a_link_says_whether_it_is_to_a_verb(train):
    trained = train(
        "göz|gözlük|gözlemek|yazmak|yazdırmak|yazma|yazıcı|kuru [P:Adj]|kurumak|kurutma",
        "göz:90 gözlük:9 gözledi:9 yazdı:90 yazdırdı:9 yazma:9 yazıcı:9 kurudu:9 kurutma:5",
    )
    assert links(trained.root("gözlük", "noun")) == "root=göz"
    assert links(trained.root("gözle", "verb")) == "root=göz"
    assert links(trained.root("yazdır", "verb")) == "stem=yaz-"
    assert links(trained.root("yazma", "noun")) == "stem=yaz-"
    assert links(trained.root("yazıcı", "noun")) == "root=yaz-"
    assert links(trained.root("kurutma", "noun")) == "stem=kuru-"


def test_corrections_cut_a_link_and_pass_that_on(train):
    trained = train(
        "karın|karınca|karıncalı [P:Adj]|dolmak|dolma",
        "karın:50 karınca:20 karıncalı:1 doldu:50 dolma:5",
        corrections="whole karınca\nown-stem dolma",
    )
    assert links(trained.root("karınca", "noun")) == ""
    assert links(trained.root("karıncalı", "adj")) == "root=karınca"
    assert links(trained.root("dolma", "noun")) == "root=dol-"


def test_a_common_noun_of_manner_is_a_stem_though_no_dictionary_has_it(train):
    trained = train("akmak|kesmek", "aktı:90 akış:30 kesti:90 kesiş:1")
    assert trained.stems("akış akışları kesiş") == "akış akış kes-"
    assert links(trained.root("akış", "noun")) == "root=ak-"


def test_words_txt_holds_only_what_the_grammar_reads(train, folder):
    train("ev", "ev:1000 evler:100 qwx:500")
    lines = (folder / "words.txt").read_text(encoding="utf-8").splitlines()
    assert lines[1:] == ["ev 69", "evler 92"]


def test_a_guesser_holds_shared_endings_and_no_word(language):
    roots = {Root(word, "noun"): 1.0 for word in ("sistem", "yöntem", "gündem", "masa")}
    lengths, *lines = endings.guesser_lines(language, roots, 0)
    assert [line.split()[0] for line in lines if len(line.split()[0]) > 1] == ["em"]
    eager = endings.guesser_lines(language, roots, 0, eagerness=1)[0]
    extra = [int(b) - int(a) for a, b in zip(lengths.split()[1:], eager.split()[1:], strict=True)]
    assert extra == list(range(-50, 90, 10))


def test_a_second_run_writes_the_same_files(train, folder):
    def run():
        train("kol|kola|yazmak|yaz", "kol:90 kola:20 kolalar:3 yazdı:50 yaz:9", people=["yazar"])
        return {path.name: path.read_bytes() for path in folder.iterdir()}

    assert run() == run()
