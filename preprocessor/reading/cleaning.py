"""One spelling for what Unicode can write in several ways, so that grammars need know only that one."""

import re
import unicodedata
from collections.abc import Iterator

from preprocessor.memo import Memo
from preprocessor.reading.offsets import Edit

_JOINERS = "\u200c\u200d"
_INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_FIXED = {"\r": "\n", "\x85": "\n", "\u2028": "\n", "\u2029": "\n", "\u2010": "-", "\u2011": "-",
          "\u2012": "–", "\u00b5": "μ", "℃": "°C", "℉": "°F"}  # fmt: skip
_SUSPECT = re.compile(rf"\r\n?|\x1b\[[0-9;]{{0,30}}[mK]|[{_SUPERSCRIPTS}]+|[^\W\d_][\u0300-\u036f]+|[^\x00-\x7f]")
_COMMON_TEXT = re.compile(r"[ -~À-ɏ‘’“”„«»–—…£€°\n\t]*+")  # needs no cleaning


def _plain_form(character: str) -> str:
    if character in _FIXED:
        return _FIXED[character]
    if character in _INVISIBLE or character in _JOINERS:
        return ""
    category = unicodedata.category(character)
    if category == "Zs":
        return " "
    if category == "Nd":
        return str(unicodedata.digit(character))
    compatible = unicodedata.normalize("NFKC", character)
    if category == "No" and compatible == character:
        value = unicodedata.numeric(character, 0.5)
        return str(int(value)) if value == int(value) else character
    if "㍱" <= character <= "㏟":  # a unit in one square, such as ㎡
        return re.sub("[23]$", r"^\g<0>", compatible.replace("∕", "/"))
    if category in ("No", "Nl") or "！" <= character <= "～" or character in "ﬀﬁﬂﬃﬄ￠￡￥￦⁻":
        return compatible
    return unicodedata.normalize("NFC", character)


_plain_forms: Memo[str, str] = Memo(_plain_form)
_clean_characters = {chr(code) for code in range(128)} - {"\r", "\x1b"}


def is_clean(text: str) -> bool:
    """Whether `cleaning_edits` is sure to find nothing."""
    if text.isascii():
        return "\r" not in text and "\x1b" not in text
    if _COMMON_TEXT.fullmatch(text) or _clean_characters.issuperset(text):
        return True
    unknown = set(text) - _clean_characters
    clean = {c for c in unknown if _plain_forms[c] == c and c != "\x1b" and not "\u0300" <= c <= "\u036f"}
    _clean_characters.update(c for c in clean if c <= "\uffff")
    return clean == unknown


def cleaning_edits(text: str) -> Iterator[Edit]:
    """Composed accents, plain spaces, line ends and digits, `1⁄2` for `½` and `^2` for `²`."""
    for match in _SUSPECT.finditer(text):
        start, end = match.span()
        written = match[0]
        plain = _replacement(written, text[start - 1 : start], text[end : end + 1])
        if plain != written:
            yield start, end, plain


def _replacement(written: str, before: str, after: str) -> str:
    if written[0] == "\r":
        return "\n"
    if written[0] == "\x1b":  # a terminal's colour code
        return ""
    if written[0] in _SUPERSCRIPTS:
        return "^" + unicodedata.normalize("NFKC", written)
    if len(written) > 1:
        return unicodedata.normalize("NFC", _plain_forms[written[0]] + written[1:])
    if written in _JOINERS and before > "\u0590":  # part of the spelling in Persian, Hindi and emoji
        return written
    plain = _plain_forms[written]
    if written in "，．：；！？（）" and not after.isdigit():  # the punctuation of Chinese and Japanese
        return written
    return " " + plain if "⁄" in plain[1:] and before.isdigit() else plain
