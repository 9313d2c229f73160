"""Cutting phonemes into syllables."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from preprocessor.pronouncing.g2p.alphabets import Alphabet, alphabet_of

_NO_CUT = -1  # two vowels of one syllable
_RAREST_ONSET = 0.0005  # as a share of the words; rarer ones come from foreign names


class Syllabifier:
    """Cuts where a dictionary's own syllable marks did, and otherwise before the longest onset that begins words."""

    def __init__(self, alphabet: Alphabet, onsets: Iterable[str], cuts: Mapping[str, int] | None = None) -> None:
        """An onset is its phones with spaces between. `cuts` gives the length of the coda for a context."""
        self.alphabet = alphabet
        self.onsets = frozenset(onsets)
        self.cuts = dict(cuts or {})

    @classmethod
    def learn(cls, pronunciations: Iterable[Sequence[str]]) -> "Syllabifier":
        """From lists of IPA, ARPAbet or SAMPA symbols, with or without stress and syllable marks."""
        words = list(pronunciations)
        alphabet = alphabet_of(words)
        onsets = Counter(_first_onset(alphabet, symbols) for symbols in words)
        learned = cls(alphabet, (onset for onset, count in onsets.items() if count >= _RAREST_ONSET * len(words)))
        if alphabet.marks_syllables(words):
            learned._learn_cuts(words)
        return learned

    def syllables(self, symbols: Sequence[str]) -> list[list[str]]:
        """Marks in the input are obeyed. Syllable marks are dropped; a stress mark begins its syllable."""
        starts = [0]
        for left, right in self._gaps(symbols):
            cut = self._marked_cut(symbols, left, right)
            if cut is None:
                cut = self._cut(self.alphabet.phones(symbols[left : right + 1]))
            if cut != _NO_CUT:
                starts.append(left + 1 + cut)
        pieces = (symbols[start:end] for start, end in pairwise([*starts, len(symbols)]) if start < end)
        return [[symbol for symbol in piece if not self.alphabet.is_boundary(symbol)] for piece in pieces]

    def _gaps(self, symbols: Sequence[str]) -> Iterator[tuple[int, int]]:
        return pairwise(index for index, symbol in enumerate(symbols) if self.alphabet.is_nucleus(symbol))

    def _marked_cut(self, symbols: Sequence[str], left: int, right: int) -> int | None:
        return next((at for at, symbol in enumerate(symbols[left + 1 : right]) if self.alphabet.is_mark(symbol)), None)

    def _cut(self, gap: Sequence[str]) -> int:
        """How many of the consonants between two nuclei close the first syllable."""
        for context in _contexts(gap):
            if context in self.cuts:
                return self.cuts[context]
        cluster = gap[1:-1]
        return next((cut for cut in range(len(cluster)) if " ".join(cluster[cut:]) in self.onsets), len(cluster))

    def _learn_cuts(self, words: Sequence[Sequence[str]]) -> None:
        seen: Counter[tuple[tuple[str, ...], int]] = Counter()
        for symbols in words:
            for left, right in self._gaps(symbols):
                cut = self._marked_cut(symbols, left, right)
                seen[tuple(self.alphabet.phones(symbols[left : right + 1])), _NO_CUT if cut is None else cut] += 1
        for level in (2, 1, 0):  # from general to specific, keeping only what overrules the level before
            votes: defaultdict[str, Counter[int]] = defaultdict(Counter)
            defaults = {}
            for (gap, cut), count in seen.items():
                context = _contexts(gap)[level]
                votes[context][cut] += count
                defaults[context] = self._cut(gap)
            for context, counts in votes.items():
                cut, count = counts.most_common(1)[0]
                if count > counts[defaults[context]]:
                    self.cuts[context] = cut


def _contexts(gap: Sequence[str]) -> tuple[str, str, str]:
    return " ".join(gap), " ".join([*gap[:-1], "*"]), " ".join(["*", *gap[1:-1], "*"])


def _first_onset(alphabet: Alphabet, symbols: Sequence[str]) -> str:
    end = next((index for index, symbol in enumerate(symbols) if alphabet.is_nucleus(symbol)), 0)
    return " ".join(alphabet.phones(symbols[:end]))
