"""Finding the expressions of a text, choosing the best parse of each, and reading it."""

import re
import unicodedata
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from preprocessor.parsing.characters import first_group
from preprocessor.parsing.lexer import Ending, Lexer
from preprocessor.parsing.lexicon import Entry, Lexicon, Tags
from preprocessor.parsing.records import Lexeme, Record, Shape, leaf
from preprocessor.parsing.scanner import Scanner
from preprocessor.reading.source import OPAQUE
from preprocessor.segmenting.boundaries import sentence_end
from preprocessor.speaking.context import Context
from preprocessor.speaking.cues import Cues
from preprocessor.speaking.learning import Learned
from preprocessor.speaking.speaker import Speaker
from preprocessor.speaking.templates import Refusal

if TYPE_CHECKING:
    from preprocessor.options import Options

USER_CLASS = "user_entry"  # wins over cues too
_DIGITS = re.compile(r"\d+")
_BLOCK = 1 << 16  # characters split into chunks at one time


class Reading(NamedTuple):
    """The words for one span of the text. They may hold pause marks."""

    start: int
    end: int
    kind: str
    spoken: str
    ends_sentence: bool = False  # its own period does


Candidate = tuple[int, str, Shape, tuple[Lexeme, ...]]  # rank, class, shape, tokens


class Engine:
    """One language, ready to read."""

    def __init__(self, compiled: dict[str, Any], options: "Options") -> None:
        self.settings: dict[str, Any] = compiled["settings"]
        self.lexicon = Lexicon(compiled["lexicon"])
        self._has_user_entries = bool(options.entries)
        if options.entries:
            from preprocessor.languages.user_entries import add_user_entries

            add_user_entries(self.lexicon, options.entries, compiled)
        tags = [f"letter_{options.letters or self.settings['spelling']}", *self.settings["tags"]]
        self.option_tags: Tags = frozenset(tags + ["date_preposition"] * options.date_preposition)
        self.speaker = Speaker(compiled, self.lexicon)
        self.lexer = Lexer(compiled["grammar"], self.lexicon, compiled["terminals"])
        self.priorities: dict[str, int] = compiled["grammar"]["priorities"]
        self.cues = Cues(compiled["cues"])
        first_terminals = frozenset(self.lexer.automaton.root.waiting)
        literals = compiled["grammar"]["literals"]
        first_words = {first_group(literal) for name in first_terminals for literal in literals.get(name, ())}
        looks_abbreviated = self.speaker.words.phonotactics.looks_abbreviated
        self.scanner = Scanner(self.lexicon, first_terminals, first_words, looks_abbreviated)

    def learn(self, text: str, earlier: Learned | None = None) -> Learned:
        return Learned(text, self.is_title, earlier)

    def is_title(self, written: str) -> bool:
        entry = self.lexicon.find("ABBREVIATION", written)
        return entry is not None and "title" in entry.tags

    def readings(self, text: str, learned: Learned | None = None, done: int = 0) -> list[Reading]:
        """The readings from `done` on. What stands before is their context."""
        found: list[Reading] = []
        starts = self.scanner.starts
        stop = len(text)
        position = done
        while position < stop:
            block_end = text.find(" ", position + _BLOCK, stop)
            for chunk in text[position : stop if block_end < 0 else block_end].replace("\n", " ").split(" "):
                for offset in starts[chunk]:
                    if position + offset >= done:
                        learned = learned or self.learn(text)
                        start = position + offset
                        while reading := self.read_at(text, start, learned):
                            found.append(reading)
                            done = start = reading.end
                            if start == stop or not text[start - 1 : start + 1].isdigit():
                                break  # else a very long number goes on
                position += len(chunk) + 1
        return found

    def read_at(self, text: str, start: int, learned: Learned) -> Reading | None:
        for context, (_, name, shape, tokens) in self.candidates(text, start, learned):
            if reading := self.try_candidate(name, shape, tokens, context):
                return reading
        return self._read_leftover(text, start, learned)

    def candidates(self, text: str, start: int, learned: Learned) -> Iterator[tuple[Context, Candidate]]:
        """Longest first, then by the number of cues, then by the grammar's priority."""

        def applies(entry: Entry, first: int, last: int) -> bool:
            return self.speaker.applies(entry, Context(text, first, last, learned))

        by_end: dict[int, list[Ending]] = {}
        for ending in self.lexer.endings(text, start, applies):
            by_end.setdefault(ending[0], []).append(ending)
        if self._has_user_entries:
            _prefer_user_entry(by_end, text)
        for end in sorted(by_end, reverse=True):
            context = Context(text, start, end, learned)
            found = [(*parse, tokens) for _, node, tokens in by_end[end] for parse in node.parses]
            counts = self.cues.count(context) if any(candidate[1] in self.cues.classes for candidate in found) else {}
            found.sort(key=lambda candidate: (candidate[1] != USER_CLASS, -counts.get(candidate[1], 0), candidate[0]))
            for candidate in found:
                context.cued = candidate[1] in counts
                yield context, candidate

    def try_candidate(self, name: str, shape: Shape, tokens: tuple[Lexeme, ...], context: Context) -> Reading | None:
        """None if its record is impossible, or if no rule will read it."""
        section = self.speaker.sections.get(name)
        text = context.text
        if not section or not all(part.build(text, tokens).is_possible() for part in shape.refusable):
            return None
        record = shape.build(text, tokens)
        try:
            spoken = section.read(record, self.option_tags, context)
        except (Refusal, RecursionError):
            return None
        if spoken is None:
            return None
        spoken = self.without_digits(spoken, context)
        ends_sentence = record.text[-1] == "." and self._ends_sentence(name, record, context)
        return Reading(record.start, record.end, section.kind_of(shape), spoken, ends_sentence)

    def _ends_sentence(self, name: str, record: Record, context: Context) -> bool:
        """Whether the period that closes an expression closes its sentence as well."""
        last = record
        while last.shape.children:
            last = last.children[-1]
        tags = frozenset(["abbreviated", name, last.shape.name, *(last.entry.tags if last.entry else ())])
        return sentence_end(self.speaker, record, tags, context.text, record.end, context.learned) is not None

    def without_digits(self, spoken: str, context: Context) -> str:
        """A rule or an entry may leave digits in its words."""
        if spoken.isalpha() or not _DIGITS.search(spoken):
            return spoken
        return " ".join(_DIGITS.sub(lambda digits: f" {self._say_digits(digits[0], context)} ", spoken).split())

    def _say_digits(self, digits: str, context: Context) -> str:
        try:
            if len(digits) <= 4 and digits[0] != "0":
                return self.speaker.say_plainly(leaf(digits, 0, 0), frozenset(), context)
            return self.speaker.say_digits(digits, context)
        except (Refusal, RecursionError):
            return digits

    def _read_leftover(self, text: str, start: int, learned: Learned) -> Reading | None:
        """Digits that no rule reads are read one by one; emoji and ornaments are silent."""
        if digits := _DIGITS.match(text, start):
            context = Context(text, start, digits.end(), learned)
            return Reading(start, digits.end(), "fallback", self._say_digits(digits[0], context))
        end = start
        while end < len(text) and _is_ornament(text[end], end > start):
            end += 1
        return Reading(start, end, "symbol", "") if end > start else None


def _prefer_user_entry(by_end: dict[int, list[Ending]], text: str) -> None:
    """A user's word before a period is no initial or unknown abbreviation."""
    ends = {end for end, own in by_end.items() for ending in own if any(USER_CLASS in p for p in ending[1].parses)}
    for end in ends:
        if text.startswith(".", end) and end + 1 not in ends:
            by_end.pop(end + 1, None)


def _is_ornament(character: str, continues: bool) -> bool:
    if character == OPAQUE:
        return False
    if character < "\x7f":
        return character < "\t" or "\x0e" <= character < "\x1c"
    if character in "\ufe0e\ufe0f\u20e3" or (continues and character == "\u200d"):
        return True
    # Emoji newer than this Python's Unicode tables are unassigned to it.
    is_emoji = "\U0001f000" <= character <= "\U0001faff" or "\U000e0020" <= character <= "\U000e007f"
    return is_emoji or character in "•‣⁃◦†‡" or unicodedata.category(character) in ("So", "Co", "Cc")
