"""Matching patterns such as `article adjective* (noun)` against neighbouring tokens."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from preprocessor.parsing.lexicon import Tags
from preprocessor.speaking.context import Context

if TYPE_CHECKING:
    from preprocessor.speaking.speaker import Speaker

WordTest = Callable[[str, Tags, Context], object]
Item = tuple[WordTest, str, bool]  # the test, "", "?" or "*", and whether the word is captured
_COMPUTED = ("name", "seen_lower", "pronounceable")


def _is_name(word: str, classes: Tags, context: Context) -> bool:
    context.consulted += 1
    return "name" in classes or ("capitalized" in classes and context.learned.is_name(word))


def _is_seen_lower(word: str, classes: Tags, context: Context) -> bool:
    context.consulted += 1
    return context.learned.is_seen_lower(word)


def is_one_class(tests: Sequence[tuple[bool, str, str]]) -> bool:
    """Whether they only ask for one class that a word has by itself."""
    return len(tests) == 1 and tests[0][:2] == (True, "class") and tests[0][2] not in _COMPUTED


def nearest_classes(items: Sequence[Any]) -> Tags:
    """The nearest word must have one of these; there are none if that cannot be said."""
    classes: set[str] = set()
    for alternatives, repeat, _ in items:
        for tests in alternatives:
            needed = [test[2] for test in tests if is_one_class([test])]
            if not needed:
                return frozenset()
            classes.add(needed[0])
        if not repeat:
            return frozenset(classes)
    return frozenset()


def word_test(alternatives: Sequence[Sequence[tuple[bool, str, str]]], speaker: "Speaker") -> WordTest:
    computed: dict[str, WordTest] = {
        "name": _is_name,
        "seen_lower": _is_seen_lower,
        "pronounceable": lambda word, classes, context: speaker.words.phonotactics.is_pronounceable(word),
    }

    def single(wanted: bool, sort: str, name: str) -> tuple[bool, WordTest]:
        if sort == "regex":
            matches = speaker.regexes[name].fullmatch
            return wanted, lambda word, classes, context: matches(word)
        return wanted, computed.get(name) or (lambda word, classes, context: name in classes)

    enough = frozenset(tests[0][2] for tests in alternatives if is_one_class(tests))
    others = [[single(*test) for test in tests] for tests in alternatives if not is_one_class(tests)]

    def test(word: str, classes: Tags, context: Context) -> bool:
        if not enough.isdisjoint(classes):
            return True
        for tests in others:
            for wanted, passes in tests:
                if bool(passes(word, classes, context)) != wanted:
                    break
            else:
                return True
        return False

    return test


class Pattern:
    """Its items are ordered from the expression outwards, as the neighbours are."""

    def __init__(self, items: Sequence[Any], speaker: "Speaker") -> None:
        self._items: list[Item] = [(word_test(tests, speaker), repeat, captured) for tests, repeat, captured in items]
        self._classes = speaker.words.of

    def match(self, tokens: list[str], context: Context, item: int = 0, token: int = 0) -> list[str] | None:
        """The captured words, or None if the pattern does not hold."""
        if item == len(self._items):
            return []
        test, repeat, captured = self._items[item]
        if token < len(tokens) and test(word := tokens[token], self._classes[word], context):
            rest = self.match(tokens, context, item + (repeat != "*"), token + 1)
            if rest is not None:
                return [word, *rest] if captured and repeat != "*" else rest
        if repeat and (rest := self.match(tokens, context, item + 1, token)) is not None:
            return ["", *rest] if captured else rest
        return None
