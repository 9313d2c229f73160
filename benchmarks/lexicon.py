"""Coverage of look-up and decomposition, and how often decomposition is wrong.

python benchmarks/lexicon.py -l nl --dictionary TRAIN.tsv --text CORPUS.txt --morphs MORPHS.tsv --sounds DEV.tsv
"""

import argparse
import re
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

from preprocessor.pronouncing.decomposition import SUFFIXES, Part
from preprocessor.pronouncing.g2p.shipped import shipped_model
from preprocessor.pronouncing.lexicon import Lexicon, lexicon_for
from preprocessor.pronouncing.transcribing import DECOMPOSITION, LEXICON, MODEL, transcribe


def rows(path: str) -> list[list[str]]:
    return [line.split("\t") for line in Path(path).read_text("utf-8").splitlines() if line]


def share(count: int, total: int) -> str:
    return f"{count / max(total, 1):.1%} ({count} of {total})"


def coverage(path: str, lexicon: Lexicon) -> None:
    """Of the running words in lower case."""
    words = [word for word in re.findall(r"\w+(?:['-]\w+)*", Path(path).read_text("utf-8")) if word.islower()]
    words = [word for word in words if not re.search(r"[\d_]", word)]
    found = {word for word in set(words) if lexicon.look_up(word)}
    built = {
        word for word in set(words) - found if all(p.sounds is not None for ps in lexicon.pieces(word) for p in ps)
    }
    print("look-up:", share(sum(word in found for word in words), len(words)))
    print("with decomposition:", share(sum(word in found or word in built for word in words), len(words)))


def shared_letters(text: str, morph: str) -> int:
    return max(length for length in range(len(morph) + 1) if text.startswith(morph[:length]))


def boundaries(word: str, morphs: list[str]) -> list[range]:
    """Where each join may be cut. Gold has base forms, so a join spans the letters that they do not explain."""
    spans, start = [], 0
    for morph, following in pairwise(morphs):
        end = start + shared_letters(word[start:], morph)
        places = range(max(start + 1, end - 1), min(len(word), end + 4))
        start = max(places, key=lambda at: (shared_letters(word[at:], following), at >= end), default=end)
        spans.append(range(min(end, start), start + 1))
    return spans


def is_wrong(word: str, morphs: list[str], parts: list[Part], has_endings: bool) -> bool:
    """Whether it cuts where gold has no join. Without endings in gold, cuts before suffixes cannot be judged."""
    spans, place = boundaries(word, morphs), 0
    for part, following in pairwise(parts):
        place += len(part.written)
        if (has_endings or following.kind not in SUFFIXES) and not any(place in span for span in spans):
            return True
    return False


def analyses(path: str, lexicon: Lexicon, show: int) -> None:
    gold = {row[0].lower(): re.split(" @@|_", row[1].lower()) for row in rows(path) if row[0].isalpha()}
    has_endings = " @@" in Path(path).read_text("utf-8")
    unknown = [word for word in gold if not lexicon.look_up(word)]
    found = {word: parts for word in unknown if (parts := lexicon.analysis(word))}
    wrong = [word for word, parts in found.items() if is_wrong(word, gold[word], parts, has_endings)]
    print("in no dictionary:", share(len(unknown), len(gold)))
    print("of those, analysed:", share(len(found), len(unknown)))
    print("of those, wrong:", share(len(wrong), len(found)))
    for word in wrong[:: max(1, len(wrong) // show)] if show else ():
        print("  ", "+".join(part.written for part in found[word]), "for", "+".join(gold[word]))


def sounds(path: str, lexicon: Lexicon, show: int) -> None:
    """Word error rates of phonemes and main stress, by source, beside the model's on the same words."""
    inventory, model = lexicon.inventory, shipped_model(lexicon.lang)

    def plain(phonemes: str, word: str) -> str:
        marked = inventory.with_stress_at_vowels(inventory.arrange(inventory.convert(phonemes), word))
        return re.sub("[.ˌ] ", "", marked)

    gold = defaultdict(set)
    for word, phonemes in rows(path):
        gold[word].add(plain(phonemes, word))
    guesses = dict(zip(gold, model.transcribe(list(gold)), strict=True))
    counts: Counter[tuple[str, str]] = Counter()
    for word, (phonemes, source) in transcribe(gold, lexicon).items():
        counts[source, "all"] += 1
        counts[source, "model"] += plain(" ".join(guesses[word]), word) not in gold[word]
        if plain(phonemes, word) not in gold[word]:
            counts[source, "wrong"] += 1
            if source != MODEL and counts[source, "wrong"] % 3 == 0 and counts[source, "wrong"] <= 3 * show:
                print("  ", source, word, plain(phonemes, word).replace(" ", ""), min(gold[word]).replace(" ", ""))
    for source in (LEXICON, DECOMPOSITION, MODEL):
        ours, models = (share(counts[source, name], counts[source, "all"]) for name in ("wrong", "model"))
        print(f"{source}: wrong {ours}; the model alone {models}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("-l", "--lang", required=True)
    parser.add_argument("--dictionary", action="append", default=[], help="a user's dictionary")
    parser.add_argument("--text", help="running text")
    parser.add_argument("--morphs", help="word<TAB>morphs, with ' @@' or '_' between them")
    parser.add_argument("--sounds", help="word<TAB>phonemes")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print about N errors")
    arguments = parser.parse_args()
    lexicon = lexicon_for(arguments.lang, arguments.dictionary)
    if arguments.text:
        coverage(arguments.text, lexicon)
    if arguments.morphs:
        analyses(arguments.morphs, lexicon, arguments.show)
    if arguments.sounds:
        sounds(arguments.sounds, lexicon, arguments.show)


if __name__ == "__main__":
    main()
