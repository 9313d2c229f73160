"""From text to its spoken words, each with the phonemes that its sentence calls for."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from preprocessor.api import analyze
from preprocessor.document import Sentence, Token
from preprocessor.options import Path, listed
from preprocessor.pronouncing.lexicon import Lexicon, lexicon_for
from preprocessor.pronouncing.tagging.homographs import Sense, choose_sense, is_homograph
from preprocessor.pronouncing.tagging.tagger import has_tagger, tag
from preprocessor.pronouncing.transcribing import LEXICON, transcribe

_LETTERS = r"[^\W_](?:[^\W_]|[\u0300-\u036f\u0900-\u0963])*"
_WORD_OR_MARK = re.compile(rf"(?P<word>(?:(?<!\S)['’](?=\w\w?\b))?{_LETTERS}(?:['’‐‑-]{_LETTERS})*)|\S")
_NAMING_TAGS = ("NOUN", "PROPN", "SYM", "X")


class Word(NamedTuple):
    """A spoken word. `start` and `end` are those of its token in the source: the words of a number share them."""

    text: str
    start: int
    end: int
    pos: str | None
    phonemes: str
    sense: str | None
    source: str


class _Item(NamedTuple):
    """A word or a punctuation mark, as the tagger sees it."""

    text: str
    token: Token
    end: int
    is_word: bool


def pronounce(text: str, lang: str = "en", dictionaries: Path | Iterable[Path] = (), **options: Any) -> list[Word]:
    """Each word that is said for the text. The options are those of `Preprocessor`.

    dictionaries: your own `word<TAB>phonemes` files, in IPA or ARPAbet. They win, and later ones over earlier ones.
    """
    if "languages" in options:
        options["languages"] = listed(options["languages"])
    lexicon = lexicon_for(lang, dictionaries, options.get("languages", ()))
    sentences = analyze(text, lang, **options).sentences
    return [word for pairs in pronounced(sentences, lexicon) for _, word in pairs]


def pronounced(sentences: Sequence[Sentence], lexicon: Lexicon) -> list[list[tuple[Token, Word]]]:
    """For each sentence its words, each after the token that it belongs to."""
    is_tagged = has_tagger(lexicon.lang)
    drafts = [list(_drafts(_items(sentence, lexicon.lang), lexicon, is_tagged)) for sentence in sentences]
    found = transcribe((key for draft in drafts for _, word, key in draft if not word.phonemes), lexicon)
    return [
        [(token, word if word.phonemes else word._replace(**found[key]._asdict())) for token, word, key in draft]
        for draft in drafts
    ]


def _items(sentence: Sentence, lang: str) -> list[_Item]:
    items: list[_Item] = []
    for token in sentence.tokens:
        for match in _WORD_OR_MARK.finditer(token.spoken) if token.kind != "kept" else ():
            is_word, last = bool(match["word"]), items[-1] if items else None
            if is_word and match[0][0] in "'’" and last and last.is_word and last.end == token.start:
                items[-1] = last._replace(text=last.text + match[0], end=token.end)  # the ending of "FBI's"
            elif "-" in match[0] and any(is_homograph(part, lang) for part in match[0].split("-")):
                items += [_Item(part, token, token.end, part != "-") for part in re.split("(-)", match[0])]  # lead-acid
            else:
                items.append(_Item(match[0], token, token.end, is_word))
    return items


def _drafts(items: list[_Item], lexicon: Lexicon, is_tagged: bool) -> Iterator[tuple[Token, Word, str]]:
    """A word has phonemes already if its context decides them. The last field is the spelling to look up."""
    texts = [item.text for item in items]
    tags = tag(texts, lexicon.lang) if is_tagged else []
    for index, item in enumerate(items):
        if not item.is_word:
            continue
        key, pos = lexicon.spell(item.text), tags[index] if tags else None
        sense, sounds = None, None
        if _is_letter(items, index, pos, lexicon):
            sounds = lexicon.letter_names[key.lower()]
        elif pos and (sense := choose_sense(texts, tags, index, lexicon.lang) or _sense_by_class(key, pos, lexicon)):
            sounds = _as_the_user_says(key, lexicon.inventory.convert(sense.phonemes), lexicon)
        if key.istitle() and pos != "PROPN" and _opens(items, index):
            key = key.lower()
        phonemes = lexicon.inventory.arrange(sounds, key) if sounds else ""
        word = Word(item.text, item.token.start, item.end, pos, phonemes, sense.id if sense else None, LEXICON)
        yield item.token, word, key


def _opens(items: list[_Item], index: int) -> bool:
    """Whether the capital may be only that of a sentence's or a quotation's first word."""
    return not index or not (items[index - 1].is_word or items[index - 1].text in ",-")


def _is_letter(items: list[_Item], index: int, pos: str | None, lexicon: Lexicon) -> bool:
    text, token = lexicon.spell(items[index].text), items[index].token
    if text.lower() not in lexicon.letter_names:
        return False
    if token.kind == "letters":
        return True
    if len(text) > 1 or text.lower() not in lexicon.letter_words:
        return len(text) == 1
    if token.kind != "word":
        return text.isupper() or any(len(word) == 1 and word != text for word in token.spoken.split()[:50])
    before, after = (items[at] if 0 <= at < len(items) and items[at].is_word else None for at in (index - 1, index + 1))
    if after is None:
        return pos is not None  # an article is followed by a word
    if text.islower():
        return pos in _NAMING_TAGS
    is_in_row = any(other and other.token.kind == "word" and len(other.text) == 1 for other in (before, after))
    is_needless_capital = before is not None and after.text.islower()
    return is_in_row or is_needless_capital or pos in _NAMING_TAGS


def _sense_by_class(word: str, pos: str, lexicon: Lexicon) -> Sense | None:
    classes = lexicon.by_class.get(word.lower())
    if not classes:
        return None
    phonemes = classes.get(pos) or next(iter(classes.values()))
    name = next(name for name in classes if classes[name] == phonemes)
    return Sense(f"{word.lower()}_{name.lower()}", phonemes)


def _as_the_user_says(word: str, sounds: str, lexicon: Lexicon) -> str:
    """Of the user's own pronunciations, the one most like the sense's."""
    wanted = lexicon.inventory.arrange(sounds, word).split()
    variants = lexicon.users_variants(word)
    return max(variants, key=lambda variant: SequenceMatcher(None, wanted, variant.split()).ratio(), default=sounds)
