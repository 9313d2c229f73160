"""Laying users' entries over a language's own."""

from collections.abc import Iterator, Sequence
from typing import Any

from preprocessor.languages.entries import ABBREVIATION, index_rows
from preprocessor.languages.settings import Alphabet
from preprocessor.languages.tables import Row
from preprocessor.parsing.lexicon import Lexicon

USER_WORD = "USER_WORD"
_COUNTED = ("UNIT", "CURRENCY")


def add_user_entries(lexicon: Lexicon, entries: Sequence[Sequence[str]], compiled: dict[str, Any]) -> None:
    rows = [row for entry in entries for row in _rows(lexicon, *entry)]
    rows.sort(key=lambda row: "implied" in row.tags)
    lexicon.override(index_rows(rows, Alphabet(compiled["settings"])))
    words = compiled["words"]
    for row in rows:
        if row.terminal == USER_WORD:
            words[row.spellings[0]] = words.get(row.spellings[0], frozenset()) | {"user_word"}


def _rows(lexicon: Lexicon, written: str, spoken: str, plural: str, gender: str, kind: str) -> Iterator[Row]:
    forms = ((frozenset[str](), spoken), *([(frozenset(["plural"]), plural)] if plural else []))

    def row(terminal: str, spelling: str, *tags: str) -> Row:
        """What the user does not say of an entry stays as the language has it."""
        known = lexicon.find(terminal, spelling) or lexicon.find(ABBREVIATION, spelling)
        inherited = known.tags - {"m", "f", "n"} if known and gender else known.tags if known else ()
        cents = tuple(form for form in known.forms if "minor" in form[0]) if known else ()
        own = [*tags, *gender, *(["no_minor"] if terminal == "CURRENCY" and not cents else [])]
        return Row(terminal, [spelling], forms + cents, [*own, *set(inherited) - {"formal", "exact"}], "", "user")

    if kind.upper() in _COUNTED:
        yield row(kind.upper(), written)
        return
    yield row(USER_WORD, written, *(["anycase"] if written.islower() else []))
    # A longer built-in expression would otherwise win: "5 km" over "km", and "Dr." over "Dr".
    yield from (row(terminal, written, "implied") for terminal in _COUNTED if lexicon.find(terminal, written))
    if lexicon.find(ABBREVIATION, written + "."):
        yield row(USER_WORD, written + ".", "implied")
