"""Telling words, which pass through, from the places where an expression may start."""

import re
from collections.abc import Callable, Collection
from itertools import filterfalse
from string import punctuation
from typing import Any

from preprocessor.memo import LONGEST_KEY, MEMO_SIZE
from preprocessor.parsing.characters import GROUP, LAST_LISTED, first_group
from preprocessor.parsing.lexicon import Lexicon

_EDGES = ".,;:!?()\"'“”„«»‘’‚…–—-\t"
_INSIDE_WORDS = re.compile("['’-]+")
_CAPITALS = [letter for letter in map(chr, range(ord(LAST_LISTED) + 1)) if letter.isupper()]
_BLOCK = 1 << 16  # characters split into chunks at one time

Start = tuple[int, tuple[str, ...]]  # an offset, and the texts of which one must stand there, if any must


class Scanner:
    """Looks at chunks, the runs of characters between spaces, and remembers what it found in each."""

    def __init__(
        self,
        grammar: dict[str, Any],
        lexicon: Lexicon,
        first_terminals: Collection[str],
        looks_abbreviated: Callable[[str], bool],
    ) -> None:
        self._lexicon = lexicon
        self._first_terminals = first_terminals
        self._looks_abbreviated = looks_abbreviated
        literals = (literal for name in first_terminals for literal in grammar["literals"].get(name, ()))
        self._first_words = set(map(first_group, literals))
        self._listed = {*self._first_words, *lexicon.index, *_CAPITALS}
        first_by_sign = grammar["viable"]["first"]
        self._idle_signs = {
            sign
            for sign in punctuation
            if first_by_sign.get(sign, set()).isdisjoint(first_terminals)
            and not any(terminal in first_terminals for _, terminal, _ in lexicon.index.get(sign, ()))
        }
        self._plain: set[str] = set()
        self._starts: dict[str, tuple[Start, ...]] = {}

    def starts(self, text: str, position: int = 0) -> list[int]:
        """The places from `position` on where an expression may start."""
        if position or len(text) > _BLOCK:
            found: list[int] = []
            while position < len(text):
                end = text.find(" ", position + _BLOCK)
                block = text[position:end] if end > 0 else text[position:]
                found += self._starts_in(block, text, position)
                position += len(block) + 1
            return found
        return self._starts_in(text, text, 0)

    def _starts_in(self, block: str, text: str, position: int) -> list[int]:
        found: list[int] = []
        plain, cursor = self._plain, 0
        if len(plain) + len(self._starts) > 2 * MEMO_SIZE:
            plain.clear()
            self._starts.clear()
        padded = f" {block} ".replace("\n", " ")
        for chunk in filterfalse(plain.__contains__, padded.split(" ")):
            starts = self._starts.get(chunk)
            if starts is None:
                core = chunk.strip(_EDGES)
                if not (core.isalpha() and (core.islower() or core.istitle()) and core not in self._listed):
                    starts = self._look_at(chunk, core)
                elif "." in chunk and self._looks_abbreviated(core):
                    starts = self._special(core, chunk, chunk.find(core))
                if not starts:
                    if len(chunk) <= LONGEST_KEY:
                        plain.add(chunk)
                    continue
                if len(chunk) <= LONGEST_KEY:
                    self._starts[chunk] = starts
            cursor = padded.find(f" {chunk} ", cursor) + 1
            for offset, texts in starts:
                start = position + cursor - 1 + offset
                if not texts or text.startswith(texts, start):
                    found.append(start)
        return found

    def _look_at(self, chunk: str, core: str) -> tuple[Start, ...]:
        if _is_word(core):
            return self._special(core, chunk, chunk.find(core))
        groups = GROUP.finditer(chunk.rstrip(_EDGES))
        if core[:1].isalpha() and (all(map(_is_word, _INSIDE_WORDS.split(core))) or _is_contraction(core)):
            words = [group for group in groups if group[0] in self._listed or chunk[-1] == "."]
            return tuple([start for word in words for start in self._special(word[0], chunk, word.start())])
        return tuple([(group.start(), ()) for group in groups if group[0] not in self._idle_signs])

    def _special(self, word: str, chunk: str, start: int) -> tuple[Start, ...]:
        """A plain word starts something if a dictionary or the grammar has it, or if it looks like an abbreviation."""
        if word in self._first_words or (chunk.startswith(".", start + len(word)) and self._looks_abbreviated(word)):
            return ((start, ()),)
        texts = [
            written
            for written, terminal, numbers in self._lexicon.index.get(word, ())
            if terminal in self._first_terminals
            and chunk.startswith(written.partition(" ")[0], start)
            and not (terminal == "UNIT" and "ambiguous" in self._lexicon.entries[numbers[0]].tags)  # needs a number
        ]
        return ((start, tuple(texts)),) if texts else ()


def _is_word(part: str) -> bool:
    return part.isalpha() and (part.islower() or (part.istitle() and len(part) > 1))


def _is_contraction(core: str) -> bool:
    return core[1:2] in ("'", "’") and _is_word(core[2:])
