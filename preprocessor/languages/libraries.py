"""What Babel and num2words know of a language, as plain data."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

from babel import Locale, UnknownLocaleError
from babel.numbers import get_currency_name, get_territory_currencies
from babel.units import UnknownUnitError, format_unit

from preprocessor.languages.pattern_analysis import FREQUENT_NUMBERS
from preprocessor.languages.tables import Forms, Row
from preprocessor.reading.source import clean
from preprocessor.speaking.numbers import spell_with_library

PLACE = "Babel"


def find_locale(name: str) -> Locale | None:
    try:
        return Locale.parse(name.replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        return None


def plural_categories(locale: Locale | None) -> dict[str, Any]:
    """CLDR's rules look only at the last two digits, and at whole millions."""
    category = (locale or Locale("en")).plural_form
    return {
        "integers": [category(number) for number in range(200)],
        "decimals": [category(Decimal(f"{number}.5")) for number in range(3)],
        "millions": category(10**6),
    }


def frequent_numbers(library_language: str) -> dict[str, list[str | None]]:
    """Years and small numbers, because num2words is slow."""
    sizes = {"cardinal": FREQUENT_NUMBERS, "ordinal": 101}
    return {form: [spell_with_library(n, library_language, form) for n in range(size)] for form, size in sizes.items()}


def _forms(locale: Locale, name_for: Callable[[int], str]) -> Forms:
    """The singular, the plural, and each plural category's form where it differs."""
    counts = {locale.plural_form(count): count for count in (100, 20, 11, 5, 3, 2)}
    singular, plural = name_for(1), name_for(5)
    others = [(frozenset(["plural", category]), name_for(count)) for category, count in sorted(counts.items())]
    return (frozenset(), singular), (frozenset(["plural"]), plural), *(form for form in others if form[1] != plural)


def month_rows(locale: Locale) -> Iterator[Row]:
    for number, name in locale.months["format"]["wide"].items():
        yield Row("MONTH_NAME", [name], ((frozenset(), name),), [str(number)], "", PLACE)


def currency_forms(locale: Locale, code: str) -> Forms:
    return _forms(locale, lambda count: clean(get_currency_name(code, count, locale)))


def currency_rows(locale: Locale) -> Iterator[Row]:
    """The ISO code of each currency that the territories use, with its formal name."""
    codes = {code for territory in locale.territories for code in get_territory_currencies(str(territory))}
    for code in sorted(codes):
        if (forms := currency_forms(locale, code))[0][1] != code:
            yield Row("CURRENCY", [code], forms, ["formal", "no_minor"], "", PLACE)


def unit_forms(locale: Locale, unit: str) -> Forms | None:
    """None if the locale has only a symbol for it."""

    def name(count: int) -> str:
        return clean(format_unit(count, unit, "long", locale=locale)).replace(str(count), "", 1).strip()

    try:
        forms = _forms(locale, name)
    except UnknownUnitError:
        return None
    # Some patterns have a linking word ("20 de metri"), which the rules supply.
    forms = tuple(form for form in forms if len(form[0]) < 2 or not form[1].endswith(" " + forms[1][1]))
    return forms if re.fullmatch(r"[^\d/°%^]{2,}", forms[0][1]) else None


def unit_rows(locale: Locale, units: dict[str, str]) -> Iterator[Row]:
    for symbol, unit in units.items():
        if (forms := unit_forms(locale, unit)) and forms[0][1] != symbol:
            yield Row(
                "UNIT", [clean(symbol)], forms, ["ambiguous"] * (symbol.isalpha() and len(symbol) == 1), "", PLACE
            )
