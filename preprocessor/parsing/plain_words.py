"""Passing over plain words without a step in Python."""

import re
from collections.abc import Iterable

from preprocessor.speaking.phonotactics import Phonotactics

_LOWER = "a-zß-öø-ÿăşţșț"
_CLOSING = "\"'),:;!?"
_MARKS = f"(-{_CLOSING}"  # may stand in and around a plain word
_WORDS_APART = bytes.maketrans(_MARKS.encode(), b" " * len(_MARKS))
_BLOCK_LENGTH = 400
_BLOCK = re.compile(f"(?s).{{1,{_BLOCK_LENGTH}}}[^ \\n]*.?")


def _narrowed(text: str) -> str:
    return text.replace("’", "'").replace("“", '"').replace("”", '"')


class PlainWords:
    def __init__(self, phonotactics: Phonotactics, spellings: Iterable[str]) -> None:
        """The spellings are all that can start an expression although they may look plain."""
        word = f"[A-ZÀ-ÖØ-Þ{_LOWER}][{_LOWER}]++"
        sure = phonotactics.surely_a_word(word)
        joined = f"(?:{word}|[a-z]|I(?='))(?:'[{_LOWER}]++|-{word}|)"
        plain = (
            rf"(?:[A-Z][a-z]|)[{_LOWER} ]* "
            rf"|{word},? "
            rf"|[\"(]?(?:{sure}\.(?!\.)|{joined}(?!\.))(?:[{_CLOSING}][.{_CLOSING}]*+|) "
        )
        simple = f"([0-9]{{1,99}}+|[A-Z]++)[.{_CLOSING}]*+ "
        # Passes over plain chunks. Its first group is set if the next is only digits or capitals, and else its second.
        self.next_chunk = re.compile(f"(?:{plain}){{0,200}}(?:{simple}|([^ ]*+).?)").match
        first_pieces = {_narrowed(text).encode().translate(_WORDS_APART).partition(b" ")[0] for text in spellings}
        self._wakers = first_pieces | {piece + b"." for piece in first_pieces}

    def marked(self, text: str) -> str:
        """The text for `next_chunk`, with a space after it. A word that can start something no longer looks plain."""
        if len(text) > 2 * _BLOCK_LENGTH and len(blocks := _BLOCK.findall(text)) > 1:
            return "".join([self.marked(block)[:-1] for block in blocks]) + " "
        text = text.replace("\n", " ") + " "
        if not text.isascii():
            text = _narrowed(text)
        for waker in self._wakers.intersection(text.encode("utf-8", "replace").translate(_WORDS_APART).split()):
            word = waker.decode()
            text = text.replace(word, "\0" + word[1:])  # in longer words too, which only costs a closer look at them
        return text
