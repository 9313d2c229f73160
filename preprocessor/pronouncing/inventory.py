"""One language's phonemes: any notation in, its own symbols out, with syllables and stress."""

import re
import unicodedata
from collections.abc import Iterable

from preprocessor.memo import Memo
from preprocessor.pronouncing.g2p.alphabets import Alphabet
from preprocessor.pronouncing.g2p.syllables import Syllabifier
from preprocessor.pronouncing.settings import Settings, UnknownSound

MAIN, SECONDARY, BOUNDARY = MARKS = ("ˈ", "ˌ", ".")
_MODIFIER = "[\u0300-\u036fːˑʰʲʷˠˤ˞]"
_TIE = "[\u035c\u0361]"
_DIGIT_STRESS = {"1": f"{MAIN} ", "2": f"{SECONDARY} "}


class Inventory:
    """Transcriptions are strings of symbols with spaces between."""

    def __init__(self, settings: Settings) -> None:
        self.vowels = frozenset(_decomposed(settings["vowels"]).split())
        self.symbols = self.vowels | {*_decomposed(settings["consonants"]).split(), *MARKS}
        self._weak = frozenset(settings["weak"].split())
        self._keeps_last_stress = settings["keeps_last_stress"]
        self._stress_rules = [(re.compile(rule["spelling"]), int(rule["syllable"])) for rule in settings["stress"]]
        self._stress_exceptions = {
            word: int(place) for place, words in settings["stress_exceptions"].items() for word in words.split()
        }
        self._arpabet = settings["arpabet"]
        self._nearest = {_decomposed(sound): _decomposed(others) for sound, others in settings["nearest"].items()}
        self._own = {symbol: symbol for symbol in self.symbols}
        self._own |= {_decomposed(other): _decomposed(own) for other, own in settings["aliases"].items()}
        if strangers := set(" ".join(self._own.values()).split()) - self.symbols:
            raise UnknownSound(f"an alias stands for {min(strangers)!r}, which is not among the vowels and consonants")
        self._sound = re.compile(rf"(?:{_any_of(self._own)})(?!{_MODIFIER})|\S(?:{_TIE}[^\sˈˌ]|{_MODIFIER})*")
        self._converted: Memo[str, str | None] = Memo(self._closest)
        onsets = [onset.strip() for onset in _decomposed(settings["onsets"]).split(",")]
        self._syllabifier = Syllabifier(Alphabet(_any_of(self.vowels), MAIN, SECONDARY, BOUNDARY, r"\S+"), onsets)

    def convert(self, transcription: str) -> str:
        """From ARPAbet, or from IPA with or without spaces."""
        text = _decomposed(self._from_arpabet(transcription) or transcription).replace(":", "ː")
        sounds = self._sound.findall(" ".join(text.split()))
        converted = [self._converted[sound] for sound in sounds]
        if None in converted:
            raise UnknownSound(f"{sounds[converted.index(None)]!r} in {transcription!r} is neither IPA nor ARPAbet")
        return " ".join(filter(None, converted))

    def arrange(self, transcription: str, spelling: str) -> str:
        """Complete the syllable marks, put each stress mark before its syllable, and leave one main stress."""
        phones: list[str] = []
        stresses: list[str] = []  # one for each vowel
        pending = ""
        symbols = transcription.split()
        for symbol, following in zip(symbols, [*symbols[1:], ""], strict=False):
            if symbol in (MAIN, SECONDARY):
                pending = symbol
                if following in self.vowels:  # some notations mark the vowel, not the syllable
                    continue
            elif symbol in self.vowels:
                stresses.append(pending)
                pending = ""
            if symbol not in MARKS or (stresses and phones[-1] != BOUNDARY):
                phones.append(BOUNDARY if symbol in MARKS else symbol)
        syllables = self._syllabifier.syllables(phones)
        if stresses:
            stresses = self._with_one_main(stresses, [phone for phone in phones if phone in self.vowels], spelling)
        pieces = (" ".join([*stress, *syllable]) for stress, syllable in zip(stresses or [""], syllables, strict=False))
        return unicodedata.normalize("NFC", f" {BOUNDARY} ".join(pieces))

    def with_stress_at_vowels(self, arranged: str) -> str:
        """So that consonants can change syllables without taking the stress along."""
        symbols: list[str] = []
        for symbol in _decomposed(arranged).split():
            is_onset = symbols and symbols[-1] in (MAIN, SECONDARY) and symbol not in self.vowels
            symbols.insert(len(symbols) - bool(is_onset), symbol)
        return " ".join(symbols)

    def _with_one_main(self, stresses: list[str], vowels: list[str], spelling: str) -> list[str]:
        marked = [index for index, stress in enumerate(stresses) if stress == MAIN]
        if marked:
            main = marked[-1 if self._keeps_last_stress else 0]
        elif SECONDARY in stresses:
            main = stresses.index(SECONDARY)
        else:
            main = self._stress_by_rule(vowels, spelling.lower())
        return [MAIN if index == main else stress and SECONDARY for index, stress in enumerate(stresses)]

    def _stress_by_rule(self, vowels: list[str], spelling: str) -> int:
        by_rule = (place for pattern, place in self._stress_rules if pattern.search(spelling))
        if from_end := self._stress_exceptions.get(spelling) or next(by_rule, 0):
            return max(0, len(vowels) - from_end)
        return next((index for index, vowel in enumerate(vowels) if vowel not in self._weak), 0)

    def _from_arpabet(self, transcription: str) -> str | None:
        """In lower case it needs a stress digit, since `s t` is IPA as well."""
        if not transcription.isascii() or not (transcription.isupper() or re.search("[012]", transcription)):
            return None
        sounds = []
        for symbol in transcription.upper().split():
            sound = self._arpabet.get(symbol) or self._arpabet.get(symbol[:-1] if symbol[-1] in "012" else "")
            if sound is None:
                raise UnknownSound(f"{symbol!r} in {transcription!r} is not ARPAbet")
            sounds.append(_DIGIT_STRESS.get(symbol[-1], "") + sound)
        return " ".join(sounds)

    def _closest(self, sound: str) -> str | None:
        """Breadth first through the nearest sounds, then as two sounds, then without its last diacritic."""
        candidates = [sound]
        for candidate in candidates:
            if candidate in self._own:
                return self._own[candidate]
            candidates += [other for other in self._nearest.get(candidate, "").split() if other not in candidates]
        if tied := next((candidate for candidate in candidates if re.search(_TIE, candidate)), None):
            converted = [self._converted[half] for half in re.split(_TIE, tied) if half]
            return None if None in converted else " ".join(filter(None, converted))
        if re.fullmatch(f"{_MODIFIER}+", sound):
            return ""
        if re.fullmatch(_MODIFIER, sound[-1]):
            is_syllabic = sound[-1] in "\u0329\u030d"
            plain = self._converted[sound[:-1]]
            return f"{self._converted['ə']} {plain}" if plain and is_syllabic else plain
        return None


def _decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text)


def _any_of(symbols: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(symbols, key=lambda symbol: (-len(symbol), symbol))))
