"""A compound gives the same terms together and apart, and nothing else falls apart."""

import shutil

import pytest
from paths import FIXTURES

import yalin
from yalin.errors import RuleError
from yalin.grammar.compounds import Compounds
from yalin.grammar.language import Language, turkish

LISTED = """
    hafta+sonları hafta+sonumuz iş+yerlerinde ham+maddesini buz+dolaplarının zeytin+yağlı
    ön+lisansa ilk+okuldan cumhur+başkanlığına fark+ettim terk+edilmiş her+şeyi dere+otlu
    metre+karelik yurt+dışından kuzey+doğusunda eş+anlamlı yüz+yüze ay+çiçek+yağı
    tere+yağ zeytin+yağ zeytin+yağdan zeytin+yağlar hindistan+ceviz
"""
BY_PATTERN = """
    on+beş beş+yüz kırk+yedinci iki+yüz+elli+bin on+iki+bin+beş+yüz+yirmi+dört üç+buçuk
    kredi+kartımı çamaşır+makineleri kedi+maması kıtalar+arası kampüs+içinde kitap+severler
    beyan+eden tebliğ+edilir geri+alınan ana+bina ön+araştırma mikro+plastik tam+buğday kuru+üzüm
    çok+katlı
"""
HYPHENATED = "e+posta e+postanız e+devletten e+faturayı wi+fi wi+fiye t+shirt t+shirtü"
WHOLE = """
    ayakkabı karakol anahtar anayasa başbakan başkent başvuru bilgisayar kahverengi pazartesi
    birkaç birbirine bugün dışarısı antika otomobil varsayım gözaltına kamuoyuna onbaşı metanolün
    Trendyol Trendyolu Karakaya Balparmak Çiçeksepeti Kuşadası Zeytinburnu Beşiktaş Gölbaşı Binali
    Özbilek Varol Şevket Altıparmak Aşağıçamlı Karadeniz Kazablanka Telegram profilaksi
"""


@pytest.mark.parametrize("fold", [True, False])
@pytest.mark.parametrize("case", (LISTED + BY_PATTERN + HYPHENATED).split())
def test_together_gives_the_terms_of_apart(case, fold):
    terms = yalin.Analyzer(stopwords=False, fold=fold).terms
    parts = case.split("+")
    assert terms("".join(parts)) == terms(" ".join(parts)) == terms("-".join(parts))
    assert len(terms("".join(parts))) == len(parts)


@pytest.mark.parametrize("fold", [True, False])
@pytest.mark.parametrize("word", WHOLE.split())
def test_it_stays_whole(word, fold):
    assert len(yalin.Analyzer(stopwords=False, fold=fold).terms(word)) == 1


@pytest.mark.parametrize(
    "forms",
    ["işyeri işyerlerinde işyerim", "kredikartı kredikartları", "wifi wifiye", "tshirt tshirtü"],
)
def test_the_forms_of_a_compound_meet(forms):
    compound, *inflected = forms.split()
    terms = yalin.Analyzer().terms
    assert {yalin.stem(word) for word in inflected} == {compound}
    assert {tuple(terms(word)) for word in inflected} == {tuple(terms(compound))}


@pytest.mark.slow
def test_every_listed_compound_splits_where_it_is_marked():
    spans = yalin.Analyzer(stopwords=False, fold=False).spans
    first_parts = Compounds(turkish()).first_parts
    # A bare verb is an imperative, and may lose to a name: Varol.
    verbs = {root.word for root in turkish().roots if root.word_class == "verb"}
    missed = [
        word
        for word, first in first_parts.items()
        if word not in verbs and len(first) not in {end for _, end in spans(word)}
    ]
    assert len(first_parts) > 1000
    assert missed == []


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(FIXTURES / "second-language", tmp_path / "rules")


def test_a_language_needs_none_of_the_files(folder):
    compounds = Compounds(Language(folder))
    assert (compounds.roots, compounds.firsts, compounds.seconds) == ([], [], [])


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("compounds.txt", "joined noun evev", "expected FIRST\\+LAST"),
        ("compounds.txt", "joined thing ev+ev", "'thing' is no class"),
        ("compounds.txt", "possessed ev+evi", "needs a 'possessive' line"),
        ("joins.txt", "first ev", "needs a 'pattern' line"),
        ("joins.txt", "unset NONE ev", "there is no set 'NONE'"),
        ("joins.txt", "pattern 0\n" * 17, "at most 16 patterns"),
        ("variants.txt", "spell ev", "expected STANDARD>VARIANT"),
        ("variants.txt", "spell evev>evv", "'evev' is not in the root list"),
    ],
)
def test_a_bad_line_is_reported_with_its_place(folder, name, text, cause):
    (folder / name).write_text(text, encoding="utf-8")
    with pytest.raises(RuleError, match=rf"{name}:\d+: .*{cause}"):
        Compounds(Language(folder))
