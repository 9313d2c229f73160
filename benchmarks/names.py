"""How many names pass the check, and whether it flags those that a voice cannot say.

    python benchmarks/names.py -l nl names.txt --voice

With --voice, eSpeak NG transcribes the rewritten names of one word, and its phonemes are judged, not the letters.
A name is unsayable if it is spelled out, begins with two stops, or has consonants at an edge that rise in sonority
away from the vowel, and so need a syllable of their own.
"""

import argparse
import re
import string
import subprocess
from itertools import pairwise
from pathlib import Path

from preprocessor.pronouncing.names import NameChecker

IPA_VOWEL = re.compile("[aeiouyɑɐɒæɛəɜɪɔøœɵʊʌʏɨ]")
SONORITY = {**dict.fromkeys("mnŋɲ", 1), **dict.fromkeys("lɫrɾɹʀ", 2), **dict.fromkeys("jwʋ", 3)}  # obstruents have 0


def spoken(words: list[str], lang: str) -> list[str]:
    command = ["espeak-ng", "-q", "--ipa", "-v", lang]
    text = "".join(f"{word}\n" for word in words)
    lines = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout.splitlines()
    return [re.sub(r"\(\w+\)|[ˈˌːʲ\u0303 ]", "", line) for _, line in zip(words, lines, strict=True)]


def has_unsayable_edge(phonemes: str) -> bool:
    clusters = IPA_VOWEL.split(phonemes)
    if len(clusters) == 1 or re.match("[pbtdkɡ]{2}", phonemes):
        return True
    outwards = clusters[0][::-1], clusters[-1]
    return any(SONORITY.get(inner, 0) < SONORITY.get(outer, 0) for edge in outwards for inner, outer in pairwise(edge))


def share(label: str, outcomes: list[bool]) -> None:
    print(f"{label}: {sum(outcomes):,} of {len(outcomes):,} ({sum(outcomes) / max(len(outcomes), 1):.1%})")


def judge(checker: NameChecker, names: list[str], lang: str) -> None:
    letters = dict(zip(string.ascii_lowercase, spoken(list(string.ascii_uppercase), lang), strict=True))
    results = [checker.check(name) for name in names if name.isalpha()]
    words = [result.text.strip("{}") for result in results]
    sayable, unsayable = [], []
    for result, word, phonemes in zip(results, words, spoken(words, lang), strict=True):
        is_spelled = len(word) > 2 and phonemes.startswith("".join(letters.get(sign, "?") for sign in word.lower()[:3]))
        is_unsayable = is_spelled or has_unsayable_edge(phonemes)
        (unsayable if is_unsayable else sayable).append(not result.ok)
    share("flagged, of the names that the voice cannot say", unsayable)
    share("flagged, of those that it can", sayable)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("-l", "--lang", required=True)
    parser.add_argument("--voice", action="store_true")
    arguments = parser.parse_args()
    checker = NameChecker(arguments.lang)
    for path in arguments.files:
        names = [line for line in path.read_text("utf-8").splitlines() if line.strip() and not line.startswith("# ")]
        share(f"{path.name}: pass", [checker.check(name).ok for name in names])
        if arguments.voice:
            judge(checker, names, arguments.lang)


if __name__ == "__main__":
    main()
