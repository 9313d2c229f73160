"""Grouping tokens into sentences."""

import re
from collections.abc import Iterable, Iterator

from preprocessor.document import Token
from preprocessor.parsing.records import leaf
from preprocessor.segmenting.boundaries import CLOSERS, sentence_end
from preprocessor.speaking.learning import Learned
from preprocessor.speaking.speaker import Speaker

LONGEST_SENTENCE = 2000  # characters; a longer one is cut at the next space
_STOPS = ("period", "question", "exclamation", "ellipsis")
_LIST_MARK = re.compile(r"(?P<bullet>[•‣⁃◦] ?)?(?P<count>\d{1,3}|[a-z])(?P<style>\.\)|\.|\)) +(?=[^\W\d_a-z])")


class Segmenter:
    def __init__(self, speaker: Speaker, text: str, learned: Learned) -> None:
        self._speaker = speaker
        self._text = text
        self._learned = learned

    def split(self, tokens: Iterable[Token]) -> Iterator[list[Token]]:
        sentence: list[Token] = []
        end = None  # of the sentence, once its last mark is seen
        label = None  # the sentence's own "1." or "a)"
        for token in tokens:
            if sentence and self._starts_sentence(token, sentence, end, label):
                yield sentence
                sentence, end = [], None
            if not sentence:
                label = _LIST_MARK.match(self._text, token.start)
            if end is None and token.marker in _STOPS:
                end = self._end_at(token, sentence)
                if label and token.end <= label.end() and token.kind == "punctuation":
                    end = None
                if end is None and token.marker == "period":
                    token = token._replace(marker=None)
            sentence.append(token)
        if sentence:
            yield sentence

    def _starts_sentence(
        self, token: Token, sentence: list[Token], end: int | None, label: re.Match[str] | None
    ) -> bool:
        gap = self._text[sentence[-1].end : token.start]
        if "\n" in gap or (end is not None and token.start >= end):
            return True
        if token.start - sentence[0].start > LONGEST_SENTENCE * (1 if gap else 2):
            return True
        return bool(label and gap and token.start > label.end() and self._continues_list(label, token))

    def _continues_list(self, label: re.Match[str], token: Token) -> bool:
        following = _LIST_MARK.match(self._text, token.start)
        if not following or following.group("bullet", "style") != label.group("bullet", "style"):
            return False
        count = label["count"]
        return following["count"] == (str(int(count) + 1) if count.isdigit() else chr(ord(count) + 1))

    def _end_at(self, token: Token, sentence: list[Token]) -> int | None:
        if token.kind != "punctuation":  # the engine has decided already
            closers = CLOSERS.match(self._text, token.end)
            return closers.end() if closers else token.end
        if not token.text.isascii() and token.marker != "ellipsis":
            return token.end
        previous = sentence[-1] if sentence else token
        tags = {token.marker or "", f"after_{previous.kind}"}
        if len(sentence) <= 1:
            tags.add("first")
        record = leaf(token.text, token.start, token.end)
        return sentence_end(self._speaker, record, frozenset(tags), self._text, token.end, self._learned)
