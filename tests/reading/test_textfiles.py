import tracemalloc
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from yalin.errors import InputError, OptionError
from yalin.reading.decoding import decode
from yalin.reading.textfiles import read_chunks, read_lines, read_text

TEXT = "Işık İzmir’de\n\n  çocuğu “şöyle” gördü, kâğıt\n"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1254"]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_way_of_saving_gives_the_same_text(saved, encoding, ending):
    assert read_text(saved(TEXT.replace("\n", ending).encode(encoding))) == TEXT


@pytest.mark.parametrize("text", ["ığış", "ç", "evde çay ve café, şöyle", "ODTÜ’de", "KOÇ’un"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "cp1254"])
def test_short_texts_are_recognised(saved, text, encoding):
    assert read_text(saved(text.encode(encoding))) == text


def test_iso_8859_9_needs_no_flag(saved):
    assert read_text(saved("ĞÜŞİÖÇ ğüşıöç".encode("iso-8859-9"))) == "ĞÜŞİÖÇ ğüşıöç"


def test_accents_are_composed_and_inner_byte_order_marks_dropped(saved):
    assert read_text(saved(unicodedata.normalize("NFD", TEXT) + "\ufeffev")) == TEXT + "ev"


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.sampled_from(ENCODINGS), st.integers(1, 12), st.integers(0, 12))
def test_the_text_does_not_depend_on_how_the_bytes_arrive(encoding, size, padding):
    text = "a" * padding + TEXT
    data = text.replace("\n", "\r\n").encode(encoding)
    blocks = [data[start : start + size] for start in range(0, len(data), size)]
    assert "".join(decode(blocks, "pipe")).lstrip("\ufeff") == text


def test_the_first_turkish_letter_may_come_late(saved):
    text = "ev\n" * 200_000 + "ağaç\n"
    assert read_text(saved(text.encode("cp1254"))) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("bir\nПривет, как дела", "cp1251"),
        ("bir\nété à Paris", "cp1252"),
        ("bir\nağaç ışığı", "cp857"),
        ("bir\ndoğa şehir", "cp857"),
        ("bir\nağaç ışığı", "mac-turkish"),
    ],
)
def test_other_code_pages_are_refused_until_named(saved, text, encoding):
    path = saved(text.encode(encoding))
    with pytest.raises(InputError, match=r"file.txt, line 2: .*--encoding"):
        read_text(path)
    assert read_text(path, encoding) == text


@pytest.mark.parametrize("gap", [0, 200_000])
@pytest.mark.parametrize("order", [("utf-8", "cp1254"), ("cp1254", "utf-8")])
def test_mixed_encodings_are_refused(saved, order, gap):
    data = "ağaç\n".encode(order[0]) + b"ev\n" * gap + "ışık\n".encode(order[1])
    with pytest.raises(InputError, match=r"line \d+: .*--encoding"):
        read_text(saved(data))


def test_a_file_cut_in_mid_letter_is_refused(saved):
    with pytest.raises(InputError, match="line 2"):
        read_text(saved("ışık\nağaç".encode()[:-1]))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_named_code_page_does_not_garble_unicode(saved, encoding):
    assert read_text(saved(TEXT.encode(encoding)), "cp857") == TEXT


@pytest.mark.parametrize("name", ["klingon", "base64", "a\0"])
def test_an_unknown_encoding_is_refused(saved, name):
    with pytest.raises(OptionError, match="unknown encoding"):
        read_text(saved(TEXT), name)


def test_binary_data_is_refused_but_a_stray_control_character_is_not(saved):
    with pytest.raises(InputError, match="binary"):
        read_text(saved(bytes(range(32)) * 20))
    assert read_text(saved("bir \0 iki \x1b[31m üç")) == "bir \0 iki \x1b[31m üç"


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"yok\.txt: No such file"):
        read_text(tmp_path / "yok.txt")


def test_lines_keep_their_numbers_and_spaces(saved):
    long_line = "uzun satır " * 100_000
    path = saved(f"bir\t\r\n\r\n{long_line}\nson")
    assert list(read_lines(path)) == [(1, "bir\t"), (2, ""), (3, long_line), (4, "son")]
    assert list(read_lines(saved(""))) == []


def test_one_endless_line_streams_in_whole_words(saved):
    path = saved("kitaplarımızdan " * 1_000_000)
    tracemalloc.start()
    count = sum(chunk.count("kitaplarımızdan ") for chunk in read_chunks(path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 1_000_000
    assert peak < path.stat().st_size / 3


def test_a_megabyte_of_combining_marks_is_read_whole(saved):
    assert len(read_text(saved("x" + "\u0301\u0327" * 250_000))) == 500_001


def test_a_word_that_is_hyphenated_at_a_blocks_end_stays_in_one_chunk(saved):
    padding = "a" * ((1 << 18) - len(" kitap-\n"))
    assert any("kitap-\nlar" in chunk for chunk in read_chunks(saved(f"{padding} kitap-\nlar\n")))
