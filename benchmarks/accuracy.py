"""Whole sentences right, ours beside the installed peers.

    python benchmarks/accuracy.py benchmarks/sentences/*.jsonl

A file's name starts with its language. Each row is a JSON object with "text" and one of:
  "spoken"     the accepted readings, in which {a|b} gives alternatives
  "must"       patterns that the reading's words must match (and "must_not")
  "sentences"  the sentences, or their number (ours only)
Case, spaces and punctuation are ignored, as are the spelling differences in equivalents.toml.
"""

import argparse
import json
import re
import tomllib
import unicodedata
from collections.abc import Iterable
from itertools import accumulate
from pathlib import Path
from typing import Any

import peers

import preprocessor

Row = dict[str, Any]
EQUIVALENTS = tomllib.loads(Path(__file__).with_name("equivalents.toml").read_text("utf-8"))
SIGNS = "$€£%°§@#&=+"  # unread, these make a reading wrong


def canonical(word: str, lang: str) -> str:
    word = word.casefold()
    for pattern, replacement in EQUIVALENTS.get(lang, {}).get("spellings", []):
        word = re.sub(pattern, replacement, word)
    return word


def pieces(text: str) -> list[str]:
    return re.findall(rf"[^\W_]+(?:['’][^\W_]+)*|[{{|}}{SIGNS}]", unicodedata.normalize("NFC", text))


def accepts(reading: str, said: str, lang: str) -> bool:
    names = EQUIVALENTS.get(lang, {}).get("letter_names", {})

    def pattern(piece: str) -> str:
        if piece in ("{", "|", "}"):
            return {"{": "(?:"}.get(piece, piece.replace("}", ")"))
        letters = canonical(re.sub("['’]", "", piece), lang)
        return "".join(f"(?:{c}|{names[c]})" if piece.isupper() and c in names else re.escape(c) for c in letters)

    heard = "".join(canonical(re.sub("['’{|}]", "", piece), lang) for piece in pieces(said))
    return re.fullmatch("".join(map(pattern, pieces(reading))), heard) is not None


def is_right(row: Row, said: str, lang: str) -> bool:
    if "spoken" in row:
        return any(accepts(reading, said, lang) for reading in row["spoken"])
    words = EQUIVALENTS.get(lang, {}).get("word_gap", " ").join(re.findall(r"[^\W_]+", said.lower()))
    wrong = set(said) & set(SIGNS) or any(re.search(each, words) for each in row.get("must_not", ()))
    return not wrong and all(re.search(each, words) for each in row["must"])


def boundaries(sentences: Iterable[str]) -> set[int]:
    return set(accumulate(len(re.sub(r"\s", "", sentence)) for sentence in sentences))


def segmentation(rows: list[Row], lang: str) -> str:
    right = wrong = total = 0
    for row in rows:
        found, gold = (
            [sentence.text for sentence in preprocessor.analyze(row["text"], lang).sentences],
            row["sentences"],
        )
        errors = abs(len(found) - gold) if isinstance(gold, int) else len(boundaries(found) ^ boundaries(gold))
        right, wrong, total = (
            right + (not errors),
            wrong + errors,
            total + (gold if isinstance(gold, int) else len(gold)),
        )
    return f"split right {right}/{len(rows)}, boundary errors {wrong / total:.1%}"


def reading(system: str, rows: list[Row], lang: str) -> str:
    normalize = peers.load(system, lang)
    results, spellings = [], []
    for row in rows:
        said = normalize(row["text"], **(row.get("options", {}) if system == "ttsprep" else {}))
        results.append(is_right(row, said, lang))
        for acronym, is_spelled in row.get("acronyms", {}).items():
            spellings.append(is_spelled == bool(re.search(rf"\b{'[-. ]+'.join(acronym)}\b", said, re.I)))
    acronyms = f" (acronyms {sum(spellings) / len(spellings):.1%})" if spellings else ""
    return f"{system} {sum(results) / len(rows):.1%}{acronyms}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--peers", nargs="+", choices=peers.SYSTEMS, help="default: all that are installed")
    arguments = parser.parse_args()
    for path in arguments.files:
        lang = path.name[:2]
        rows = [json.loads(line) for line in path.read_text("utf-8").split("\n") if line]
        to_read, to_split = ([row for row in rows if ("sentences" in row) == wanted] for wanted in (False, True))
        figures = [reading(system, to_read, lang) for system in peers.installed(lang, arguments.peers) if to_read]
        print(f"{path.stem} ({len(rows)}):", "; ".join(figures + ([segmentation(to_split, lang)] if to_split else [])))
