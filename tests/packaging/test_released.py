"""What a release wrote stays readable. If these fail, fix the code, never the expected values."""

import hashlib
import json
import lzma
import pickle

import pytest
from make_release_pickles import FOLDER, behaviour
from paths import ROOT

from yalin.editions import RELEASED_MODELS

MODELS = {"turkish-1.yalin": "aef19baad194bafa1be8a93198886f0517d6b23dbf6b5fd740ac5c08a3916cf2"}
with (FOLDER / "behaviour.jsonl").open(encoding="utf-8") as file:
    BEHAVIOUR = dict(map(json.loads, file))


def test_the_released_models_are_unchanged():
    folder = ROOT / "analyzer" / "yalin" / "models"
    digests = {n: hashlib.sha256((folder / n).read_bytes()).hexdigest() for n in RELEASED_MODELS}
    assert digests == MODELS


@pytest.mark.parametrize("name", BEHAVIOUR)
def test_a_pickle_of_the_first_release_loads_and_works_as_it_did(name):
    value = pickle.loads(lzma.decompress((FOLDER / f"{name}.pickle.xz").read_bytes()))
    assert type(value).__name__ == name.rpartition(".")[2]
    assert json.loads(json.dumps(behaviour(value))) == BEHAVIOUR[name]
