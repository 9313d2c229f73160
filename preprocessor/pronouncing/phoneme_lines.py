"""The format `phonemes`: a sentence as IPA words and punctuation markers."""

from collections import defaultdict
from collections.abc import Sequence

from preprocessor.document import Sentence, Token
from preprocessor.pronouncing.lexicon import Lexicon
from preprocessor.pronouncing.sentences import Word, pronounced
from preprocessor.writing.formats import marked_line


def phoneme_lines(sentences: Sequence[Sentence], lexicon: Lexicon) -> str:
    return "".join(map(_line, sentences, pronounced(sentences, lexicon)))


def _line(sentence: Sentence, words: list[tuple[Token, Word]]) -> str:
    """Kept text, and a word in a script that the model lacks, stay as they are written."""
    said: defaultdict[Token, list[str]] = defaultdict(list)
    for token, word in words:
        said[token].append(word.phonemes.replace(" ", "") or word.text)
    return marked_line(sentence, lambda token: token.spoken if token.kind == "kept" else " ".join(said[token]))
