"""Training the tagger."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from tqdm import trange

from preprocessor import expand
from preprocessor.pronouncing.tagging.features import feature_keys
from preprocessor.pronouncing.tagging.sources import Tagged
from preprocessor.pronouncing.tagging.storage import Weights
from preprocessor.pronouncing.tagging.tagger import (
    Scores,
    Splitting,
    Tagger,
    best_path,
    membership,
    transition_keys,
    universal,
)
from preprocessor.pronouncing.tagging.vocabulary import Vocabulary, folded, plain

EPOCHS = 8
MARGIN = 60.0  # by which the right tag must win
DROPOUT = 0.25  # hiding features teaches the model to do without them, as it must for unknown words
SMALLEST_WEIGHT = 3
_RARE_WORD = 4
_RARE_LABEL = 15

Sentences = Sequence[Sequence[Tagged]]


def train_tagger(sentences: Sentences, lang: str, word_lists: Vocabulary, settings: dict[str, Any]) -> Tagger:
    written = [[token._replace(word=plain(token.word)) for token in sentence] for sentence in sentences]
    vocabulary = replace(word_lists, seen=_tags_seen(written))
    everything = written + [spoken for sentence in written if (spoken := as_spoken(sentence, lang)) != sentence]
    label_of = _labels(written, settings.get("tag_parts"))
    labels = sorted(set(label_of.values()))
    answers = [np.array([labels.index(label_of[token[1:]]) for token in sentence]) for sentence in everything]
    keys = [feature_keys([vocabulary.traits(token.word) for token in sentence]) for sentence in everything]
    weights = _perceptron(keys, answers, labels)
    return Tagger(labels, vocabulary, Splitting(settings.get("clitics", []), settings.get("hyphens", False)), weights)


def as_spoken(sentence: Sequence[Tagged], lang: str) -> list[Tagged]:
    """With numbers and acronyms as the normalizer says them. Each of their words takes the token's tag."""
    spoken = []
    for token in sentence:
        is_read_out = any(map(str.isdigit, token.word)) or (len(token.word) > 1 and token.word.isupper())
        words = expand(token.word, lang).split() if is_read_out and len(token.word) < 12 else []
        is_words = words and all(word.replace("-", "").isalpha() for word in words)
        spoken += [token._replace(word=word) for word in words] if is_words else [token]
    return spoken


def _tags_seen(sentences: Sentences) -> dict[str, str]:
    """Rare words are left out, so that training meets unknown ones."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in sentences:
        for token in sentence:
            counts[folded(token.word)][token.tag] += 1
    return {
        word: " ".join(tag for tag, count in tags.most_common(2) if count * 10 >= tags.total())
        for word, tags in counts.items()
        if tags.total() >= _RARE_WORD
    }


def _labels(sentences: Sentences, parts: int | None) -> dict[tuple[str, ...], str]:
    """The label for each pair of tags. A rare one yields to the commonest with its universal tag."""
    pairs = [(token.tag, token.fine) for sentence in sentences for token in sentence]
    full = {(tag, fine): f"{tag} {'|'.join(fine.split('|')[:parts])}" for tag, fine in set(pairs)}
    counts = Counter(full[pair] for pair in pairs)
    commonest = {universal(label): label for label, _ in reversed(counts.most_common())}
    return {pair: label if counts[label] >= _RARE_LABEL else commonest[pair[0]] for pair, label in full.items()}


def _perceptron(keys: list[NDArray[np.uint32]], answers: list[NDArray[np.intp]], labels: list[str]) -> Weights:
    known = np.unique(np.concatenate([transition_keys(labels), *(rows.ravel() for rows in keys)]))
    sentences = [np.searchsorted(known, rows).astype(np.int32) for rows in keys]
    after = np.searchsorted(known, transition_keys(labels))
    members = membership(labels)
    tag_column = len(labels) + members[len(labels) :].argmax(axis=0)
    costs = np.float32(MARGIN / 2) * (2 - members.T @ members)
    table: Scores = np.zeros((len(known), len(members)), np.float32)
    # Each update counts in the average for as long as training has still to run.
    average = np.zeros_like(table)
    random = np.random.default_rng(0)
    steps = remaining = EPOCHS * len(sentences)
    for _ in trange(EPOCHS, desc="tagger", unit="epoch", disable=None):
        for number in random.permutation(len(sentences)):
            rows, right = sentences[number], answers[number]
            shown = random.random(rows.shape) >= DROPOUT
            scores = (shown[:, None].astype(np.float32) @ table[rows])[:, 0] @ members
            guess = np.array(best_path(scores + costs[right], table[after] @ members))
            wrong = guess != right
            if wrong.any():
                places, features = np.nonzero(shown & wrong[:, None])
                joins = np.flatnonzero(wrong[1:] | wrong[:-1])
                for path, change in ((right, 1.0), (guess, -1.0)):
                    changed = np.tile(np.concatenate([rows[places, features], after[path[joins]]]), 2)
                    columns = np.concatenate([path[places], path[joins + 1]])
                    cells = changed * table.shape[1] + np.concatenate([columns, tag_column[columns]])
                    np.add.at(table.ravel(), cells, np.float32(change))
                    np.add.at(average.ravel(), cells, np.float32(change * remaining / steps))
            remaining -= 1
    return Weights.rounded(known, average, SMALLEST_WEIGHT)
