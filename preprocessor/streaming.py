"""Sentences from a text that arrives in chunks.

The text is taken word by word, whatever the chunks, and every decision depends only on the words
so far. So the result cannot depend on where the chunks were cut.
"""

import re
from collections.abc import Iterator

from preprocessor.document import Sentence, Token
from preprocessor.pipeline import Pipeline, require_text
from preprocessor.reading.source import Source
from preprocessor.segmenting.sentences import LONGEST_SENTENCE
from preprocessor.speaking.context import HORIZON, REACH

LONGEST_WAIT = 4 * LONGEST_SENTENCE  # characters; then what may still change is given all the same
_CONTEXT = 4 * REACH
_EAGER_LOOKS = 24  # after so many looks that found no sentence, they grow rarer
_WORD = re.compile(rf"\S{{0,{LONGEST_SENTENCE}}}\s|\S{{{LONGEST_SENTENCE}}}(?=\S)")
_MAY_END = re.compile(r"[.!?…)。！？।\r\n\x85\u2028\u2029]")
_EMPTY_LINE = re.compile(r"\n[ \t]*\r?\n\Z")
_SHORT_ABBREVIATION = re.compile(r" \w{1,3}\.\Z")
_UNCLOSED_TAG = re.compile(r"<[A-Za-z/][^<>\n]{0,200}\Z|\[[^\]\n]{0,200}\]?\Z")
_UNCLOSED_MARKDOWN = re.compile(r"(?<!\w)_+\S|\*+[^\s*]|`|~~|\||<[A-Za-z/!]|\[(?![^\[\]]*\][^(\[])|\]\(")
_FENCE = re.compile(r"[^\n]{0,20}?(?:```|~~~)[^\n]*\n")

Given = tuple[Sentence, bool]  # and whether it is the last of its line or block


class Stream:
    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline
        self._markup = pipeline.options.markup
        self._learned = pipeline.engine.learn("")
        self._unfinished: list[str] = []  # the chunks after the last whole word
        self._buffer = ""
        self._shift = 0  # how much came before the buffer
        self._given = 0  # how much of the buffer has been given as sentences
        self._looked = 0  # the buffer's length at the last look
        self._fruitless = 0
        self._is_alert = False  # a sentence may have ended since

    def feed(self, chunk: str) -> Iterator[Given]:
        self._unfinished.append(require_text(chunk))
        if self._markup == "ssml":  # XML is known to be whole only at its end
            return
        text, done = "".join(self._unfinished), 0
        while word := _WORD.match(text, done):
            done = word.end()
            self._buffer += word[0]
            if self._is_time_to_look(word[0]):
                yield from self._look(is_last=False)
        self._unfinished = [text[done:]]

    def finish(self) -> Iterator[Given]:
        self._buffer += "".join(self._unfinished)
        yield from self._look(is_last=True)

    def _is_time_to_look(self, word: str) -> bool:
        self._is_alert = self._is_alert or bool(_MAY_END.search(word))
        new = len(self._buffer) - self._looked
        is_due = self._fruitless < _EAGER_LOOKS or new * 3 > len(self._buffer)
        return (self._is_alert and is_due) or new > LONGEST_SENTENCE

    def _look(self, *, is_last: bool) -> Iterator[Given]:
        source = self._pipeline.read(self._buffer)
        start = source.target(self._given)
        analysis = self._pipeline.analysis(source, start, self._learned)
        groups = analysis.groups
        is_whole = is_last or bool(_EMPTY_LINE.search(self._buffer[-_CONTEXT:]))
        is_overdue = len(self._buffer) - self._given > LONGEST_WAIT
        self._fruitless += 1
        count = 0
        for group, following in zip(groups, [*groups[1:], None], strict=False):
            end = group[-1].end
            gap = source.text[end : following[0].start if following else None]
            ends_line = "\n" in gap and (following is not None or self._lines_are_final)
            if not (is_whole or ends_line or (following and (is_overdue or self._is_certain(source, group)))):
                break
            sentence = analysis.sentence(group, self._shift)
            self._learned.read("\n" + source.text[group[0].start : end])
            self._given, self._fruitless = sentence.end - self._shift, 0
            count += 1
            yield sentence, ends_line or not following
        # Stay alert while a mark near the end is undecided.
        self._is_alert = len(groups) - count > 1 or bool(_MAY_END.search(self._buffer[self._given :].lstrip()[-20:]))
        self._forget(source, is_idle=count == len(groups))
        self._looked = len(self._buffer)

    @property
    def _lines_are_final(self) -> bool:
        return self._markup == "plain" and not self._pipeline.options.unwrap

    def _is_certain(self, source: Source, group: list[Token]) -> bool:
        """Whether all that the rules can see from this sentence has arrived, and will stay as it is."""
        text, end = source.text, group[-1].end
        if self._markup == "markdown" and _UNCLOSED_MARKDOWN.search(text, group[0].start, end + REACH):
            return "\n" in text[end:]
        if self._pipeline.options.keep and _UNCLOSED_TAG.search(text, group[0].start):
            return False
        if self._pipeline.options.unwrap and self._buffer.rstrip()[-1:] in "-\u2010\u00ad":
            return False
        horizon = HORIZON.search(text, max(group[0].start, end - 6), end + REACH)
        while horizon and horizon.end() <= end:
            horizon = HORIZON.search(text, horizon.start() + 1, end + REACH)
        return bool(horizon and not _SHORT_ABBREVIATION.search(horizon[0])) or len(text) - end > REACH + 1

    def _forget(self, source: Source, *, is_idle: bool) -> None:
        """Drop what no later sentence needs. `is_idle` says that nothing to be read is waiting."""
        if self._markup != "markdown":
            cut = max(0, (len(self._buffer) if is_idle else self._given) - _CONTEXT)
            cut = max(cut, self._buffer.rfind("\n", 0, self._given) * self._lines_are_final)
        else:
            needed = len(self._buffer) if is_idle else self._given
            cut = max((start for start in source.block_starts if start <= needed), default=0)
            if needed - cut > LONGEST_WAIT:
                fence = _FENCE.match(self._buffer, cut) if is_idle else None
                if fence:  # a long code block: its first line and its last stand for it
                    last_line = max(fence.end(), self._buffer.rfind("\n", 0, -1) + 1, needed - LONGEST_SENTENCE)
                    self._buffer = fence[0] + self._buffer[last_line:]
                    self._shift += last_line - len(fence[0])
                    self._given = 0
                    return
                cut = needed
        self._buffer = self._buffer[cut:]
        self._shift += cut
        self._given = max(0, self._given - cut)
