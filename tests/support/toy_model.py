"""A model of a few hundred bytes, with something in every array, to damage and to fuzz.

Run as a script, it writes the fuzzer's first inputs into a folder.
"""

import sys
from pathlib import Path

from yalin import model as layout
from yalin.wordlist import common_words

ALPHABET = "adelrvç"
LONGEST_WORD = 12
TEXT = "Evler EVDE ev'de dal.'da dallar ve 3.5 c\u0327evler ÇAL\u00adlar 中\u0327 x\0e " + "a" * 13
TEXT += " eldallar evel dal-\nlar dal\u00ad\nel a.d.de 1.000.5 05de le dalll"
TEXT += " a# d++'de e+ e++d çal çallar ele redde"


def codes(*words):
    return [ALPHABET.find(letter) + 1 for word in words for letter in word + "\0"]


def flag_runs(ranges):
    flags = {0: 0}
    for first, last, value in ranges:
        flags[ord(first)] = value
        flags.setdefault(ord(last) + 1, 0)
    return {"flag_starts": sorted(flags), "flags": [flags[start] for start in sorted(flags)]}


def named(prefix, **arrays):
    return {f"{prefix}.{name}": values for name, values in arrays.items()}


def automaton(name):
    """Reads -de, -da, -ler and -lar from the right, in any number."""
    return named(
        name,
        edge_starts=[0, 3, 4, 6, 7, 10],
        edge_letters=codes("aerdaelaer")[:-1],
        edge_targets=[1, 1, 2, 4, 3, 3, 4, 1, 1, 2],
        edge_costs=[1, 1, 2, 0, 0, 0, 1, 3, 3, 4],
        state_lists=[1, 0, 0, 0, 2],
        list_starts=[0, 0, 1, 3],
        accepts=[0, 0, 0, 1, 2, 0, 0, 5, 2],
    )


def table(name, *keys):
    return named(
        name,
        keys=codes(*keys),
        key_lists=[0, 1, 0],
        list_starts=[0, 1, 3],
        entries=[0, 3, 0, 0, 1, 4, 1, 2, 0, 9, 0, 1],
    )


def compounds_and_lists(spelling):
    return {
        **named(
            spelling,
            detached=codes("le"),
            number_suffixes=codes("de", "le"),
            aliases=codes("el", "ad"),
        ),
        f"{spelling}.roots.extras": [0, 0, 1],
        **table(f"{spelling}.firsts", "el", "ev", "a"),
        f"{spelling}.firsts.extras": [1, 2, 3],
        **table(f"{spelling}.seconds", "dal", "el", "ev"),
        f"{spelling}.seconds.extras": [1, 2, 2],
    }


def arrays(version=layout.FORMAT_VERSION):
    found = {
        "settings": [LONGEST_WORD, ord("'"), 6, 2, 2],
        **flag_runs(
            [
                ("'", "'", layout.APOSTROPHE),
                (".", ".", layout.NUMBER_JOINER | layout.CLOSER),
                ("0", "9", layout.DIGIT),
                ("A", "Z", layout.LETTER),
                ("a", "z", layout.LETTER),
                ("\u00ad", "\u00ad", layout.INVISIBLE),
                ("Ç", "ç", layout.LETTER),
                ("\u0300", "\u036f", layout.MARK),
                ("中", "中", layout.SOLO),
            ]
        ),
        "lower": [*map(ord, "Ee\0\0Çc\u0327\0\u00ad\0\0\0Vv\0\0")],
        "compose": [*map(ord, "c\u0327ç")],
        "fold": [*map(ord, "çd\u0327\0")],
        "alphabet": [*map(ord, ALPHABET)],
        "edit_shifts": [0, -1, 1],
        "edit_texts": codes("", "ç", "e"),
        "kind_sets": [0b11, 0b01],
        **automaton("tails"),
        "more_settings": [ord("ç"), ord(",")],
        "more_flags": [
            *(ord("-"), layout.HYPHEN, 0xAD, layout.HYPHEN, ord("."), layout.DOT),
            *(ord(" "), layout.BLANK, ord("\n"), layout.LINE_END),
            *((ord("#"), layout.SIGN, ord("+"), layout.WEAK_SIGN) if version > 2 else ()),
        ],
        "margins": [20, 15],
        "loose_suffixes": codes("de"),
        "loose_number_suffixes": codes("le"),
        "settled_terms": codes("ev"),
        **table("alternatives", "dal", "ele", "çal"),
    }
    for guesser in layout.GUESSERS:
        found[f"{guesser}.lengths"] = [10 + 5 * length for length in range(LONGEST_WORD + 1)]
    for spelling in layout.SPELLINGS:
        found[f"{spelling}.stopwords"] = codes("ve", "de")
        found |= automaton(f"{spelling}.suffixes")
        found |= table(f"{spelling}.roots", "ev", "dal", "el")
        for guesser in layout.GUESSERS:
            found |= table(f"{spelling}.{guesser}", "v", "al", "e")
        found |= compounds_and_lists(spelling)
    return found


def packed(version=layout.FORMAT_VERSION, **changes):
    return layout.pack(1, arrays(version) | changes, version)


def write_seeds(folder, seeds):
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)


if __name__ == "__main__":
    words = list(common_words())
    texts = [TEXT, *(" ".join(words[start::2000]) for start in range(255))]
    write_seeds(Path(sys.argv[1], "loader"), [packed(1), packed(2), packed(3)])
    seeds = [bytes([settings]) + text.encode() for settings, text in enumerate(texts)]
    write_seeds(Path(sys.argv[1], "analyzer"), seeds)
    write_seeds(Path(sys.argv[1], "utf8"), [*seeds, b"\0" + TEXT.encode() * 50 + b"\xc3\xff"])
