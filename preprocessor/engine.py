"""Finding the expressions of a text, choosing the best parse of each, and reading it."""

import re
import unicodedata
from functools import partial
from importlib import import_module
from operator import attrgetter, itemgetter
from string import ascii_letters, punctuation
from typing import TYPE_CHECKING, Any, NamedTuple

from preprocessor.parsing.automaton import Parser
from preprocessor.parsing.lexer import Ending, Lexer
from preprocessor.parsing.lexicon import Lexicon, Tags
from preprocessor.parsing.records import Lexeme, Record, Shape, leaf
from preprocessor.parsing.scanner import Scanner
from preprocessor.reading.source import OPAQUE
from preprocessor.segmenting.boundaries import sentence_end
from preprocessor.speaking.context import Context
from preprocessor.speaking.cues import Cues
from preprocessor.speaking.learning import Learned
from preprocessor.speaking.speaker import Reader, Refusal, Speaker

if TYPE_CHECKING:
    from preprocessor.options import Options

USER_CLASS = "user_entry"  # wins over cues too
_DIGITS = re.compile("[0-9]+")
_NEVER_LEFT_OVER = frozenset(ascii_letters + punctuation)
MOST_SAMPLES = 400
_RANK = attrgetter("rank")
_END = itemgetter(0)
_NO_OTHERS: dict[Parser, tuple[Lexeme, ...]] = {}


class Reading(NamedTuple):
    """The words for one span of the text. They may hold pause marks."""

    start: int
    end: int
    kind: str
    spoken: str
    ends_sentence: bool = False  # its own period does


_new_reading = partial(tuple.__new__, Reading)  # takes half the time of Reading(…)
Candidate = tuple[Context, Parser, tuple[Lexeme, ...]]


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
        self.lexer = Lexer(compiled["grammar"], self.lexicon, self.speaker.regexes, self.speaker.applies)
        self._samples: list[str] = compiled["samples"]
        self.priorities: dict[str, int] = compiled["grammar"]["priorities"]
        self.cues = Cues(compiled["cues"])
        first_terminals = set(self.lexer.automaton.names_of(self.lexer.automaton.root.wanted))
        self.scanner = Scanner(compiled["grammar"], self.lexicon, first_terminals, self.speaker.words.phonotactics)

    def warm_up(self) -> None:
        """Build the parser nodes and patterns that most texts need, so that no later sentence waits for them."""
        import_module("num2words")
        for sample in self._samples[:MOST_SAMPLES]:
            self.readings(sample)

    def learn(self, text: str, earlier: Learned | None = None) -> Learned:
        return Learned(text, self.is_title, earlier)

    def is_title(self, written: str) -> bool:
        entry = self.lexicon.find("ABBREVIATION", written)
        return entry is not None and "title" in entry.tags

    def readings(self, text: str, learned: Learned | None = None, done: int = 0) -> list[Reading]:
        """The readings from `done` on. What stands before is their context.

        Without `learned` only the words are wanted, so a period that stays in them anyway is not decided.
        """
        found: list[Reading] = []
        decides_all = learned is not None
        for start in self.scanner.starts(text, done, found):
            learned = learned or Learned(text, self.is_title)
            if reading := self.read_at(text, start, learned, decides_all):
                found.append(reading)
        return found

    def read_at(
        self, text: str, start: int, learned: Learned, decides_all: bool = True, tried: list[Candidate] | None = None
    ) -> Reading | None:
        """Parses are tried longest first, then by the number of cues, then by the grammar's priority.

        With `tried`, they are only added to it, in that order.
        """
        endings = self.lexer.endings(text, start, learned)
        if len(endings) > 1:
            endings = _without_period_after_user_entry(endings, text) if self._has_user_entries else endings
            endings.sort(key=_END)
        while endings:
            end, node, tokens = endings.pop()
            context = Context(text, start, end, learned)
            parses, names, others = node.parses, node.names, _NO_OTHERS
            while endings and endings[-1][0] == end:  # the same span, cut into other tokens
                _, node, own = endings.pop()
                others = others | dict.fromkeys(node.parses, own)
                parses, names = sorted(node.parses + parses, key=_RANK), names + node.names
            counts = None
            if not self.cues.classes.isdisjoint(names) and self.cues.may_be_near(text, start, end):
                counts = self.cues.count(context)
                if not counts.keys().isdisjoint(names):
                    parses = sorted(parses, key=partial(_by_cues, counts))
            for parse in parses:
                if counts:
                    context.cued = parse.name in counts
                own = others.get(parse, tokens) if others else tokens
                if tried is not None:
                    tried.append((context, parse, own))
                    context = Context(text, start, end, learned)
                elif reading := self.try_parse(parse, own, context, decides_all):
                    return reading
        return None if text[start] in _NEVER_LEFT_OVER else self._read_leftover(text, start, learned)

    def candidates(self, text: str, start: int, learned: Learned) -> list[Candidate]:
        tried: list[Candidate] = []
        self.read_at(text, start, learned, tried=tried)
        return tried

    def try_parse(
        self, parse: Parser, tokens: tuple[Lexeme, ...], context: Context, decides_all: bool = True
    ) -> Reading | None:
        """None if its record is impossible, or if no rule will read it."""
        section, shape, kind = parse.note or self._note(parse)
        record = shape.build(context.text, tokens)
        try:
            spoken = section(record, self.option_tags, context)
        except (Refusal, RecursionError, ArithmeticError):
            return None
        if spoken is None:
            return None
        for part in shape.refusable:
            if not (record if part is shape else part.build(context.text, tokens)).is_possible():
                return None
        if not spoken.isalpha() and _DIGITS.search(spoken):
            spoken = self.without_digits(spoken, context)
        is_open = record.text[-1] == "." and (decides_all or spoken[-1:] != ".")
        ends_sentence = is_open and self._ends_sentence(parse.name, record, context)
        return _new_reading((record.start, record.end, kind, spoken, ends_sentence))

    def _note(self, parse: Parser) -> tuple[Reader, Shape, str]:
        """The section that reads a parse, the shape of its record, and its kind."""
        section, shape = self.speaker.sections.get(parse.name), parse.shape()
        parse.note = note = section or _refuse, shape, self.speaker.kind_of(parse.name, shape) if section else ""
        return note

    def _ends_sentence(self, name: str, record: Record, context: Context) -> bool:
        """Whether the period that closes an expression closes its sentence as well."""
        last = record
        while last.shape.children:
            last = last.children[-1]
        tags = frozenset(["abbreviated", name, last.shape.name, *(last.entry.tags if last.entry else ())])
        return sentence_end(self.speaker, record, tags, context.text, record.end, context.learned) is not None

    def without_digits(self, spoken: str, context: Context) -> str:
        """A rule or an entry may leave digits in its words."""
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


def _refuse(record: Record, tags: Tags, context: Context) -> None:
    return None


def _by_cues(counts: dict[str, int], parse: Parser) -> tuple[bool, int]:
    return parse.name != USER_CLASS, -counts.get(parse.name, 0)


def _without_period_after_user_entry(endings: list[Ending], text: str) -> list[Ending]:
    """A user's word before a period is no initial or unknown abbreviation."""
    own = {end for end, node, _ in endings if USER_CLASS in node.names}
    return [each for each in endings if each[0] in own or each[0] - 1 not in own or text[each[0] - 1] != "."]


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
