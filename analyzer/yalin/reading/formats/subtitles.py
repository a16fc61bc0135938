"""The spoken text of SubRip and WebVTT files. A file is one part, as sentences cross cues."""

import html
import re
from collections.abc import Iterator

from yalin.reading.formats.items import File
from yalin.reading.parts import Part
from yalin.reading.textfiles import read_text

_TIMING = re.compile(r"\s*\d[\d:.,]*\s*-+>\s*\d")
_STYLING = re.compile(r"</?[A-Za-z0-9][^<>]*>|\{\\[^{}]*\}")
# WebVTT's header, comments and styles run to the next blank line.
_UNSPOKEN_BLOCK = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")


def read_subtitles(file: File) -> Iterator[Part]:
    lines = [line.strip() for line in read_text(file.path, file.encoding, file.report).split("\n")]
    is_vtt = file.path.suffix.lower() == ".vtt"
    spoken = []
    in_unspoken_block = False
    for before, line, after in zip(["", *lines], lines, [*lines[1:], ""], strict=False):
        is_cue_name = _TIMING.match(after) and (line.isdigit() or not before)
        if not line or _TIMING.match(line):
            in_unspoken_block = False
        elif is_vtt and not before and _UNSPOKEN_BLOCK.match(line):
            in_unspoken_block = True
        elif not in_unspoken_block and not is_cue_name:
            spoken.append(html.unescape(_STYLING.sub("", line)))
    yield Part("\n".join(spoken))
