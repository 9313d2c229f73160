"""From a text and its readings to the sentences that the caller gets."""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence

from preprocessor.document import Sentence, Token
from preprocessor.engine import Engine, Reading
from preprocessor.reading.source import Source
from preprocessor.segmenting.sentences import Segmenter
from preprocessor.segmenting.tokens import tokenize
from preprocessor.speaking.learning import Learned
from preprocessor.writing.spoken import spoken_text


class Analysis:
    """The sentences of `source.text` from `start` on. What stands before is their context."""

    def __init__(
        self,
        engine: Engine,
        source: Source,
        readings: list[Reading],
        learned: Learned,
        said_markers: Collection[str],
        start: int = 0,
    ) -> None:
        self._engine = engine
        self._source = source
        self._readings = readings
        tokens = tokenize(source.text, readings, start, engine.settings["clitics"])
        self.groups = list(Segmenter(engine.speaker, source.text, learned).split(tokens))
        if source.directions:
            self._follow_markup()
        if said_markers:
            self._say_punctuation(said_markers)

    def _follow_markup(self) -> None:
        """Join what an <s> element holds, and mark the ends of headings, items and rows."""
        wholes = sorted(each[:2] for each in self._source.directions if each.role == "sentence")
        closes = {reading.start for reading in self._readings if reading.start == reading.end}
        groups: list[list[Token]] = []
        for group in self.groups:
            if group[-1].end in closes and not group[-1].marker:
                group[-1] = group[-1]._replace(marker="period")
            index = bisect_left(wholes, (groups[-1][-1].end,)) - 1 if groups else -1
            if index >= 0 and group[0].start < wholes[index][1]:
                groups[-1] += group
            else:
                groups.append(group)
        self.groups = groups

    def _say_punctuation(self, markers: Collection[str]) -> None:
        readings = {reading.start: reading for reading in self._readings}
        for group in self.groups:
            for index, token in enumerate(group):
                entry = token.marker in markers and self._engine.lexicon.find("PUNCTUATION", token.marker or "")
                if not entry:
                    continue
                name = entry.form(frozenset())
                if token.kind == "punctuation":
                    group[index] = token._replace(spoken=name)
                    readings[token.start] = Reading(token.start, token.end, token.kind, name)
                elif token.marker == "period":
                    group[index] = token._replace(spoken=f"{token.spoken.rstrip('.')} {name}")
                    if token.end in readings and readings[token.end].end == token.end:  # the markup's period
                        readings[token.end] = readings[token.end]._replace(spoken=name)
                        continue
                    own = next(first for first in range(token.start, -1, -1) if first in readings)
                    spoken = f"{readings[own].spoken.rstrip('.')} {name}"
                    readings[own] = readings[own]._replace(spoken=spoken, ends_sentence=False)
        self._readings = sorted(readings.values())

    def spoken(self) -> str:
        return spoken_text(self._source.text, self._readings)

    def sentences(self) -> Iterator[Sentence]:
        return map(self.sentence, self.groups)

    def sentence(self, group: Sequence[Token], shift: int = 0) -> Sentence:
        """With offsets into the caller's string, of which `shift` characters came before this source."""
        start, end = group[0].start, group[-1].end
        own = self._readings[
            bisect_left(self._readings, (start, start + 1)) : bisect_left(self._readings, (end, end + 1))
        ]
        spoken = spoken_text(self._source.text, own, start, end).strip()
        original = self._source.original
        tokens = list(group)
        if original is not self._source.text or shift:
            spans = [self._source.locate(token.start, token.end) for token in group]
            tokens = [
                token._replace(text=original[first:last], start=first + shift, end=last + shift)
                for token, (first, last) in zip(group, spans, strict=True)
            ]
        start, end = tokens[0].start, tokens[-1].end
        return Sentence(original[start - shift : end - shift], spoken, start, end, tokens)
