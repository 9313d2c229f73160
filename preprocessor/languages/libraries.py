"""What Babel and num2words know of a language, as plain data."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from babel import Locale, UnknownLocaleError
from babel.numbers import get_currency_name, get_territory_currencies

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
    """Years and small numbers, so that most texts need not import num2words."""
    sizes = {"cardinal": 2101, "ordinal": 101}
    return {form: [spell_with_library(n, library_language, form) for n in range(size)] for form, size in sizes.items()}


def _forms(singular: str, plural: str) -> Forms:
    return (frozenset(), clean(singular)), (frozenset(["plural"]), clean(plural))


def month_rows(locale: Locale) -> Iterator[Row]:
    for number, name in locale.months["format"]["wide"].items():
        yield Row("MONTH_NAME", [name], ((frozenset(), name),), [str(number)], "", PLACE)


def currency_rows(locale: Locale) -> Iterator[Row]:
    """The ISO code of each currency that the territories use, with its formal name."""
    codes = {code for territory in locale.territories for code in get_territory_currencies(str(territory))}
    for code in sorted(codes):
        singular, plural = (get_currency_name(code, count, locale) for count in (1, 2))
        if singular != code:
            yield Row("CURRENCY", [code], _forms(singular, plural), ["formal"], "", PLACE)


def unit_rows(locale: Locale, units: dict[str, str]) -> Iterator[Row]:
    from babel.units import UnknownUnitError, format_unit

    for symbol, unit in units.items():
        try:
            names = [format_unit(count, unit, "long", locale=locale).replace(str(count), "", 1) for count in (1, 2)]
        except UnknownUnitError:
            continue
        singular, plural = (clean(name).strip() for name in names)
        if singular != symbol and all(word.isalpha() for word in singular.replace("-", " ").split()):
            tags = ["ambiguous"] * (len(symbol) == 1)
            yield Row("UNIT", [clean(symbol)], _forms(singular, plural), tags, "", PLACE)
