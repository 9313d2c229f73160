"""Telling words, which pass through, from the places where an expression may start."""

import re
from collections.abc import Collection, Iterator, Sequence
from string import punctuation
from typing import Any

from preprocessor.memo import LONGEST_KEY, MEMO_SIZE
from preprocessor.parsing.characters import GROUP, first_group
from preprocessor.parsing.lexicon import Lexicon
from preprocessor.parsing.plain_words import PlainWords
from preprocessor.speaking.phonotactics import Phonotactics

_EDGES = ".,;:!?()\"'“”„«»‘’‚…–—-\t"
_INSIDE_WORDS = re.compile("['’-]+")

Start = tuple[int, tuple[str, ...]]  # an offset, and the texts of which one must stand there, if any must
Spans = Sequence[tuple[int, int, *tuple[object, ...]]]  # each begins with its start and end
_AT_ONCE: tuple[Start, ...] = ((0, ()),)
_AT_EVERY_GROUP: tuple[Start, ...] = ((-1, ()),)


class Scanner:
    """Looks at chunks, the runs of characters between spaces, and remembers what it found in each."""

    def __init__(
        self,
        grammar: dict[str, Any],
        lexicon: Lexicon,
        first_terminals: Collection[str],
        phonotactics: Phonotactics,
    ) -> None:
        self._lexicon = lexicon
        self._first_terminals = first_terminals
        self._looks_abbreviated = phonotactics.looks_abbreviated
        literals = (literal for name in first_terminals for literal in grammar["literals"].get(name, ()))
        self._first_words = set(map(first_group, literals))
        self._listed = {*self._first_words, *lexicon.index}
        idle = re.escape("".join(_idle_signs(grammar, lexicon, first_terminals)))
        self._next_group = re.compile(rf"[^\W\d_]+|\d+|[^\s{idle}]").search
        entries = (written for word in lexicon.index if _is_word(word) for written in self._starting_entries(word))
        plain = PlainWords(phonotactics, [*filter(_is_word, self._first_words), *entries])
        self._marked, self._next_chunk = plain.marked, plain.next_chunk
        self._starts: dict[str, tuple[Start, ...]] = {}

    def starts(self, text: str, done: int, read: Spans) -> Iterator[int]:
        """The places from `done` on where an expression may start.

        The caller adds each span that it reads to `read`, and the scan goes on after that span.
        """
        marked = " " * done + self._marked(text[done:]) if done else self._marked(text)
        cursor, last = done, len(text)
        while cursor < last:
            match = self._next_chunk(marked, cursor)
            cursor, first = match.end(), match.start(1)
            if first >= done:  # digits or capitals
                yield first
            elif first < 0 and match[2]:
                first = match.start(2)
                starts = self._starts.get(chunk := text[first : cursor - 1])
                if starts is None:
                    starts = self._remember(chunk)
                if starts is _AT_EVERY_GROUP:
                    yield from self._groups(text, max(first, done), first + len(chunk.rstrip(_EDGES)), read)
                else:
                    for offset, texts in starts:
                        if first + offset >= done and (not texts or text.startswith(texts, first + offset)):
                            yield first + offset
                            done = read[-1][1] if read else done
            if read and (done := read[-1][1]) >= cursor:
                cursor = marked.rfind(" ", 0, done + 1) + 1

    def _groups(self, text: str, position: int, stop: int, read: Spans) -> Iterator[int]:
        while position < stop and (group := self._next_group(text, position, stop)):
            start, position = group.span()
            yield start
            if read and read[-1][1] > start:
                position = read[-1][1]

    def _remember(self, chunk: str) -> tuple[Start, ...]:
        core = chunk.strip(_EDGES)
        if _is_word(core):
            starts = self._special(core, chunk, chunk.find(core))
        elif core.isalpha() and chunk[0] == core[0]:
            starts = _AT_ONCE
        else:
            starts = self._in_mixed(chunk, core) if core else self._special(chunk[0], chunk, 0)
        if len(chunk) <= LONGEST_KEY:
            if len(self._starts) >= MEMO_SIZE:
                self._starts.clear()
            self._starts[chunk] = starts
        return starts

    def _in_mixed(self, chunk: str, core: str) -> tuple[Start, ...]:
        if core[0].isalpha() and (all(map(_is_word, _INSIDE_WORDS.split(core))) or _is_contraction(core)):
            groups = GROUP.finditer(chunk.rstrip(_EDGES))
            words = [group for group in groups if group[0] in self._listed or chunk[-1] == "."]
            words = [word for word in words if not chunk[: word.start()].lstrip(_EDGES).endswith(("'", "’"))]  # it's.
            return tuple([start for word in words for start in self._special(word[0], chunk, word.start())])
        return _AT_EVERY_GROUP

    def _special(self, word: str, chunk: str, start: int) -> tuple[Start, ...]:
        """A plain word starts something if a dictionary or the grammar has it, or if it looks like an abbreviation."""
        if word in self._first_words or (chunk.startswith(".", start + len(word)) and self._looks_abbreviated(word)):
            return ((start, ()),)
        if word not in self._listed:
            return ()
        texts = [text for text in self._starting_entries(word) if chunk.startswith(text.partition(" ")[0], start)]
        return ((start, tuple(texts)),) if texts else ()

    def _starting_entries(self, word: str) -> list[str]:
        return [
            written
            for written, terminal, numbers in self._lexicon.index.get(word, ())
            if terminal in self._first_terminals
            and not (terminal == "UNIT" and "ambiguous" in self._lexicon.entries[numbers[0]].tags)  # needs a number
        ]


def _idle_signs(grammar: dict[str, Any], lexicon: Lexicon, first_terminals: Collection[str]) -> Iterator[str]:
    """Those with which no expression starts."""
    first_bits = sum(grammar["bits"][name] for name in first_terminals)
    for sign in punctuation:
        is_listed = any(terminal in first_terminals for terminal in lexicon.initials.get(sign, ()))
        if not is_listed and not grammar["viable"]["first"].get(sign, 0) & first_bits:
            yield sign


def _is_word(part: str) -> bool:
    return part.isalpha() and (part.islower() or (part.istitle() and len(part) > 1))


def _is_contraction(core: str) -> bool:
    return core[1:2] in ("'", "’") and _is_word(core[2:])
