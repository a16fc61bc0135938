"""What the C runtime owes its callers beside the right terms. Most of it holds for Python too."""

import gc
import itertools
import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from copy import deepcopy
from importlib.util import find_spec
from pathlib import Path

import pytest
import toy_model

import yalin
from yalin import Analyzer, Stemmer, Token, limits
from yalin.errors import ModelError
from yalin.model import Model
from yalin.runtime import make_engine
from yalin.runtime.interface import Settings

needs_c = pytest.mark.skipif(yalin.RUNTIME != "c", reason="the C runtime is not in use")
STATM = Path("/proc/self/statm")
needs_statm = pytest.mark.skipif(not STATM.exists(), reason="reads Linux's /proc")


def made_up_words(count, suffix=""):
    syllables = itertools.product("bkmstz", "aıou", repeat=5)
    return ["".join(letters) + suffix for letters in itertools.islice(syllables, count)]


def runtime_in_new_process(prelude="pass", **variables):
    env = {name: value for name, value in os.environ.items() if name != "YALIN_PURE"} | variables
    code = f"import sys; {prelude}; import yalin; print(yalin.RUNTIME, yalin.stem('evlerde'))"
    return subprocess.check_output([sys.executable, "-c", code], env=env, text=True).split()


def test_c_is_chosen_where_it_was_built():
    expected = "c" if find_spec("yalin._native") else "python"
    assert runtime_in_new_process() == runtime_in_new_process(YALIN_PURE="0") == [expected, "ev"]


def test_python_is_chosen_on_request_or_without_the_extension():
    assert runtime_in_new_process(YALIN_PURE="1") == ["python", "ev"]
    assert runtime_in_new_process("sys.modules['yalin._native'] = None") == ["python", "ev"]


@pytest.mark.parametrize("method", ["normalize", "term", "is_stopword", "spans", "terms", "tokens"])
@pytest.mark.parametrize("value", [None, 3, b"ev", ["ev"]])
def test_anything_but_a_str_is_a_type_error(method, value):
    with pytest.raises(TypeError, match=f"^expected a str, not {type(value).__name__}$"):
        getattr(Analyzer(), method)(value)


@pytest.mark.parametrize("words", [None, 3, "ev", ["evler", None], iter([b"ev"])])
def test_a_bad_batch_is_a_type_error_and_harms_nothing(words):
    stemmer = Stemmer()
    with pytest.raises(TypeError):
        stemmer.stem_words(words)
    assert stemmer.stem_words(["evler", "kitabı"]) == ["ev", "kitap"]


def test_a_subclass_of_str_is_text():
    class Word(str):
        pass

    assert Stemmer().stem_words([Word("evler")]) == Analyzer().terms(Word("evler")) == ["ev"]


def test_tokens_are_named_tuples():
    (token,) = Analyzer().tokens("ve evler")
    assert type(token) is Token
    assert {token} == {Token(term="ev", position=1, start=3, end=8)}


@pytest.mark.parametrize("container", [list, tuple, iter, dict.fromkeys])
def test_a_batch_is_any_iterable(container):
    assert Stemmer().stem_words(container(["evler", "kitabı"])) == ["ev", "kitap"]
    assert Stemmer().stem_words(container([])) == []


def test_an_iterator_can_fail_or_call_the_same_stemmer():
    stemmer = Stemmer()

    def failing():
        yield "evler"
        raise KeyError("from the iterator")

    with pytest.raises(KeyError, match="from the iterator"):
        stemmer.stem_words(failing())
    words = iter(["evler", "kitabı"])
    for _ in range(10):
        words = (stemmer.stem(word) for word in words)
    assert stemmer.stem_words(words) == ["ev", "kitap"]


@pytest.mark.parametrize("cache_size", [1, 2, 3, 100, 5000, limits.MAX_CACHE_SIZE])
def test_the_cache_changes_no_term(cache_size):
    # Some differ only at the end of the longest key that the C runtime's cache holds, or past it.
    edges = [stem * n + end for stem in "aç" for n in range(9, 25) for end in ("", "\0", "b", "ğ")]
    words = [*made_up_words(3000, "lar"), *edges] * 2
    expected = Stemmer(cache_size=0).stem_words(words)
    stemmer = Stemmer(cache_size=cache_size)
    assert list(map(stemmer.stem, words)) == expected
    assert stemmer.stem_words(words[::-1]) == expected[::-1]


@needs_c
@pytest.mark.slow
def test_the_cache_is_bounded_and_can_be_off():
    words = made_up_words(50_000, "lar")
    for cache_size, least, most in [(0, -100, 100), (1000, 900, 1100)]:
        stemmer = Stemmer(cache_size=cache_size)
        gc.collect()
        before = sys.getallocatedblocks()
        stemmer.stem_words(words)
        assert least < sys.getallocatedblocks() - before < most


@pytest.mark.slow
def test_lists_of_the_largest_size():
    words = made_up_words(limits.MAX_LIST_ENTRIES, "lar")
    some = words[::997]
    assert Stemmer(protected=words).stem_words(some) == some
    assert Stemmer(roots=words).stem_words(word + "dan" for word in some) == some
    assert Analyzer(stopwords=words).terms(" ".join([*some, "evler"])) == ["ev"]
    overrides = dict(zip(words, words[::-1], strict=True))
    assert Stemmer(overrides=overrides).stem_words(some) == [overrides[word] for word in some]


def test_threads_share_one_analyzer():
    analyzer = Analyzer(cache_size=500)
    words = made_up_words(8000, "ların")
    texts = [" ".join(words[start::8]) for start in range(8)]
    expected = [Analyzer(cache_size=0).terms(text) for text in texts]

    def three_ways(text):
        by_word = [analyzer.term(word) for word in text.split()]
        return [analyzer.terms(text), [token.term for token in analyzer.tokens(text)], by_word]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(three_ways, texts * 5)) == [[terms] * 3 for terms in expected] * 5


def lets_another_thread_run(call):
    """With the interpreter's own switching put off, only a call that releases the GIL does."""
    go, ran = threading.Event(), threading.Event()
    thread = threading.Thread(target=lambda: (go.wait(), ran.set()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        go.set()
        for _ in range(2000):
            call()
            if ran.is_set():
                return True
        return False
    finally:
        sys.setswitchinterval(interval)
        thread.join()


@needs_c
def test_large_batches_release_the_gil_and_small_ones_keep_it():
    stemmer, analyzer = Stemmer(), Analyzer()
    words = made_up_words(20_000)
    text = " ".join(words)
    assert lets_another_thread_run(lambda: stemmer.stem_words(words))
    assert lets_another_thread_run(lambda: analyzer.terms(text))
    assert not lets_another_thread_run(lambda: stemmer.stem_words(words[:100]))


def growth(work):
    """How many Python objects and resident bytes `work` adds, once it has warmed up."""

    def usage():
        gc.collect()
        pages = int(STATM.read_text().split()[1])
        return sys.getallocatedblocks(), pages * os.sysconf("SC_PAGE_SIZE")

    work()
    before = usage()
    for _ in range(10):
        work()
    return [now - then for now, then in zip(usage(), before, strict=True)]


@needs_c
@needs_statm
@pytest.mark.slow
def test_three_million_calls_leak_nothing():
    stemmer, uncached, analyzer = Stemmer(cache_size=1000), Stemmer(cache_size=0), Analyzer()
    words = made_up_words(30_000, "LAR'ın")
    shared = [True, False, Token, *words[:5]]

    def work():
        for word in words:
            stemmer.stem(word)
            uncached.stem(word)
            stemmer.stem_words([word, word])
            uncached.stem_words((word,))
            analyzer.terms(word)
            analyzer.tokens(word)
            analyzer.spans(word)
            analyzer.normalize(word)
            analyzer.is_stopword(word)
            with suppress(TypeError):
                stemmer.stem_words([word, None])
        stemmer.stem_words(words)
        analyzer.tokens(" ".join(words))

    references = list(map(sys.getrefcount, shared))
    objects, resident = growth(work)
    assert objects < 1000
    assert resident < 8 << 20
    assert list(map(sys.getrefcount, shared)) == pytest.approx(references, abs=100)


@needs_c
@needs_statm
@pytest.mark.slow
def test_engines_and_models_leak_nothing():
    words = made_up_words(300, "lar")
    settings = Settings(fixed=(("a", "b"),), roots=frozenset(words), stopwords=None, cache_size=999)
    sound, damaged = toy_model.packed(), toy_model.packed(**{"folded.bare.key_lists": []})

    def work():
        for _ in range(200):
            make_engine(Model(sound), settings).term_list(words)
            with suppress(ModelError):
                make_engine(Model(damaged), settings)

    objects, resident = growth(work)
    assert objects < 1000
    assert resident < 8 << 20


def test_the_method_stem_can_be_passed_on_and_pickled_like_any_other():
    stemmer = Stemmer("root", overrides={"evler": "yuva"}, edition=1)
    assert stemmer.stem(word="evler") == stemmer.stemWord("evler") == "yuva"
    for copy in (pickle.loads(pickle.dumps(stemmer.stem)), deepcopy(stemmer).stem):
        assert [copy("evler"), copy("gözlükçü"), copy("kola")] == ["yuva", "göz", "kol"]
    assert b"_native" not in pickle.dumps(stemmer.stem)
    for arguments, keywords in [((), {}), (("ev", "ev"), {}), ((), {"text": "ev"})]:
        with pytest.raises(TypeError):
            stemmer.stem(*arguments, **keywords)


def test_a_subclass_keeps_its_own_stem():
    class Shouting(Stemmer):
        def stem(self, word):
            return super().stem(word).upper()

    assert Shouting().stem("evler") == "EV"
