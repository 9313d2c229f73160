"""Reading Markdown, as CommonMark with tables and strikethrough."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from preprocessor.errors import InputError
from preprocessor.reading.offsets import Edit
from preprocessor.reading.source import Direction, Source

DEEPEST = 60
_LINE_END = re.compile(r"\r\n?|\n")
_REFERENCE_LINK = re.compile(r"(?<![\w\]])\[(?!\d+\])([^\[\]\n]{1,200})\]\[[^\[\]\n]{0,200}\]")
_LINK_TARGET = re.compile(r"""\s*\]\((?:\\.|"[^"]*"|\([^()]*\)|[^)])*\)""")
_CHECKBOX = re.compile(r"\[[ xX]\] ")


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": DEEPEST + 4}).enable(["table", "strikethrough"])
    parser.disable(["text_join", "html_block"])
    parser.validateLink = lambda url: True  # type: ignore[method-assign]  # targets are dropped, never followed
    parser.core.ruler.after("block", "prepare_inline", _prepare_inline)
    parser.inline.ruler.after("link", "reference_link", _reference_link)
    parser.parse("*ready*")  # it builds its rule chains on first use, which threads must not share
    return parser


def _prepare_inline(state: StateCore) -> None:
    # A stream cannot know later definitions, so no reading may depend on one.
    state.env.pop("references", None)
    for token in state.tokens:
        if token.level > DEEPEST and token.map:
            raise InputError(f"line {token.map[0] + 1}: Markdown is nested more than {DEEPEST} deep")


def _reference_link(state: StateInline, silent: bool) -> bool:
    match = _REFERENCE_LINK.match(state.src, state.pos, state.posMax)
    if match and not silent:
        token = state.push("reference_link", "", 0)
        token.content, token.markup = match[1], match[0]
    if match:
        state.pos = match.end()
    return bool(match)


def read_markdown(source: Source, *, keeps_lines: bool) -> None:
    """With `keeps_lines`, a paragraph keeps its line ends and an empty line follows it, as unwrapping expects."""
    if source.text.startswith("\ufeff"):
        source.edit([(0, 1, "")])
    reader = _Reader(source.text, "\n" if keeps_lines else " ", "\n\n" if keeps_lines else "\n")
    tokens = _parser().parse(source.text)
    reader.read(tokens)
    source.block_starts = [source.locate(start, start)[0] for start in reader.block_starts]
    source.edit(reader.edits, reader.directions)


class _Reader:
    """Finds each piece of text that the parser reports in the source, and edits away all that is between."""

    def __init__(self, text: str, soft_break: str, hard_break: str) -> None:
        self._text = text
        self._soft_break, self._hard_break = soft_break, hard_break
        self._line_starts = [0, *(match.end() for match in _LINE_END.finditer(text)), len(text)]
        self.edits: list[Edit] = []
        self.directions: list[Direction] = []
        self.block_starts: list[int] = []
        self._done = 0  # the end of the last piece
        self._cursor = self._limit = 0  # where the next piece is sought
        self._separator = ""  # what goes before it

    def read(self, tokens: list[Token]) -> None:
        items = 0
        for previous, token in zip([Token("", "", 0), *tokens], tokens, strict=False):
            if token.map:
                line_start = self._line_starts[token.map[0]]
                self._cursor, self._limit = max(self._cursor, line_start), self._line_starts[token.map[1]]
                if token.level == 0 or (token.type == "list_item_open" and token.level == 1):
                    self.block_starts.append(line_start)
            if token.type == "inline":
                self._inline(token, previous.type, in_item=items > 0)
            elif token.type in ("td_close", "th_close"):
                self._separator = self._separator or ", "
            elif token.type == "list_item_open":
                items += 1
                if token.info:  # a step's number is part of what it says
                    self._say(token.info + token.markup)
                    self._separator = " "
            elif token.nesting < 0:
                items -= token.type == "list_item_close"
                if items or token.type in ("heading_close", "tr_close"):
                    self.directions.append(Direction(self._done, self._done, "close"))
                self._separator = self._hard_break
        self.edits.append((self._done, len(self._text), ""))

    def _inline(self, token: Token, parent: str, *, in_item: bool) -> None:
        if parent == "paragraph_open" and token.map:  # its first line ends the source line, after any markers
            line_end = self._line_starts[token.map[0] + 1]
            self._cursor = max(self._cursor, self._text.rfind(token.content.partition("\n")[0], self._cursor, line_end))
        children = token.children or []
        if in_item and children and _CHECKBOX.match(children[0].content) and children[0].type == "text":
            children[0].content = children[0].content[4:]
            self._cursor += 4
        self._children(children)

    def _children(self, children: list[Token]) -> None:
        for child in children:
            if child.type in ("softbreak", "hardbreak") or re.match(r"<(br|/?(p|div|li|td))\b", _html(child)):
                self._part(self._soft_break if child.type == "softbreak" else " ")
            if child.type == "text_special":
                self._say(child.content, child.markup)
            elif child.type in ("text", "code_inline", "reference_link"):
                self._say(child.content)
                if child.type == "reference_link":
                    self._cursor += len(child.markup) - len(child.content) - 1
            elif child.type == "html_inline":
                self._cursor = self._find(child.content)[1]
            elif child.type in ("image", "link_close") and child.markup != "autolink":
                self._children(child.children or [])
                bracket = self._text.find("](", self._cursor, self._limit)
                if bracket >= 0 and (target := _LINK_TARGET.match(self._text, bracket, self._limit)):
                    self._cursor = target.end()

    def _part(self, separator: str) -> None:
        """A break within a block never weakens the one between blocks."""
        self._separator = self._separator or separator

    def _find(self, written: str) -> tuple[int, int]:
        """The parser changes a few characters (line ends in code, escapes in cells): then as much as is left."""
        start = self._text.find(written, self._cursor, min(self._limit, self._cursor + len(written) + 2000))
        if start >= 0:
            return start, start + len(written)
        return self._cursor, max(self._cursor, min(self._limit, self._cursor + len(written)))

    def _say(self, words: str, written: str = "") -> None:
        if not words:
            return
        start, end = self._find(written or words)
        if not written and self._text[start:end] != words and len(parts := re.split(r"([ |])", words)) > 1:
            for part in parts:
                if part == " ":
                    self._part(" ")
                else:
                    self._say(part)
            return
        separator = self._separator if self._done else ""
        if start > self._done or separator:
            self.edits.append((self._done, start, separator))
        if self._text[start:end] != words:
            self.edits.append((start, end, words))
        self._done = self._cursor = end
        self._separator = ""


def _html(token: Token) -> str:
    return token.content.lower() if token.type == "html_inline" else ""
