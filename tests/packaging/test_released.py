"""What a release wrote stays readable. If these fail, fix the code, never the expected values."""

import hashlib
import json
import lzma
import pickle

import pytest
from make_release_pickles import FOLDER, behaviour
from paths import ROOT

from yalin.editions import ALL_EDITIONS, RELEASED_MODELS, Recipe

MODELS = {
    "turkish-1.yalin": "aef19baad194bafa1be8a93198886f0517d6b23dbf6b5fd740ac5c08a3916cf2",
    "turkish-2.yalin": "523dcecb901f0340165035a6232c4430f22c184fcbaec9db201ec1d511a7d582",
    "turkish-3.yalin": "035133f2a197db47714506aee826116557d66bcd4c5e25ae12c25b3434214778",
    "azerbaijani-1.yalin": "3c868cf2b2a753d627affcc7cd330c855a8086bb36d9e9e47f5a202c6e9a7e8a",
    "turkmen-1.yalin": "fc57b114e39db67d6bac6c2609a9c4a07728b71fc70d0b487a7c7f15a23cd085",
}
FIVE_LAYERS = [
    ("exact", Recipe({"depth": "surface", "fold": False}, 0.2, "finds")),
    ("surface", Recipe({"depth": "surface"}, 0.6, "finds")),
    ("stem", Recipe({"depth": "stem"}, 1.0, "finds")),
    ("root", Recipe({"depth": "root"}, 0.5, "finds")),
    ("prefix", Recipe({"depth": "stem", "prefix": 5}, 0.5, "lifts")),
]
FOUR_LAYERS = [
    ("surface", Recipe({"depth": "surface", "stopwords": False}, 0.5, "lifts")),
    ("stem", Recipe({"depth": "stem"}, 1.0, "finds")),
    ("prefix", Recipe({"depth": "stem", "prefix": 5}, 0.8, "lifts")),
    ("pairs", Recipe({"depth": "stem", "pairs": True}, 0.5, "lifts")),
]
LETTERS_LAYER = ("letters", Recipe({"depth": "whole", "fold": False}, 0.4, "lifts"))
with (FOLDER / "behaviour.jsonl").open(encoding="utf-8") as file:
    BEHAVIOUR = dict(map(json.loads, file))


def test_the_released_models_are_unchanged():
    folder = ROOT / "analyzer" / "yalin" / "models"
    digests = {n: hashlib.sha256((folder / n).read_bytes()).hexdigest() for n in RELEASED_MODELS}
    assert digests == MODELS
    assert {e.model: e.sha256 for e in ALL_EDITIONS.values() if e.released} == MODELS


def test_the_released_layers_are_unchanged():
    assert {key: list(e.layers.items()) for key, e in ALL_EDITIONS.items() if e.released} == {
        ("tr", 1): FIVE_LAYERS,
        ("tr", 2): FOUR_LAYERS,
        ("tr", 3): [*FOUR_LAYERS, LETTERS_LAYER],
        ("az", 1): FOUR_LAYERS,
        ("tk", 1): FOUR_LAYERS,
    }


@pytest.mark.parametrize("name", BEHAVIOUR)
def test_a_pickle_of_the_first_release_loads_and_works_as_it_did(name):
    value = pickle.loads(lzma.decompress((FOLDER / f"{name}.pickle.xz").read_bytes()))
    assert type(value).__name__ == name.rpartition(".")[2]
    assert json.loads(json.dumps(behaviour(value))) == BEHAVIOUR[name]
