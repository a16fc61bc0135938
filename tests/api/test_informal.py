"""Spoken forms and misspellings meet the standard word, and the stop list hides no content word."""

import pytest

import yalin
from yalin import morphology
from yalin.grammar.graph import Graph
from yalin.grammar.language import turkish
from yalin.grammar.lines import read_rules
from yalin.grammar.parser import Parser
from yalin.grammar.variants import Variants

SPOKEN = """
    gelcem>gel gidicem>git okuycam>oku alcaz>al olucak>ol gelmicek>gel gelmiyo>gel yapıyosun>yap
    yapıyoz>yap varmı>var geldimi>gel başlıycam>başla söylicem>söyle görmicem>gör olmıycak>ol
    konuşcaz>konuş bekliyodum>bekle anlamıyolar>anla gelcekmisin>gel yokmu>yok mümkünmü>mümkün
    yapacam>yap bulucaksın>bul gitmiyelim>git
"""
MISSPELT = """
    meyvaları>meyve meyvalı>meyveli laboratuarda>laboratuvar şarzı>şarj şarzlı>şarjlı traşı>tıraş
    eşortmanlar>eşofman makinasının>makine yanlızlık>yalnızlık orjinali>orijinal klavuzu>kılavuz
    gardrobu>gardırop şöförler>şoför yanlız>yalnız herkeze>herkes pantalonum>pantolon
"""
# These end as the spoken forms do.
ORDINARY = """
    amcam>amca bahçem>bahçe kancam>kanca gerçek>gerçek ölçek>ölçek alçak>alçak sancak>sancak
    oyuncak>oyuncak radyon>radyo banyom>banyo milyon>milyon filmi>film ismi>isim kısmı>kısım
    ercan>ercan özcan>özcan sercan>sercan redmi>redmi xiaomi>xiaomi miami>miami suzuki>suzuki
"""
NOT_WORDS = "gelcem okuycam gelmicek yapıyoz varmı meyvaları şarzlı traşı makinacı orjinali"
CONTENT_WORDS = "işe önü önün Suna sunu dâhi dahi âmâ yanı su müdür önde"


@pytest.mark.parametrize("case", (SPOKEN + MISSPELT + ORDINARY).split())
def test_the_word_gets_the_standard_stem(case):
    word, stem = case.split(">")
    assert yalin.stem(word) == stem


@pytest.mark.parametrize("word", NOT_WORDS.split())
def test_the_spell_checker_rejects_it(word):
    assert not morphology.is_word(word)


@pytest.mark.parametrize("fold", [True, False])
def test_every_variant_gives_the_terms_of_its_standard_word(fold):
    terms = yalin.Analyzer(stopwords=False, fold=fold).terms
    plain = turkish().alphabet.plain
    standard = {word: plain(usual) for word, usual in Variants(turkish()).standard_words.items()}
    assert len(standard) > 300
    assert [word for word in standard if terms(word) != terms(standard[word])] == ["nap"]
    assert terms("napıyorsun") == terms("yapıyorsun")  # bare, it is the English word


@pytest.mark.parametrize("word", CONTENT_WORDS.split())
@pytest.mark.parametrize("fold", [True, False])
def test_a_content_word_is_no_stop_word(word, fold):
    assert not yalin.Analyzer(fold=fold).is_stopword(word)


# Of a word met about once in three million. Costlier readings are mostly stray names.
MOST_COST = 150
CONTENT_CLASSES = {"noun", "adj", "verb", "name", "place", "compound"}


@pytest.mark.slow
@pytest.mark.parametrize("fold", [True, False])
def test_no_stop_word_is_also_another_word_of_the_lexicon(fold):
    language = turkish()
    spell = language.alphabet.folded if fold else language.alphabet.plain
    analyzer = yalin.Analyzer(fold=fold)
    lines = read_rules(language.folder / "stopwords.txt")
    stopwords = {word for line in lines for word in line.fields} - {"exact:"}
    content = [root for root in language.roots if root.word_class in CONTENT_CLASSES]
    parser = Parser(Graph(language), content, spell)
    lost = set()
    for stopword in stopwords:
        for parse in parser.parses(spell(stopword)):
            word = parse.written + "".join(step.written for step in parse.path.steps)
            if word not in stopwords and parse.cost <= MOST_COST and analyzer.is_stopword(word):
                lost.add(word)
    assert lost == set()
