"""Replacing abbreviations and titles, where their conditions hold."""

import re
from collections.abc import Iterable, Iterator

from preprocessor.pronouncing.names.lexicons import Substitution
from preprocessor.pronouncing.names.words import Splitter, Word


class Substituter:
    def __init__(self, entries: Iterable[Substitution], splitter: Splitter) -> None:
        """Of two entries for the same words, the later stays."""
        self._entries = {_key(splitter.plain_words(entry.written)): entry for entry in entries}
        self._longest = max(map(len, self._entries), default=0)

    def knows(self, words: list[Word]) -> bool:
        return _key(words) in self._entries

    def substituted(self, words: list[Word]) -> Iterator[Word]:
        candidates = self._candidates(words)
        context = _Context(words, candidates)
        end = 0
        for start, word in enumerate(words):
            if start < end:
                continue
            for stop, entry in candidates[start]:
                if context.allows(entry.condition, start, stop):
                    for gap, text in re.findall("([ -]*)([^ -]+)", entry.replacement):
                        yield Word(text, gap[:1] or word.separator)
                    end = stop
                    break
            else:
                yield word

    def _candidates(self, words: list[Word]) -> list[list[tuple[int, Substitution]]]:
        """For each word, the entries that begin there and their ends, longest first."""
        is_shouted = all(word.text == word.text.upper() for word in words if word.text.isalpha())
        found: list[list[tuple[int, Substitution]]] = [[] for _ in words]
        for start in range(len(words)):
            for stop in range(min(start + self._longest, len(words)), start, -1):
                span = words[start:stop]
                entry = self._entries.get(_key(span))
                if entry is None or any(word.is_priority for word in span):
                    continue
                # Among lower case, capitals are initials or an acronym.
                if is_shouted or entry.written.isupper() or not all(word.text.isupper() for word in span):
                    found[start].append((stop, entry))
        return found


class _Context:
    """What the rest of a name says about an abbreviation that could also be a surname."""

    def __init__(self, words: list[Word], candidates: list[list[tuple[int, Substitution]]]) -> None:
        self._words = words
        entries = [found[0][1] for found in candidates if found]
        self._titles = {
            index for index, found in enumerate(candidates) if found and found[0][1].replacement.endswith(".")
        }
        self._is_personal = bool(words) and (0 in self._titles or len(words[0].text) == 1)
        self._abbreviations = sum(not entry.replacement.endswith(".") for entry in entries)
        self._last_full_word = max(
            (index for index, word in enumerate(words) if len(word.text) > 1 and not word.is_priority), default=-1
        )

    def allows(self, condition: str, start: int, stop: int) -> bool:
        first, last = self._words[start], self._words[stop - 1]
        if condition == "lower":
            return all(word.text.islower() for word in self._words[start:stop])
        if condition == "opening":
            return (start == 0 or start - 1 in self._titles) and stop <= self._last_full_word
        if condition == "firm":
            looks_shortened = last.had_stop or (first.text.islower() and stop < len(self._words))
            return not self._is_personal and len(self._words) > 1 and (looks_shortened or self._abbreviations > 1)
        return True


def _key(words: list[Word]) -> tuple[str, ...]:
    return tuple(word.text.lower() for word in words)
