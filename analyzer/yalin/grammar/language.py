"""A whole rules folder, read and checked."""

from __future__ import annotations

from functools import cache, cached_property
from importlib import resources
from pathlib import Path

from yalin.editions import LANGUAGES, check_language
from yalin.errors import RuleError
from yalin.grammar.alphabet import Alphabet
from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.machines import Machines, read_costs
from yalin.grammar.roots import DEFAULT_ROOT_COST, Corrections, Root, RootReader
from yalin.grammar.sounds import Sounds
from yalin.model import FORMAT_VERSION

# Each setting of language.txt, with its default, its least value and its greatest.
_SETTINGS = {
    "edition": (1, 1, 9999),
    "format": (2, 2, FORMAT_VERSION),
    "longest-word": (100, 1, 127),
    "user-root-cost": (DEFAULT_ROOT_COST, 1, 9999),
    "letters-margin": (0, 0, 9999),
    "guess-margin": (0, 0, 9999),
}


class Language:
    def __init__(self, folder: Path | str) -> None:
        self.folder = folder = Path(folder)
        self.settings = {name: default for name, (default, _, _) in _SETTINGS.items()}
        self.after_apostrophe: list[str] = []
        self._forgive: Line | None = None
        self._machine_files: list[tuple[Path, bool]] = []
        dispatch(
            read_rules(folder / "language.txt"),
            {
                **dict.fromkeys(self.settings, self._read_setting),
                "machine": self._read_machine,
                "forgive": self._read_forgive,
                "after-apostrophe": lambda line: self.after_apostrophe.extend(line.fields[1:]),
            },
        )
        self.alphabet = Alphabet(folder / "alphabet.txt")
        marks = self.alphabet.marks
        if self.settings["format"] < 3 and (marks["signs"] or marks["weak-signs"]):
            raise RuleError(f"{folder / 'alphabet.txt'}: signs need `format 3` in language.txt")
        self.sounds = Sounds(folder / "sounds.txt", self.alphabet)
        self.machines = Machines(folder / "classes.txt", self._machine_files, self.sounds)
        self.machines.check_states(self.after_apostrophe)
        self.costs = read_costs(folder / "costs.txt")
        self.reader = RootReader(self.machines, self.sounds)
        self.corrections = Corrections(folder / "corrections.txt", self.reader)

    def _read_setting(self, line: Line) -> None:
        name, value = line.expect(2, f"{line.fields[0]} NUMBER", 2)
        _, least, most = _SETTINGS[name]
        self.settings[name] = line.whole_number(value, least, most)

    def _read_machine(self, line: Line) -> None:
        _, name, *rest = line.expect(2, "machine FILE [derives]", 3)
        if rest not in ([], ["derives"]):
            raise line.error("expected: machine FILE [derives]")
        if not (self.folder / name).is_file():
            raise line.error(f"there is no file {name}")
        self._machine_files.append((self.folder / name, bool(rest)))

    def _read_forgive(self, line: Line) -> None:
        line.expect(3, "forgive COST FLAG...")
        self._forgive = line

    def misspelt_roots(self) -> list[Root]:
        """Roots again, at a higher cost, as a writer who mistakes their flags inflects them."""
        if not (line := self._forgive):
            return []
        extra, names = line.whole_number(line.fields[1]), line.fields[2:]
        lost = self.sounds.flags(line, (name for name in names if not name.startswith("+")))
        gained = self.sounds.flags(line, (name[1:] for name in names if name.startswith("+")))
        misspelt = []
        for root in self.roots:
            flags = root.flags - lost if root.flags & lost else root.flags | gained
            if flags != root.flags:
                misspelt.append(root._replace(cost=root.cost + extra, flags=flags))
        return misspelt

    @cached_property
    def roots(self) -> list[Root]:
        """The root list, with the corrections applied."""
        return self.corrections.apply(self.reader.read(self.folder / "roots.txt"))


def packaged_file(name: str) -> Path:
    try:
        return Path(str(resources.files("yalin_rules") / name))
    except ModuleNotFoundError:
        raise RuleError("the rules that ship with yalin are missing: install it again") from None


@cache
def packaged(language: str) -> Language:
    """The rules that ship with the package, by the language's code."""
    return Language(packaged_file(LANGUAGES[check_language(language)]))


def turkish() -> Language:
    return packaged("tr")
