"""Training the homograph chooser."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from preprocessor import analyze
from preprocessor.errors import InputError
from preprocessor.pronouncing.tagging.homographs import (
    Candidate,
    Sense,
    SenseChooser,
    after_feature,
    evidence,
    own_keys,
    topic_feature,
)
from preprocessor.pronouncing.tagging.sources import Example
from preprocessor.pronouncing.tagging.storage import Weights
from preprocessor.pronouncing.tagging.tagger import Tagger

EPOCHS = 8
RATE = 0.1
DROPOUT = 0.3
SMALLEST_WEIGHT = 1
CUE_WEIGHT = 3.0
_SHARED_BY = 8  # senses, for a description to count as a class
_TOKEN = re.compile(r"\w+(?:['’-]\w+)*|\S")


class Occurrence(NamedTuple):
    words: list[str]
    place: int


class _Case(NamedTuple):
    shared: NDArray[np.uint32]
    own: NDArray[np.uint32]
    candidates: list[Candidate]
    right: int


def as_written(example: Example) -> Occurrence:
    start, end = example.offset, example.offset + len(example.word)
    before, after = _TOKEN.findall(example.sentence[:start]), _TOKEN.findall(example.sentence[end:])
    return Occurrence([*before, example.sentence[start:end], *after], len(before))


def as_spoken(example: Example, lang: str) -> Occurrence | None:
    """None if the normalizer does not leave the homograph as a word of its own."""
    for sentence in analyze(example.sentence, lang).sentences:
        words: list[str] = []
        place = None
        for token in sentence.tokens:
            if token.start == example.offset and token.spoken.lower() == example.word:
                place = len(words)
            words += token.spoken.split()
        if place is not None:
            return Occurrence(words, place)
    return None


def train_chooser(
    examples: Sequence[Example], senses: Sequence[Sequence[str]], tagger: Tagger, lang: str, settings: dict[str, Any]
) -> SenseChooser:
    candidates, own_columns = _candidates(senses, settings)
    cases = []
    for example in tqdm(examples, desc="homographs", unit="sentence", disable=None):
        ids = [candidate.sense.id for candidate in candidates.get(example.word, [])]
        if example.sense not in ids:
            raise InputError(f"{example.sense!r} is not among the senses of {example.word!r}, in: {example.sentence}")
        written, spoken = as_written(example), as_spoken(example, lang)
        for words, place in [written, spoken] if spoken and spoken != written else [written]:
            shared, own = evidence(tagger, words, tagger.tag(words), place)
            cases.append(_Case(shared, own, candidates[example.word], ids.index(example.sense)))
    return SenseChooser(candidates, tagger, _regression(cases, own_columns, _cues(candidates, settings)))


def _cues(candidates: dict[str, list[Candidate]], settings: dict[str, Any]) -> list[tuple[int, int]]:
    """The feature and the column of each weight that does not start at zero."""
    cues = []
    for word, listed in candidates.items():
        for sense, columns in listed:
            features = [topic_feature(cue) for cue in settings.get("cues", {}).get(sense.id, "").split()]
            features += [after_feature(cue) for cue in settings.get("after", {}).get(sense.id, [])]
            cues += [(key, columns[0]) for key in own_keys(word, features).tolist()]
    return cues


def _candidates(senses: Sequence[Sequence[str]], settings: dict[str, Any]) -> tuple[dict[str, list[Candidate]], int]:
    """The first columns are for a word's first, second, … sense, and the rest for classes of senses."""
    own_columns = max(Counter(row[0] for row in senses).values())
    classes = {name: [f"id {name.partition('_')[2]}", description] for _, name, description, _ in senses}
    counts = Counter(name for names in classes.values() for name in names if name != "id ")
    columns = {name: own_columns + at for at, (name, count) in enumerate(counts.most_common()) if count >= _SHARED_BY}
    notation = str.maketrans(settings.get("notation", {}))
    candidates: dict[str, list[Candidate]] = {}
    for word, name, _, phonemes in senses:
        sense = Sense(name, settings.get("pronunciations", {}).get(name) or phonemes.translate(notation))
        listed = candidates.setdefault(word, [])
        listed.append(Candidate(sense, [len(listed), *(columns[each] for each in classes[name] if each in columns)]))
    return candidates, own_columns


def _regression(cases: list[_Case], own_columns: int, cues: list[tuple[int, int]]) -> Weights:
    """Logistic regression by AdaGrad. Own features move only own columns, and shared ones the classes'."""
    known = np.unique(np.concatenate([keys for case in cases for keys in (case.shared, case.own)]))
    known = np.union1d(known, np.array([key for key, _ in cues], np.uint32))
    width = max(own_columns, 1 + max(max(candidate.columns) for case in cases for candidate in case.candidates))
    is_own = np.arange(width) < own_columns
    rates = RATE * np.array([~is_own, is_own], np.float32)
    prepared = []
    for case in cases:
        members = np.zeros((len(case.candidates), width), np.float32)
        for row, candidate in zip(members, case.candidates, strict=True):
            row[candidate.columns] = 1
        rows = np.searchsorted(known, np.concatenate([case.shared, case.own]))
        prepared.append((rows, np.repeat([0, 1], [len(case.shared), len(case.own)]), members, case.right))
    table = np.zeros((len(known), width), np.float32)
    for key, column in cues:
        table[np.searchsorted(known, key), column] = CUE_WEIGHT
    squares = np.full_like(table, 0.01)
    random = np.random.default_rng(0)
    for _ in range(EPOCHS):
        for number in random.permutation(len(prepared)):
            rows, groups, members, right = prepared[number]
            shown = random.random(len(rows)) >= DROPOUT
            rows = rows[shown]
            scores = members @ table[rows].sum(axis=0)
            odds = np.exp(scores - scores.max())
            gradient = members[right] - odds @ members / odds.sum()
            squares[rows] += gradient**2
            table[rows] += rates[groups[shown]] * gradient / np.sqrt(squares[rows])
    return Weights.rounded(known, table, SMALLEST_WEIGHT)
