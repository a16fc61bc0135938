"""PowerPoint files, by slide, each with its speaker's notes and comments."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from yalin.reading.flaws import Flaw
from yalin.reading.formats import ooxml
from yalin.reading.formats.archive import Archive, open_archive
from yalin.reading.formats.items import File, Item, Title
from yalin.reading.parts import Part

_TITLES = ("title", "ctrTitle")
_DEFAULT_TITLES = ("PowerPoint Presentation", "PowerPoint Sunusu")


def read_pptx(file: File) -> Iterator[Item]:
    with open_archive(file.path, file.allowance) as archive:
        package = ooxml.open_package(archive, "presentation")
        if package.title not in _DEFAULT_TITLES:
            yield Title(package.title)
        for number, slide in enumerate(package.root.iterfind("sldIdLst/sldId"), 1):
            if link := package.links.get(slide.get("id", "")):
                yield _slide(archive, link.target, file)._replace(slide=number)
            else:
                file.report(Flaw(None, f"slide {number} is missing"))


def _slide(archive: Archive, member: str, file: File) -> Part:
    root = archive.tree(member)
    texts = [ooxml.text_of(root)]
    for link in ooxml.links_of(archive, member).values():
        if link.kind == "notesSlide":
            texts += _placeholder_texts(archive.tree(link.target), ("body",))
        elif link.kind == "comments":
            comments = archive.tree(link.target)
            texts += [ooxml.text_of(comments), *(old.text or "" for old in comments.iter("text"))]
        else:
            texts.append(ooxml.linked_text(archive, link, file))
    heading = " ".join(" ".join(_placeholder_texts(root, _TITLES)).split())
    return Part("\n".join(filter(None, texts)), heading=heading or None)


def _placeholder_texts(root: Element, kinds: tuple[str, ...]) -> list[str]:
    return [
        ooxml.text_of(shape)
        for shape in root.iter("sp")
        if any(placeholder.get("type") in kinds for placeholder in shape.iter("ph"))
    ]
