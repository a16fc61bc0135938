"""variants.txt: common misspellings, as roots that have the terms of the standard word."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from yalin.grammar.graph import Graph, Step
from yalin.grammar.language import Language
from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.roots import Root

# How much a corrected derivation undercuts the misspelt word with that suffix left on.
_DERIVED_MARGIN = 20


class Variants:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._cost = 0
        self._derives: set[str] = set()
        self._standard: dict[str, tuple[str, Line]] = {}
        dispatch(
            read_rules(language.folder / "variants.txt", optional=True),
            {"cost": self._read_cost, "derives": self._read_derives, "spell": self._read_spell},
        )

    @property
    def standard_words(self) -> dict[str, str]:
        """The standard word for each variant."""
        return {variant: word for variant, (word, _) in self._standard.items()}

    @cached_property
    def _in_use(self) -> set[str]:
        """Of the words that suffixes can make, only these are worth their room in the model."""
        lines = read_rules(self._language.folder / "words.txt", optional=True)
        return {line.fields[0] for line in lines} | {root.word for root in self._language.roots}

    def _read_cost(self, line: Line) -> None:
        self._cost = line.whole_number(line.expect(2, "cost NUMBER", 2)[1])

    def _read_derives(self, line: Line) -> None:
        known = {each.tag for each in self._language.machines.transitions if each.derives}
        for tag in line.expect(2, "derives TAG...")[1:]:
            if tag not in known:
                raise line.error(f"no derivational suffix has the tag {tag!r}")
            self._derives.add(tag)

    def _read_spell(self, line: Line) -> None:
        word = self._language.alphabet.word
        for field in line.fields[1:]:
            standard, _, variants = field.partition(">")
            if not (standard and variants):
                raise line.error(f"expected STANDARD>VARIANT[,VARIANT...], not {field!r}")
            for variant in variants.split(","):
                self._standard[word(line, variant)] = word(line, standard), line

    def roots(self) -> Iterator[Root]:
        plain = self._language.alphabet.plain
        listed: dict[str, list[Root]] = defaultdict(list)
        for root in sorted(self._language.roots, key=lambda root: root.cost):
            listed[plain(root.word)].append(root)
        graph = Graph(self._language)
        for variant, (word, line) in self._standard.items():
            if not listed[plain(word)]:
                raise line.error(f"{word!r} is not in the root list")
            for standard in listed[plain(word)]:
                for root in self._misspelt(graph, standard, variant):
                    root = root._replace(stem=plain(root.stem), root=plain(root.root))
                    yield root
                    # The root list has some misspellings as words of their own, which must lose.
                    if standard is listed[plain(word)][0]:
                        for rival in listed[plain(root.word)]:
                            yield rival._replace(
                                cost=rival.cost - 1, stem=root.stem, root=root.root
                            )

    def _misspelt(self, graph: Graph, standard: Root, variant: str) -> Iterator[Root]:
        """The variant as a root like `standard`, and the words that are derived from it."""
        misspelt = standard._replace(
            word=variant,
            cost=standard.cost + self._cost,
            stem=standard.stem_term,
            root=standard.root_term,
        )
        yield misspelt
        corrected = {step.transition.tag: word for word, step in self._derived(graph, standard)}
        for word, step in self._derived(graph, misspelt):
            stem = corrected.get(step.transition.tag, "")
            if stem in self._in_use:
                cost = misspelt.cost + max(step.cost - _DERIVED_MARGIN, 0)
                yield misspelt._replace(
                    word=word, cost=cost, flags=step.transition.flags, stem=stem
                )

    def _derived(self, graph: Graph, root: Root) -> Iterator[tuple[str, Step]]:
        for written, node in graph.starts(root):
            for step in graph.steps(node):
                if step.transition.tag in self._derives and step.written == step.plain:
                    yield written + step.plain, step
