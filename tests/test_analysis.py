"""Sentences, tokens, markers and options."""

import pytest
from conftest import assert_offsets

from preprocessor import OptionError, Preprocessor, analyze, expand


def sentences(text, lang="en", **options):
    return [sentence.text for sentence in analyze(text, lang, **options).sentences]


def tokens(text, lang="en", **options):
    return [token for sentence in analyze(text, lang, **options).sentences for token in sentence.tokens]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("42", "cardinal"), ("4.5", "decimal"), ("3rd", "ordinal"), ("¾", "fraction"), ("5-10", "range"),
        ("2024-02-29", "date"), ("1999", "year"), ("7:45", "time"), ("2h 5min", "duration"), ("$5", "money"),
        ("5 kg", "measure"), ("5%", "percent"), ("XIV", "roman"), ("www.example.com", "url"),
        ("a@example.com", "email"), ("2 + 2 = 4", "arithmetic"), ("FBI", "letters"), ("NATO", "word"),
        ("approx.", "abbreviation"), ("&", "symbol"), ("cat", "word"), (";", "punctuation"),
    ],
)  # fmt: skip
def test_kinds(text, kind):
    assert [(token.text, token.kind) for token in tokens(text)] == [(text, kind)]


def test_markers():
    text = '"Well," he said (twice): no; yes — maybe... why? Stop!'
    assert [token.marker for token in tokens(text) if token.marker] == [
        "quote_open", "comma", "quote_close", "bracket_open", "bracket_close", "colon", "semicolon", "dash",
        "ellipsis", "question", "exclamation",
    ]  # fmt: skip


def test_quotes_open_by_position_not_by_shape():
    assert [token.marker for token in tokens("Zice „da“ și »nu«", "ro") if token.marker] == [
        "quote_open", "quote_close", "quote_open", "quote_close",
    ]  # fmt: skip


def test_a_period_is_inside_an_expression_or_ends_the_sentence_or_both():
    text = "Dl. Pop vinde mere, pere etc. Prețul e 1.200 de lei."
    assert sentences(text, "ro") == ["Dl. Pop vinde mere, pere etc.", "Prețul e 1.200 de lei."]
    assert [(token.text, token.marker) for token in tokens(text, "ro") if "." in token.text] == [
        ("Dl.", None), ("etc.", "period"), ("1.200 de lei", None), (".", "period"),
    ]  # fmt: skip


def test_pauses_have_offsets():
    text = "Call 202-555-0147 now"
    assert [(token.end, token.spoken) for token in tokens(text) if token.marker == "pause"] == [
        (8, "two zero two"), (12, "five five five"),
    ]  # fmt: skip
    assert_offsets(text, analyze(text).sentences)


def test_silent_things_stay_as_tokens():
    text = "It froze.[23] Spring came 🌸 late."
    assert expand(text) == "It froze. Spring came late."
    assert [token.text for token in tokens(text) if not token.spoken] == ["[23]", "🌸"]
    assert sentences(text) == ["It froze.[23]", "Spring came 🌸 late."]


def test_a_line_end_or_the_end_of_the_text_ends_a_sentence():
    assert sentences("first line\nno final period") == ["first line", "no final period"]
    assert sentences(" \n ") == []


def test_list_items_are_sentences():
    assert sentences("1. Boil water 2. Add tea") == ["1. Boil water", "2. Add tea"]


def test_names_are_learned_from_the_text_and_never_leak():
    preprocessor = Preprocessor("en")
    doubtful = "We sell nuts, figs etc. Quillon buys them."
    informed = f"{doubtful} We like Quillon, and Quillon likes us."
    assert len(preprocessor.analyze(informed).sentences) == 2
    assert len(preprocessor.analyze(doubtful).sentences) == 2
    assert preprocessor.analyze(informed).sentences[0].text == doubtful


def test_say_punctuation():
    assert expand("Ei bine... da", "ro") == "Ei bine... da"
    assert expand("Ei bine... da", "ro", say_punctuation=["ellipsis"]) == "Ei bine puncte puncte da"
    assert expand("Yes, nuts etc.", say_punctuation=["comma", "period"]) == "Yes comma nuts et cetera period"


def test_letters():
    assert expand("S.R.L. nou", "ro") == "se re le nou"
    assert expand("S.R.L. nou", "ro", letters="capitals") == "S R L nou"
    assert expand("BBC", letters="names") == "bee bee see"


def test_date_preposition():
    assert expand("We met 12 Feb. 2020", date_preposition=True).startswith("We met on the twelfth of February")
    assert expand("We met by 12 Feb. 2020", date_preposition=True).startswith("We met by the twelfth of February")


@pytest.mark.parametrize("lang", ["en_GB", "en-gb", "EN-GB"])
def test_regional_variants(lang):
    assert expand("105", lang) == "one hundred and five"


def test_an_unknown_region_is_read_as_its_language():
    assert expand("2", "ro-MD") == "doi"


@pytest.mark.parametrize("lang", ["xx", "", "common", "../lexicons/en"])
def test_an_unknown_language_lists_the_known(lang):
    with pytest.raises(OptionError, match=r"known: .*en, en-GB.*ro"):
        expand("a", lang)


@pytest.mark.parametrize("options", [{"markup": "html"}, {"letters": "x"}, {"say_punctuation": ["x"]}, {"keep": "("}])
def test_a_bad_option_is_named(options):
    with pytest.raises(OptionError, match=next(iter(options))):
        expand("a", **options)


def test_bytes_are_refused():
    with pytest.raises(TypeError, match="str, not bytes"):
        expand(b"5")


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("31.02.2020", "treizeci și unu, zero doi, două mii douăzeci"),
        ("7" * 60, " ".join(["șapte"] * 60)),
        ("1,2,3", "unu, doi, trei"),
    ],
)
def test_what_is_malformed_gets_its_closest_reading(text, spoken):
    assert expand(text, "ro") == spoken


def test_a_failing_rule_costs_only_its_expression(tmp_path):
    (tmp_path / "lexicons/en").mkdir(parents=True)
    (tmp_path / "lexicons/en/loop.rules").write_text("[percent]\n-> {.:percent}\n")
    assert expand("Add 5% to 2 kg.", languages=[tmp_path]) == "Add five percent to two kilograms."


@pytest.mark.parametrize(
    "expected",
    [
        ["Doors close at 7:30 p.m.", "Bring water."],
        ["We start at 9 a.m. Monday and end at 5 p.m. Eastern time."],
        ["They paved Main St.", "Residents are glad."],
        ["“Is it over?” Smith asked.", "“Yes!”", "Then he left."],
        ["The wrists.", "He came with two friends, incl. Ann."],
    ],
)
def test_english_sentence_ends(expected):
    assert sentences(" ".join(expected)) == expected
