"""`pronounce` and `-f phonemes`."""

import subprocess
import sys
import unicodedata

import pytest
from conftest import ttsprep
from hypothesis import given, settings
from hypothesis import strategies as st

from preprocessor.errors import OptionError
from preprocessor.pronouncing import Word, pronounce
from preprocessor.pronouncing.lexicon import lexicon_for


def sounds(text, lang="en", **options):
    return [word.phonemes.replace(" ", "") for word in pronounce(text, lang, **options)]


def test_words_point_into_the_source():
    words = pronounce("She paid $21.", "en")
    assert words[1] == Word("paid", 4, 8, "VERB", "ˈ p eɪ d", None, "lexicon")
    assert [(word.text, word.start, word.end) for word in words[2:]] == [("twenty-one", 9, 12), ("dollars", 9, 12)]


def test_options_reach_the_normalizer():
    assert [(word.text, word.start) for word in pronounce("**Go**", "en", markup="markdown")] == [("Go", 2)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A man saw the U.S.A. in a day.", ["ˈə", "ˈeɪ", "ˈə"]),
        ("They chant U S A at a game.", ["ˈeɪ", "ˈə"]),
        ("Vitamin A is in a carrot.", ["ˈeɪ", "ˈə"]),
        ("A U.S. citizen left at 5 a.m.", ["ˈə", "ˈeɪ"]),
    ],
)
def test_the_letter_a_is_not_the_article(text, expected):
    assert [word.phonemes.replace(" ", "") for word in pronounce(text, "en") if word.text in "Aa"] == expected


def test_letters_in_each_language():
    assert sounds("the FBI's CDs")[1:] == ["ˈɛf", "ˈbi", "ˈaɪz", "ˈsi", "ˈdiz"]
    assert sounds("KLM", "nl") == ["ˈkaː", "ˈɛl", "ˈɛm"]
    assert sounds("BMW", "de") == ["ˈbeː", "ˈɛm", "ˈveː"]
    assert sounds("BMW", "de", letters="names") == ["ˈbeː", "ˈɛm", "ˈveː"]


def test_homographs_and_the_users_variants(tmp_path):
    text = "They will record a new record."
    verb, noun = (word for word in pronounce(text, "en") if word.text == "record")
    assert (verb.sense, noun.sense) == ("record_vrb", "record_nou")
    assert noun.phonemes.startswith("ˈ") and not verb.phonemes.startswith("ˈ")
    (tmp_path / "own.tsv").write_text("record\tR IY0 K AO1 R D\nrecord(2)\tR EH1 K AO0 R D\n")
    assert sounds(text, dictionaries=[tmp_path / "own.tsv"])[2::3] == ["ɹi.ˈkɔɹd", "ˈɹɛ.kɔɹd"]


def test_dutch_stress_goes_by_word_class():
    words = pronounce("Het onderzoek loopt nog. Wij onderzoeken de zaak. De onderzoeken zijn klaar.", "nl")
    assert [(word.sense, word.phonemes.replace(" ", "")) for word in words if word.text.startswith("onder")] == [
        ("onderzoek_noun", "ˈɔn.dər.zuːk"),
        ("onderzoeken_verb", "ɔn.dər.ˈzuː.kə"),
        ("onderzoeken_noun", "ˈɔn.dər.zuː.kə"),
    ]


def test_a_sentences_first_capital_makes_no_noun():
    assert sounds("Die Frau", "de")[0] == "ˈdiː"


@pytest.mark.parametrize(
    ("lang", "text"),
    [("en", "house rewatches zorblax"), ("nl", "huis slaapkamerraam zworpix"), ("de", "Haus Klavierfenster Zworpix")],
)
def test_the_three_sources(lang, text):
    assert [word.source for word in pronounce(text, lang)] == ["lexicon", "decomposition", "model"]


def test_romanian_has_stress_but_no_tags():
    words = pronounce("Casa s-a vândut.", "ro")
    assert [(word.phonemes, word.pos, word.source) for word in words[:2]] == [
        ("ˈ k a . s a", None, "model"),
        ("ˈ s a", None, "model"),
    ]
    assert sounds("paşte", "ro") == sounds("paște", "ro")


@pytest.mark.parametrize("lang", ["en", "nl", "de", "ro"])
@settings(max_examples=30)
@given(st.lists(st.sampled_from([*"aeiostnrkA -'.,7€éßș言", "huis", "read ", "ing", "😊", "\u0301"]), max_size=14))
def test_any_text_is_said_in_the_inventory(lang, pieces):
    text, inventory = "".join(pieces), lexicon_for(lang).inventory
    for word in pronounce(text, lang):
        symbols = unicodedata.normalize("NFD", word.phonemes).split()
        assert 0 <= word.start < word.end <= len(text)
        assert set(symbols) <= inventory.symbols
        assert symbols.count("ˈ") == bool(inventory.vowels & set(symbols))


def test_the_format(tmp_path):
    (tmp_path / "own.tsv").write_text("nginx\tEH1 N JH IH0 N EH2 K S\n")
    arguments = ("-f", "phonemes", "--keep-tags", "--dictionary", tmp_path / "own.tsv")
    assert ttsprep(*arguments, stdin="Yes, 2 cats [laughs] like nginx! See 言葉.\n") == (
        0,
        "ˈjɛs <comma> ˈtu ˈkæts [laughs] ˈlaɪk ˈɛn.d͡ʒɪ.ˌnɛks <exclamation>\nˈsi 言葉 <period>\n",
        "",
    )


def test_a_language_without_a_model_says_so():
    assert ttsprep("-l", "es", "-f", "phonemes", stdin="Hola") == (
        2,
        "",
        "ttsprep: there is no pronunciation model for 'es'\n",
    )
    with pytest.raises(OptionError, match="no pronunciation model"):
        pronounce("Hola", "es")


@pytest.mark.parametrize(
    "code",
    ["from preprocessor.pronouncing import pronounce", "from preprocessor.cli.main import main; main(['-fphonemes'])"],
)
def test_a_missing_extra_is_named(code):
    program = f"import sys; sys.modules['numpy'] = None; {code}"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, input="", timeout=60)
    assert "install ttsprep with the extra 'pronounce'" in done.stderr


def test_expand_imports_none_of_it():
    program = "import sys, preprocessor; preprocessor.expand('5 km'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True, timeout=60)
    assert "preprocessor.api" in modules and "pronouncing" not in modules and "numpy" not in modules


def test_a_homograph_in_a_hyphenated_word_gets_its_sense():
    words = pronounce("The car has a lead-acid battery.")
    assert [(word.text, word.sense, word.start) for word in words[4:6]] == [
        ("lead", "lead_nou", 14),
        ("acid", None, 14),
    ]
