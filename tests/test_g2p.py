"""The grapheme-to-phoneme model, on a made-up language whose rules are known."""

import json
import random
from itertools import product

import numpy as np
import pytest
from conftest import ttsprep
from hypothesis import given, settings
from hypothesis import strategies as st

from preprocessor.errors import InputError, LexiconError
from preprocessor.pronouncing.g2p import network
from preprocessor.pronouncing.g2p.aligning import align
from preprocessor.pronouncing.g2p.alphabets import alphabet_of
from preprocessor.pronouncing.g2p.dictionary import Dictionary, Entry, read_dictionary
from preprocessor.pronouncing.g2p.notation import to_sounds, to_symbols
from preprocessor.pronouncing.g2p.scoring import error_rates
from preprocessor.pronouncing.g2p.shipped import shipped_model
from preprocessor.pronouncing.g2p.smoothing import estimate
from preprocessor.pronouncing.g2p.storing import load_model, write_model
from preprocessor.pronouncing.g2p.syllables import Syllabifier
from preprocessor.pronouncing.g2p.training import train

ONSETS = {"p": "p", "t": "t", "m": "m", "sh": "ʃ", "x": "k s", "tr": "t r"}
VOWELS = {"a": "a", "i": "i", "oo": "uː", "ay": "ɛ i"}


def made_up(count, seed):
    """Open syllables, the last but one stressed."""
    chance = random.Random(seed)
    for _ in range(count):
        parts = [(chance.choice([*ONSETS]), chance.choice([*VOWELS])) for _ in range(chance.randint(2, 4))]
        said = [f"{ONSETS[onset]} {VOWELS[vowel]}" for onset, vowel in parts]
        said[-2] = f"ˈ {said[-2]}"
        yield Entry("".join(map("".join, parts)), " . ".join(said).split())


ENTRIES = list(made_up(500, 1))
UNSEEN = [entry for entry in made_up(100, 2) if entry not in ENTRIES]


def as_text(entries):
    return "".join(f"{entry.word}\t{' '.join(entry.symbols)}\n" for entry in entries)


@pytest.fixture(scope="module")
def model():
    return train(Dictionary(ENTRIES))


@pytest.fixture
def model_file(model, tmp_path):
    with open(tmp_path / "made-up.model", "wb") as file:
        write_model(model, file)
    return tmp_path / "made-up.model"


def test_unseen_words_follow_the_rules(model):
    guesses = model.transcribe([entry.word for entry in UNSEEN])
    assert sum(guess == entry.symbols for guess, entry in zip(guesses, UNSEEN, strict=True)) > 0.95 * len(UNSEEN) > 50


@settings(max_examples=30)
@given(st.lists(st.sampled_from([*map("".join, product(ONSETS, VOWELS))]), min_size=1, max_size=14))
def test_one_stress_and_one_nucleus_at_any_length(model, parts):
    [symbols] = model.transcribe(["".join(parts)])
    assert symbols.count("ˈ") == 1
    for syllable in " ".join(symbols).replace("ɛ i", "a").split(" . "):
        assert sum(symbol in ("a", "i", "uː", "ɛ") for symbol in syllable.split()) == 1


def test_odd_words(model):
    plain, capitals, accents, empty, foreign, no_vowel, long = model.transcribe(
        ["pati", "PATI", "pa\u0301-tï", "", "日本", "pt", "pa" * 200]
    )
    assert plain == capitals == accents == ["ˈ", "p", "a", ".", "t", "i"]
    assert empty == foreign == []
    assert model.syllabifier.alphabet.phones(no_vowel) == ["p", "t"]
    assert long.count("p") == 200


@pytest.mark.parametrize(
    "text",
    ["k ɔ n . ˈ s oː . l ə", "ˈ œ y . d ɛ ŋ", "ˌ a ɪ̯ n ˈ m ɛ l d n̩", "AE2 N IH0 K D OW1 T", "k ˈa t", "t a ˈ a . l a"],
)
def test_notation_survives(text):
    symbols = text.split()
    assert to_symbols(to_sounds(symbols, alphabet_of([symbols]), "." in symbols)) == symbols


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["TAB\tT AE1 B", "BAT\tB AE1 T", "AT\tAE1 T"], "B AE1 B"),
        (["tab\t/ˈtaːb/", "bat\t/ˈbaːt/", "at\t/ˈaːt/"], "ˈbaːb"),
        (["tab\t'ta:b", "bat\t'ba:t", "at\t'a:t"], "'ba:b"),
    ],
)
def test_a_tiny_dictionary_is_answered_in_its_own_notation(lines, expected):
    tiny = train(read_dictionary(lines, "tiny", pytest.fail), epochs=20)
    assert tiny.separator.join(*tiny.transcribe(["bab"])) == expected


def test_alignment_finds_silent_and_double_letters():
    pairs = [([1], [1]), ([1, 2], [1]), ([2, 1], [1]), ([3, 1], [2, 3, 1]), ([1, 3], [1, 2, 3])] * 20
    widths = align([*pairs, ([1], [1, 2, 3, 4])], lambda share: None)
    assert widths[:5] == [[1], [1, 0], [0, 1], [2, 1], [1, 2]]
    assert widths[-1] is None


@pytest.mark.parametrize("most", [None, 60])
def test_ngram_probabilities_sum_to_one(most):
    stream = np.array([0, *np.random.default_rng(0).choice(5, 2000, p=[0.2, 0.4, 0.2, 0.15, 0.05]), 0])
    ngrams = estimate(stream, 5, 5, most)
    assert len(ngrams.arrays["tokens"]) <= (most or 10_000) + 1
    states = ngrams.start(5)
    for token in (1, 1, 4, 2, 4, 4, 3):
        logs, following = ngrams.step(states, np.arange(5))
        assert np.exp(logs).sum() == pytest.approx(1, abs=0.07)  # the costs are rounded
        states = np.full(5, following[token])


def test_network_gradients_match_differences():
    chance = np.random.default_rng(0)
    weights = {name: chance.normal(0, 0.3, shape).astype("f") for name, shape in network.shapes(3, 4, 5).items()}
    letters, wanted = chance.integers(1, 4, (4, 2)), np.eye(4, dtype="f")[chance.integers(0, 4, 8)]
    logs, gradients = network.run(weights, letters, 1.0)
    for name, gradient in gradients(np.exp(logs) - wanted).items():
        size = np.linalg.norm(gradient)
        before, after = (
            -(network.run(weights | {name: weights[name] + step * gradient / size}, letters, 1.0)[0] * wanted).sum()
            for step in (-0.002, 0.002)
        )
        assert (after - before) / 0.004 == pytest.approx(size, rel=0.03), name


def test_syllables_from_onsets_and_from_marks():
    by_onsets = Syllabifier.learn([["S", "T", "AA1", "P"], ["T", "R", "IY1"], ["T", "UW1"]])
    assert by_onsets.syllables(["EH1", "K", "T", "R", "AH0"]) == [["EH1", "K"], ["T", "R", "AH0"]]
    assert by_onsets.syllables(["S", "T"]) == [["S", "T"]]
    assert by_onsets.syllables([]) == []
    by_marks = Syllabifier.learn(text.split() for text in ["s t a s . t a", "t ɛ i . t a"])
    assert by_marks.syllables(["ɛ", "i", "s", "t", "a"]) == [["ɛ", "i", "s"], ["t", "a"]]
    assert by_marks.syllables(["a", ".", "ˈ", "s", "t", "a"]) == [["a"], ["ˈ", "s", "t", "a"]]


def test_error_rates_take_the_nearest_pronunciation():
    gold = {"a": [["EY1"], ["AH0"]], "at": [["AE1", "T"]], "it": [["IH1", "T"]]}
    guesses = {"a": ["AH0"], "at": ["AE2", "T"]}
    assert error_rates(guesses, gold) == (2 / 3, 3 / 5)
    assert error_rates(guesses, gold, alphabet_of(gold["at"])) == (1 / 3, 2 / 5)


def test_bad_lines_are_named():
    faults = []
    lines = ["a\ta\n", "no tab\n", "\n", "# a comment\n", "\tb\n", "c\t0.5\tk\n", "d" * 101 + "\td\n"]
    assert read_dictionary(lines, "d", faults.append).entries == [Entry("a", ["a"], 1)]
    assert [fault.split(": ")[0] for fault in faults] == ["d:2", "d:5", "d:6", "d:7"]
    with pytest.raises(InputError, match="d: no line"):
        read_dictionary(["no tab"], "d", faults.append)
    with pytest.raises(InputError, match="symbols seem to come first"):
        read_dictionary(["k a t\tcat"], "d", faults.append)


def test_a_stored_model_answers_the_same(model, model_file):
    words = [entry.word for entry in UNSEEN]
    assert load_model(model_file).transcribe(words) == model.transcribe(words)


def test_damaged_models_are_refused(model_file):
    whole = model_file.read_bytes()
    middle = len(whole) // 2
    for data in (b"", b"a\ta\n", whole[:middle], whole[:middle] + bytes(9) + whole[middle + 9 :]):
        model_file.write_bytes(data)
        with pytest.raises(LexiconError, match=r"made-up\.model: damaged"):
            load_model(model_file)
    with open(model_file, "wb") as file:
        np.savez(file, header=np.frombuffer(json.dumps({"kind": "ttsprep g2p", "format": 99}).encode(), np.uint8))
    with pytest.raises(LexiconError, match="format 99"):
        load_model(model_file)


def test_commands(tmp_path):
    source, output = tmp_path / "words.tsv", tmp_path / "words.model"
    source.write_text(as_text(ENTRIES) + "broken\nx\tˈ ɛ k s i z\n", "utf-16")
    status, _, messages = ttsprep("g2p", "train", source, "-o", output, "--ngrams", 2000)
    assert status == 1 and "words.tsv:501: expected" in messages and "words.tsv:502: more phonemes" in messages
    status, said, messages = ttsprep("g2p", "apply", output, stdin="Shaypa\n\n42\n")
    assert (status, said) == (1, "Shaypa\tˈ ʃ ɛ i . p a\n\n42\t\n") and "input:3: " in messages
    source.write_text("pati\tˈ p a . t i\ntapi\tt a . ˈ p i\n", "utf-8")
    assert "word error rate: 50.00% (phones only: 0.00%)" in ttsprep("g2p", "test", output, source)[1]
    assert ttsprep("g2p", "train", source, "-o", source)[0] == 2


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("en-GB", "glimping", "G L IH1 M P IH0 NG"),
        ("de", "Schlömpe", "ˈ ʃ l œ m p ə"),
        ("nl", "sprijken", "ˈ s p r ɛ i . k ə"),
        ("ro", "cerșată", "t͡ʃ e r ʃ a t ə"),
    ],
)
def test_shipped_models_say_made_up_words(lang, word, expected):
    assert shipped_model(lang).transcribe([word]) == [expected.split()]


def test_a_language_without_a_model():
    assert shipped_model("es") is None
    status, _, messages = ttsprep("g2p", "apply", "es")
    assert status == 2 and "neither a model file nor a language with a shipped model" in messages


def test_morpheme_boundaries_are_optional_input():
    lines = ["asha\ta ʃ a", "as+ha\ta s h a", "ish\ti ʃ", "is+hi\ti s h i", "sa+i\ts a i", "hi+as\th i a s"]
    marked = train(read_dictionary(lines, "marked", pytest.fail), epochs=30)
    assert marked.transcribe(["isha", "is+ha"]) == [["i", "ʃ", "a"], ["i", "s", "h", "a"]]
