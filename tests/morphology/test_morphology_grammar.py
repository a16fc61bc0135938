"""Parsing, generating and negating."""

import random
import re

import pytest
from paths import ROOT

from yalin.errors import InputError, OptionError
from yalin.grammar.graph import Graph
from yalin.grammar.language import turkish
from yalin.grammar.machines import STANDARD
from yalin.morphology import generate, is_negative, is_word, negate, parse

TAGS_OF_SEVERAL_SUFFIXES = {"Like", "Urge", "Without"}
FORMS = [
    ("gel Prog A2pl", "geliyorsunuz"),
    ("kitap Pl P1sg Acc", "kitaplarımı"),
    ("sen Dat", "sana"),
    ("ben Ins", "benimle"),
    ("o Pl Dat", "onlara"),
    ("kitap Acc", "kitabı"),
    ("kitap Loc", "kitapta"),
    ("renk P1sg", "rengim"),
    ("top Acc", "topu"),
    ("burun P1sg", "burnum"),
    ("hak Acc", "hakkı"),
    ("saat Pl", "saatler"),
    ("su Gen", "suyun"),
    ("kedi P3sg Dat", "kedisine"),
    ("ev Loc Rel Pl", "evdekiler"),
    ("bura Loc", "burada"),
    ("kendi Abl", "kendinden"),
    ("kal A3sg", "kalsın"),
    ("ilaç Acc", "ilacı"),
    ("kâğıt Acc", "kâğıdı"),
    ("birbiri P3pl Dat", "birbirlerine"),
    ("dün Rel", "dünkü"),
    ("de Fut A1sg", "diyeceğim"),
    ("ye Prog", "yiyor"),
    ("söyle Prog", "söylüyor"),
    ("git Aor", "gider"),
    ("al Aor", "alır"),
    ("ara Past", "aradı"),
    ("çevir Pass Past", "çevrildi"),
    ("gel Neg A1sg", "gelmem"),
    ("gel Neg Aor", "gelmez"),
    ("gel Able Neg Aor", "gelemez"),
    ("gel A3sg", "gelsin"),
    ("zeytinyağı Dat", "zeytinyağına"),
    ("zeytinyağı P1sg", "zeytinyağım"),
]


def written(analysis):
    root, *tags = analysis.split()
    return generate(root, tags)


def analyses(word):
    return [" ".join([reading.root, *reading.tags]) for reading in parse(word)]


@pytest.mark.parametrize(
    ("word", "root", "pos", "morphemes"),
    [
        ("koyunlara", "koyun", "NOUN", [("lar", "Pl"), ("a", "Dat")]),
        (" KİTABIMIZ\n", "kitap", "NOUN", [("ımız", "P1pl")]),
        ("okudu", "oku", "VERB", [("du", "Past")]),
        ("okuyorum", "oku", "VERB", [("yor", "Prog"), ("um", "A1sg")]),
        ("gitmeyiz", "git", "VERB", [("me", "Neg"), ("yiz", "A1pl")]),
        ("bildirdi", "bil", "VERB", [("dir", "Caus"), ("di", "Past")]),
        ("Ankara’ya", "ankara", "PROPN", [("ya", "Dat")]),
        ("TBMM'ye", "tbmm", "PROPN", [("ye", "Dat")]),
        ("go\u0308zler", "göz", "NOUN", [("ler", "Pl")]),
        ("ve", "ve", "CCONJ", []),
    ],
)
def test_the_best_reading_comes_first(word, root, pos, morphemes):
    assert parse(word)[0] == (root, pos, morphemes)


def test_every_reading_is_given_once():
    found = analyses("evleri")
    assert {"ev P3pl", "ev Pl Acc", "ev Pl P3sg"} <= set(found)
    assert len(found) == len(set(found))
    assert {"NOUN", "NUM", "VERB"} <= {reading.pos for reading in parse("yüz")}


@pytest.mark.parametrize("word", ["", "'", "saatlar", "kitapı", "florbuklar", "iki söz", "1990"])
def test_what_is_no_word_has_no_reading(word):
    assert parse(word) == []


@pytest.mark.parametrize(
    ("word", "reading"),
    [
        ("florbuklardan", ("florbuk", "NOUN", [("lar", "Pl"), ("dan", "Abl")])),
        ("Zorbiya'da", ("zorbiya", "PROPN", [("da", "Loc")])),
        ("1990'da", ("1990", "NUM", [("da", "Loc")])),
    ],
)
def test_a_root_is_guessed_on_request(word, reading):
    assert parse(word, guess=True)[0] == reading


@pytest.mark.parametrize(("analysis", "word"), FORMS)
def test_a_form_is_generated_and_parsed_back(analysis, word):
    assert written(analysis) == word
    assert analysis in analyses(word)


@pytest.mark.parametrize(
    ("analysis", "word"),
    [
        ("kitap", "kitap"),
        ("kitap Pl Nom", "kitaplar"),
        ("gel Past A3sg", "geldi"),
        ("gel Imp", "gel"),
        ("gel Neg Imp A2sg", "gelme"),
        ("gel Neg Aor A1sg", "gelmem"),
        ("gelmek Fut", "gelecek"),
        ("zeytinyağı P3sg", "zeytinyağı"),
        ("zeytinyağı Pl Dat", "zeytinyağlarına"),
        ("florbuk Acc", "florbuğu"),
        ("yemek Prog", "yiyor"),
        ("florla Past", "florladı"),
        ("zırp Aor", "zırpar"),
        ("tıkırdaştırla Prog", "tıkırdaştırlıyor"),
        ("Ankara Dat", "Ankara'ya"),
        ("Florbuk Dat", "Florbuk'a"),
        ("İĞNE Acc", "İĞNEYİ"),
    ],
)
def test_unwritten_tags_unknown_roots_and_capitals(analysis, word):
    assert written(analysis) == word


def test_pos_chooses_among_homonyms():
    assert generate("boya", ["Past"], pos="VERB") == "boyadı"
    assert generate("boya", ["Past"], pos="NOUN") == "boyaydı"
    with pytest.raises(OptionError, match="pos must be one of"):
        generate("boya", ["Past"], pos="noun")


@pytest.mark.parametrize(
    ("analysis", "cause"),
    [
        ("kitap Acc Pl", r"^Pl cannot follow kitap \+ Acc$"),
        ("kitap Prog", "^Prog cannot follow kitap$"),
        ("gel Past A1sg A3sg", "^A3sg cannot follow"),
        ("florbuk Pl Prog", r"^Prog cannot follow florbuk \+ Pl$"),
        ("kitap Plural", "'Plural' is not a tag; the tags are .*Pl"),
        ("k1tap Pl", "one word in the alphabet's letters"),
        ("ev" + " Loc Rel" * 26, "at most 50 tags"),
        ("e" * 101, "at most 100 letters"),
    ],
)
def test_what_cannot_be_generated_is_named(analysis, cause):
    with pytest.raises(InputError, match=cause):
        written(analysis)


def test_tags_must_be_a_list():
    with pytest.raises(TypeError, match="must be a list"):
        generate("ev", "Pl")


def random_words(count, seed):
    """Walks the grammar from roots of the list: (word, root, pos, tags) for each."""
    chance, language = random.Random(seed), turkish()
    graph, classes = Graph(language), language.machines.classes
    roots = [root for root in language.roots if classes[root.word_class].tag != "PROPN"]
    roots = [root for root in roots if not root.stem]
    while count:
        root = chance.choice(roots)
        (word, node), tags = chance.choice(list(graph.starts(root))), []
        for _ in range(chance.randrange(6)):
            if steps := graph.steps(node):
                step = chance.choice(steps)
                word, node = word + step.written, step.target
                tags += [step.transition.tag] * bool(step.written)
        if graph.end_cost(node) is not None:
            count -= 1
            yield word, root.word, classes[root.word_class].tag, tags


@pytest.mark.slow
def test_parse_and_generate_undo_each_other_over_the_lexicon():
    same = []
    for word, root, pos, tags in random_words(3000, seed=6):
        standard = generate(root, tags, pos)
        for form in {word, standard}:
            assert (root, pos, tags) in [(each.root, each.pos, each.tags) for each in parse(form)]
        if TAGS_OF_SEVERAL_SUFFIXES.isdisjoint(tags):
            same.append(standard == word)
    # The others have two right forms, such as gelin and geliniz.
    assert sum(same) >= 0.99 * len(same) > 2500


def test_the_docs_list_every_tag():
    page = (ROOT / "docs" / "morphology.md").read_text(encoding="utf-8")
    table = page.partition("## Tags")[2].partition("\n## ")[0]
    tags = {each.tag for each in turkish().machines.transitions if each.use == STANDARD}
    assert tags <= set(re.findall(r"`(\w+)`", table))


@pytest.mark.parametrize(
    ("positive", "negative"),
    [
        ("okuyorum", "okumuyorum"),
        ("gelirim", "gelmem"),
        ("geliriz", "gelmeyiz"),
        ("gider", "gitmez"),
        ("gelebilir", "gelemez"),
        ("okuyabiliyorum", "okuyamıyorum"),
        ("yiyor", "yemiyor"),
        ("diyeceğim", "demeyeceğim"),
        ("gel", "gelme"),
        ("gelsin", "gelmesin"),
        ("gelip", "gelmeyip"),
        ("yaptırılmalı", "yaptırılmamalı"),
        ("okuduğumuz", "okumadığımız"),
        ("güzelleşti", "güzelleşmedi"),
        ("İstiyor", "İstemiyor"),
        ("BİLİR", "BİLMEZ"),
    ],
)
def test_negation(positive, negative):
    assert negate(positive) == negative
    assert negate(negative) == negative
    assert is_negative(negative)
    assert not is_negative(positive)
    assert is_word(negative)


@pytest.mark.parametrize("word", ["kitap", "evler", "elma", "sinema", "", "12"])
def test_only_a_verb_is_negated(word):
    assert not is_negative(word)
    with pytest.raises(InputError, match="is not a verb"):
        negate(word)


def test_other_negatives_count():
    assert is_negative("değilim")
    assert is_negative("gelmeksizin")
