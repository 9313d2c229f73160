"""Which pronunciation a homograph has in its sentence, by a log-linear model."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessor.errors import InputError
from preprocessor.pronouncing.settings import find_file
from preprocessor.pronouncing.tagging import storage
from preprocessor.pronouncing.tagging.tagger import Scores, Tagger, shipped_tagger, universal
from preprocessor.pronouncing.tagging.vocabulary import EDGE, plain

MODEL_FILE = "homographs.model"
_KIND = "homograph"
_WINDOW = 15  # words on each side
_STEPS = (0, 25, 60)  # of the tagger's score
_LEADS = (-200, -120, -70, -30, 0, 30, 70, 120, 200)


class Sense(NamedTuple):
    id: str
    phonemes: str


class Candidate(NamedTuple):
    """A sense with its columns of weights: its own, and those that it shares with like senses of other words."""

    sense: Sense
    columns: list[int]


def choose_sense(words: Sequence[str], tags: Sequence[str], index: int, lang: str = "en") -> Sense | None:
    """The sense of `words[index]`, or None if that is no known homograph. `tags` is what `tag` gives."""
    if len(words) != len(tags):
        raise InputError(f"there are {len(words)} words but {len(tags)} tags")
    if not 0 <= index < len(words):
        raise InputError(f"there is no word {index} in a sentence of {len(words)}")
    chooser = _shipped_chooser(lang)
    return chooser.choose(words, tags, index) if chooser else None


def is_homograph(word: str, lang: str) -> bool:
    chooser = _shipped_chooser(lang)
    return chooser is not None and word.lower() in chooser.candidates


@cache
def _shipped_chooser(lang: str) -> "SenseChooser | None":
    path = find_file(lang, MODEL_FILE)
    tagger = shipped_tagger(lang) if path else None
    return SenseChooser.load(path, tagger) if path and tagger else None


@dataclass
class SenseChooser:
    candidates: dict[str, list[Candidate]]
    tagger: Tagger
    weights: storage.Weights

    def choose(self, words: Sequence[str], tags: Sequence[str], index: int) -> Sense | None:
        candidates = self.candidates.get(words[index].lower())
        if not candidates:
            return None
        shared, own = evidence(self.tagger, words, tags, index)
        totals = self.weights.rows(np.concatenate([shared, own])).sum(axis=0)
        return max(candidates, key=lambda candidate: int(totals[candidate.columns].sum())).sense

    def save(self, path: str) -> None:
        storage.save(path, _KIND, {"candidates": self.candidates}, self.weights)

    @classmethod
    def load(cls, path: str, tagger: Tagger) -> "SenseChooser":
        def build(header: dict[str, Any], weights: storage.Weights) -> SenseChooser:
            candidates = {
                word: [Candidate(Sense(*sense), columns) for sense, columns in listed]
                for word, listed in header["candidates"].items()
            }
            return cls(candidates, tagger, weights)

        return storage.load(path, _KIND, build)


def evidence(
    tagger: Tagger, words: Sequence[str], tags: Sequence[str], index: int
) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
    """The hashed features that all homographs share, and those that are this word's own."""
    start, end = max(0, index - _WINDOW), index + _WINDOW + 1
    words, tags, index = [plain(word) for word in words[start:end]], tags[start:end], index - start
    traits = [tagger.vocabulary.traits(word) for word in words]
    second_last, last, word, following, second = [EDGE, EDGE, *traits, EDGE, EDGE][index : index + 5]
    near = ["", "", *tags, "", ""][index : index + 5]
    case = f"{word.shape[:2]} {index == 0}"
    local = ["", case, near[2], near[1], near[3], f"{near[1]} {near[3]}", f"{near[2]} {case}"]
    for other in (last, following):
        local += [other.lower, other.shape[:2], str(other.cluster), str(other.cluster & 0xFF), other.listed]
    local += [second_last.lower, second.lower, f"{second_last.lower} {last.lower}", f"{following.lower} {second.lower}"]
    grammar = [" ".join(near[:2]), " ".join(near[3:]), " ".join(near[1:4])]
    grammar += [f"{last.lower} {near[3]}", f"{near[1]} {following.lower}", f"{last.seen} {following.seen}"]
    whole, of_context = tagger.label_scores(words, index)
    likely, leads = _verdict(tagger.labels, whole)
    verdict = likely + leads + [f"context {each}" for part in _verdict(tagger.labels, of_context) for each in part]
    before = [traits[place].lower for place in range(index) if tags[place] not in ("ADV", "PRON")]
    topic = {after_feature(" ".join(before[-count:])) for count in (1, 2)}
    for place, (other, tag) in enumerate(zip(traits, tags, strict=True)):
        if place != index and tag in ("NOUN", "PROPN", "VERB", "ADJ"):
            topic |= {topic_feature(other.lower), f"cluster {other.lower_cluster}"}
        if place != index and tag in ("VERB", "AUX"):  # their tense
            topic.add(f"verb {other.listed} {place < index}")
    shared = [f"{number} {feature}" for number, feature in enumerate(local + grammar)]
    own = [*shared[: len(local)], *likely, *sorted(topic)]
    return storage.hashed(shared + verdict), own_keys(word.lower, own)


def topic_feature(word: str) -> str:
    return f"word {word[:6]}"


def after_feature(words: str) -> str:
    return f"after {words}"


def own_keys(homograph: str, features: Sequence[str]) -> NDArray[np.uint32]:
    return storage.hashed(f"{homograph}: {feature}" for feature in features)


def _verdict(labels: Sequence[str], scores: Scores) -> tuple[list[str], list[str]]:
    """The tagger's doubts say more than its choice, and its finer tags tell past from present."""
    least: dict[str, float] = {}
    for label, shortfall in zip(labels, (scores.max() - scores).tolist(), strict=True):
        for name in (label, universal(label)):
            least[name] = min(shortfall, least.get(name, shortfall))
    leads = []
    likely = [f"{name} within {step}" for name, gap in least.items() for step in _STEPS if gap <= step]
    for rival in ("NOUN", "ADJ"):
        lead = least.get(rival, 0) - least.get("VERB", 0)
        leads += [f"VERB over {rival} by {step} {lead > step}" for step in _LEADS]
    return likely, leads
