"""What a word and its neighbours say of its word class. label-costs.txt weighs these clues."""

from __future__ import annotations

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from yalin.grammar.lines import read_rules
from yalin.grammar.parser import Parse
from yalin.morphology.lexicon import NAME
from yalin.morphology.reader import Reader, tags
from yalin.morphology.sentences import Word

# How much more than the best a reading costs, in bands. Beyond the last it is no clue.
_BANDS = (1, 12, 30, 60)
_CACHED_WORDS = 16384


class _Profile(NamedTuple):
    """A word out of context."""

    clues: tuple[str, ...]
    choice: str  # its group, or the classes that it hesitates between
    outline: str  # its likeliest class and last suffix
    kind: str  # its likeliest class, and whether it has suffixes
    bare: tuple[str, ...]  # the classes that it may have as a root with no suffix


def _edge(name: str) -> _Profile:
    return _Profile((), name, name, name, ())


class Clues:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._lexicon = lexicon = reader.lexicon
        self._groups: dict[str, list[str]] = defaultdict(list)
        for line in read_rules(lexicon.language.folder / "word-groups.txt", optional=True):
            group, *words = line.expect(2, "GROUP WORD...")
            for word in words:
                plain = lexicon.alphabet.plain(lexicon.language.reader.word(line, word))
                self._groups[plain].append(group)
        self._profile = lru_cache(_CACHED_WORDS)(self._find_profile)

    def of_sentence(self, sentence: list[Word]) -> Iterator[list[str]]:
        """The clues to each word."""
        # Cut so that the cache holds no endless word; one letter over is still unparsed.
        profiles = [
            self._profile(word.lower[: self._reader.writing.longest + 1]) for word in sentence
        ]
        for at, word in enumerate(sentence):
            first, last = at == 0, at == len(sentence) - 1
            before = _edge("start") if first else _punctuation(word.before) or profiles[at - 1]
            after = _edge("end") if last else _punctuation(word.after) or profiles[at + 1]
            own = profiles[at]
            case = _case(word, first or before.kind == "quote")
            beside = "".join(
                _case(sentence[other], other == 0)[0] if 0 <= other < len(sentence) else "-"
                for other in (at - 1, at + 1)
            )
            clues = [
                *own.clues,
                f"case={case}",
                f"case={case}&{own.kind}",
                f"case={case}&beside={beside}",
                *_context("before", own, before),
                *_context("after", own, after),
            ]
            if at + 2 < len(sentence):
                clues.append(f"{own.choice}&second={profiles[at + 2].kind}")
            yield clues

    def _find_profile(self, word: str) -> _Profile:
        parses = self._reader.parses(word, guess=True)
        if not parses:
            return _Profile(("unread",), "unread", "unread", "unread", ())
        best = parses[0]
        bands: dict[str, int] = {}
        bare = []
        for parse in parses:
            band = bisect(_BANDS, parse.cost - best.cost)
            if band < len(_BANDS):
                bands.setdefault(self._kind(parse), band)
                bands.setdefault(self._outline(parse), band)
                if not parse.path.steps:
                    bare.append(self._lexicon.pos(parse.root))
        groups = self._groups.get(self._lexicon.alphabet.plain(word), [])
        stem_groups = self._groups.get(self._reader.stem(best), [])
        close = {self._kind(parse) for parse in parses if parse.cost - best.cost < _BANDS[2]}
        choice = groups[0] if groups else "/".join(sorted(close))
        clues = [
            "any",
            f"choice={choice}",
            f"class={best.root.word_class}",
            *(f"reading={name}@{band}" for name, band in bands.items()),
            *(f"may-be={name}" for name in bands),
            *(f"suffix={tag}" for tag in dict.fromkeys(tags(best))),
            *(f"stem={group}&{self._outline(best)}" for group in stem_groups),
            *(f"stem={group}" for group in stem_groups),
        ]
        if not self._reader.parses(word):
            clues.append("guessed")
        if self._reader.writing.apostrophe in word:
            clues.append("apostrophe")
        if word[:1].isdigit():
            clues.append("digit")
        outline = (groups or stem_groups or [self._outline(best)])[0]
        bare_classes = tuple(sorted(set(bare) - {NAME}))
        return _Profile(tuple(clues), choice, outline, self._kind(best), bare_classes)

    def _kind(self, parse: Parse) -> str:
        derived = [step.transition for step in parse.path.steps if step.transition.derives]
        name = derived[-1].target if derived else self._lexicon.pos(parse.root)
        is_inflected = len(parse.path.steps) > len(derived)
        return f"{name}+" if is_inflected else name

    def _outline(self, parse: Parse) -> str:
        return self._lexicon.pos(parse.root) + "-" + "".join(tags(parse)[-1:])


def _context(side: str, own: _Profile, other: _Profile) -> Iterator[str]:
    yield f"{side}={other.outline}"
    yield f"{own.choice}&{side}={other.kind}"
    yield f"{own.kind}&{side}={other.outline}"
    if len(own.bare) > 1:
        for pos in own.bare:
            yield f"homonym={pos}&{side}={other.kind}"
            yield f"homonym={pos}&{side}={other.outline}"


def _punctuation(gap: str) -> _Profile | None:
    if not gap.strip():
        return None
    return _edge("quote" if any(mark in gap for mark in '"“”«»') else "pause")


def _case(word: Word, opens: bool) -> str:
    if not word.typed[0].isupper():
        return "lower"
    if len(word.typed) > 1 and word.typed.isupper():
        return "upper"
    return "first" if opens else "capital"
