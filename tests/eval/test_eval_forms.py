import pytest

from yalin_eval import compare_stems
from yalin_eval.forms import forms_missed, generated_forms

pytestmark = pytest.mark.slow


def test_a_form_is_missed_if_its_dictionary_form_does_not_find_it():
    pairs = list(generated_forms("verb", 12))
    assert {("gelmek", "gelmiyorsunuz"), ("gelmek", "gelecek")} <= set(pairs)
    before, after = (forms_missed("verb", 12, edition) for edition in (2, 3))
    assert before.forms == after.forms == len(pairs)
    assert ("gelmek", "gelecek") in set(before.missed) - set(after.missed)


def test_nouns_missed_counts_inflected_nouns_and_their_second_terms(tmp_path):
    rows = [
        "form lemma upos count",
        "işi iş NOUN 1",
        "evler ev NOUN 3",
        "ev ev NOUN 9",
        "etti x VERB 9",
    ]
    path = tmp_path / "lemmas.tsv"
    path.write_text("\n".join(rows).replace(" ", "\t"), encoding="utf-8")
    results = compare_stems(path, ["none", "yalin-2", "yalin"])
    assert [result.nouns_missed for result in results] == [1, 0.25, 0]
