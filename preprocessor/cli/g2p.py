"""`ttsprep g2p train`, `apply` and `test`."""

import argparse
import os
import sys
from typing import TYPE_CHECKING

from preprocessor.atomic import atomic_output
from preprocessor.cli import arguments as shared
from preprocessor.errors import OptionError
from preprocessor.pronouncing import require_extra
from preprocessor.reading.decoding import Decoder

if TYPE_CHECKING:
    from preprocessor.pronouncing.g2p.dictionary import Dictionary
    from preprocessor.pronouncing.g2p.model import Model

EXAMPLES = """\
  ttsprep g2p train dictionary.tsv -o my.model
  echo zorblat | ttsprep g2p apply my.model
  ttsprep g2p test my.model held-out.tsv"""
_MOST_NAMED = 20  # bad lines


def run(argv: list[str]) -> int:
    arguments = _parser().parse_args(argv)
    require_extra()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # before NumPy loads: its threads only slow small matrices
    status: int = arguments.action(arguments)
    return status


def _parser() -> argparse.ArgumentParser:
    parser = shared.new_parser("g2p", "Learn pronunciations from a dictionary, and guess other words'.", EXAMPLES)
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    train = actions.add_parser("train", help="make a model from a dictionary")
    apply = actions.add_parser("apply", help="print word<TAB>symbols for each word")
    test = actions.add_parser("test", help="print word and phoneme error rates")
    for action in (apply, test):
        action.add_argument("model", metavar="MODEL", help="a model file, or the language of a shipped model")
    for action in (train, test):
        action.add_argument("dictionary", metavar="DICTIONARY", help="word<TAB>symbols on each line")
    apply.add_argument("files", nargs="*", metavar="FILE", help="a word on each line (default: standard input)")
    train.add_argument("-o", "--output", required=True, metavar="MODEL", help="the file to write")
    train.add_argument("--ngrams", type=shared.positive, metavar="N", help="prune to N n-grams, of 2 to 3 bytes each")
    train.add_argument("--epochs", type=shared.positive, metavar="N", help="passes of the network over the dictionary")
    for action, function in ((train, _train), (apply, _apply), (test, _test)):
        shared.add_encoding(action)
        action.set_defaults(action=function)
    return parser


def _train(arguments: argparse.Namespace) -> int:
    from tqdm import tqdm

    from preprocessor.pronouncing.g2p.storing import write_model
    from preprocessor.pronouncing.g2p.training import train

    source, output = arguments.dictionary, arguments.output
    if os.path.realpath(source) == os.path.realpath(output):
        raise OptionError(f"the model would overwrite the dictionary {source}")
    if output.endswith(os.sep) or (os.path.exists(output) and not os.path.isfile(output)):
        raise OptionError(f"{output} is not a regular file")
    dictionary, is_clean = _read(arguments)
    unaligned: list[str] = []
    with (
        atomic_output(output) as file,
        tqdm(total=1.001, bar_format="{l_bar}{bar}| {elapsed}<{remaining}", disable=None) as bar,
    ):
        model = train(
            dictionary,
            epochs=arguments.epochs,
            most_ngrams=arguments.ngrams,
            advance=bar.update,
            skip=lambda entry: unaligned.append(
                f"{shared.display_name(source)}:{entry.line}: more phonemes than the letters of {entry.word!r} can hold"
            ),
        )
        write_model(model, file)
    _name_left_out(unaligned)
    return int(not is_clean)


def _apply(arguments: argparse.Namespace) -> int:
    model, status = _model(arguments.model), 0
    for path in arguments.files or [shared.STANDARD_INPUT]:
        number = 0
        for lines in shared.line_batches(path, Decoder(arguments.encoding, warn=shared.warn)):
            words = [line.partition("\t")[0].strip() for line in lines]
            for word, symbols in zip(words, model.transcribe(words), strict=True):
                number += 1
                if unknown := model.inventory.unknown(word):
                    shared.warn(f"{shared.display_name(path)}:{number}: the model has no sound for {unknown[:20]!r}")
                if word and not symbols:
                    status = 1
                sys.stdout.write(f"{word}\t{model.separator.join(symbols)}\n" if word else "\n")
            sys.stdout.flush()
    return status


def _test(arguments: argparse.Namespace) -> int:
    from preprocessor.pronouncing.g2p.scoring import by_word, error_rates

    model = _model(arguments.model)
    dictionary, is_clean = _read(arguments)
    gold = by_word(dictionary.entries)
    guesses = dict(zip(gold, model.transcribe(list(gold)), strict=True))
    full, bare = error_rates(guesses, gold), error_rates(guesses, gold, model.syllabifier.alphabet)
    print(f"words: {len(gold)}")
    print(f"word error rate: {full.words:.2%} (phones only: {bare.words:.2%})")
    print(f"phoneme error rate: {full.phonemes:.2%} (phones only: {bare.phonemes:.2%})")
    return int(not is_clean)


def _model(name: str) -> "Model":
    from preprocessor.pronouncing.g2p.shipped import shipped_model
    from preprocessor.pronouncing.g2p.storing import load_model

    if os.path.isfile(name) or not name.replace("-", "").replace("_", "").isalpha():
        return load_model(name)
    try:
        model = shipped_model(name)
    except OptionError:
        model = None
    if model is None:
        raise OptionError(f"{name} is neither a model file nor a language with a shipped model")
    return model


def _read(arguments: argparse.Namespace) -> "tuple[Dictionary, bool]":
    """The dictionary, and whether all its lines were good."""
    from preprocessor.pronouncing.g2p.dictionary import read_dictionary

    batches = shared.line_batches(arguments.dictionary, Decoder(arguments.encoding, warn=shared.warn))
    lines = (line for batch in batches for line in batch)
    faults: list[str] = []
    try:
        return read_dictionary(lines, shared.display_name(arguments.dictionary), faults.append), not faults
    finally:
        _name_left_out(faults)


def _name_left_out(faults: list[str]) -> None:
    for fault in faults[:_MOST_NAMED]:
        shared.warn(f"{fault}; left out")
    if len(faults) > _MOST_NAMED:
        shared.warn(f"and {len(faults) - _MOST_NAMED} more such lines")
