"""Telling words, which pass through, from the places where an expression may start."""

import re
from collections.abc import Callable, Collection

from preprocessor.memo import Memo
from preprocessor.parsing.characters import GROUP
from preprocessor.parsing.lexicon import Lexicon

_PUNCTUATION = ".,;:!?()\"'“”„«»‘’‚…–—-\t"
_INSIDE_WORDS = re.compile("['’-]+")


class Scanner:
    """`starts[chunk]` gives those places in a run of characters between spaces."""

    def __init__(
        self,
        lexicon: Lexicon,
        first_terminals: Collection[str],
        first_words: Collection[str],
        looks_abbreviated: Callable[[str], bool],
    ) -> None:
        self._index = lexicon.index
        self._first_terminals = first_terminals
        self._first_words = first_words
        self._looks_abbreviated = looks_abbreviated
        self.starts: Memo[str, tuple[int, ...]] = Memo(self._find_starts)

    def _find_starts(self, chunk: str) -> tuple[int, ...]:
        core = chunk.strip(_PUNCTUATION)
        if core.isalpha() and (core.islower() or (core.istitle() and len(core) > 1)):
            start = chunk.find(core)
            return (start,) if self._is_special(core, chunk, start) else ()
        groups = GROUP.finditer(chunk.rstrip(_PUNCTUATION))
        if all(map(_is_word, _INSIDE_WORDS.split(core))) or _is_contraction(core):
            return tuple(group.start() for group in groups if self._is_special(group[0], chunk, group.start()))
        return tuple(group.start() for group in groups)

    def _is_special(self, word: str, chunk: str, start: int) -> bool:
        """Whether a dictionary or the grammar has this word, or it looks like an abbreviation."""
        for written, terminal, _ in self._index.get(word, ()):
            if terminal in self._first_terminals and chunk.startswith(written.partition(" ")[0], start):
                return True
        return word in self._first_words or (chunk.startswith(".", start + len(word)) and self._looks_abbreviated(word))


def _is_word(part: str) -> bool:
    return part.isalpha() and (part.islower() or (part.istitle() and len(part) > 1))


def _is_contraction(core: str) -> bool:
    return core[1:2] in ("'", "’") and core[0].isalpha() and _is_word(core[2:])
