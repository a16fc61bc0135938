"""Nouns, verbs and names as a query has them. The expected values are model-labelled."""

import pytest

import yalin
from yalin import Analyzer, Stemmer

FOLDED = Analyzer(stopwords=False)
EXACT = Analyzer(stopwords=False, fold=False)
BOTH = pytest.mark.parametrize("analyzer", [FOLDED, EXACT], ids=["folded", "exact"])


def families(text):
    """Words that must meet are joined by commas."""
    return [family.split(",") for family in text.split()]


NOUNS = families("""
    kola,kolalar,kolası,koladan sirke,sirkeler,sirkesi,sirkeyi abiye,abiyeler,abiyesi
    halı,halılar,halısı,halıyı,halının kilim,kilimler,kilimi,kilimin,kilimde
    satış,satışlar,satışı akış,akışı,akışında gider,giderler,giderleri,gideri
    kaymak,kaymaklar,kaymağı dolma,dolmalar,dolması tütün,tütünler,tütünü,tütünün
    şamdan,şamdanlar,şamdanı ajanda,ajandalar,ajandası röle,röleler,rölesi gelin,gelinler,gelini
    alacak,alacağı,alacakları,alacağın tarife,tarifesi,tarifeler
    kira,kirası,kiraya tanık,tanığı,tanıklar vekâlet,vekâleti ihale,ihalesi,ihaleye
    tebliğ,tebliği,tebliğe tereke,terekesi,terekeye rehin,rehni,rehnin merci,mercii,merciine
    müdafi,müdafii,müdafiine malik,maliki ceviz,cevizi tahlil,tahlili nakil,nakli adet,adedi
""")
LOOK_ALIKES = families("""
    kolay,kolayı yer,yeri gün,günü hal,halinde iş,işini,işinde son,sondan kol,kolu,koldan
    kazak,kazağı fiş,fişe çevre,çevrenin yasa,yasanın saha,sahanın git,giderken
""")
NOUN_AND_VERB = [
    ("et etler eti ete etin", "etti edildi etmek"),
    ("yaz yazlar yazda", "yazdı yazıyorum yazma yazdırdı"),
    ("yüz yüzü yüzler", "yüzmek yüzüyor"),
    ("gül gülü güller gülün", "güldü gülerek güldürdü"),
    ("kaz kazlar", "kazıyor kazdılar"),
    ("yağ yağı yağlar", "yağıyor yağdı"),
    ("don donlar", "dondurulmuş dondu"),
    ("kuru kuruya", "kurutma kurudu kurutulmuş"),
    ("çek çeki çekler", "çekti çekiyor"),
]
NAMES = families("""
    korkmaz,korkmaza,korkmazın yener,yenere,yenerden emine,emineye,eminenin selin
    sönmez,sönmezin durmuş,durmuşa yüksel,yükselden kayseri,kayserinin,kayseride
    taksim,taksimde,taksimin beyoğlu,beyoğlunda,beyoğluna
""")
SPOKEN_NAMES = families("""
    sgk,sgkya,sgkdan tbmm,tbmmde,tbmmnin thy,thyden ab,abye,abnin ptt,pttye kdv,kdvden
    trendyol,trendyoldan whatsapp,whatsapptan google,googleda,googlea youtube,youtubeda
    iphone,iphoneu,iphoneda spotify,spotifyda
""")
UNLISTED = families("kcd,kcdye,kcdnin zarvanik,zarvanikte,zarvanikten hasdrubal,hasdrubaldan")


def terms(analyzer, words):
    return {analyzer.term(word) for word in words}


@BOTH
@pytest.mark.parametrize("forms", NOUNS + NAMES + SPOKEN_NAMES + UNLISTED, ids=",".join)
def test_a_word_stands_and_its_forms_meet_it(analyzer, forms):
    assert yalin.stem(forms[0]) == forms[0]
    assert len(terms(analyzer, forms)) == 1


@BOTH
@pytest.mark.parametrize("forms", LOOK_ALIKES, ids=",".join)
def test_a_common_inflected_word_is_not_lost_to_a_look_alike(analyzer, forms):
    assert len(terms(analyzer, forms)) == 1


@pytest.mark.parametrize("depth", ["stem", "root"])
@pytest.mark.parametrize("fold", [True, False])
@pytest.mark.parametrize(("nouns", "verbs"), NOUN_AND_VERB)
def test_a_noun_and_a_verb_of_one_spelling_are_two_terms(nouns, verbs, fold, depth):
    analyzer = Analyzer(fold=fold, depth=depth)
    (noun,), (verb,) = terms(analyzer, nouns.split()), terms(analyzer, verbs.split())
    assert verb == noun + "_"
    assert set(Stemmer(depth=depth).stem_words(verbs.split())) == {nouns.split()[0]}


def test_a_word_made_from_a_verb_has_the_verb_for_its_root():
    assert Analyzer(depth="root").terms("yüzücü yüzdü yüzlük yüz") == ["yuz_", "yuz_", "yuz", "yuz"]


def test_a_verb_is_apart_from_a_name_of_its_spelling():
    assert FOLDED.terms("Yüksel yükseldi") == ["yuksel", "yuksel_"]


@pytest.mark.parametrize(
    ("noun", "postposition"),
    [("hak", "hakkında"), ("taraf", "tarafından"), ("bakım", "bakımından"), ("acı", "açısından")],
)
def test_a_postposition_does_not_bury_its_noun(noun, postposition):
    assert FOLDED.term(noun) != FOLDED.term(postposition)


@pytest.mark.parametrize("word", ["iii", "viii", "xiii", "xviii", "xxxi", "xvi", "xxl", "xxxl"])
def test_numerals_and_sizes_stay_whole(word):
    assert EXACT.terms(f"{word} {word.upper()}") == FOLDED.terms(f"{word} {word}") == [word, word]
