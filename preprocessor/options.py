"""The caller's options, checked and made plain."""

import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from preprocessor.errors import OptionError
from preprocessor.languages.locating import language_name
from preprocessor.segmenting.tokens import MARKERS

MARKUPS = ("plain", "markdown", "ssml")
LETTER_STYLES = ("capitals", "names")
# XML tags, [[phonemes]] and [laughs]; not a Markdown link's text, nor a footnote's number.
SPEECH_TAGS = r"</?[A-Za-z][\w:-]*(?: [^<>\n]{0,200})?/?>|\[\[[^\[\]\n]{1,200}\]\]|\[[^\W\d][^\[\]\n]{0,60}\](?!\()"

Path = str | os.PathLike[str]
LexiconSource = Path | Mapping[str, str | Mapping[str, str]]
Keep = bool | str | re.Pattern[str] | Iterable[str | re.Pattern[str]]


class Options(NamedTuple):
    lang: str
    markup: str
    unwrap: bool
    keep: list[tuple[str, int]]  # pattern and flags
    entries: list[tuple[str, ...]]  # of the caller's lexicons
    languages: list[str]
    letters: str | None
    say_punctuation: list[str]
    date_preposition: bool


def checked_options(
    lang: str,
    markup: str = "plain",
    unwrap: bool = False,
    keep: Keep = False,
    languages: Path | Iterable[Path] = (),
    letters: str | None = None,
    say_punctuation: Iterable[str] = (),
    date_preposition: bool = False,
) -> Options:
    if not isinstance(lang, str):
        raise OptionError(f"lang must be a code such as 'en', not {lang!r}")
    markers = listed(say_punctuation)
    _choose("markup", [markup], MARKUPS)
    _choose("letters", [] if letters is None else [letters], LETTER_STYLES)
    _choose("say_punctuation", markers, MARKERS)
    return Options(
        lang=language_name(lang),
        markup=markup,
        unwrap=bool(unwrap),
        keep=keep_patterns(keep),
        entries=[],
        languages=[os.path.abspath(folder) for folder in listed(languages)],
        letters=letters,
        say_punctuation=sorted(set(markers)),
        date_preposition=bool(date_preposition),
    )


def _choose(option: str, given: Iterable[object], known: tuple[str, ...]) -> None:
    for value in given:
        if value not in known:
            raise OptionError(f"{option} cannot be {value!r}; known: {', '.join(known)}")


def listed(value: Any) -> list[Any]:
    """One item may stand for a list of it."""
    if value is None:
        return []
    return [value] if isinstance(value, str | os.PathLike | Mapping | re.Pattern) else list(value)


def keep_patterns(keep: Keep) -> list[tuple[str, int]]:
    patterns = []
    for pattern in [SPEECH_TAGS] * keep if isinstance(keep, bool) else listed(keep):
        try:
            compiled = re.compile(pattern)
        except re.error as error:
            raise OptionError(f"keep: {pattern!r} is not a regular expression: {error}") from None
        patterns.append((compiled.pattern, compiled.flags))
    return patterns
