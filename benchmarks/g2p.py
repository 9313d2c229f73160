"""Error rates and CPU times of `ttsprep g2p`, beside Phonetisaurus, and what each part of the model brings.

python benchmarks/g2p.py speed TRAIN TEST [--phonetisaurus COMMAND] [--keep MODEL]
python benchmarks/g2p.py parts MODEL TEST
python benchmarks/g2p.py morphemes TRAIN TEST -l LANG [--every N]
python benchmarks/g2p.py syllables TRAIN TEST
"""

import argparse
import ctypes
import os
import resource
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import replace

from preprocessor.pronouncing.g2p.alphabets import alphabet_of
from preprocessor.pronouncing.g2p.constraints import Constraints
from preprocessor.pronouncing.g2p.dictionary import Dictionary, read_dictionary
from preprocessor.pronouncing.g2p.model import Model
from preprocessor.pronouncing.g2p.scoring import by_word, error_rates
from preprocessor.pronouncing.g2p.storing import load_model
from preprocessor.pronouncing.g2p.syllables import Syllabifier
from preprocessor.pronouncing.g2p.training import train

PR_SET_CHILD_SUBREAPER = 36


def read(path: str) -> Dictionary:
    with open(path, encoding="utf-8") as file:
        return read_dictionary(file, path, print)


def timed(command: list[str], text: str = "") -> tuple[float, str]:
    """The CPU seconds of a command and its children, and its output."""
    # Phonetisaurus does not wait for its decoder, whose time counts only if this process adopts it (Linux only).
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True)
    with suppress(ChildProcessError):
        while True:
            os.wait()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def speed(arguments: argparse.Namespace) -> None:
    """Whole commands, so starting up and loading the model count."""
    entries = read(arguments.test).entries
    gold, alphabet = by_word(entries), alphabet_of(entry.symbols for entry in entries)
    with tempfile.TemporaryDirectory() as folder:
        ours, model = [sys.executable, "-m", "preprocessor", "g2p"], arguments.keep or os.path.join(folder, "model")
        systems = {"ttsprep": ([*ours, "train", arguments.source, "-o", model], [*ours, "apply", model])}
        if peer := arguments.phonetisaurus:
            option = ["--model", os.path.join(folder, "model.fst")]
            systems["phonetisaurus"] = ([peer, "train", *option, arguments.source], [peer, "predict", *option])
        for name, (training, applying) in systems.items():
            training_time, _ = timed(training)
            applying_time, output = timed(applying, "".join(f"{word}\n" for word in gold))
            guesses = {word: symbols for word, *symbols in map(str.split, output.splitlines())}
            full, bare = error_rates(guesses, gold), error_rates(guesses, gold, alphabet)
            print(
                f"{name}: {len(gold)} words, {full.words:.1%} wrong ({bare.words:.1%} in phones only),",
                f"symbols {full.phonemes:.1%}; training {training_time:.1f} s; {len(gold) / applying_time:.0f} words/s",
                flush=True,
            )


def word_error_rate(model: Model, test: Dictionary) -> str:
    gold = by_word(test.entries)
    return f"{error_rates(dict(zip(gold, model.transcribe(list(gold)), strict=True)), gold).words:.1%}"


def parts(arguments: argparse.Namespace) -> None:
    model, test = load_model(arguments.source), read(arguments.test)
    # A network without output weights rates all classes alike, and so leaves the search to the n-grams.
    blind = model.weights | {name: 0 * model.weights[name] for name in ("output", "bias")}
    plain = replace(model, weights=blind, reranking=(1, 0, 0))
    variants = {
        "leftward n-grams": replace(plain, constraints=Constraints.none()),
        "+ constraints": plain,
        "+ rightward n-grams": replace(plain, reranking=(*model.reranking[:2], 0)),
        "+ network": model,
        "all but constraints": replace(model, constraints=Constraints.none()),
    }
    for name, variant in variants.items():
        print(f"{name}: {word_error_rate(variant, test)}", flush=True)


def morphemes(arguments: argparse.Namespace) -> None:
    """By the analysis behind `decompose`, which itself leaves a dictionary's words whole."""
    from preprocessor.pronouncing.lexicon import lexicon_for

    lexicon = lexicon_for(arguments.lang, [arguments.source])

    def marked(dictionary: Dictionary) -> Dictionary:
        def cut(word: str) -> str:
            return "+".join(part.written for part in lexicon.analysis(word) or ()) or word

        return dictionary._replace(entries=[entry._replace(word=cut(entry.word)) for entry in dictionary.entries])

    source, test = read(arguments.source), read(arguments.test)
    source = source._replace(entries=source.entries[:: arguments.every])
    print(f"{len(source.entries)} entries, plain: {word_error_rate(train(source), test)}", flush=True)
    print(f"with boundaries: {word_error_rate(train(marked(source)), marked(test))}")


def syllables(arguments: argparse.Namespace) -> None:
    source, test = ([entry.symbols for entry in read(path).entries] for path in (arguments.source, arguments.test))
    learned = Syllabifier.learn(source)
    phones = learned.alphabet.phones
    for name, syllabifier in (("marks", learned), ("onsets", Syllabifier.learn(map(phones, source)))):
        wrong = sum(syllabifier.syllables(phones(word)) != marked_syllables(word, learned) for word in test)
        print(f"from {name}: {wrong / len(test):.1%} of {len(test)} words wrong")


def marked_syllables(symbols: list[str], syllabifier: Syllabifier) -> list[list[str]]:
    found: list[list[str]] = [[]]
    for symbol in symbols:
        if syllabifier.alphabet.is_boundary(symbol):
            found.append([])
        else:
            found[-1] += syllabifier.alphabet.phones([symbol])
    return found


def main() -> None:
    measures = {measure.__name__: measure for measure in (speed, parts, morphemes, syllables)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("source", help="the training dictionary; for parts, a model")
    parser.add_argument("test", help="a dictionary of other words")
    parser.add_argument("--phonetisaurus", metavar="COMMAND", help="its executable")
    parser.add_argument("--keep", metavar="MODEL", help="keep the trained model in this file")
    parser.add_argument("-l", "--lang", default="en")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="train on every Nth entry")
    arguments = parser.parse_args()
    measures[arguments.measure](arguments)


if __name__ == "__main__":
    main()
