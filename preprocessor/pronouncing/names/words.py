"""Cutting a name into words, with its priority words set aside and its characters substituted."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

_PIECE = re.compile(r"\w+|\S")
# A full stop ends a word, unless it stands between digits.
_WORD = re.compile(r"(?P<gap>[\s.-]*)(?P<text>(?:[^\s.-]|(?<=\d)\.(?=\d))*)(?P<stop>\.?)")
_DECIMAL_COMMA = re.compile(r"((?<=\d)[,:/](?=\d))")


class Word(NamedTuple):
    text: str
    separator: str = " "  # before it
    had_stop: bool = False
    is_priority: bool = False


class Splitter:
    def __init__(self, characters: Mapping[int, str], particles: Collection[str]) -> None:
        self._characters = characters
        self._particles = particles
        self._priority: dict[tuple[str, ...], tuple[str, bool]] = {}
        self._lengths: dict[str, set[int]] = {}  # in pieces, of the entries that begin with each piece

    def protect(self, written: str, output: str, *, any_case: bool = True) -> None:
        key = _key(_PIECE.findall(written))
        self._priority[key] = output, any_case
        self._lengths.setdefault(key[0], set()).add(len(key))

    def words(self, name: str) -> list[Word]:
        words: list[Word] = []
        position = 0
        for start, end, output in self._priority_spans(name):
            words += self.plain_words(name[position:start])
            words.append(
                Word(output, "-" if re.fullmatch(r"\w-", name[max(start - 2, 0) : start]) else " ", False, True)
            )
            position = end
        return words + self.plain_words(name[position:])

    def plain_words(self, text: str) -> list[Word]:
        parts = _DECIMAL_COMMA.split(text)
        parts[::2] = [part.translate(self._characters) for part in parts[::2]]
        words = []
        for match in _WORD.finditer("".join(parts)):
            word = match["text"]
            if word.lower() not in self._particles:
                word = word.strip("'")  # quotation marks
            if word:
                words.append(Word(word, "-" if match["gap"] == "-" else " ", bool(match["stop"])))
        return words

    def _priority_spans(self, name: str) -> Iterator[tuple[int, int, str]]:
        pieces = list(_PIECE.finditer(name))
        keys = _key(piece[0] for piece in pieces)
        position = 0
        for index, piece in enumerate(pieces):
            for length in sorted(self._lengths.get(keys[index], ()), reverse=True):
                if piece.start() < position or not (entry := self._priority.get(keys[index : index + length])):
                    continue
                start, end = piece.start(), pieces[min(index + length, len(pieces)) - 1].end()
                output, any_case = entry
                if (any_case or name[start:end] == output) and _stands_alone(name, start, end):
                    yield start, end, output
                    position = end


def _key(pieces: Iterable[str]) -> tuple[str, ...]:
    return tuple(piece.lower().replace("’", "'") for piece in pieces)


def _stands_alone(name: str, start: int, end: int) -> bool:
    """Not within a word that has an apostrophe, nor within a longer run of initials."""
    before, after = name[max(start - 2, 0) : start], name[end : end + 2]
    if "." in name[start:end] and (re.fullmatch(r"\w\.", before) or re.fullmatch(r"\.\w", after)):
        return False
    return not (re.fullmatch(r"\w['’]", before) or re.fullmatch(r"['’]\w", after))
