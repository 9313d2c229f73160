"""Passing over plain words without a step in Python."""

import re
from collections.abc import Iterable

from preprocessor.speaking.phonotactics import Phonotactics

_LOWER = "a-zß-öø-ÿăşţșț"
_MARKS = "\"'(),:;!?-"  # may stand in and around a plain word
_WORDS_APART = bytes.maketrans(_MARKS.encode(), b" " * len(_MARKS))
_BLOCK_LENGTH = 400
_BLOCK = re.compile(f"(?s).{{1,{_BLOCK_LENGTH}}}[^ ]* ?")


def _narrowed(text: str) -> str:
    return text.replace("’", "'").replace("“", '"').replace("”", '"')


class PlainWords:
    def __init__(self, phonotactics: Phonotactics, spellings: Iterable[str]) -> None:
        """The spellings are all that can start an expression although they may look plain."""
        word = f"[A-ZÀ-ÖØ-Þ{_LOWER}][{_LOWER}]++"
        plain = (
            rf"(?:[A-Z][a-z]|)[{_LOWER} ]* "
            rf"|{word},? "
            rf"|{phonotactics.surely_a_word(word)}\. "
            rf"|[\"(]?(?:{word}|[a-z]|I(?='))(?:['-][{_LOWER}]++|)[\"),:;!?]*+ "
        )
        self.next_chunk = re.compile(rf"(?:{plain}){{0,200}}([^ ]*)").match
        first_pieces = {_narrowed(text).encode().translate(_WORDS_APART).partition(b" ")[0] for text in spellings}
        self._wakers = first_pieces | {piece + b"." for piece in first_pieces}

    def marked(self, text: str) -> str:
        """The text for `next_chunk`, with a space after it. A word that can start something no longer looks plain."""
        text = text.replace("\n", " ") + " "
        if len(text) > _BLOCK_LENGTH:
            return "".join([self._marked_block(block[0]) for block in _BLOCK.finditer(text)])
        return self._marked_block(text)

    def _marked_block(self, text: str) -> str:
        """Longer words that hold such a word are marked too, which only costs a closer look at them."""
        if not text.isascii():
            text = _narrowed(text)
        for waker in self._wakers.intersection(text.encode("utf-8", "replace").translate(_WORDS_APART).split()):
            word = waker.decode()
            text = text.replace(word, "\0" + word[1:])
        return text
