"""Reading SSML 1.1."""

import re

from preprocessor.reading.offsets import Edit
from preprocessor.reading.source import OPAQUE, Direction, Source
from preprocessor.reading.xml import Event, xml_events

_UNSPOKEN = ("desc", "meta", "metadata", "lexicon")
_REPLACED = ("say-as", "sub")  # their readings take their place in SSML output
_BLOCKS = ("p", "s", "paragraph", "sentence")
_SPACES = re.compile(r"[ \t\r\n]+")


def read_ssml(source: Source) -> None:
    reader = _Reader(source.text)
    for event in xml_events(source.text):
        reader.take(event)
    source.tags = reader.tags
    source.edit(reader.edits, reader.directions)
    source.edit(_tidying_edits(source.text))


class _Reader:
    def __init__(self, text: str) -> None:
        self._text = text
        self.edits: list[Edit] = []
        self.directions: list[Direction] = []
        self.tags: list[tuple[int, str]] = []
        self._open: list[Event] = []
        self._unspoken = 0

    def take(self, event: Event) -> None:
        written = self._text[event.start : event.end]
        if event.sort == "open":
            self._open.append(event)
            self._unspoken += event.value in _UNSPOKEN
        if event.sort == "text" and not self._unspoken:
            if written != event.value or "\n" in written:  # the parser gives each entity and line end by itself
                self.edits.append((event.start, event.end, _SPACES.sub(" ", event.value)))
            return
        is_element = event.sort in ("open", "close")
        if self._unspoken or (is_element and event.value not in _REPLACED):
            self.tags.append((event.start, written))
        replacement = "\n" if is_element and event.value in _BLOCKS else ""
        if event.sort == "open" and event.value == "break" and event.attributes.get("strength") != "none":
            replacement = OPAQUE
            self.directions.append(Direction(event.start, event.end, "pause"))
        if written:
            self.edits.append((event.start, event.end, replacement))
        if event.sort == "close":
            self._unspoken -= event.value in _UNSPOKEN
            self._direct(self._open.pop(), event)

    def _direct(self, opening: Event, closing: Event) -> None:
        span, attributes = (opening.start, closing.end), opening.attributes
        if "xml:lang" in attributes:
            self.directions.append(Direction(*span, "lang", attributes["xml:lang"]))
        if opening.value in ("s", "sentence"):
            self.directions.append(Direction(*span, "sentence"))
        elif opening.value == "sub" and "alias" in attributes:
            if opening.end >= closing.start:  # nothing is written, so the element itself is the token
                self.edits[-1] = (*self.edits[-1][:2], OPAQUE)
            self.directions.append(Direction(*span, "sub", attributes["alias"]))
        elif opening.value == "say-as":
            self.directions.append(
                Direction(*span, "say-as", attributes.get("interpret-as", ""), attributes.get("format", ""))
            )


def _tidying_edits(text: str) -> list[Edit]:
    """White space in XML is layout: one space, or one line end between blocks, and none at the edges."""
    return [
        (*match.span(), "" if match.start() == 0 or match.end() == len(text) else "\n" if "\n" in match[0] else " ")
        for match in _SPACES.finditer(text)
    ]
