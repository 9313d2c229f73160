"""The public functions and class."""

import os
from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator, Mapping
from typing import Any

from preprocessor.document import Document, Sentence
from preprocessor.options import Keep, LexiconSource, Path, checked_options, keep_patterns, listed
from preprocessor.pipeline import Pipeline
from preprocessor.streaming import Stream

MOST_SHARED = 16


class Preprocessor:
    """One language with its options, loaded once. It is safe across threads, and pickles as its configuration.

    lang: a code such as "ro", "de-AT" or "en_GB".
    markup: "plain", "markdown" or "ssml".
    unwrap: join hard-wrapped lines, and words hyphenated across them.
    keep: regular expressions for text that must come out unchanged; True keeps the usual speech tags.
    lexicons: your own entries, as mappings or as TSV, CSV or PLS files. Later ones win.
    languages: folders that add or extend languages.
    letters: spell acronyms as "capitals" or by their letters' "names"; by default as the language does.
    say_punctuation: the markers that are said as words, such as "ellipsis".
    date_preposition: say "on" before a date that has no preposition.
    """

    def __init__(
        self,
        lang: str = "en",
        *,
        markup: str = "plain",
        unwrap: bool = False,
        keep: Keep = False,
        lexicons: LexiconSource | Iterable[LexiconSource] = (),
        languages: Path | Iterable[Path] = (),
        letters: str | None = None,
        say_punctuation: Iterable[str] = (),
        date_preposition: bool = False,
    ) -> None:
        options = checked_options(lang, markup, unwrap, keep, languages, letters, say_punctuation, date_preposition)
        self._pipeline = Pipeline(options, listed(lexicons))
        self._pipeline.engine.warm_up()

    def expand(self, text: str) -> str:
        """The text as it is said."""
        return self._pipeline.expand(text)

    def analyze(self, text: str) -> Document:
        """The text as it is said, with its sentences and tokens."""
        return self._pipeline.analyze(text)

    def stream(self, chunks: Iterable[str]) -> Iterator[Sentence]:
        """Each sentence of a text that arrives in pieces, as soon as it is certain."""
        stream = Stream(self._pipeline)
        for chunk in chunks:
            yield from (sentence for sentence, _ in stream.feed(chunk))
        yield from (sentence for sentence, _ in stream.finish())

    async def astream(self, chunks: AsyncIterable[str]) -> AsyncIterator[Sentence]:
        """Like `stream`, for pieces that arrive asynchronously."""
        stream = Stream(self._pipeline)
        async for chunk in chunks:
            for sentence, _ in stream.feed(chunk):
                yield sentence
        for sentence, _ in stream.finish():
            yield sentence

    def __repr__(self) -> str:
        return f"<Preprocessor {self._pipeline.options.lang}>"


def expand(text: str, lang: str = "en", **options: Any) -> str:
    """The text as it is said. The options are those of `Preprocessor`."""
    pipeline = None if options else _shared.get(lang)
    return (pipeline or _shared_pipeline(lang, options)).expand(text)


def analyze(text: str, lang: str = "en", **options: Any) -> Document:
    """The text as it is said, with its sentences and tokens. The options are those of `Preprocessor`."""
    return _shared_pipeline(lang, options).analyze(text)


_shared: dict[object, Pipeline] = {}


def _shared_pipeline(lang: str, options: dict[str, Any]) -> Pipeline:
    for name in options.keys() & {"lexicons", "languages", "say_punctuation"}:
        options[name] = listed(options[name])
    if "keep" in options and not isinstance(options["keep"], bool):
        options["keep"] = listed(options["keep"])
    key = (lang, _fingerprint(options)) if options else lang
    pipeline = _shared.get(key)
    if pipeline is None:
        pipeline = Preprocessor(lang, **options)._pipeline
        if len(_shared) >= MOST_SHARED:
            _shared.clear()
        _shared[key] = pipeline
    return pipeline


def _fingerprint(options: dict[str, Any]) -> str:
    """Changes with the options, and with every file that they name."""
    sources = options.get("lexicons", ())
    paths = [os.path.abspath(source) for source in sources if isinstance(source, str | os.PathLike)]
    for folder in options.get("languages", ()):
        for part in ("grammars", "lexicons"):
            walk = os.walk(os.path.join(os.path.abspath(folder), part))
            paths += [os.path.join(parent, name) for parent, _, names in walk for name in names]
    stamps = [(path, (s := os.stat(path)).st_mtime_ns, s.st_size) for path in paths if os.path.exists(path)]
    mappings = [dict(source) for source in sources if isinstance(source, Mapping)]
    return repr((options, stamps, mappings, keep_patterns(options.get("keep", False))))
