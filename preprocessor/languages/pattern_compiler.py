"""Python code for patterns such as `article adjective* (noun)`, and for the tests of their items."""

from preprocessor.languages.python_source import PythonSource
from preprocessor.languages.rule_syntax import Syntax

_COMPUTED = {
    "name": "is_name({word}, {classes}, context)",
    "seen_lower": "context.is_seen_lower({word})",
    "pronounceable": "is_pronounceable({word})",
}


def is_one_class(tests: Syntax) -> bool:
    """Whether they only ask for one class that a word has by itself."""
    return len(tests) == 1 and tests[0][:2] == (True, "class") and tests[0][2] not in _COMPUTED


def nearest_classes(side: str) -> str:
    """Code for those of the nearest word."""
    return f"classes[context.nearest_{side}()]"


class PatternWriter:
    def __init__(self, source: PythonSource) -> None:
        self._source = source
        self.literals: set[str] = set()  # the classes that stand for one word

    def word_test(self, alternatives: Syntax, word: str, classes: str) -> str:
        self.literals.update(
            name for tests in alternatives for _, sort, name in tests if sort == "class" and name[0] == '"'
        )
        simple = list(filter(is_one_class, alternatives))
        code = [self._any_of({tests[0][2] for tests in simple}, classes)] if simple else []
        for tests in alternatives:
            if tests not in simple:
                code.append(" and ".join(self._test(test, word, classes) for test in tests))
        return f"({' or '.join(code)})"

    def _any_of(self, names: set[str], classes: str) -> str:
        if len(names) == 1:
            return f"{min(names)!r} in {classes}"
        return f"not {self._source.set_of(names)}.isdisjoint({classes})"

    def _test(self, test: Syntax, word: str, classes: str) -> str:
        wanted, sort, name = test
        if sort == "regex":
            code = f"{self._source.regex(name, 'fullmatch')}({word})"
        else:
            code = _COMPUTED[name].format(word=word, classes=classes) if name in _COMPUTED else f"{name!r} in {classes}"
        return code if wanted else f"not {code}"

    def nearest_test(self, side: str, items: Syntax) -> str | None:
        """What the nearest word must pass, if that can be said. Items go from the expression outwards."""
        alternatives: Syntax = ()
        for own, repeat, _ in items:
            alternatives += own
            if not repeat:
                classes = self._source.once(nearest_classes(side))
                return self.word_test(alternatives, f"context.nearest_{side}()", classes)
        return None

    def match(self, side: str, items: Syntax) -> str:
        """Code for the captured words, or for None if the pattern does not hold."""
        compiled = "".join(
            f"(lambda word, classes, context: {self.word_test(tests, 'word', 'classes')}, {repeat!r}, {captured}), "
            for tests, repeat, captured in items
        )
        return f"match_items({self._source.constant(f'({compiled})')}, context.{side}(), context)"
