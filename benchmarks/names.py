"""How many names pass the check, and whether it flags those that a voice cannot say.

    python benchmarks/names.py -l nl names.txt --dictionary words.tsv

With a dictionary (a word in each line's first column), eSpeak NG is the judge of the names of one word. It cannot say
a name if it spells it out, or begins or ends it with consonants that begin or end fewer than two dictionary words.
"""

import argparse
import re
import string
import subprocess
from collections import Counter
from pathlib import Path

from preprocessor.pronouncing.names import NameChecker

IPA_VOWEL = re.compile("[aeiouyɑɐɒæɛəɜɪɔøœɵʊʌʏɨ]")


def spoken(words: list[str], lang: str) -> list[str]:
    command = ["espeak-ng", "-q", "--ipa", "-v", lang]
    text = "".join(f"{word}\n" for word in words)
    lines = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout.splitlines()
    return [re.sub(r"\(\w+\)|[ˈˌː ]", "", line) for _, line in zip(words, lines, strict=True)]


def edges(phonemes: str) -> list[tuple[str, str]]:
    clusters = IPA_VOWEL.split(phonemes)
    return [("initial", clusters[0]), ("final", clusters[-1])]


def share(label: str, outcomes: list[bool]) -> None:
    print(f"{label}: {sum(outcomes):,} of {len(outcomes):,} ({sum(outcomes) / max(len(outcomes), 1):.1%})")


def judge(checker: NameChecker, names: list[str], dictionary: list[str], lang: str) -> None:
    attested = Counter(edge for phonemes in spoken(dictionary, lang) for edge in edges(phonemes))
    letters = dict(zip(string.ascii_lowercase, spoken(list(string.ascii_uppercase), lang), strict=True))
    results = [checker.check(name) for name in names if name.isalpha()]
    words = [result.text.strip("{}") for result in results]
    sayable, unsayable = [], []
    for result, word, phonemes in zip(results, words, spoken(words, lang), strict=True):
        is_spelled = len(word) > 2 and phonemes.startswith("".join(letters.get(sign, "?") for sign in word.lower()[:3]))
        is_unsayable = is_spelled or any(attested[edge] < 2 for edge in edges(phonemes))
        (unsayable if is_unsayable else sayable).append(not result.ok)
    share("flagged, of the names that the voice cannot say", unsayable)
    share("flagged, of those that it can", sayable)
    share("dictionary words that pass", [checker.check(word).ok for word in dictionary])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("-l", "--lang", required=True)
    parser.add_argument("--dictionary", type=Path)
    arguments = parser.parse_args()
    checker = NameChecker(arguments.lang)
    for path in arguments.files:
        names = [line for line in path.read_text("utf-8").splitlines() if line.strip() and not line.startswith("# ")]
        share(f"{path.name}: pass", [checker.check(name).ok for name in names])
        if arguments.dictionary:
            words = {line.split("\t")[0] for line in arguments.dictionary.read_text("utf-8").splitlines()}
            judge(checker, names, sorted(word for word in words if word.isalpha() and word.islower()), arguments.lang)


if __name__ == "__main__":
    main()
