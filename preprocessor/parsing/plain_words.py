"""Passing over plain words without a step in Python."""

import re
from collections.abc import Iterable

from preprocessor.parsing.characters import always_matching
from preprocessor.speaking.phonotactics import Phonotactics

_LOWER = "a-zß-öø-ÿăşţșț"
_CLOSING = "\"'),:;!?"
_MARKS = f"(-{_CLOSING}"  # may stand in and around a plain word
_MARKS_TO_SPACES = bytes.maketrans(_MARKS.encode(), b" " * len(_MARKS))
_BLOCK_LENGTH = 400  # a long text is marked in blocks, so that each mark costs a short search
_BLOCK = re.compile(rf"(?s).{{1,{_BLOCK_LENGTH}}}[^ \n]*.?")


class PlainWords:
    """`next_chunk` passes over the chunks of a marked text that surely start nothing, and takes the one after them.

    If that is only digits or capitals, with closing punctuation, they are its first group. Any other is its second.
    """

    def __init__(self, phonotactics: Phonotactics, spellings: Iterable[str]) -> None:
        """The spellings are all those that can start an expression although they begin with a plain word."""
        word = f"[A-ZÀ-ÖØ-Þ{_LOWER}][{_LOWER}]++"
        joined = f"(?:{word}|[a-z]|I(?='[a-z]))(?:'[{_LOWER}]++|-{word}|)"
        plain = (
            rf"(?:[A-Z][a-z]|)[{_LOWER} ]* "  # many at a stroke
            rf"|{word},? "
            rf"|[\"(]?(?:{phonotactics.surely_a_word(word)}\.|{joined})(?:[{_CLOSING}][.{_CLOSING}]*+|) "
        )
        simple = f"([0-9]{{1,99}}+|[A-Z]++)[.{_CLOSING}]*+ "
        self.next_chunk = always_matching(f"(?:{plain}){{0,200}}(?:{simple}|([^ ]*+).?)")
        first_pieces = {_pieces(_narrowed(spelling))[0] for spelling in spellings}
        self._wakers = first_pieces | {piece + b"." for piece in first_pieces}

    def marked(self, text: str) -> str:
        """The text with a space after it, in which a word that may begin one of the spellings no longer looks plain."""
        if len(text) > 2 * _BLOCK_LENGTH and len(blocks := _BLOCK.findall(text)) > 1:
            return "".join([self.marked(block)[:-1] for block in blocks]) + " "
        text = text.replace("\n", " ") + " "
        if not text.isascii():
            text = _narrowed(text)
        for waker in self._wakers.intersection(_pieces(text)):
            word = waker.decode()
            text = text.replace(word, "\0" + word[1:])  # in longer words too, which only costs a closer look at them
        return text


def _narrowed(text: str) -> str:
    return text.replace("’", "'").replace("“", '"').replace("”", '"')


def _pieces(text: str) -> list[bytes]:
    return text.encode("utf-8", "replace").translate(_MARKS_TO_SPACES).split()  # bytes translate far faster
