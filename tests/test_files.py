"""Text as it really arrives."""

import unicodedata

import pytest
from conftest import assert_offsets, ttsprep

from preprocessor import InputError, analyze, expand
from preprocessor.reading import decoding
from preprocessor.reading.decoding import Decoder

GERMAN = "Die Größe: 5 m für 3 €.\nSchön – „ja“.\n"
ROMANIAN = "Ștefan a țesut 2 cămăși în „târg”.\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    status, output, message = ttsprep("-l", "de", stdin=GERMAN.replace("\n", line_end).encode(encoding))
    assert (status, output) == (0, expand(GERMAN, "de"))
    assert (encoding in message) == (encoding in ("cp1252", "utf-16-le", "utf-16-be"))


@pytest.mark.parametrize(
    ("encoding", "text"),
    [("iso8859-16", ROMANIAN), ("cp1250", ROMANIAN.translate({0x218: "Ş", 0x219: "ş", 0x21B: "ţ"}))],
)
def test_romanian_code_pages_are_told_apart(encoding, text):
    _, output, message = ttsprep("-l", "ro", stdin=text.encode(encoding))
    assert output == expand(text, "ro")
    assert encoding in message


def test_encoding_overrides_the_guess():
    assert ttsprep("--encoding", "koi8-r", stdin="да 1".encode("koi8-r")) == (0, "да one\n", "")
    assert ttsprep("--encoding", "utf-8", stdin=b"a\nb\n\xe9\n")[::2] == (
        1, "ttsprep: standard input:3: not valid utf-8; name the right encoding with --encoding\n",
    )  # fmt: skip


def test_the_host_locale_does_not_matter():
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "ascii"}
    assert ttsprep("-l", "ro", stdin=ROMANIAN, env=env) == (0, expand(ROMANIAN, "ro"), "")


@pytest.mark.parametrize(
    "data", [b"\x89PNG\r\n\x1a\n", b"%PDF-1.7\n", bytes(range(256)), b"\0" * 64, b"text\0\0\0more text\n"]
)
def test_a_binary_file_is_refused_by_name(tmp_path, data):
    (tmp_path / "x.bin").write_bytes(data)
    assert ttsprep("x.bin", cwd=tmp_path) == (1, "", "ttsprep: x.bin: this is a binary file, not text\n")


def test_damaged_utf8_is_not_taken_for_a_code_page():
    with pytest.raises(InputError, match="f:2: not valid utf-8"):
        Decoder(None, ["cp1252"]).text("für Größe\n".encode() + b"\xff\n", "f")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_bytes_may_arrive_one_by_one(encoding):
    data = GERMAN.replace("\n", "\r\n").encode(encoding)
    assert "".join(Decoder(None, ["cp1252"]).lines([bytes([byte]) for byte in data], "f")) == GERMAN


def test_an_endless_line_is_refused():
    endless = iter(lambda: b"a" * decoding.BLOCK, b"")
    with pytest.raises(InputError, match="f:1: the line is longer than 10,000,000"):
        list(Decoder().lines(endless, "f"))


@pytest.mark.parametrize(
    ("messy", "plain"),
    [
        (unicodedata.normalize("NFD", "2 cărți și 21 de țări"), "2 cărți și 21 de țări"),
        ("21\u00a0000\u202fkm\u2009azi", "21 000 km azi"),
        ("2 per\u00adsoa\u200bne\ufeff", "2 persoane"),
        ("\u22127 °C", "-7 °C"),
        ("5\u201310 min, 5\u20119 kg", "5-10 min, 5-9 kg"),
        ("１２ ore, ５０％", "12 ore, 50%"),
        ("1\r\n2\r3", "1\n2\n3"),
        ("\x1b[1;32m40 ㎡\x1b[0m, 2 ㎏", "40 m², 2 kg"),
        ("secolul Ⅻ", "secolul XII"),
    ],
)
def test_unicode_spellings_read_alike(messy, plain):
    assert expand(messy, "ro") == expand(plain, "ro")
    assert_offsets(messy, analyze(messy, "ro").sentences)


def test_typographic_quotes_read_alike():
    assert expand("the ’90s, 6’2”") == expand("the '90s, 6'2\"")


@pytest.mark.parametrize(
    ("wrapped", "spoken"),
    [
        ("We walk-\ned 5\nkm today.", "We walked five kilometers today."),
        ("We walk\u00ad\r\n  ed on.", "We walked on."),
        ("An Anglo-\nSaxon, a mother-\nin-law", "An Anglo-Saxon, a mother-in-law"),
        ("a well-\nknown tale", "a well-known tale"),
        ("pre-\nand post-war", "pre- and post-war"),
        ("A title\n\nThe text\n- an item\n", "A title\n\nThe text\n- an item\n"),
    ],
)
def test_unwrap(wrapped, spoken):
    assert expand(wrapped, unwrap=True) == spoken
    assert_offsets(wrapped, analyze(wrapped, unwrap=True).sentences)


def test_the_command_unwraps_to_a_line_for_each_paragraph():
    assert ttsprep("--unwrap", stdin="Go 5\nkm. Then\nrest.\n\nDone.\n")[1] == "Go five kilometers. Then rest.\nDone.\n"
