"""Matching patterns such as `article adjective* (noun)` against neighbouring tokens."""

from collections.abc import Callable, Mapping

from preprocessor.parsing.lexicon import Tags
from preprocessor.speaking.context import Context

# The test of a word and its classes; "", "?" or "*"; and whether the word is captured.
Item = tuple[Callable[[str, Tags, Context], object], str, bool]


def is_name(word: str, classes: Tags, context: Context) -> bool:
    context.consulted += 1
    return "name" in classes or ("capitalized" in classes and context.learned.is_name(word))


class Patterns:
    def __init__(self, classes: Mapping[str, Tags]) -> None:
        self._classes = classes

    def match(self, items: tuple[Item, ...], tokens: list[str], context: Context, token: int = 0) -> list[str] | None:
        """The captured words, or None if the pattern does not hold. Both lists go from the expression outwards."""
        test, repeat, captured = items[0]
        if token < len(tokens) and test(word := tokens[token], self._classes[word], context):
            later = items if repeat == "*" else items[1:]
            rest = self.match(later, tokens, context, token + 1) if later else []
            if rest is not None:
                return [word, *rest] if captured and repeat != "*" else rest
        if repeat and (rest := self.match(items[1:], tokens, context, token) if items[1:] else []) is not None:
            return ["", *rest] if captured else rest
        return None
