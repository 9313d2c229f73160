import pytest
from conftest import ttsprep

from preprocessor import LexiconError, analyze, expand

TEXT, SPOKEN = "Am 2 bx în café.", "Am două cutii în cafenea."


def test_words_and_phrases_win_over_built_in_entries():
    own = {
        "NATO": "the alliance",
        "New York": "the Big Apple",
        "km": "klicks",
        "Dr": "Doc",
        "nginx": "engine X",
        "911": "help",
    }
    assert expand("Dr. Lee of NATO ran 5 km to New York. Call 911 for nginx.", lexicons=[own]) == (
        "Doc Lee of the alliance ran five klicks to the Big Apple. Call help for engine X."
    )
    assert expand("5 km") == "five kilometers"


def test_entries_match_whole_words_and_parts_of_codes():
    assert expand("Cat cats SQL2", lexicons=[{"cat": "feline", "SQL": "sequel"}]) == "feline cats sequel two"


def test_entries_may_be_signs_or_in_any_script():
    own = {":)": "smile", ".NET": "dot net", "a priori": "beforehand", "да": "yes"}
    assert expand("Use .NET a priori, да :)", lexicons=[own]) == "Use dot net beforehand, yes smile"


def test_units_agree():
    own = {"bx": {"spoken": "cutie", "plural": "cutii", "gender": "f"}}
    assert expand("1 bx, 2 bx, 22 bx", "ro", lexicons=[own]) == "o cutie, două cutii, douăzeci și două de cutii"


def test_an_abbreviation_can_end_a_sentence():
    sentences = analyze("Ask the sup. of works or the sup. He knows.", lexicons=[{"sup.": "supervisor"}]).sentences
    assert [s.spoken for s in sentences] == ["Ask the supervisor of works or the supervisor.", "He knows."]


def test_a_later_lexicon_wins_and_entries_are_never_templates():
    assert expand("x1", lexicons=[{"x1": "a"}, {"x1": "{a|b; c} 12"}]) == "{a|b; c} twelve"


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        ("bx\tcutie\tcutii\tf\ncafé\tcafenea\n", "utf-8"),
        ("bx\tcutie\tf\tcutii\r\n\r\n# a comment\r\ncafé\tcafenea", "utf-16"),
        ("Written;Spoken;Gender;Plural;Note\r\nbx;cutie;F;cutii;x\r\n;;;;\r\ncafé;cafenea;;;\r\n", "utf-8-sig"),
        ('My words,,\n\nspoken,written,plural,gender\n"cutie", bx ,cutii,f\ncafenea,café\n', "utf-8"),
        ("sep=;\nbx;cutie;cutii;f\ncafé;cafenea\n", "cp1250"),
    ],
)
def test_tables_as_spreadsheets_save_them(tmp_path, content, encoding):
    (tmp_path / "own.csv").write_bytes(content.encode(encoding))
    assert expand(TEXT, "ro", lexicons=[tmp_path / "own.csv"]) == SPOKEN


def test_pls(tmp_path):
    (tmp_path / "own.pls").write_text(
        '<?xml version="1.0"?><lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon">'
        "<lexeme><grapheme>W3C</grapheme><grapheme>W&amp;C</grapheme><alias>no</alias>"
        '<alias prefer="true">the consortium</alias></lexeme>'
        "<lexeme><grapheme>GNL</grapheme><phoneme>gnl</phoneme></lexeme></lexicon>"
    )
    assert expand("W3C, W&C, GNL", lexicons=tmp_path / "own.pls") == "the consortium, the consortium, GNL"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.tsv", "a\tb\n\nc\n", r"a.tsv:3: 'c' has no spoken form"),
        ("a.csv", "a;b;x\n", r"a.csv:1: the gender must be"),
        ("a.csv", 'a,b\n"c,d\ne,f\n', r"a.csv:2: .*quote"),
        ("a.csv", "a,b\na,c\n", r"a.csv:2: 'a' has another reading at .*a.csv:1"),
        ("a.csv", "written,spoken\na,b,c\n", r"a.csv:2: more cells"),
        ("a.csv", "written,spoken,kind\na,b,verb\n", r"a.csv:2: the kind must be"),
        ("a.pls", "<lexicon>\n<lexeme><grapheme>a</grapheme></lexeme></lexicon>", r"a.pls:2: a <lexeme> needs"),
        ("a.pls", "<lexicon>\n<lexeme></lexicon>", r"a.pls: line 2, column \d+: broken XML"),
        ("a.xlsx", "PK\x03\x04", r"a.xlsx: this is a binary file"),
    ],
)
def test_a_bad_entry_names_its_file_and_line(tmp_path, name, content, message):
    (tmp_path / name).write_text(content)
    with pytest.raises(LexiconError, match=message):
        expand("a", lexicons=[tmp_path / name])


def test_a_bad_mapping_and_a_missing_file_are_named():
    with pytest.raises(LexiconError, match="entry 'a'"):
        expand("a", lexicons=[{"a": 5}])
    assert ttsprep("--lexicon", "gone.csv")[::2] == (1, "ttsprep: gone.csv: No such file or directory\n")


def test_an_edit_takes_effect_at_once(tmp_path):
    for spoken in ("first", "second"):
        (tmp_path / "own.tsv").write_text(f"zz\t{spoken}\n")
        assert expand("zz", lexicons=[tmp_path / "own.tsv"]) == spoken
