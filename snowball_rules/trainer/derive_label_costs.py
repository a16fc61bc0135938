"""Learns label-costs.txt, the weights of the clues to a word's class, from treebanks.

    python -m snowball_rules.trainer.derive_label_costs RULES MAIN.conllu [OTHER.conllu...]

The classes follow the first treebank's conventions; the others add evidence. It is a logistic
regression in which each other treebank also has weights of its own, which are thrown away. A clue
names classes, tags and our own word groups, never a treebank's word. It prints the accuracy on
held-out fifths of the first treebank.

The shipped file was learnt from BOUN dev, GB, Kenet dev and the model-labelled sentences of
label-examples.txt. Run this again after renaming a tag.
"""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, sparse, special

from yalin.errors import YalinError
from yalin.morphology import Morphology
from yalin.morphology.clues import Clues
from yalin_eval.conllu import Word, read_conllu
from yalin_eval.morphology.labels import sentence_text

HEADER = """\
# Written by derive_label_costs.py, from the Universal Dependencies treebanks that NOTICE
# credits. Each line is a clue, and what it adds to the cost of each class, in tenths of a nat."""
OWN_EXAMPLES = Path(__file__).with_name("label-examples.txt")
OWN_WEIGHT = 4.0
OTHER_WEIGHT = 0.5
LEAST_USES = 12
LEAST_COST = 2
PENALTY = 3.0
FOLDS = 5

Array = np.ndarray[Any, Any]


class Example(NamedTuple):
    clues: list[str]
    pos: str
    weight: float
    source: int  # 0 has the conventions to follow


def own_sentences() -> Iterator[list[Word]]:
    for line in OWN_EXAMPLES.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            marked = (field.partition("/") for field in line.split())
            yield [Word(form, "", pos, {}) for form, _, pos in marked]


def examples(
    morphology: Morphology, sentences: Iterator[list[Word]], weight: float, source: int
) -> Iterator[Example]:
    clues = Clues(morphology._reader)
    for gold in sentences:
        text, by_start = sentence_text(gold)
        for sentence in morphology._splitter.sentences(text):
            for word, found in zip(sentence, clues.of_sentence(sentence), strict=True):
                pos = by_start[word.start].upos if word.start in by_start else ""
                if pos not in ("", "PUNCT", "SYM", "X"):
                    yield Example(found, pos, weight, source)


def learn(data: Sequence[Example]) -> dict[str, dict[str, int]]:
    uses: Counter[str] = Counter()
    for example in data:
        uses.update(dict.fromkeys(example.clues, max(1, int(example.weight))))
    classes = sorted({example.pos for example in data})
    columns: dict[tuple[str, int], int] = {}
    cells = []
    for row, example in enumerate(data):
        for clue in (clue for clue in example.clues if uses[clue] >= LEAST_USES):
            # A clue counts in the shared column, and in that of the example's own treebank.
            for source in sorted({0, example.source}):
                cells.append((row, columns.setdefault((clue, source), len(columns))))
    matrix = sparse.csr_matrix((np.ones(len(cells)), tuple(np.transpose(cells))))
    truth = np.eye(len(classes))[[classes.index(example.pos) for example in data]]
    weights = np.array([[example.weight] for example in data])

    def loss(flat: Array) -> tuple[float, Array]:
        logs = special.log_softmax(matrix @ flat.reshape(len(columns), -1), axis=1)
        slope = matrix.T @ (weights * (np.exp(logs) - truth))
        value = PENALTY * (flat * flat).sum() / 2 - (weights * truth * logs).sum()
        return value, slope.ravel() + PENALTY * flat

    start = np.zeros(len(columns) * len(classes))
    best = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 100})
    costs = np.rint(-10 * best.x).astype(int).reshape(len(columns), -1)
    return {
        clue: kept
        for (clue, source), column in columns.items()
        if source == 0 and (kept := _large(classes, costs[column]))
    }


def _large(classes: list[str], costs: Array) -> dict[str, int]:
    pairs = zip(classes, costs, strict=True)
    return {pos: int(cost) for pos, cost in pairs if abs(cost) >= LEAST_COST}


def held_out_accuracy(main: list[Example], others: list[Example]) -> float:
    right = 0
    for fold in range(FOLDS):
        start, end = (len(main) * edge // FOLDS for edge in (fold, fold + 1))
        costs = learn(main[:start] + main[end:] + others)
        for example in main[start:end]:
            totals: Counter[str] = Counter()
            for clue in example.clues:
                totals.update(costs.get(clue, {}))
            right += min(totals, key=totals.__getitem__) == example.pos
    return right / len(main)


def derive(folder: Path, first: str, *rest: str) -> None:
    morphology = Morphology(folder)
    main = list(examples(morphology, read_conllu(first), 1, 0))
    others = list(examples(morphology, own_sentences(), OWN_WEIGHT, 0))
    for source, path in enumerate(rest, 1):
        others += examples(morphology, read_conllu(path), OTHER_WEIGHT, source)
    lines = (
        " ".join([clue, *(f"{pos}={cost}" for pos, cost in costs.items())])
        for clue, costs in sorted(learn(main + others).items())
    )
    text = "\n".join([HEADER, *lines, ""])
    (folder / "label-costs.txt").write_text(text, encoding="utf-8", newline="\n")
    print(f"held-out accuracy: {held_out_accuracy(main, others):.1%}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    try:
        derive(Path(sys.argv[1]), *sys.argv[2:])
    except YalinError as error:
        sys.exit(str(error))
