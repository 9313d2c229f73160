"""`python -m preprocessor.pronouncing.tagging`: train a language's models."""

import argparse
import os
import sys

from preprocessor.errors import PreprocessorError
from preprocessor.pronouncing.tagging import homographs, sources, tagger
from preprocessor.pronouncing.tagging.sense_training import train_chooser
from preprocessor.pronouncing.tagging.tagger_training import train_tagger


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog=f"python -m {__package__}", description="Train a tagger and homographs.")
    add = parser.add_argument
    add("treebank", help="lines of word, universal tag and treebank tag; an empty line ends a sentence")
    add("-l", "--lang", required=True, help="the language")
    add("-o", "--output", required=True, metavar="DIR", help="where the models go")
    add("--lookups", metavar="DIR", help="the data folder of spacy-lookups-data")
    add("--tagged-list", metavar="FILE", help="lines of a word and its usual tag, in any tag set")
    add("--homographs", nargs=2, metavar=("SENSES", "SENTENCES"), help="train the homograph model too")
    arguments = parser.parse_args(argv)
    try:
        _train(arguments)
    except (PreprocessorError, OSError) as error:
        print(f"ttsprep: {error}", file=sys.stderr)
        return 1
    return 0


def _train(arguments: argparse.Namespace) -> None:
    lang = arguments.lang
    settings = sources.read_settings(lang)
    sentences = sources.read_treebank(arguments.treebank)
    senses, examples = [], []
    if arguments.homographs:  # before the training, so that a fault shows at once
        senses, examples = sources.read_senses(arguments.homographs[0]), sources.read_examples(arguments.homographs[1])
    word_lists = sources.read_word_lists(lang, arguments.lookups, arguments.tagged_list)
    os.makedirs(arguments.output, exist_ok=True)
    model = train_tagger(sentences, lang, word_lists, settings)
    if examples:
        chooser = train_chooser(examples, senses, model, lang, settings)
        chooser.save(os.path.join(arguments.output, homographs.MODEL_FILE))
    model.save(os.path.join(arguments.output, tagger.MODEL_FILE))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
