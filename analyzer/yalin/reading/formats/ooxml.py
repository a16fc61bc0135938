"""What Word, Excel and PowerPoint files share: members that link to others, and drawings."""

import posixpath
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from yalin.reading.flaws import Flaw, Report
from yalin.reading.formats.archive import Archive
from yalin.reading.formats.items import File

_MARKS = {"br": "\n", "cr": "\n", "tab": "\t", "ptab": "\t", "noBreakHyphen": "-"}
_BLOCKS = ("p", "oMath", "v")  # v is a label or a value of a chart
# A text box is stored twice, and moved or deleted text is kept at its old place.
COPIES = ("Fallback", "moveFrom", "del", "rPh")
_DRAWINGS = ("chart", "chartEx", "diagramData", "drawing")


class Link(NamedTuple):
    kind: str
    target: str


def links_of(archive: Archive, member: str) -> dict[str, Link]:
    """A member's links by id, but for those that lead out of the file or nowhere, as NULL does."""
    folder, name = posixpath.split(member)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    links = {}
    for link in archive.tree(listing) if listing in archive else ():
        target = posixpath.join(folder, link.get("Target", "").replace("\\", "/"))
        target = posixpath.normpath(target)
        if link.get("TargetMode") != "External" and target in archive:
            links[link.get("Id", "")] = Link(link.get("Type", "").rpartition("/")[2], target)
    return links


def targets(links: dict[str, Link], *kinds: str) -> list[str]:
    return list(dict.fromkeys(link.target for link in links.values() if link.kind in kinds))


class Package(NamedTuple):
    root: Element  # of the main member
    links: dict[str, Link]  # likewise
    title: str


def open_package(archive: Archive, root_tag: str) -> Package:
    links = links_of(archive, "")
    mains = targets(links, "officeDocument")
    if not mains:
        raise ValueError("it names no main part")
    root = archive.tree(mains[0])
    if root.tag != root_tag:
        raise ValueError(f"it holds a {root.tag}")
    titles = [
        archive.tree(core).findtext("title", "") for core in targets(links, "core-properties")
    ]
    return Package(root, links_of(archive, mains[0]), "".join(titles))


def text_of(element: Element) -> str:
    return "".join(_pieces(element)).strip()


def _pieces(element: Element) -> Iterator[str]:
    for child in element:
        if child.tag in ("t", "v"):
            yield child.text or ""
        elif child.tag in _MARKS:
            yield _MARKS[child.tag]
        elif child.tag == "textpath":  # WordArt, and watermarks
            yield f"\n{child.get('string', '')}\n"
        elif child.tag not in COPIES and child.tag not in ("pPr", "numCache"):
            if child.tag in ("txbxContent", "oMath"):
                yield "\n"
            yield from _pieces(child)
        if child.tag in _BLOCKS:
            yield "\n"


def linked_text(archive: Archive, link: Link, file: File) -> str:
    """The words of a chart, a diagram or an embedded file. Any other link has none."""
    if link.kind in _DRAWINGS:
        return drawing_text(archive, link.target)
    if link.kind == "package":
        parts = file.read_inner(posixpath.basename(link.target), archive.content(link.target))
        return "\n".join(part.text for part in parts)
    report_if_unread(link, file.report)
    return ""


def drawing_text(archive: Archive, member: str) -> str:
    inner = targets(links_of(archive, member), "chart", "chartEx", "diagramData")
    return "\n".join(text_of(archive.tree(name)) for name in (member, *inner))


def report_if_unread(link: Link, report: Report) -> None:
    if link.kind in ("oleObject", "package"):
        name = posixpath.basename(link.target)
        report(Flaw(None, f"the embedded object {name} is left out; save it as a file of its own"))
