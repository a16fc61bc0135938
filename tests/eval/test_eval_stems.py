"""The treebank reader, and the lemma and conflation scores."""

import pytest

from yalin import InputError, OptionError
from yalin_eval import compare_stems
from yalin_eval.conllu import read_conllu


def row(number, form, lemma, upos="NOUN", features="_"):
    return "\t".join([str(number), form, lemma, upos, "_", features, *"____"]) + "\n"


@pytest.fixture
def treebank(tmp_path):
    def write(*words):
        """Each word is a line of the file, or "form/lemma"."""
        lines = (w if "\n" in w else row(n, *w.split("/")) for n, w in enumerate(words, 1))
        path = tmp_path / "bank.conllu"
        path.write_text("".join(lines), encoding="utf-8")
        return path

    return write


def test_a_multiword_token_is_one_word_with_its_first_lemma(treebank):
    path = treebank(
        "# text = Evdeydi\n",
        row("1-2", "Evdeydi", "_", "_"),
        row(1, "Evde", "ev", "NOUN", "Case=Loc|Number=Sing"),
        row(2, "ydi", "i", "AUX"),
        row("2.1", "o", "o"),
        "\n",
        row("1-2", "Güzeldi", "_", "_"),
        row(1, "Güzel", "güzel"),
        row(2, "di", "i"),
        row(3, ".", "."),
    )
    (word,), second = read_conllu(path)
    assert word[:4] == ("Evdeydi", "ev", "NOUN", {"Case": "Loc", "Number": "Sing"})
    assert [part.form for part in word.parts] == ["Evde", "ydi"]
    assert [word.form for word in second] == ["Güzeldi", "."]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("2 ev ev\n", "line 2: CoNLL-U has 10 columns"),
        (row("iki", "ev", "ev"), "line 2: 'iki' is not a word's number"),
        (row(2, "ev", "ev", features="Nom"), "line 2: the feature 'Nom'"),
        (row("2-3", "evdi", "_"), "line 2: words 2 to 3 do not follow"),
    ],
)
def test_a_bad_line_is_named(treebank, line, message):
    with pytest.raises(InputError, match=f"bank.conllu, {message}"):
        compare_stems(treebank("ev/ev", line), ["none"])


def test_only_words_of_letters_count_and_case_and_circumflex_do_not(treebank):
    path = treebank("IŞIK/ışık", "İzmir'de/İzmir", "kâğıt/kağıt", "3/3", "e-posta/e-posta", "ev/_")
    (result,) = compare_stems(path, ["none"])
    assert (result.words, result.accuracy) == (3, 1)


def test_scores_match_a_calculation_on_paper(treebank):
    # The stems group {kale, kalem, kaleme} and {ev}, {evde}; the repeat counts for accuracy alone.
    path = treebank("kale/kale", "kalem/kalem", "kaleme/kalem", "ev/ev", "evde/ev", "ev/ev")
    (result,) = compare_stems(path, {"four": lambda word: word[:4]})
    precision, recall = (1 / 3 + 2 / 3 + 2 / 3 + 1 + 1) / 5, (1 + 1 + 1 + 1 / 2 + 1 / 2) / 5
    assert result.accuracy == pytest.approx(3 / 6)
    assert (result.precision, result.recall) == pytest.approx((precision, recall))
    assert result.f1 == pytest.approx(2 * precision * recall / (precision + recall))
    joined = [(mistake.outcome.word, mistake.other.word) for mistake in result.overstemmed]
    missed = [(mistake.outcome.word, mistake.other.word) for mistake in result.understemmed]
    assert joined == [("kalem", "kale"), ("kaleme", "kale")]
    assert missed == [("evde", "ev")]


def test_search_f1_counts_a_verb_and_a_noun_of_one_spelling_as_two_lemmas(treebank):
    path = treebank("et/et/NOUN", "etler/et/NOUN", "etti/et/VERB")
    (result,) = compare_stems(path, {"two": lambda word: word[:2]})
    precision = (2 / 3 + 2 / 3 + 1 / 3) / 3
    assert (result.f1, result.search_f1) == pytest.approx((1, 2 * precision / (precision + 1)))


def test_search_f1_scores_the_folded_terms_of_the_analyzer(treebank):
    (result,) = compare_stems(treebank("kır/kır", "kir/kir"), ["yalin"])
    assert (result.f1, result.search_f1) == pytest.approx((1, 2 / 3))


def test_the_commonest_mistake_comes_first_and_ambiguity_is_none(treebank):
    path = treebank("ev/ev", "evde/ev", "eve/ev", "eve/ev", "yazar/yazar", "yazar/yaz")
    (result,) = compare_stems(path, ["none"])
    assert [(m.outcome.word, m.occurrences) for m in result.understemmed] == [
        ("eve", 2),
        ("evde", 1),
    ]
    assert result.overstemmed == []


@pytest.mark.parametrize(
    "name", ["snowball", "turkishstemmer", "simplemma", "akana", "yalin", "yalin-nolexicon"]
)
def test_each_stemmer_gets_turkish_lower_case(treebank, name):
    (result,) = compare_stems(treebank("KİTAPLAR/kitap", "IŞIKLAR/ışık", "Ev'de/ev"), [name])
    assert result.accuracy == 1


def test_what_cannot_be_scored_is_refused(treebank):
    with pytest.raises(OptionError, match="yalin-layered has several terms"):
        compare_stems(treebank("ev/ev"), ["yalin-layered"])
    with pytest.raises(InputError, match="no word has a lemma"):
        compare_stems(treebank("ev/_"))
