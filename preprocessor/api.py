"""The public functions."""

import os
from collections.abc import Iterable
from typing import Any

from preprocessor.analysis import Analysis
from preprocessor.document import Document
from preprocessor.engine import Engine
from preprocessor.errors import OptionError
from preprocessor.languages.loading import load_compiled
from preprocessor.languages.locating import find_layers
from preprocessor.reading.source import Source, clean
from preprocessor.segmenting.tokens import MARKERS
from preprocessor.writing.spoken import spoken_text


class Preprocessor:
    def __init__(self, lang: str = "en", *, languages: Iterable[str] = (), letters: str | None = None,
                 say_punctuation: Iterable[str] = (), date_preposition: bool = False) -> None:
        compiled = load_compiled(find_layers(lang, [os.fspath(f) for f in languages]))
        tags = {"letter_" + (letters or compiled["settings"]["spelling"])}
        if date_preposition:
            tags.add("date_preposition")
        self._said = tuple(say_punctuation)
        if set(self._said) - set(MARKERS):
            raise OptionError("unknown marker")
        self._engine = Engine(compiled, (), frozenset(tags))

    def expand(self, text: str) -> str:
        if self._said:
            return self.analyze(text).spoken
        text = clean(text)
        readings = self._engine.readings(text)
        return spoken_text(text, readings) if readings else text

    def analyze(self, text: str) -> Document:
        source = Source(text).clean()
        learned = self._engine.learn(source.text)
        analysis = Analysis(self._engine, source, self._engine.readings(source.text, learned), learned, self._said)
        return Document(analysis.spoken(), list(analysis.sentences()))


_shared: dict[Any, Preprocessor] = {}


def _preprocessor(lang: str, options: dict[str, Any]) -> Preprocessor:
    key = lang, repr(options)
    if key not in _shared:
        _shared[key] = Preprocessor(lang, **options)
    return _shared[key]


def expand(text: str, lang: str = "en", **options: Any) -> str:
    return _preprocessor(lang, options).expand(text)


def analyze(text: str, lang: str = "en", **options: Any) -> Document:
    return _preprocessor(lang, options).analyze(text)
