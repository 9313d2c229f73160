"""Numbers are spelled, then read back by a reference that shares nothing with the engine or num2words."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from num2words import num2words

from preprocessor import expand


def table(*rows):
    """Each row is a first value, a step, and the words; `/` parts the forms of one value."""
    return {
        form: first + step * index
        for first, step, words in rows
        for index, word in enumerate(words.split())
        for form in word.split("/")
    }


VALUES = {
    "en": table(
        (0, 1, "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"),
        (16, 1, "sixteen seventeen eighteen nineteen"),
        (20, 10, "twenty thirty forty fifty sixty seventy eighty ninety hundred"),
        (10**3, 0, "thousand"), (10**6, 0, "million"), (10**9, 0, "billion"),
    ),
    "ro": table(
        (0, 1, "zero unu/una/un/o doi/două trei patru cinci șase șapte opt nouă zece unsprezece"),
        (12, 1, "doisprezece/douăsprezece treisprezece paisprezece cincisprezece șaisprezece șaptesprezece"),
        (18, 1, "optsprezece nouăsprezece"),
        (20, 10, "douăzeci treizeci patruzeci cincizeci șaizeci șaptezeci optzeci nouăzeci sută/sute"),
        (10**3, 0, "mie/mii"), (10**6, 0, "milion/milioane"), (10**9, 0, "miliard/miliarde"), (0, 0, "și de"),
    ),
    "de": table(
        (0, 1, "null eins/eine/ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf"),
        (16, 1, "sechzehn siebzehn"),
        (20, 10, "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig hundert"),
        (10**3, 0, "tausend"), (10**6, 0, "million/millionen"), (10**9, 0, "milliarde/milliarden"), (0, 0, "und"),
    ),
    "nl": table(
        (0, 1, "nul een/één twee drie vier vijf zes zeven acht negen tien elf twaalf dertien veertien"),
        (20, 10, "twintig dertig veertig vijftig zestig zeventig tachtig negentig honderd"),
        (10**3, 0, "duizend"), (10**6, 0, "miljoen"), (10**9, 0, "miljard"), (0, 0, "en ën"),
    ),
}  # fmt: skip
SEPARATORS = {"en": ","}
numbers = st.integers(0, 2200) | st.integers(0, 10**12 - 1) | st.integers(1, 999).map(lambda n: n * 1_001_000)


def read_back(spoken, lang):
    values, letters = VALUES[lang], re.sub(r"[ ,-]", "", spoken.lower())
    words = re.findall("|".join(sorted(values, key=len, reverse=True)), letters)
    assert "".join(words) == letters
    parts = []
    for value in map(values.get, words):
        if value < 100:
            parts.append(value)
            continue
        count = 0
        while parts and parts[-1] < value:
            count += parts.pop()
        parts.append((count or 1) * value)
    return sum(parts)


def grouped(number, lang):
    return f"{number:,}".replace(",", SEPARATORS.get(lang, "."))


@pytest.mark.parametrize("lang", VALUES)
@given(numbers)
def test_a_spelled_number_reads_back(lang, number):
    assert read_back(expand(grouped(number, lang), lang), lang) == number


@given(numbers.filter(lambda number: number > 1))
def test_romanian_says_de_exactly_where_the_last_two_digits_ask_for_it(number):
    spoken = expand(f"{grouped(number, 'ro')} km", "ro")
    assert spoken.endswith(" de kilometri") == (not 0 < number % 100 < 20)
    assert " de de " not in expand(f"{grouped(number, 'ro')} de km", "ro")


@given(st.integers(2, 999))
def test_romanian_thousands_are_feminine(count):
    spoken = expand(grouped(count * 1000, "ro"), "ro")
    assert spoken.endswith(" de mii") == (not 0 < count % 100 < 20)
    assert not re.search(r"\b(unu|doi|doisprezece) (de )?mii", spoken)


@given(st.integers(1, 999), st.sampled_from([0, 5, 40, 99, 100, 101]) | st.integers(0, 999))
def test_english_thousands_are_those_of_num2words(thousands, rest):
    british = num2words(thousands * 1000 + rest).replace(",", "")
    assert expand(f"{thousands},{rest:03}", "en-GB") == british
    assert expand(f"{thousands},{rest:03}", "en") == british.replace(" and ", " ")
