"""The tagger of Reichel and Pfitzinger, "Text Preprocessing for Speech Synthesis", section 3, for comparison."""

from collections import Counter, defaultdict

import numpy as np


class MarkovTagger:
    """Interpolated tag trigrams; an unknown word is represented by two suffixes, found by successor variety."""

    def __init__(self, sentences):
        """Each sentence is a list of (word, tag). Every tenth is held out to set the interpolation weights."""
        self.tags = sorted({tag for sentence in sentences for _, tag in sentence})
        self.edge = len(self.tags)
        numbered = [[(word, self.tags.index(tag)) for word, tag in sentence] for sentence in sentences]
        self._count([sentence for number, sentence in enumerate(numbered) if number % 10])
        held_out = numbered[::10]
        trigrams = [trigram for sentence in held_out for trigram in self._trigrams(sentence)]
        history_weights = _em([[order[trigram] for order in self.orders] for trigram in trigrams])
        unknown = [(word, tag) for sentence in held_out for word, tag in sentence if word not in self.words]
        self.suffix_weights = _em([self._by_suffix(word)[:, tag] for word, tag in unknown])
        self._count(numbered)
        self.transitions = np.log(np.tensordot(history_weights, self.orders, 1) + 1e-12)

    def tag(self, words):
        best, states, trail = np.zeros((1, 1)), [[self.edge], [self.edge]], []
        for word in words:
            given = _shares(self.words[word]) if word in self.words else self.suffix_weights @ self._by_suffix(word)
            states.append(np.flatnonzero(given))
            scores = best[:, :, None] + self.transitions[np.ix_(*states[-3:])]
            trail.append(scores.argmax(axis=0))
            best = scores.max(axis=0) + np.log(given[states[-1]] / self.prior[states[-1]])
        before, last = np.unravel_index(best.argmax(), best.shape)
        path = []
        for choices, pointers in zip(states[:1:-1], trail[::-1], strict=True):
            path.append(self.tags[choices[last]])
            before, last = pointers[before, last], before
        return path[::-1]

    def _trigrams(self, sentence):
        tags = [self.edge, self.edge, *(tag for _, tag in sentence)]
        return zip(tags, tags[1:], tags[2:], strict=False)

    def _count(self, sentences):
        size = self.edge + 1
        counts = np.zeros((size, size, size))
        self.words, self.suffixes = defaultdict(lambda: np.zeros(size)), defaultdict(lambda: np.zeros(size))
        for sentence in sentences:
            for (word, tag), trigram in zip(sentence, self._trigrams(sentence), strict=True):
                self.words[word][tag] += 1
                counts[trigram] += 1
        self.prior = _shares(counts.sum(axis=(0, 1)))
        self.orders = np.array(np.broadcast_arrays(self.prior, _shares(counts.sum(axis=0)), _shares(counts)))
        endings = {word[start:] for word in self.words for start in range(len(word))}
        varieties = Counter(ending[1:] for ending in endings)
        by_length = defaultdict(list)
        for ending, variety in varieties.items():
            by_length[len(ending)].append(variety)
        means = {length: np.mean(found) for length, found in by_length.items()}
        self.variety = {ending: variety / means[len(ending)] for ending, variety in varieties.items()}
        for word, tags in self.words.items():
            for suffix in self._representations(word):
                self.suffixes[suffix] += _shares(tags)

    def _representations(self, word):
        """The suffixes at the first two peaks. Keeping capitalised words apart is an addition to the paper."""
        curve = [0, *(self.variety.get(word[-length:], 0) for length in range(1, len(word))), 0]
        peaks = [at for at in range(1, len(word)) if curve[at - 1] < curve[at] >= curve[at + 1]] or [1]
        return [(word[0].isupper(), word[-length:]) for length in (peaks[0], peaks[:2][-1])]

    def _by_suffix(self, word):
        found = [self.suffixes.get(suffix, self.prior) for suffix in self._representations(word)]
        return _shares(np.array([self.prior, *found]))


def _shares(counts):
    return counts / np.maximum(counts.sum(axis=-1, keepdims=True), 1e-12)


def _em(likelihoods):
    """The mixture weights under which the rows are most likely."""
    likelihoods = np.array(likelihoods)
    weights = _shares(np.ones(likelihoods.shape[1]))
    for _ in range(30):
        weights = _shares(_shares(likelihoods * weights).sum(axis=0))
    return weights
