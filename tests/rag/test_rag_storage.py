import datetime
import json
import os
import pickle
import shutil
import threading

import numpy
import pytest
from paths import FIXTURES

from yalin import EDITION, Analyzer, EditionError, InputError, Layer, layering
from yalin.editions import LANGUAGES
from yalin.rag import Retriever, folder, storage

TEXTS = {"a": "Çocuklarımızın kitapları", 7: "kitap \ud800 \0 defter", "7": "İstanbul"}
METADATA = {"a": {"pages": [1, 2], "source": {"name": "ş.pdf", "seen": None}}}


@pytest.fixture
def saved(tmp_path):
    Retriever(TEXTS, METADATA).save(tmp_path / "saved")
    return tmp_path / "saved"


def files(path):
    return {each.name: each.read_bytes() for each in path.iterdir()}


def data_file(path):
    (found,) = path.glob("*.npz")
    return found


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"edition": 1, "weights": {"stem": 2.5}},
        {"stopwords": ["defter"], "protected": ["kitapları"], "overrides": {"ist": "istanbul"}},
        {"layers": [Layer("mine", Analyzer("root", fold=False, lexicon=False, roots=["x"]), 3)]},
    ],
)
def test_a_loaded_retriever_is_the_one_that_was_saved(options, tmp_path):
    retriever = Retriever(TEXTS, METADATA, **options)
    retriever.properties["source"] = "arşiv"
    retriever.save(str(tmp_path / "new" / "ı"))
    loaded = Retriever.load(str(tmp_path / "new" / "ı"))
    assert (loaded.layers, loaded.properties) == (retriever.layers, {"source": "arşiv"})
    query = "çocuk kitap defter istanbul"
    assert len(loaded.search(query)) == 3
    assert loaded.search(query) == retriever.search(query)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_language_is_saved(language, tmp_path):
    Retriever(["kitaplar"], language=language).save(tmp_path)
    assert Retriever.load(tmp_path).layers == layering.layers(language=language)


def test_a_folder_of_format_1_still_opens():
    """Never write this fixture again: it stands for what users have stored."""
    retriever = Retriever.load(FIXTURES / "retriever-format-1")
    assert [(name, analyzer.edition, weight) for name, analyzer, weight in retriever.layers] == [
        ("exact", 1, 0.2),
        ("surface", 1, 0.6),
        ("stem", 1, 2.0),
        ("root", 1, 0.5),
        ("prefix", 1, 0.5),
    ]
    assert retriever.properties == {"name": "örnek"}
    assert retriever.search("defter") == []  # its own stop word
    first, second = retriever.search("cocuk kitabi")
    assert (first.id, first.text, first.metadata) == ("d1", "Çocuklarımızın kitapları", {"yıl": 1})
    assert (second.id, second.spans) == (2, [(0, 5)])
    assert [first.score, second.score] == pytest.approx([1.9784, 0.6409], abs=1e-4)


def test_the_saved_layers_outlive_the_recommended_ones(saved, monkeypatch):
    before = Retriever.load(saved).search("kitap")
    monkeypatch.setitem(layering.layer_table(EDITION), "stem", layering.Recipe({}, 9.0))
    assert Retriever(TEXTS, METADATA).search("kitap") != before
    assert Retriever.load(saved).search("kitap") == before


def test_the_folder_holds_json_and_plain_arrays(saved):
    manifest = json.loads((saved / folder.MANIFEST).read_bytes())
    assert manifest["format"] == 1
    assert manifest["layers"][0]["options"].keys() == Analyzer().options.keys()
    with numpy.load(data_file(saved), allow_pickle=False) as arrays:
        assert {array.dtype.kind for array in arrays.values()} == set("uif")
        assert (arrays["documents0"].dtype, arrays["scores0"].dtype) == ("int32", "float32")


def test_saving_again_replaces_only_our_files(saved):
    (saved / "notes.txt").write_bytes(b"mine")
    Retriever(["elma"]).save(saved)
    assert Retriever.load(saved).search("elma")
    assert len(files(saved)) == 3 and files(saved)["notes.txt"] == b"mine"


def test_a_folder_that_is_not_ours_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_bytes(b"mine")
    with pytest.raises(InputError, match="not a saved retriever"):
        Retriever(TEXTS).save(tmp_path)
    with pytest.raises(InputError, match="is a file"):
        Retriever(TEXTS).save(tmp_path / "notes.txt")
    assert files(tmp_path) == {"notes.txt": b"mine"}


@pytest.mark.parametrize(("module", "step"), [(numpy, "savez"), (os, "fsync"), (os, "replace")])
def test_a_failed_save_changes_nothing(saved, monkeypatch, module, step):
    def fail(*arguments, **keywords):
        raise OSError("No space left on device")

    before = files(saved)
    monkeypatch.setattr(module, step, fail)
    with pytest.raises(OSError, match="No space"):
        Retriever(["elma"]).save(saved)
    assert files(saved) == before


def test_a_save_waits_while_windows_refuses_the_rename(saved, monkeypatch):
    refusals, replace = [PermissionError(), PermissionError()], os.replace

    def refuse_twice(source, target):
        if refusals:
            raise refusals.pop()
        replace(source, target)

    monkeypatch.setattr(os, "replace", refuse_twice)
    Retriever(["elma"]).save(saved)
    assert Retriever.load(saved).search("elma")


def test_what_a_killed_save_left_is_removed_once_it_is_old(tmp_path):
    old, running = (tmp_path / f"yalin-retriever-{digit * 16}.npz" for digit in "01")
    old.touch(), running.touch()
    os.utime(old, (0, 0))
    Retriever(TEXTS).save(tmp_path)
    assert running.exists() and not old.exists()


def test_readers_see_a_whole_retriever_while_others_save(tmp_path):
    versions = [Retriever(["elma"] * size, layered=False) for size in (1, 2)]
    versions[0].save(tmp_path)
    savers = [
        threading.Thread(target=lambda each=each: [each.save(tmp_path) for _ in range(20)])
        for each in versions
    ]
    for saver in savers:
        saver.start()
    while True:
        finished = not any(saver.is_alive() for saver in savers)
        loaded = Retriever.load(tmp_path)
        assert len(loaded.search("elma")) == len(loaded)
        if finished:
            break


@pytest.mark.parametrize(
    ("metadata", "cause"),
    [({"on": [datetime.date(2020, 1, 1)]}, "no date"), ({"a": {1: 2}}, "key 1 is not a string")],
)
def test_metadata_that_json_would_lose_is_refused(tmp_path, metadata, cause):
    with pytest.raises(InputError, match=f"document 0.*{cause}"):
        Retriever(["elma"], [metadata]).save(tmp_path)
    assert files(tmp_path) == {}


def edit(path, change):
    path.write_bytes(change(path.read_bytes()))


def edit_manifest(old, new):
    return lambda path: edit(path / folder.MANIFEST, lambda text: text.replace(old, new))


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (shutil.rmtree, "no such folder"),
        (lambda path: (path / folder.MANIFEST).unlink(), r"\.json is missing"),
        (lambda path: data_file(path).unlink(), r"\.npz is missing"),
        (lambda path: edit(data_file(path), lambda data: data[:-9]), r"\.npz does not match"),
        (lambda path: edit(data_file(path), bytes.swapcase), r"\.npz does not match"),
        (lambda path: edit(path / folder.MANIFEST, lambda text: text[:50]), "is not JSON"),
        (lambda path: edit(path / folder.MANIFEST, lambda text: b"\xff\x80"), "is not JSON"),
        (lambda path: edit(path / folder.MANIFEST, lambda text: b"[]"), "names no format"),
        (edit_manifest(b'"weight": 1.0', b'"weight": 2.0'), r"\.json does not match"),
        (edit_manifest(b'"format": 1', b'"format": 2'), "has format 2.*upgrade yalin"),
    ],
)
def test_damage_is_refused_with_its_cause_and_can_be_saved_over(saved, harm, cause):
    harm(saved)
    with pytest.raises(InputError, match=f"saved: .*{cause}"):
        Retriever.load(saved)
    Retriever(["elma"]).save(saved)
    assert Retriever.load(saved).search("elma")


def test_windows_line_ends_are_no_damage(saved):
    edit_manifest(b"\n", b"\r\n")(saved)
    assert len(Retriever.load(saved)) == 3


@pytest.mark.parametrize(
    ("options", "error"), [({"edition": 99}, EditionError), ({"new_option": 1}, InputError)]
)
def test_a_folder_from_a_later_version_asks_for_an_upgrade(tmp_path, monkeypatch, options, error):
    later = [{"name": "stem", "weight": 1, "options": options}]
    monkeypatch.setattr(storage, "describe_layers", lambda layers: later)
    Retriever(TEXTS, layered=False).save(tmp_path)
    with pytest.raises(error, match="upgrade yalin"):
        Retriever.load(tmp_path)


def test_a_pickled_retriever_opens_also_from_an_earlier_release():
    earlier = pickle.loads((FIXTURES / "retriever-2.0.0.pickle").read_bytes())
    for retriever in (earlier, pickle.loads(pickle.dumps(earlier))):
        assert [(hit.text, hit.spans) for hit in retriever.search("kitap")] == [
            ("kitaplar", [(0, 8)])
        ]
