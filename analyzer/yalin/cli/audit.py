"""`yalin audit`."""

from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import click

from yalin.audit.catalogue import Catalogue
from yalin.audit.draft import draft_roots
from yalin.audit.findings import KINDS, Finding, find_all
from yalin.console import terminal
from yalin.console.options import json_option, layer_options
from yalin.console.paths import ExpandedPath, paths_callback
from yalin.errors import InputError, OptionError
from yalin.reading.folders import read_parts

_TOP = 15


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, callback=paths_callback)
@click.option(
    "--top",
    type=click.IntRange(min=1),
    help=f"Rows of each kind.  [default: {_TOP}, and all with --json]",
)
@click.option(
    "--draft",
    metavar="FILE",
    type=ExpandedPath(dir_okay=False, path_type=Path),
    help="Write a draft list of roots to this new file.",
)
@json_option
@layer_options
def audit(
    paths: tuple[str, ...],
    top: int | None,
    draft: Path | None,
    as_json: bool,
    options: dict[str, Any],
    encoding: str | None,
) -> None:
    """Check a catalogue's words before you index it.

    A PATH is a file or a folder. These are the kinds of finding, and what to do about each:

    \b
    cut       A name or unknown word loses its ending. Make it a root.
    split     One is taken for a compound. Make it a root, if that misleads.
    shared    Two dictionary words get one term. Add an override.
    no-term   It is a stop word. If it is a brand too, give --stopwords.
    misspelt  It is rare, and one slip from a commoner word. Correct it.

    Names are guessed from their capitals and places. The draft lists the cut and split words, and
    comments out those that may be ordinary words too.
    """
    if draft and draft.exists():
        raise OptionError(f"--draft would overwrite {draft}, which may hold your changes")
    with terminal.progress("reading", None) as advance:
        catalogue = Catalogue(_texts(paths, encoding, advance), **options)
    if not catalogue.documents:
        raise InputError(f"{', '.join(paths)}: found no words")
    with terminal.progress("checking", None):
        findings = find_all(catalogue)
    if draft:
        lines = draft_roots(findings, catalogue.forms.analyzer)
        draft.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    most = top or (None if as_json else _TOP)
    shown = [each for kind in KINDS for each in [f for f in findings if f.kind == kind][:most]]
    if as_json:
        for finding in shown:
            terminal.echo_json(finding._asdict())
    else:
        _print_findings(catalogue, findings, shown)


def _texts(
    paths: tuple[str, ...], encoding: str | None, advance: Callable[[float], None]
) -> Iterator[str]:
    for path in dict.fromkeys(paths):
        for part in read_parts(Path(path), encoding, terminal.warn):
            # A plain list has a product on each line.
            is_whole_file = not part.place and part.path.suffix.lower() == ".txt"
            yield from filter(str.strip, part.text.split("\n")) if is_whole_file else [part.text]
            advance(1)


def _print_findings(catalogue: Catalogue, findings: list[Finding], shown: list[Finding]) -> None:
    counts = Counter(finding.kind for finding in findings)
    size = (
        f"{catalogue.vocabulary.count_documents():,} documents, {len(catalogue.documents):,} words"
    )
    terminal.echo(f"{size}: {', '.join(f'{counts[kind]:,} {kind}' for kind in KINDS)}")
    if shown:
        rows = ([x.kind, f"{x.documents:,}", x.word, x.term, x.note, x.example] for x in shown)
        terminal.echo_table(["kind", "documents", "word", "term", "note", "example"], rows)
