"""Morphology reads only the roots that a word needs, and finds the same as if it read all."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest

from yalin.editions import LANGUAGES
from yalin.grammar.graph import Graph
from yalin.grammar.language import packaged
from yalin.grammar.parser import Parser
from yalin.grammar.roots import RootReader
from yalin.morphology import Morphology
from yalin.morphology.lazy_parser import LazyParser


@pytest.mark.slow
@pytest.mark.parametrize("code", LANGUAGES)
def test_every_shape_of_every_root_is_found(code):
    language = packaged(code)
    graph = Graph(language)
    lazy = LazyParser(graph)
    whole = Parser(graph, language.roots, language.alphabet.folded).all_shapes()
    for letters, shapes in whole.items():
        assert Counter(lazy.shapes_spelt(letters)) == Counter(shapes), letters
    assert lazy.all_shapes() == {letters: lazy.shapes_spelt(letters) for letters in whole}


def test_the_first_word_reads_few_roots_and_no_frequencies(monkeypatch):
    morphology, lines, read_line = Morphology(), [], RootReader.read_line

    def counted(reader, line):
        lines.append(line)
        return read_line(reader, line)

    monkeypatch.setattr(RootReader, "read_line", counted)
    assert morphology.is_word("kitaplarımızdan")
    assert 0 < len(lines) < 3000
    assert "word_costs" not in vars(morphology._reader.lexicon)


def test_threads_that_load_at_once_agree():
    text = "kitabı gelmişti oğluna bana evlerimizdekiler okuyacağım saatler kitapı"
    words = text.split() * 4
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(Morphology().parse, words))
    assert found == list(map(Morphology().parse, words))


def test_words_are_cut_at_hyphens_and_stops_but_not_into_parts():
    text = "haftasonu e-posta geldi.Sonra 3,5 500gr “Kanun”un T.C.'nin bil-\ngi"
    expected = "haftasonu e posta geldi Sonra 3,5 500gr Kanun un T C.'nin bil gi"
    assert Morphology().words(text) == expected.split()
