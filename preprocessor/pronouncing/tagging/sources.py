"""Reading what the models are trained on."""

import gzip
import json
import os
import tomllib
from collections.abc import Iterator
from typing import Any, NamedTuple

from preprocessor.errors import InputError, LexiconError
from preprocessor.languages.locating import language_name
from preprocessor.pronouncing.settings import find_file
from preprocessor.pronouncing.tagging.vocabulary import Vocabulary, head_classes
from preprocessor.reading.decoding import SAVE_AS_UTF8, Decoder, file_blocks

SETTINGS_VERSION = 1
_CLUSTERED_WORDS = 80_000  # the most frequent
_LONG_WORD = 10
_UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"


class Tagged(NamedTuple):
    word: str
    tag: str
    fine: str


class Example(NamedTuple):
    """A sentence in which `word` starts at `offset` and has the sense `sense`."""

    word: str
    sense: str
    offset: int
    sentence: str


def read_settings(lang: str) -> dict[str, Any]:
    path = find_file(lang, "tagging.toml")
    if path is None:
        return {}
    try:
        settings = tomllib.loads("".join(_lines(path)))
    except tomllib.TOMLDecodeError as error:
        raise LexiconError(f"{path}: {error}") from None
    if settings.get("version") != SETTINGS_VERSION:
        raise LexiconError(f"{path}: expected version = {SETTINGS_VERSION}")
    return settings


def read_treebank(path: str) -> list[list[Tagged]]:
    sentences: list[list[Tagged]] = [[]]
    for place, fields in _rows(path, "word", "universal tag", "treebank tag"):
        if not fields:
            sentences.append([])
        elif fields[1] in _UNIVERSAL_TAGS.split():
            sentences[-1].append(Tagged(*fields))
        else:
            raise InputError(f"{place}: {fields[1]!r} is not a universal tag")
    return [sentence for sentence in sentences if sentence]


def read_senses(path: str) -> list[list[str]]:
    return [fields for _, fields in _rows(path, "word", "sense", "description", "pronunciation") if fields]


def read_examples(path: str) -> list[Example]:
    examples = []
    for place, fields in _rows(path, "word", "sense", "offset", "sentence"):
        if fields:
            word, sense, offset, sentence = fields
            if not offset.isdecimal() or not sentence[int(offset) :].lower().startswith(word):
                raise InputError(f"{place}: the sentence does not have {word!r} at offset {offset}")
            examples.append(Example(word, sense, int(offset), sentence))
    return examples


def read_word_lists(lang: str, lookups: str | None, tagged_list: str | None) -> Vocabulary:
    """`lookups` is the data folder of spacy-lookups-data, and `tagged_list` has lines of a word and its tag."""
    vocabulary = Vocabulary({}, {}, {}, {})
    if lookups:
        prefix = os.path.join(lookups, language_name(lang).partition("-")[0])
        vocabulary.classes = _classes(prefix)
        if os.path.exists(f"{prefix}_lexeme_cluster.json.gz"):
            clustered = [(word, str(path)) for word, path in _table(prefix, "lexeme_cluster").items() if path]
            vocabulary.clusters = {word: path for word, path in clustered[:_CLUSTERED_WORDS] if "\t" not in word}
    if tagged_list:
        rows = (line.split() for line in _lines(tagged_list) if not line.startswith(";;;"))
        vocabulary.listed = {row[0]: row[1] for row in rows if len(row) > 1}
    return vocabulary


def _classes(prefix: str) -> dict[str, str]:
    of_lemmas: dict[str, set[str]] = {}
    for name, lemmas in _table(prefix, "lemma_index").items():
        for lemma in lemmas:
            of_lemmas.setdefault(lemma, set()).add(name)
    found = {lemma: set(names) for lemma, names in of_lemmas.items()}
    for form, lemma in _table(prefix, "lemma_lookup").items():
        if form != lemma:  # "*" marks a change of more than the ending, as in many participles
            change = "+" if form.startswith(lemma[: max(2, len(lemma) - 4)]) else "*"
            found.setdefault(form, set()).update(name + change for name in of_lemmas.get(lemma, [""]))
    for name, forms in _table(prefix, "lemma_exc").items():
        for form in forms:
            if not found.setdefault(form, set()) & {name, name + "+", name + "*"}:
                found[form].add(name + "+")
    classes = {word: " ".join(sorted(names)) for word, names in found.items() if word.isalpha() and word.islower()}
    return {  # a long compound needs no entry if its head says the same
        word: names for word, names in classes.items() if len(word) < _LONG_WORD or head_classes(word, classes) != names
    }


def _table(prefix: str, name: str) -> Any:
    path = f"{prefix}_{name}.json.gz"
    try:
        with gzip.open(path) as file:
            return json.load(file)
    except (gzip.BadGzipFile, EOFError, ValueError):
        raise InputError(f"{path}: not compressed JSON") from None


def _lines(path: str) -> Iterator[str]:
    return Decoder(remedy=SAVE_AS_UTF8).lines(file_blocks(path), path)


def _rows(path: str, *columns: str) -> Iterator[tuple[str, list[str]]]:
    """Each line's place and fields; an empty line has none."""
    is_empty = True
    for number, line in enumerate(_lines(path), 1):
        fields = [field.strip(" ") for field in line.rstrip().split("\t")] if line.strip() else []
        if fields and (len(fields) != len(columns) or not all(fields)):
            raise InputError(f"{path}:{number}: expected {', '.join(columns)}, with tabs between them")
        is_empty &= not fields
        yield f"{path}:{number}", fields
    if is_empty:
        raise InputError(f"{path}: the file is empty")
