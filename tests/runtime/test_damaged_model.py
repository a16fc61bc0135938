"""A damaged model gets a clear error from both runtimes, even when its checksum is right."""

import random
import struct
import zlib
from itertools import pairwise

import pytest
import toy_model

import yalin
from yalin import editions
from yalin.errors import ModelError
from yalin.model import CHECKED_FROM, HEADER, LAYOUT, MAGIC, Model
from yalin.runtime.engine import PythonEngine
from yalin.runtime.interface import Settings

needs_c = pytest.mark.skipif(yalin.RUNTIME != "c", reason="the C runtime is not in use")

TOY = toy_model.packed()
SETTINGS = [
    Settings("stem", stopwords=None),
    Settings("stem", stopwords=None, splits=True),
    Settings("stem", fold=True, splits=True, fixed=(("evel", "dallar a#"),)),
    Settings("root", fold=True, lexicon=False, roots=frozenset({"dal", "daç"}), cache_size=4),
]


def c_engine(model, settings):
    from yalin.runtime.native import native_engine

    return native_engine(model, settings)


@pytest.fixture(params=[PythonEngine, pytest.param(c_engine, marks=needs_c)], ids=["python", "c"])
def runtime(request):
    return request.param


def resealed(data):
    body = bytes(data[CHECKED_FROM:])
    return MAGIC + struct.pack("<I", zlib.crc32(body)) + body


def tokens(runtime, data):
    model = Model(bytes(data), "toy.yalin")
    return [runtime(model, settings).index_tokens(toy_model.TEXT) for settings in SETTINGS]


def outcome(runtime, data):
    try:
        return tokens(runtime, data)
    except ModelError:
        return "refused"


def is_sorted_by_cost(model):
    """Lists out of order are safe to walk, but a runtime may stop before their cheapest item."""
    for name in LAYOUT:
        owner, _, array = name.rpartition(".")
        if width := {"accepts": 3, "entries": 4}.get(array):
            costs = list(model.numbers(name)[1::width])
            for start, end in pairwise(model.numbers(f"{owner}.list_starts")):
                if costs[start:end] != sorted(costs[start:end]):
                    return False
    return True


def with_value(name, index, value):
    values = toy_model.arrays()[name]
    values[index] = value
    return toy_model.packed(**{name: values})


@pytest.mark.parametrize("version", [1, 2, 3])
def test_the_toy_model_is_sound(runtime, version):
    engine = runtime(Model(toy_model.packed(version)), SETTINGS[0])
    # The toy's edit 2 keeps one letter past the cut, and adds an e.
    assert engine.terms("Evler ve ev'de dallar") == ["ev", "ev", "dalle"]


@pytest.mark.parametrize("seal", [bytes, resealed])
def test_every_truncation_is_refused(runtime, seal):
    for size in range(len(TOY)):
        with pytest.raises(ModelError, match=r"^toy\.yalin is (damaged|not a yalin model)"):
            tokens(runtime, seal(TOY[:size]))


def test_every_altered_byte_is_refused(runtime):
    for offset in range(len(TOY)):
        altered = bytearray(TOY)
        altered[offset] ^= 0x10
        assert outcome(runtime, altered) == "refused", offset


def test_bytes_after_the_end_are_refused(runtime):
    with pytest.raises(ModelError, match="bytes follow its last array"):
        tokens(runtime, resealed(TOY + bytes(4)))


@pytest.mark.parametrize(
    ("name", "index", "value"),
    [
        ("settings", 0, 256),
        ("settings", 1, 0x110000),
        ("settings", 2, 0x10000),
        ("settings", 3, 0),
        ("settings", 4, 0),
        ("settings", 4, 0xFFFFFFFF),
        ("flag_starts", 0, 1),
        ("flag_starts", 2, 1),
        ("flag_starts", -1, 0x110000),
        ("lower", 1, 0x110000),
        ("compose", 2, 0xFFFFFFFF),
        ("fold", 1, 0x110000),
        ("alphabet", 0, 0),
        ("alphabet", 0, ord("e")),
        ("edit_texts", 1, 8),
        ("edit_texts", -1, 1),
        ("tails.edge_starts", 1, 11),
        ("tails.edge_targets", 0, 5),
        ("exact.stopwords", -1, 1),
        ("exact.suffixes.edge_letters", 0, 0),
        ("exact.suffixes.edge_letters", 0, 8),
        ("exact.suffixes.state_lists", 0, 3),
        ("exact.suffixes.list_starts", -1, 4),
        ("exact.suffixes.accepts", 0, 2),
        ("exact.suffixes.accepts", 2, 3),
        ("exact.roots.keys", -1, 1),
        ("folded.roots.key_lists", 0, 2),
        ("folded.cautious.list_starts", 1, 4),
        ("folded.bare.entries", 0, 2),
        ("folded.bare.entries", 2, 3),
        ("folded.bare.entries", 3, 3),
        ("more_settings", 1, 0x110000),
        ("more_flags", 0, 0x110000),
        ("more_flags", 1, 0x4000),
        ("exact.detached", 0, 8),
        ("exact.aliases", 0, 0),
        ("folded.firsts.key_lists", 0, 2),
        ("folded.seconds.entries", 0, 2),
        ("margins", 1, 0x10000),
        ("settled_terms", 0, 8),
        ("alternatives.entries", 2, 3),
    ],
)
def test_a_value_out_of_range_is_named(runtime, name, index, value):
    with pytest.raises(
        ModelError, match=f"^toy.yalin is damaged: its {name} array is out of range$"
    ):
        tokens(runtime, with_value(name, index, value))


def test_format_2_has_no_signs(runtime):
    with pytest.raises(ModelError, match="its more_flags array is out of range"):
        tokens(runtime, toy_model.packed(2, more_flags=toy_model.arrays(3)["more_flags"]))


@pytest.mark.parametrize("name", [name for name in LAYOUT if name != "kind_sets"])
def test_an_array_of_the_wrong_length_is_refused(runtime, name):
    shortened = toy_model.packed(**{name: toy_model.arrays()[name][:-1]})
    assert outcome(runtime, shortened) == "refused"


@pytest.mark.parametrize("damage", [lambda data: data[:-100], lambda data: data[:-1] + b"\x7f"])
def test_a_damaged_install_names_its_file(damage, tmp_path, monkeypatch):
    path = tmp_path / "turkish-1.yalin"
    path.write_bytes(damage(editions.load_model(1).data))
    monkeypatch.setattr(editions, "model_path", lambda edition, language: str(path))
    with pytest.raises(ModelError, match=r"turkish-1\.yalin is damaged: its checksum"):
        editions.load_model(1)


@needs_c
def test_the_c_loader_does_not_rely_on_pythons_checks():
    from yalin import _native

    for size in range(len(TOY)):
        with pytest.raises(ValueError, match=r"no header|ends inside"):
            _native.load(TOY[:size])
    with pytest.raises(ValueError, match="ends inside settings"):
        _native.load(TOY[: HEADER.size] + b"\xff" * 4 + TOY[HEADER.size + 4 :])


@needs_c
@pytest.mark.slow
def test_the_runtimes_refuse_the_same_files_and_agree_on_the_rest():
    randomness = random.Random(5)
    refused = 0
    for offset in range(HEADER.size, len(TOY)):
        altered = bytearray(TOY)
        altered[offset] ^= randomness.choice([1, 1, 2, 3, 4, 0x80, 0xFF])
        data = resealed(altered)
        expected = outcome(PythonEngine, data)
        found = outcome(c_engine, data)
        if "refused" in (found, expected) or is_sorted_by_cost(Model(data)):
            assert found == expected, (offset, altered[offset])
        refused += expected == "refused"
    assert 100 < refused < len(TOY) - HEADER.size - 100


@needs_c
@pytest.mark.parametrize(
    "changes",
    [
        {"edit_shifts": [-128, 127, -128]},
        {"edit_texts": toy_model.codes("", "ç" * 5000, "e" * 300)},
        {"exact.roots.keys": toy_model.codes("ev", "ev", "")},
        {"exact.roots.keys": toy_model.codes("e" * 258, "dal", "el")},
        {"exact.suffixes.edge_letters": toy_model.codes("eerdaelaer")[:-1]},
        {"exact.suffixes.edge_targets": [0] * 10},
        {"exact.suffixes.edge_costs": [0xFFFF] * 10},
        {"alphabet": [*map(ord, "adelrv"), *range(0x1000, 0x1000 + 248), ord("ç")]},
        {"flag_starts": [0], "flags": [0xFF]},
        {"lower": [], "compose": [], "fold": []},
    ],
    ids=lambda changes: next(iter(changes)),
)
def test_the_runtimes_agree_on_models_that_no_compiler_writes(changes):
    data = toy_model.packed(**changes)
    assert tokens(c_engine, data) == tokens(PythonEngine, data)
