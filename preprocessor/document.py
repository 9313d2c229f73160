"""What `analyze` returns. Offsets point into the string that the caller passed."""

from typing import NamedTuple


class Token(NamedTuple):
    """A word, a punctuation mark or an expression, with the words that are said for it."""

    text: str
    spoken: str
    kind: str
    start: int
    end: int
    marker: str | None = None


class Sentence(NamedTuple):
    """One sentence and its tokens."""

    text: str
    spoken: str
    start: int
    end: int
    tokens: list[Token]


class Document(NamedTuple):
    """A whole text: `spoken` is what `expand` returns for it."""

    spoken: str
    sentences: list[Sentence]
