"""Words near a number that tell its class (Jansen, van Hessen and Pols, section 4)."""

from preprocessor.speaking.context import Context

CUE_DISTANCE = 2  # words
_STOPS = frozenset("!?;")


class Cues:
    def __init__(self, compiled: dict[str, dict[str, set[str]]]) -> None:
        self._before, self._after = compiled["before"], compiled["after"]
        self.classes = frozenset(name for side in compiled.values() for names in side.values() for name in names)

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
