"""The name checker."""

import subprocess
import sys

import pytest
from conftest import ttsprep
from hypothesis import given
from hypothesis import strategies as st

from preprocessor.errors import LexiconError
from preprocessor.pronouncing.names import NameChecker

DUTCH = NameChecker("nl")
CASES = """\
Dhr Pietersz > Dhr. Pieters
S Valckx > S Valcks
KLM personeelsver > KLM Personeelsvereniging
Nkono > {Nkono
Mkumba > {Mkumba
Hr Ayvas > Dhr. Ayvas
Mw Baiwir > Mevr. Baiwir
Jonas Bjorkman > Jonas {Bjorkman
Knbrd > {Knbrd}
Mr van Hooff > Mr. van Hoof
admin der herv gem Haarlem > Administratie der Hervormde Gemeente Haarlem
afd Lemmer kon ned ver Rode Kruis > Afdeling Lemmer Koninklijke Nederlandse Vereniging Rode Kruis
A E Goedmann kunsts grafische en tekenmatr > A E Goedman Kunsts Grafische en Tekenmatr}
adm hfdrek bvo min van alg zkn > Administratie Hoofdrekening {Bvo Ministerie van Algemene Zaken
Herv Gem Wijkraad Kerkv Amsterd-W. > Hervormde Gemeente Wijkraad Kerkvereniging Amsterdam-West
Comité "Stop Racisme" > Comité Stop Racisme
Comite\u0301 ‘Stop Ra\u00adcisme’ > Comité Stop Racisme
Knoopd Blokd Bocd Rohd Smitd > Knoopd Blokd Bocd Rohd Smitd}
de heer J.P.Smit > Dhr. J P Smit
Mw de Heer > Mevr. de Heer
De Heer, J. > De Heer J
De Heer BV > De Heer BV
J. v.d. Berg > J {Vd} Berg
V.D. Berg > V D Berg
A.B.V. Min > A B V Min
dhr kon > Dhr. Kon
Min > Min
Gem. Utrecht > Gemeente Utrecht
HR Jansen > HR Jansen
DHR JANSEN > Dhr. JANSEN
ING BANK N.V. > ING BANK NV
ing. ijsbrand van 't Hoff > Ing. IJsbrand van 't Hof
Smit & Zn. b.v. > Smit en Zoon BV
postnl c&a-filiaal > PostNL C&A-Filiaal
2e 20ste 1.000 2,5 3M A2 > 2e 20ste 1.000 2,5 3M A2
2Nkono > {2Nkono
KPMG's XS4ALL > KPMG's XS4ALL
Smit-Nkono > Smit-{Nkono
d'Hondt Dell'Aquila N'Diaye > d'Hondt Del'Aquila {N'Diaye
McDonald Janszn Lecocq > MacDonald Janszoon Lecock
John Kohl Kuhn Rhebergen > John Kool Koen Rebergen
Marković Şahin > Markovitsj Sjahin
Brzezinski Pichl > {Brzezinski Pichl}
Иванов ИВАН 李 > {Иванов} {ИВАН} {李}
??? > {???}"""


@pytest.mark.parametrize(("name", "expected"), [line.split(" > ") for line in CASES.split("\n")])
def test_names_are_rewritten_and_judged(name, expected):
    assert DUTCH.check(name) == (expected, not set("{}") & set(expected))


@given(st.text(st.characters(), max_size=30) | st.text("aeKLMnvd.-' &{}\t2", max_size=20))
def test_any_text_gives_one_field_with_braces_only_when_flagged(name):
    text, ok = DUTCH.check(name)
    assert "\t" not in text and len(text.splitlines()) <= 1
    assert ok == (bool(text) and not set("{}") & set(text))


@given(st.text("bcdfgkpqtxz", min_size=3, max_size=8))
def test_a_word_without_a_vowel_is_flagged(letters):
    assert not DUTCH.check(f"Q{letters}").ok


def test_the_command_answers_line_for_line():
    assert ttsprep("names", "-l", "nl", stdin="Hr Daniël\r\n\r\nNkono".encode("cp1252"))[:2] == (
        0,
        "Dhr. Daniël\tok\n\n{Nkono\tcheck\n",
    )


@pytest.mark.parametrize("way", ["flags", "folder"])
def test_users_edit_all_three_lexicons(tmp_path, way):
    folder = tmp_path / "lexicons/nl/pronouncing/names"
    folder.mkdir(parents=True)
    flags = []
    for name, text in {"priority": "Nkono\nAfd", "characters": "&\tand\nø\teu", "words": "hr\tHeer"}.items():
        (folder / f"{name}.tsv").write_text(text, "utf-16")
        flags += [f"--{name}", folder / f"{name}.tsv"]
    arguments = flags if way == "flags" else ["--languages", tmp_path]
    output = ttsprep("names", "-l", "nl", *arguments, stdin="Hr nkono & Møller Afd mw Smit\n")
    assert output == (0, "Heer Nkono And Meuller Afd Mevr. Smit\tok\n", "")


def with_tables(root, text):
    (folder := root / "lexicons/nl/pronouncing/names").mkdir(parents=True)
    (folder / "names.toml").write_text(text)
    return NameChecker("nl", languages=[str(root)])


def test_users_add_and_remove_pairs(tmp_path):
    checker = with_tables(tmp_path, 'format = 1\ninitial = "bj -sm"')
    assert checker.check("Bjorkman Smit Staal").text == "Bjorkman {Smit Staal"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 2", "reads 'format = 1'"),
        ("format = 1\nfinal = 'abc'", "final: 'abc' is not a pair"),
        ("format = 1\nfinals = ''", "unknown setting"),
        ("format = 1\nrewrites = [['(', '']]", "rewrites: '\\('"),
        ("format = 1\nrewrites = [['a', '\\2']]", "invalid group"),
    ],
)
def test_bad_tables_are_named(tmp_path, text, message):
    with pytest.raises(LexiconError, match=f"names.toml.*{message}"):
        with_tables(tmp_path, text)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("words", "\nafd Afdeling"),
        ("words", "\nafd\tAfdeling\tnever"),
        ("words", "afd\tAfdeling\nAfd.\tAfdak"),
        ("characters", "\nab\tc"),
        ("priority", "\na\tb"),
    ],
)
def test_a_bad_entry_is_named_with_its_line(tmp_path, kind, text):
    (path := tmp_path / "own.tsv").write_text(text)
    with pytest.raises(LexiconError, match=r"own\.tsv:2: "):
        NameChecker("nl", **{kind: [str(path)]})


def test_a_language_without_tables_is_a_usage_error():
    status, _, message = ttsprep("names", "-l", "ro")
    assert status == 2 and "no name tables for 'ro'" in message


def test_numpy_is_not_needed():
    code = "import sys; sys.modules['numpy'] = None; from preprocessor.cli.main import main; main(['names', '-lnl'])"
    done = subprocess.run([sys.executable, "-c", code], input="Smit", capture_output=True, text=True, timeout=60)
    assert done.stdout == "Smit\tok\n", done.stderr
