"""The evidence for a token's tag."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from preprocessor.pronouncing.tagging.storage import hashed
from preprocessor.pronouncing.tagging.vocabulary import EDGE, UNKNOWN, Traits

OWN_FEATURES = 26  # the first of a row, which look at no other token
REACH = 10  # tokens, in the search for another verb


def feature_keys(tokens: Sequence[Traits]) -> NDArray[np.uint32]:
    """A row of hashes for each token."""
    padded = [EDGE, EDGE, *tokens, EDGE, EDGE]
    capitals = 4 * sum(token.shape[:1] == "X" for token in tokens) // (len(tokens) + 1)
    rows = []
    for place, token in enumerate(tokens):
        features = _of_word(token) + _of_neighbours(*padded[place : place + 5]) + _of_clause(tokens, place)
        features.append(f"{token.shape[:2]} {capitals} {place == 0}")
        rows.append(hashed(f"{number} {feature}" for number, feature in enumerate(features)))
    return np.array(rows)


def _of_word(word: Traits) -> list[str]:
    lower, case = word.lower, word.shape[:2]
    return [
        "",
        word.text,
        lower,
        word.shape,
        *(lower[-length:] for length in (1, 2, 3, 4, 5)),
        *(lower[:length] for length in (1, 2, 3, 4)),
        f"{lower[:2]} {lower[-1:]}",
        f"{case} {lower[-2:]}",
        f"{case} {min(len(lower), 12)}",
        word.classes,
        f"{word.classes} {case}",
        f"{word.classes} {lower[-2:]}",
        word.listed,
        f"{word.listed} {word.classes}",
        *(str(word.cluster & mask) for mask in (0xF, 0x3F, 0x3FF, -1)),
        str(word.lower_cluster),
    ]


def _of_neighbours(second_last: Traits, last: Traits, word: Traits, following: Traits, second: Traits) -> list[str]:
    features = [
        second_last.lower,
        second.lower,
        _kind(second_last),
        _kind(second),
        f"{last.shape[:2]} {word.shape[:2]} {following.shape[:2]}",
        f"{_kind(last)} {_kind(following)}",
        f"{_kind(following)} {_kind(second)}",
        f"{_kind(second_last)} {_kind(last)}",
        f"{word.lower} {_kind(second)}",
    ]
    for other in (last, following):
        features += [
            other.lower,
            other.lower[-3:],
            other.classes,
            other.listed,
            _kind(other),
            str(other.cluster),
            str(other.cluster & 0x3F),
            f"{other.lower} {word.lower}",
            f"{_kind(other)} {word.lower}",
            f"{other.cluster & 0xFF} {word.lower}",
            f"{other.lower} {word.classes}",
            f"{_kind(other)} {word.classes}",
            f"{other.lower} {word.lower[-2:]}",
        ]
    return features


def _of_clause(tokens: Sequence[Traits], place: int) -> list[str]:
    """The nearest verb on each side tells an auxiliary from a main verb, and a conjunction from a preposition."""
    word = tokens[place]
    features = []
    for side in (tokens[max(0, place - REACH) : place][::-1], tokens[place + 1 : place + 1 + REACH]):
        stop = next((other for other in side if _is_verb_or_pause(other)), EDGE)
        features += [f"{word.lower} {_kind(stop)}", f"{word.lower} {stop.classes}", f"{word.classes} {_kind(stop)}"]
    return features


def _kind(word: Traits) -> str:
    return word.seen if word.seen != UNKNOWN else f"{word.shape[:1]}{word.classes}"


def _is_verb_or_pause(word: Traits) -> bool:
    if word.seen == UNKNOWN:
        return "verb" in word.classes and "noun" not in word.classes
    return word.seen.startswith(("VERB", "AUX", "PUNCT", "SCONJ"))
