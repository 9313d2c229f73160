"""XML as events with their places in the source. DTDs, and so all entities but XML's own, are refused."""

import re
from typing import NamedTuple
from xml.parsers import expat

from preprocessor.errors import InputError

DEEPEST = 200
_WRAPPER = "<_>"


class Event(NamedTuple):
    sort: str  # "open", "close", "text", or "other" for comments and the like
    start: int
    end: int
    line: int
    value: str  # an element's name without its prefix, or the text
    attributes: dict[str, str]


def xml_events(text: str, name: str = "") -> list[Event]:
    """The events of a document or of a fragment. Their spans cover the text."""
    skipped = len(text) - len(text.lstrip("\ufeff \t\r\n"))
    is_document = re.match(r"<\?xml\s", text[skipped : skipped + 6]) or "<!DOCTYPE" in text
    # A declaration must come first, and a fragment needs a root.
    prefix, skipped = ("", skipped) if is_document else (_WRAPPER, 0)
    data = (prefix + text[skipped:]).encode("utf-8", "surrogatepass")
    parser = expat.ParserCreate("utf-8")
    found: list[tuple[str, int, int, str, dict[str, str]]] = []
    open_elements: list[tuple[str, int]] = []

    def offset(index: int) -> int:
        return max(0, len(data[:index].decode("utf-8", "ignore")) - len(prefix)) + skipped

    def refusal(problem: str, index: int) -> InputError:
        position = offset(index)
        line, column = text.count("\n", 0, position) + 1, position - text.rfind("\n", 0, position)
        return InputError(f"{name + ': ' if name else ''}line {line}, column {column}: {problem}")

    def note(sort: str, value: str = "", attributes: dict[str, str] | None = None) -> None:
        found.append((sort, parser.CurrentByteIndex, parser.CurrentLineNumber, value, attributes or {}))

    def opened(element: str, attributes: dict[str, str]) -> None:
        open_elements.append((element, parser.CurrentByteIndex))
        if len(open_elements) > DEEPEST + bool(prefix):
            raise refusal(f"elements are nested more than {DEEPEST} deep", parser.CurrentByteIndex)
        note("open", element.rpartition(":")[2], attributes)

    def closed(element: str) -> None:
        open_elements.pop()
        note("close", element.rpartition(":")[2])

    def doctype(*declaration: object) -> None:
        raise refusal("a DTD is not allowed", parser.CurrentByteIndex)

    parser.StartElementHandler, parser.EndElementHandler, parser.StartDoctypeDeclHandler = opened, closed, doctype
    parser.CharacterDataHandler = lambda characters: note("text", characters)
    parser.DefaultHandlerExpand = lambda characters: note("other")
    try:
        parser.Parse(data + (b"</_>" if prefix else b""), True)
    except expat.ExpatError as error:
        if parser.ErrorByteIndex >= len(data) and len(open_elements) > bool(prefix):
            raise refusal(f"broken XML: <{open_elements[-1][0]}> is never closed", open_elements[-1][1]) from None
        raise refusal(f"broken XML: {expat.ErrorString(error.code)}", parser.ErrorByteIndex) from None

    found = found[1:-1] if prefix else found
    events = [Event("other", 0, skipped, 1, "", {})] * bool(skipped)
    position = skipped
    for (sort, index, line, value, attributes), following in zip(found, [*found[1:], None], strict=False):
        length = len(data[index : following[1] if following else len(data)].decode())
        events.append(Event(sort, position, position + length, line, value, attributes))
        position += length
    return events
