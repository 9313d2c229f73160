"""Words near a number that tell its class (Jansen, van Hessen and Pols, section 4)."""

from preprocessor.parsing.characters import always_matching
from preprocessor.speaking.context import REACH, WORD, Context

CUE_DISTANCE = 2  # words
_STOPS = frozenset("!?;")
_nearest_words = always_matching(rf"[\W_]*+({WORD}|)" * CUE_DISTANCE)


class Cues:
    def __init__(self, compiled: dict[str, dict[str, set[str]]]) -> None:
        self._before, self._after = compiled["before"], compiled["after"]
        self.classes = frozenset(name for side in compiled.values() for names in side.values() for name in names)
        self._words_after = frozenset(word.casefold() for word in self._after)
        self._words_backwards = frozenset(word[::-1].casefold() for word in self._before)
        self._are_words = all(cue[0].isalnum() for cue in (*self._before, *self._after))

    def may_be_near(self, text: str, start: int, end: int) -> bool:
        """A quick look that spares most counts. It reads the text before the span backwards."""
        before = _nearest_words(text[start - REACH - 1 if start > REACH else 0 : start][::-1])
        after = _nearest_words(text, end, end + REACH)
        return not (
            self._are_words
            and self._words_backwards.isdisjoint(map(str.casefold, before.groups()))
            and self._words_after.isdisjoint(map(str.casefold, after.groups()))
        )

    def count(self, context: Context) -> dict[str, int]:
        """How many cues each class has."""
        counts: dict[str, int] = {}
        for cues, tokens in ((self._before, context.before()), (self._after, context.after())):
            words = 0
            for token in tokens:
                if names := cues.get(token.lower()):
                    for name in names:
                        counts[name] = counts.get(name, 0) + 1
                words += token[:1].isalnum()
                if words == CUE_DISTANCE or token in _STOPS:
                    break
        return counts
