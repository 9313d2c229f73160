"""Whether letters can be said as a word (Reichel and Pfitzinger 2006, section 2.1)."""

import re
from typing import Any


class Phonotactics:
    def __init__(self, settings: dict[str, Any]) -> None:
        vowels: str = settings["vowels"]
        self._vowels = frozenset(vowels)
        self._vowel_runs = re.compile(f"[{re.escape(vowels)}]+")
        self._onsets = {"", *settings["onsets"].split()}
        self._codas = {"", *settings["codas"].split()}
        sonority = {letter: rank for rank, letters in enumerate(settings["sonority"]) for letter in letters}
        self._consonants = frozenset(sonority) - self._vowels
        # The first two ranks, stops and fricatives, may stand outside the syllable.
        falling = {
            outer + inner
            for outer in self._consonants
            for inner in self._consonants
            if sonority[outer] > max(1, sonority[inner])
        }
        self._sonorous = {pair[0] for pair in falling}
        self._bad_starts = falling - self._onsets
        nuclei = set(settings["final_nuclei"])
        self._bad_ends = {pair[::-1] for pair in falling if nuclei.isdisjoint(pair)} - self._codas

    def lacks_vowel(self, lower: str) -> bool:
        return self._consonants.issuperset(lower)

    def violates_sonority(self, lower: str) -> bool:
        return lower[:2] in self._bad_starts or lower[-2:] in self._bad_ends

    def looks_abbreviated(self, word: str) -> bool:
        lower = word.lower()
        return len(word) == 1 or self.lacks_vowel(lower) or self.violates_sonority(lower)

    def surely_a_word(self, letters: str) -> str:
        """A pattern for those of the `letters` that do not look abbreviated; it may miss some."""
        vowels, sonorous = (re.escape("".join(sorted(each))) for each in (self._vowels, self._sonorous))
        odd_start, odd_end = f"[{sonorous}{sonorous.upper()}][^{vowels}]", f"[^{vowels}][{sonorous}]"
        return f"(?!{odd_start})(?=[^ {vowels}]*+[{vowels}]){letters}(?<!{odd_end})" if sonorous else "(?!)"

    def is_pronounceable(self, word: str) -> bool:
        """Whether its consonants divide into the language's onsets and codas."""
        clusters = self._vowel_runs.split(word.lower())
        if len(clusters) < 2 or not self._is_cluster(clusters[0], self._onsets):
            return False
        return self._is_cluster(clusters[-1], self._codas) and all(
            any(
                self._is_cluster(cluster[:cut], self._codas) and self._is_cluster(cluster[cut:], self._onsets)
                for cut in range(min(len(cluster), 5) + 1)
            )
            for cluster in clusters[1:-1]
        )

    @staticmethod
    def _is_cluster(letters: str, allowed: set[str]) -> bool:
        return len(letters) == 1 or letters in allowed
