"""Azerbaijani and Turkmen morphology. Every expected value here is model-labelled."""

import pytest
from command_line import error_of, invoke

import yalin
from yalin import morphology
from yalin.errors import OptionError
from yalin.morphology import Morphology

FORMS = {
    "az": """
        uşaq P1sg uşağım, çörək Acc çörəyi, hüquq P3sg hüququ, oğul P3sg Dat oğluna, su Gen suyun,
        xətt Pl xətlər, xətt P3sg xətti, alma Acc almanı, göz Pl P1pl Loc gözlərimizdə, o Dat ona,
        mən Gen mənim, get Prog A1sg gedirəm, oxu Neg Prog A1pl oxumuruq, gəl Fut A1sg gələcəyəm,
        gəl Neg Aor A1sg gəlmərəm, gəl Neg Aor A2sg gəlməzsən, yaz Past A1pl yazdıq, de Aor deyər
    """,
    "tk": """
        kitap P1sg kitabym, ogul P1sg oglum, gül P3sg güli, gül P3sg Acc gülüni, gül P1pl gülümiz,
        guzy Pl guzular, köçe Dat köçä, gapy Dat gapa, köçe Gen köçäniň, eje P1sg ejem, ol Dat oňa,
        awtobus Gen awtobusyň, döwlet P3sg döwleti, bu Gen munuň, men Dat maňa, gör Past gördi,
        gör Past A1sg gördüm, git Prog A1sg gidýärin, işle After işläp, gel Inf Dat gelmäge,
        ber Pass PastPart berlen, öý Loc Rel öýdäki, gel Neg Aor gelmez, okuw P1sg okuwym
    """,
}
WRONG = {
    "az": "uşaqım çörəki evlar kitabta oğulu gəlməyir getirm hüquğu mekteb",
    "tk": "kitapym ogulym gördü gördim gülümüz guzylar köçeniň gapya işlep awtobusuň gitýär",
}


@pytest.mark.parametrize(
    ("code", "case"), [(code, case.split()) for code in FORMS for case in FORMS[code].split(",")]
)
def test_a_form_is_generated_parsed_and_spelt_right(code, case):
    root, *tags, word = case
    assert morphology.generate(root, tags, language=code) == word
    readings = morphology.parse(word, language=code)
    assert (root, tags) in [(reading.root, reading.tags) for reading in readings]
    assert morphology.is_word(word, language=code)


@pytest.mark.parametrize(("code", "word"), [(c, w) for c in WRONG for w in WRONG[c].split()])
def test_a_wrong_form_is_misspelt(code, word):
    assert not morphology.is_word(word, language=code)


def test_names_take_no_apostrophe():
    assert morphology.generate("Bakı", ["Loc"], language="az") == "Bakıda"
    assert morphology.generate("Aşgabat", ["Dat"], language="tk") == "Aşgabada"


@pytest.mark.slow
def test_suggestions_and_corrections():
    assert morphology.suggest("uşaqım", language="az")[0] == "uşağım"
    assert morphology.suggest("mugalym", language="tk")[0] == "mugallym"
    assert morphology.stem_corrected("mugalymlar", yalin.Stemmer(language="tk")) == "mugallym"
    assert invoke("stem", "--correct", "--language", "tk", "mugalymlar").stdout == "mugallym\n"


def test_restoring_syllables_and_negation():
    az, tk = Morphology(language="az"), Morphology(language="tk")
    assert az.deasciify("Usaqlar mektebe getdi") == "Uşaqlar məktəbə getdi"
    assert tk.deasciify("Cagalar saherde yasayar") == "Çagalar şäherde ýaşaýar"
    assert az.syllables("müəllimlər") == ["mü", "əl", "lim", "lər"]
    assert tk.syllables("Türkmenistanyň") == ["Türk", "me", "nis", "ta", "nyň"]
    assert (az.negate("gəlirəm"), tk.negate("geldim")) == ("gəlmirəm", "gelmedim")
    assert tk.is_negative("bilemok")


def test_the_commands_take_a_language():
    assert invoke("generate", "--language", "tk", "köçe", "Dat").stdout == "köçä\n"
    assert "uşaq + ı:P3sg" in invoke("parse", "--language", "az", "uşağı").stdout
    assert invoke("syllables", "--language", "tk", "ýylyň").stdout == "ýy-lyň\n"
    assert invoke("spell", "--language", "az", "gözəl uşaq").exit_code == 0


def test_turkmen_is_not_taken_for_misread_turkish(tmp_path):
    lines = ["Okaýarys diýýär", "ÝHHG 1991 ý., Ý. Ataýew", "ÝYLYN ÝANWAR AÝY", "öý"]
    path = tmp_path / "text.txt"
    path.write_text("\n".join(lines), encoding="utf-8")
    result = invoke("deasciify", "--language", "tk", path)
    assert result.stdout.lower().count("ý") == "".join(lines).lower().count("ý")
    assert not result.stderr


@pytest.mark.parametrize("command", ["label", "statistics"])
def test_what_needs_labelled_text_says_so(command):
    assert "none for Turkmen" in error_of(invoke(command, "--language", "tk", "men geldim"))
    with pytest.raises(OptionError, match="none for Azerbaijani"):
        getattr(morphology, command)("", language="az")


def test_a_wrong_language_is_named(tmp_path):
    with pytest.raises(OptionError, match="language must be one of tr, az, tk"):
        morphology.is_word("ev", language="uz")
    with pytest.raises(OptionError, match="not both"):
        Morphology(tmp_path, language="az")
    with pytest.raises(OptionError, match="stemmer's language"):
        morphology.stem_corrected("ev", yalin.Stemmer(), language="az")
