"""From bytes to lines of text, in whatever encoding they come."""

import codecs
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from preprocessor.errors import InputError, OptionError

LONGEST_LINE = 10_000_000  # characters
BLOCK = 1 << 16
SAVE_AS_UTF8 = "save it as UTF-8"  # the remedy for a file that --encoding does not apply to
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_SIGNATURES = (b"%PDF-", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"\x7fELF")
_CONTROLS = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_COMMON_SIGNS = "„“”‘’«»–—…€£°§½²\u00a0"


class Decoder:
    """UTF-8 and UTF-16 are recognised; anything else is taken for the code page that gives most of `letters`."""

    def __init__(
        self,
        encoding: str | None = None,
        code_pages: Sequence[str] = (),
        letters: str = "",
        warn: Callable[[str], None] = lambda message: None,
        keeps_damage: bool = False,
        remedy: str = "name the right encoding with --encoding",
    ) -> None:
        """With `keeps_damage`, the bad bytes of damaged UTF-8 become surrogates and are no error."""
        try:
            b"".decode(encoding or "utf-8")
            "".encode(encoding or "utf-8")
        except LookupError:
            raise OptionError(f"unknown encoding {encoding!r}") from None
        self._encoding = encoding
        self._code_pages = code_pages
        self._letters = letters + letters.upper()
        self._warn = warn
        self._keeps_damage = keeps_damage
        self._remedy = remedy

    def text(self, data: bytes, name: str) -> str:
        return "".join(self.lines([data], name))

    def lines(self, blocks: Iterable[bytes], name: str) -> Iterator[str]:
        return chain.from_iterable(self.batches(blocks, name))

    def batches(self, blocks: Iterable[bytes], name: str) -> Iterator[list[str]]:
        """The lines that each block completes. Every line but the last ends in one line feed."""
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        unfinished: list[str] = []
        count = length = 0
        try:
            for text in chain(self._decoded(iter(blocks), name), [None]):
                text = newlines.decode(text or "", final=text is None)
                if "\0" in text or len(_CONTROLS.findall(text[:4096])) > 8 + len(text[:4096]) // 20:
                    raise InputError(f"{name}: this is a binary file, not text")
                *lines, rest = text.split("\n")
                if length + len(lines[0] if lines else rest) > LONGEST_LINE:
                    raise InputError(f"{name}:{count + 1}: the line is longer than {LONGEST_LINE:,} characters")
                if lines:
                    lines[0] = "".join([*unfinished, lines[0]]).removeprefix("\ufeff")
                    unfinished, length, count = [], 0, count + len(lines)
                    yield [line + "\n" for line in lines]
                unfinished.append(rest)
                length += len(rest)
        except UnicodeError as error:
            before = error.object[: error.start] if isinstance(error, UnicodeDecodeError) else b""
            line, encoding = count + before.count(b"\n") + 1, self._encoding or getattr(error, "encoding", "text")
            raise InputError(f"{name}:{line}: not valid {encoding}; {self._remedy}") from None
        if last := "".join(unfinished).removeprefix("\ufeff"):
            yield [last]

    def _decoded(self, blocks: Iterator[bytes], name: str) -> Iterator[str]:
        head = b""
        while len(head) < 4 and head[-1:] != b"\n" and (block := next(blocks, None)) is not None:
            head += block
        if head.startswith(_SIGNATURES):
            raise InputError(f"{name}: this is a binary file, not text")
        encoding = self._encoding or self._wide_encoding(head, name)
        if encoding:
            yield from codecs.iterdecode(chain([head], blocks), encoding)
        else:
            yield from self._narrow(chain([head], blocks), name)

    def _wide_encoding(self, head: bytes, name: str) -> str | None:
        for mark, encoding in _MARKS:
            if head.startswith(mark):
                return encoding
        even, odd = head[:4096:2].count(0), head[1:4096:2].count(0)
        if max(even, odd) * 10 > len(head[:4096]) // 2 and min(even, odd) * 10 < max(even, odd):
            encoding = "utf-16-le" if odd > even else "utf-16-be"
            self._warn(f"{name}: read as {encoding}")
            return encoding
        return None

    def _narrow(self, blocks: Iterable[bytes], name: str) -> Iterator[str]:
        """UTF-8, unless that fails before any character beyond ASCII has shown it to be right."""
        utf8 = codecs.getincrementaldecoder("utf-8")()
        is_proved = not self._code_pages
        remaining = chain(blocks, [b""])
        for block in remaining:
            data = utf8.getstate()[0] + block
            try:
                text = utf8.decode(block, final=not block)
            except UnicodeDecodeError:
                if b"\0" in data:
                    raise InputError(f"{name}: this is a binary file, not text") from None
                if not (is_proved or _is_mostly_utf8(data)):
                    yield from self._legacy(chain([data], remaining), name)
                    return
                if not self._keeps_damage:
                    raise
                utf8.errors = "surrogateescape"
                text = utf8.decode(block, final=not block)
            is_proved = is_proved or not text.isascii()
            yield text

    def _legacy(self, blocks: Iterable[bytes], name: str) -> Iterator[str]:
        scores = dict.fromkeys(self._code_pages, 0)
        chosen = None
        for block in blocks:
            for page in scores:
                scores[page] += self._plausibility(block.decode(page, "replace"))
            if chosen != (best := max(scores, key=scores.__getitem__)):
                chosen = best
                self._warn(f"{name}: not UTF-8; read as {chosen} (--encoding overrides this)")
            yield block.decode(best)

    def _plausibility(self, text: str) -> int:
        score = 0
        for character, count in Counter(re.findall("[^\0-\x7f]", text)).items():
            if character < "\xa0" or character == "\ufffd":  # a control code, or none at all
                score -= 9 * count
            else:
                score += count * (2 if character in self._letters + _COMMON_SIGNS else character.isalpha())
        return score


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return sum(character > "\x7f" for character in text) > 2 * text.count("\ufffd")


def file_blocks(path: str | int) -> Iterator[bytes]:
    """As much as has arrived, so that a pipe is answered at once. A number is a file descriptor."""
    with open(path, "rb", buffering=0, closefd=isinstance(path, str)) as file:
        yield from iter(lambda: file.read(BLOCK), b"")
