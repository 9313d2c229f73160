"""The reading conventions, as properties."""

import re

import pytest
from conftest import LANGUAGES, assert_offsets
from hypothesis import given
from hypothesis import strategies as st

from preprocessor import analyze, expand

PIECES = [
    *"0123456789",
    "12",
    "2024",
    "1,000",
    "3.5",
    *" .,:-/+%$€°()'\"\n@#&^*½²",
    " ",
    " ",
    "km",
    "m",
    "XIV",
    "Dr.",
    "etc.",
    "A",
    "pm",
    "www.",
    ".com",
    "th",
    "lei",
    "Mai",
    "😊",
    "é",
    "e\u0301",
    "\u00ad",
    "\r\n",
    "\u0663",
]
texts = st.one_of(st.text(st.characters(), max_size=30), st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
every_language = pytest.mark.parametrize("lang", LANGUAGES)


@every_language
@given(texts)
def test_any_string_is_read_and_no_digit_is_left(lang, text):
    document = analyze(text, lang)
    assert document.spoken == expand(text, lang)
    assert not any(map(str.isdigit, document.spoken))
    assert_offsets(text, document.sentences)


@every_language
@given(texts)
def test_every_digit_belongs_to_a_token_that_is_said(lang, text):
    tokens = [token for sentence in analyze(text, lang).sentences for token in sentence.tokens]
    covered = {
        place for token in tokens if token.spoken or token.kind == "footnote" for place in range(token.start, token.end)
    }
    assert {match.start() for match in re.finditer("[0-9]", text)} <= covered


@every_language
@given(
    st.lists(
        st.sampled_from(["casa", "Water", "über", "mano", "слово", "言葉", "हिन्दी", "tea-time", "won't"]), min_size=1
    ),
    st.sampled_from([" ", ", ", "; ", "! ", ". ", " (", "  "]),
)
def test_plain_words_and_punctuation_come_out_as_they_went_in(lang, words, separator):
    assert expand(separator.join(words), lang) == separator.join(words)


SHAPES = [
    "{a}",
    "-{a}",
    "{a}%",
    "{a} km",
    "{a} kg",
    "${a}",
    "{a} €",
    "{a}-{b} cm",
    "{a}:{b}",
    "{a}/{b}",
    "{a}.{b}",
    "{a},{b}",
    "-{a} °C",
    "A{a}",
    "{a} x {b} m",
    "{a}.{b}.2020",
    "+{a}",
]
numbers = st.integers(1, 99) | st.integers(1, 10**7)


@every_language
@given(st.sampled_from(SHAPES), numbers, numbers)
def test_reading_a_reading_changes_nothing(lang, shape, a, b):
    spoken = expand(f"casa {shape.format(a=a, b=b)} casa.", lang)
    assert expand(spoken, lang) == spoken


@every_language
@given(st.sampled_from(SHAPES), numbers, numbers)
def test_no_number_is_lost(lang, shape, a, b):
    assert expand(shape.format(a=a, b=b), lang) != expand(shape.format(a=a + 1, b=b), lang)


@every_language
@given(
    st.sampled_from(["-{}", "{} km", "{} kg", "${}", "{} €", "{}%", "{} °C"]),
    st.sampled_from(["0.4", "0,4", "7", "1200"]),
)
def test_no_sign_currency_or_unit_is_lost(lang, shape, number):
    def words(text):
        return set(re.findall(r"[^\W\d]+", expand(text, lang)))

    assert words(shape.format(number)) - words(number) - {"km", "kg", "C"}
