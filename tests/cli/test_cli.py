import subprocess

import pytest
from command_line import YALIN, error_of, invoke, json_lines, run, write_files

import yalin
from yalin.extras import require


def stems(*arguments, stdin=None):
    result = invoke("stem", *arguments, stdin=stdin)
    assert result.exit_code == 0, result.stderr
    return result.stdout.splitlines()


def test_version_shows_the_runtime_and_edition():
    expected = f"yalin {yalin.__version__} (runtime {yalin.RUNTIME}, edition {yalin.EDITION})\n"
    assert invoke("--version").stdout == expected


def test_help_lists_the_commands():
    listed = invoke("--help").stdout
    assert all(f"  {name} " in listed for name in ("stem", "analyze", "explain", "search", "eval"))


def test_stem_takes_words_files_and_standard_input(tmp_path):
    text = "Kitabımızdı, geliyordular!\r\n\r\n  ve TÜRKİYE'den\r\n"
    path = write_files(tmp_path, {"w.txt": text.encode("cp1254")}) / "w.txt"
    expected = ["kitap", "gel", "ve", "türkiye"]
    assert stems(*text.split()) == expected
    assert stems(path) == expected
    assert stems("--file", path) == expected
    assert stems(stdin=text.encode("utf-16")) == expected
    assert stems("-", stdin=text.encode()) == expected


def test_a_word_stays_a_word_beside_a_file_of_that_name(tmp_path, monkeypatch):
    monkeypatch.chdir(write_files(tmp_path, {"kitaplar": "evler"}))
    assert stems("kitaplar") == ["kitap"]
    assert stems("./kitaplar") == ["ev"]


def test_stem_passes_on_its_options(tmp_path):
    files = {"p": "\ufeffKİTAPLAR \n", "o": "evler => konut".encode("utf-16"), "r": "zırtar\n"}
    write_files(tmp_path, files)
    flags = [
        "--protected",
        tmp_path / "p",
        "--overrides",
        tmp_path / "o",
        "--roots",
        tmp_path / "r",
    ]
    assert stems(*flags, "kitaplar", "evler", "zırtarlar") == ["kitaplar", "konut", "zırtar"]
    assert stems("--depth", "root", "gözlükçülerden") == ["göz"]
    assert stems("burnu") == ["burun"] != stems("--no-lexicon", "burnu")


@pytest.mark.slow
def test_stem_corrects_only_when_asked():
    assert stems("--correct", "kitpalarımız", "evler") == ["kitap", "ev"]
    assert stems("kitpalarımız") != ["kitap"]


def test_an_overlong_word_passes_through():
    word = "ev" + "lerdeki" * 150_000
    assert stems(stdin=word) == [word]


def test_stem_answers_each_line_before_the_next_arrives():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([*YALIN, "stem"], **pipes) as process:
        for word, stem in [("evler", "ev"), ("ağaçlar", "ağaç")]:
            process.stdin.write(f"{word}\n".encode())
            assert process.stdout.readline().decode() == f"{stem}\n"


def test_a_closed_pipe_ends_the_run_quietly(tmp_path):
    path = write_files(tmp_path, {"w.txt": "kitaplar\n" * 500_000}) / "w.txt"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*YALIN, "stem", path], **pipes) as process:
        assert process.stdout.readline() == b"kitap\n"
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0


@pytest.mark.parametrize(
    "env",
    [
        {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
        {"PYTHONIOENCODING": "ascii"},
        {"PYTHONIOENCODING": "latin-1"},
    ],
)
@pytest.mark.slow
def test_turkish_survives_any_locale(env):
    assert run("stem", "Işıkları", env=env).stdout.decode() == "ışık\n"
    assert run("stem", stdin="Işıkları".encode(), env=env).stdout.decode() == "ışık\n"
    assert run("stem", "Işıkları".encode("cp1254"), env=env).stdout.decode() == "ışık\n"


def test_analyze_gives_terms_positions_and_offsets():
    assert json_lines(invoke("analyze", "--json", "Çocuklar ve kitabı")) == [
        {"term": "cocuk", "word": "Çocuklar", "position": 0, "start": 0, "end": 8},
        {"term": "kitap", "word": "kitabı", "position": 2, "start": 12, "end": 18},
    ]
    table = invoke("analyze", "--no-fold", "--no-stopwords", stdin="Çocuklar ve").stdout
    assert [line.split()[0] for line in table.splitlines()] == ["term", "çocuk", "ve"]


def test_analyze_takes_a_stop_list(tmp_path):
    path = write_files(tmp_path, {"s": "ÇOCUKLAR\n"}) / "s"
    rows = json_lines(invoke("analyze", "--json", "--stopwords", path, "cocuklar ve"))
    assert [row["term"] for row in rows] == ["ve"]


def test_explain_shows_the_suffixes_and_the_readings_that_lost():
    lines = invoke("explain", "koyunlara").stdout.splitlines()
    assert lines[0] == "koyunlara → koyun"
    assert lines[2].startswith("won")
    assert lines[2].endswith("koyun + lar (Pl) + a (Dat)")
    (record,) = json_lines(invoke("explain", "--json", "koyun"))
    assert {"koyun", "koy"} <= {reading["stem"] for reading in record["readings"]}
    assert "\nlost " in invoke("explain", "koyun").stdout


@pytest.mark.parametrize("command", ["stem", "analyze", "explain"])
def test_control_characters_are_not_printed(command):
    printed = invoke(command, "ev\x1b[31mler\x07 \x9bkitap\u202elar").stdout
    assert "ev" in printed
    assert not set(printed) & set("\x1b\x07\x9b\u202e")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["stem", "yok.txt"], "yok.txt: No such file"),
        (["stem", "--file", "."], "Is a directory"),
        (["stem", "--roots", "yok", "ev"], "yok: No such file"),
        (["stem", "--depth", "derin", "ev"], "derin"),
        (["stem", "--edition", "99", "ev"], "no edition 99"),
        (["stem", "--encoding", "klingon", "ev"], "unknown encoding"),
        (["stem", "--renk"], "--renk"),
        (["analyze", "--stopwords", "s", "--no-stopwords", "ev"], "exclude each other"),
        (["explain"], "WORD"),
        (["govde"], "govde"),
    ],
)
def test_a_mistake_gets_one_line(arguments, cause):
    assert cause in error_of(invoke(*arguments))


def test_a_missing_extra_names_its_install_command():
    with pytest.raises(yalin.YalinError, match=r'no_such_package .*pip install "\.\[eval\]"'):
        require("no_such_package", "eval")


def test_stem_gives_one_stem_for_each_written_word():
    assert stems("hammaddesini", "500gr", "yazdı") == ["hammadde", "500gr", "yaz"]


def test_the_language_is_a_shared_flag():
    assert stems("--language", "tr", "evler") == ["ev"]
    assert "of Turkmen" in error_of(invoke("analyze", "--language", "tk", "--edition", 2, "öý"))
