"""The documents of UYAP, the system of Turkey's courts."""

from collections.abc import Iterator

from yalin.reading.formats.archive import open_archive
from yalin.reading.formats.items import File, Item, in_parts

_PICTURE = "\xb8"  # stands in the text for a picture, as U+FFFC does


def read_udf(file: File) -> Iterator[Item]:
    """One element holds all the text. The others style it, or fill in the fields of a template."""
    with open_archive(file.path, file.allowance) as archive:
        root = archive.tree("content.xml")
        if root.find("content") is None and root.tag != "content":
            raise ValueError("it has no content element")
    texts = [element.text or "" for element in root.iter("content")]
    texts += (value for data in root.iterfind("data") for value in data.itertext())
    text = "\n".join(filter(str.strip, texts)).replace(_PICTURE, " ").replace("\ufffc", " ")
    yield from in_parts(text.splitlines(keepends=True))
