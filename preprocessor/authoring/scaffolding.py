"""The first files of a new language, filled from Babel and num2words."""

import os
import re
from importlib.resources import files
from string import Template

from babel import Locale
from babel.core import get_global
from babel.lists import format_list
from babel.numbers import get_currency_symbol, get_decimal_symbol, get_group_symbol, get_territory_currencies
from babel.units import format_compound_unit
from num2words import CONVERTER_CLASSES

from preprocessor.errors import InputError, OptionError
from preprocessor.languages import libraries
from preprocessor.languages.locating import BUILT_IN, COMMON, SETTINGS_FILE, Layer
from preprocessor.languages.settings import read_settings
from preprocessor.languages.tables import Forms
from preprocessor.reading.source import clean
from preprocessor.speaking.numbers import spell_with_library

_DATE_SLOTS = {"d": "{day}", "M": "{month}{month_name}", "L": "{month}{month_name}", "y": "{any_year}"}
_DATE_PARTS = re.compile(r"'([^']*)'|([dMLy])+|([^\W\d_a-zA-Z]+)")


def write_language(name: str, folder: str) -> list[str]:
    """Return the paths written. A language that exists already gets only the frame of an extension."""
    if not re.fullmatch(r"[a-z]{2,8}(-[A-Za-z\d]{2,8})*", name) or name == COMMON:
        raise OptionError(f"{name!r} is not a language code such as sv or pt-BR")
    layer, base = Layer(folder, name), name.partition("-")[0]
    if layer.exists():
        raise InputError(f"{folder} has the language {name} already; nothing was written")
    if any(Layer(root, base).exists() for root in (BUILT_IN, folder)):
        return _write("extension", layer, {"name": name, "base": base})
    locale = libraries.find_locale(name) or libraries.find_locale(base)
    paths = _write("language", Layer(folder, base), _facts(name, locale or Locale("root")))
    return paths + (write_language(name, folder) if name != base else [])


def has_number_words(name: str) -> bool:
    return spell_with_library(1, name.replace("-", "_"), "cardinal") is not None


def _write(skeleton: str, layer: Layer, facts: dict[str, str]) -> list[str]:
    paths = []
    for source in sorted(files(__package__).joinpath("skeleton", skeleton).iterdir(), key=lambda file: file.name):
        own = os.path.join(layer.lexicon, *source.name.split("--"))
        paths.append(layer.grammar if source.name.endswith(".lark") else own)
        os.makedirs(os.path.dirname(paths[-1]), exist_ok=True)
        with open(paths[-1], "x", encoding="utf-8", newline="\n") as file:
            file.write(Template(source.read_text("utf-8")).safe_substitute(facts))
    return paths


def _facts(name: str, locale: Locale) -> dict[str, str]:
    library_name = name.replace("-", "_")
    converter = CONVERTER_CLASSES.get(library_name) or CONVERTER_CLASSES.get(name.partition("-")[0])
    group = clean(get_group_symbol(locale))
    months = locale.months["format"]
    letters = {letter for names in (locale.territories, locale.languages) for word in names.values() for letter in word}
    samples = {locale.plural_form(count): count for count in (10**6, *range(200, 0, -1))}
    percent = libraries.unit_forms(locale, "concentr-percent")
    per = clean(format_compound_unit(5, "mass-gram", 1, "length-meter", "long", locale=locale) or "").split()
    return {
        "name": name,
        "title": locale.english_name or name,
        "num2words": library_name,
        "letters": "".join(sorted(letter for letter in letters if letter.islower() and not letter.isascii())),
        "categories": ", ".join(f"{category} (as {count})" for category, count in samples.items()),
        "thousands": "/['’]/" if group in "'’" else f'"{group}"',
        # Where the comma is usual, sensors and programs still write 21.4.
        "decimal_sign": r"/,|\.(?=\d\d?(?![\d.]?\d))/" if (sign := get_decimal_symbol(locale)) == "," else f'"{sign}"',
        "point": str(getattr(converter, "pointword", "")).strip("( )").strip(".,").lower(),
        "minus": str(getattr(converter, "negword", "minus")).strip().lower(),
        "and": clean(format_list(["\0", "\0"], locale=locale)).strip("\0 ,"),
        "per": per[2] if len(per) == 4 else "",
        "percent": percent[1][1] if percent else "%",
        "months": "\n".join(
            _month(number, word, months["abbreviated"][number]) for number, word in months["wide"].items()
        ),
        "units": _units(locale),
        "currencies": _currencies(locale),
        **{unit: _counted(locale, unit) for unit in ("hour", "minute", "second")},
        **_dates(locale),
    }


def _spoken(forms: Forms) -> str:
    (_, singular), (_, plural), *others = forms
    return "; ".join([f"{singular}|{plural}", *(f"{' '.join(sorted(tags))}: {words}" for tags, words in others)])


def _month(number: int, word: str, short: str) -> str:
    spellings = dict.fromkeys([word, short, short.rstrip("."), short.rstrip(".") + "."] if short != word else [word])
    return f"{' | '.join(spellings)}\t{word}\t{number} anycase"


def _units(locale: Locale) -> str:
    units = read_settings([os.path.join(Layer(BUILT_IN, COMMON).lexicon, SETTINGS_FILE)])["units"]
    rows = libraries.unit_rows(locale, units)
    return "\n".join(
        "\t".join([row.spellings[0].replace("^2", "²").replace("^3", "³"), _spoken(row.forms), *row.tags])
        for row in rows
    )


def _currencies(locale: Locale) -> str:
    likely = get_global("likely_subtags").get(locale.language, "").rpartition("_")[2]
    local = {
        clean(get_currency_symbol(code, locale)): code for code in get_territory_currencies(locale.territory or likely)
    }
    known = {"$": "USD", "€": "EUR", "£": "GBP", "¥": "JPY"}
    signs = {sign: code for sign, code in known.items() if code not in local.values()} | local
    return "\n".join(
        f"{' | '.join(dict.fromkeys([sign, code]))}\t{_spoken(libraries.currency_forms(locale, code))}\tno_minor"
        for sign, code in signs.items()
    )


def _counted(locale: Locale, unit: str) -> str:
    forms = libraries.unit_forms(locale, f"duration-{unit}") or ()
    lines = [f". is {'&'.join(sorted(tags)) or 'number'} -> {{.:cardinal}} {words}" for tags, words in reversed(forms)]
    return "\n".join(lines)


def _dates(locale: Locale) -> dict[str, str]:
    long, short = (locale.date_formats[length].pattern for length in ("long", "short"))
    parts = [_DATE_SLOTS.get(field) or (quoted or other).strip() for quoted, field, other in _DATE_PARTS.findall(long)]
    parts = [part for part in parts if re.search(r"\w\w|[^\0-\u2fff]", part)]  # a lone letter abbreviates "year"
    with_year = parts[: parts.index("{any_year}")] if "{any_year}" in parts[1:] else []
    while with_year and not with_year[-1].startswith("{"):
        with_year.pop()
    links = [f'"{part}"?' for part in dict.fromkeys(parts) if not part.startswith("{")]
    link = f"{links[0]} " if links else ""
    is_month_first = short.find("M") < short.find("d") and not short.startswith("y")
    return {
        "full_date": " ".join(parts),
        "short_date": " ".join(with_year or [part for part in parts if part in ("{day}", "{month}{month_name}")]),
        "after_day": "{month_name} {year}" if not link else f"{links[0][1:-2]} {{month_name}} {{year}}",
        "day": "{.:ordinal}" if "d." in long else "{.:cardinal}",
        "written_date": f'(DAY _DATE_TO)? DAY "."? {link}MONTH_NAME ({link}YEAR)? | MONTH_NAME DAY (","? YEAR)?',
        "first_date": "month_first_date" if is_month_first else "day_first_date",
        "second_date": "day_first_date" if is_month_first else "month_first_date",
        **{
            key: "{0} (_DOT {1} _DOT | _SLASH {1} _SLASH | _DASH {1} _DASH) (YEAR | SHORT_YEAR)".format(*order)
            for key, order in zip(
                ("first_order", "second_order"),
                [("DAY", "MONTH"), ("MONTH", "DAY")][:: -1 if is_month_first else 1],
                strict=True,
            )
        },
    }
