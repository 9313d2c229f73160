"""Putting readings in the place of what they read."""

from collections.abc import Iterable, Iterator

from preprocessor.document import Sentence, Token
from preprocessor.engine import Reading
from preprocessor.speaking.formats import PAUSE


def spoken_text(text: str, readings: Iterable[Reading], start: int = 0, end: int | None = None) -> str:
    """Spaces are added only to keep words apart, and dropped only beside what is silent."""
    pieces: list[str] = []
    end = len(text) if end is None else end
    last = ""  # the last character written
    for first, after, kind, spoken, ends_sentence in readings:
        gap = text[start:first]
        if gap[-1:] == " " and spoken and spoken.isascii() and not (ends_sentence or (last and gap[0].isalnum())):
            pieces += gap, spoken  # the usual case, with nothing to mend
            start, last = after, spoken[-1]
            continue
        if kind == "pause" and (gap.rstrip(" ") or last)[-1:].isalnum() and text[after : after + 1] not in ".,;:!?\n":
            gap, spoken = gap.rstrip(" "), "," if text[after] == " " else ", "
        if gap:
            pieces.append(" " + gap if pieces and last.isalnum() and gap[0].isalnum() else gap)
            last = gap[-1]
        start = after
        if spoken:
            if not spoken.isascii() and PAUSE.search(spoken):
                spoken = ", ".join(filter(None, PAUSE.split(spoken)[::2]))
            if ends_sentence and not spoken.endswith("."):
                spoken += "."
            is_glued = last.isalnum() or (last in (".", ",", ":") and spoken != text[first:after])
            pieces.append(" " + spoken if is_glued and spoken[:1].isalnum() else spoken)
            last = spoken[-1:]
        elif last in ("", " ", "\n") and text.startswith(" ", start, end):
            start += 1
        elif last == " " and (start == end or text[start] in ".,;:!?\n"):
            pieces[-1] = pieces[-1][:-1]
            last = pieces[-1][-1:]
    gap = text[start:end]
    pieces.append(" " + gap if last.isalnum() and gap[:1].isalnum() else gap)
    return "".join(pieces)


def spaced_tokens(sentence: Sentence) -> Iterator[tuple[str, Token]]:
    """Each token after the space, if any, that stands before it in the spoken sentence."""
    said = 0
    for token in sentence.tokens:
        found = sentence.spoken.find(token.spoken, said)
        yield " " * (found < 0 or " " in sentence.spoken[said:found]), token
        said = said if found < 0 else found + len(token.spoken)


def own_period(token: Token) -> str:
    """The period of an abbreviation that ends its sentence, which the token's words lack."""
    return "." * (token.kind != "punctuation" and token.marker == "period" and not token.spoken.endswith("."))
