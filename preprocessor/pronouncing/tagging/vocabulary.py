"""What is known of a word before its sentence is seen."""

import re
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

SHORTEST_HEAD = 4  # letters in the last part of a compound
LONGEST_HEAD = 20
UNKNOWN = "?"
_PLAIN_SIGNS = str.maketrans("’‘ʼ“”„–—‐‑", "'''\"\"\"----", "\u00ad")
_DIGIT = re.compile(r"\d")
_REPEATS = re.compile(r"(.)\1+")


class Traits(NamedTuple):
    text: str
    lower: str
    shape: str
    seen: str  # its tags in the treebank
    classes: str  # its classes in the word lists
    listed: str  # the tag that a tagged list gives it, as it is capitalised
    cluster: int  # its path in a tree of Brown clusters, root in the lowest bit
    lower_cluster: int


EDGE = Traits("", "", "", "", "", "", -1, -1)


def plain(word: str) -> str:
    """One spelling for apostrophes, quotes, dashes and accents."""
    return unicodedata.normalize("NFC", word).translate(_PLAIN_SIGNS)


def folded(word: str) -> str:
    return _DIGIT.sub("0", word.lower())


def head_classes(word: str, classes: dict[str, str]) -> str | None:
    """The classes of the longest listed word that this one ends in."""
    starts = range(max(2, len(word) - LONGEST_HEAD), len(word) - SHORTEST_HEAD + 1)
    return next((classes[word[start:]] for start in starts if word[start:] in classes), None)


@dataclass
class Vocabulary:
    seen: dict[str, str]
    classes: dict[str, str]
    listed: dict[str, str]
    clusters: dict[str, str]

    def traits(self, word: str) -> Traits:
        lower = folded(word)
        letters = ("X" if c.isupper() else "x" if c.isalpha() else "0" if c.isdigit() else c for c in word[:30])
        classes = self.classes.get(lower) or "~" + (head_classes(lower, self.classes) or "")
        return Traits(
            word,
            lower,
            _REPEATS.sub(r"\1\1", "".join(letters))[:8],
            self.seen.get(lower, UNKNOWN),
            classes,
            self.listed.get(word) or "~" + self.listed.get(lower, ""),
            int(self.clusters.get(word) or self.clusters.get(lower, "0")),
            int(self.clusters.get(lower, "0")),
        )

    def packed(self) -> dict[str, dict[str, str]]:
        """Each table as its values with their sorted words, which compresses best."""
        tables = {}
        for name, table in vars(self).items():
            groups: dict[str, list[str]] = {}
            for word, value in sorted(table.items()):
                groups.setdefault(value, []).append(word)
            tables[name] = {value: "\t".join(words) for value, words in groups.items()}
        return tables

    @classmethod
    def unpacked(cls, tables: dict[str, dict[str, str]]) -> "Vocabulary":
        return cls(
            **{
                name: {word: value for value, words in groups.items() for word in words.split("\t")}
                for name, groups in tables.items()
            }
        )
