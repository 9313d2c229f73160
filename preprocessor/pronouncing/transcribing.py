"""Phonemes for words out of context: by look-up, else by decomposition, else by the model."""

from collections.abc import Iterable
from typing import NamedTuple

from preprocessor.errors import OptionError
from preprocessor.pronouncing.decomposition import WORD, Part
from preprocessor.pronouncing.g2p.shipped import shipped_model
from preprocessor.pronouncing.lexicon import HYPHEN, Lexicon

LEXICON, DECOMPOSITION, MODEL = "lexicon", "decomposition", "model"


class Transcription(NamedTuple):
    phonemes: str
    source: str


def transcribe(words: Iterable[str], lexicon: Lexicon) -> dict[str, Transcription]:
    """The model is asked once for all the words, which is many times faster than for each."""
    done: dict[str, Transcription] = {}
    analyses: dict[str, list[Part]] = {}
    for word in dict.fromkeys(words):
        if phonemes := lexicon.look_up(word):
            done[word] = Transcription(phonemes, LEXICON)
        else:
            analyses[word] = [part for piece in lexicon.pieces(word) for part in _sayable(piece)]
    guesses = _guesses({part.written for parts in analyses.values() for part in parts if part.sounds is None}, lexicon)
    for word, parts in analyses.items():
        source = MODEL if any(part.sounds is None for part in parts) else DECOMPOSITION
        said = [part._replace(sounds=guesses[part.written]) if part.sounds is None else part for part in parts]
        phonemes = lexicon.joiner.join(said, word) if len(said) != 1 else said[0].sounds or ""
        done[word] = Transcription(lexicon.inventory.arrange(phonemes, word), source)
    return done


def _sayable(parts: list[Part]) -> list[Part]:
    """A suffix that changes its stem, as in "atomicity", leaves the whole to the model."""
    if any(part.sounds is None and part.kind != WORD for part in parts):
        return [Part("".join(part.written for part in parts), WORD, None)]
    return parts


def _guesses(words: set[str], lexicon: Lexicon) -> dict[str, str]:
    if not words:
        return {}
    model = shipped_model(lexicon.lang)
    if model is None:
        raise OptionError(f"there is no pronunciation model for {lexicon.lang!r}")
    inventory, ordered = lexicon.inventory, sorted(words)
    guesses = model.transcribe([word.lower().replace(HYPHEN, "") for word in ordered])
    return {
        word: inventory.with_stress_at_vowels(inventory.arrange(inventory.convert(" ".join(symbols)), word))
        for word, symbols in zip(ordered, guesses, strict=True)
    }
