"""Measure the tagger and the homograph chooser. See docs/tagging.md."""

import argparse
import time
from collections import Counter

from markov_tagger import MarkovTagger

from preprocessor.pronouncing.tagging import sense_training, sources, tagger_training
from preprocessor.pronouncing.tagging.tagger import shipped_tagger
from preprocessor.pronouncing.tagging.vocabulary import Vocabulary


def report(name, outcomes):
    print(f"{name}: {sum(outcomes) / len(outcomes):.2%} of {len(outcomes):,}", flush=True)


def score(name, model, sentences):
    guesses = (model.tag([token.word for token in sentence]) for sentence in sentences)
    pairs = (
        pair for sentence, tags in zip(sentences, guesses, strict=True) for pair in zip(sentence, tags, strict=True)
    )
    report(name, [token.tag == tag for token, tag in pairs])


def with_contractions(sentence, clitics):
    """A contraction is one word, with the tag of its first part."""
    joined = []
    for token in sentence:
        if joined and token.word.lower().replace("’", "'") in clitics:
            joined[-1] = joined[-1]._replace(word=joined[-1].word + token.word)
        else:
            joined.append(token)
    return joined


def measure_tagger(arguments):
    lang, test = arguments.lang, sources.read_treebank(arguments.test)
    shipped = shipped_tagger(lang)
    started = time.process_time()
    score("shipped, treebank tokens", shipped, test)
    print(f"{sum(map(len, test)) / (time.process_time() - started):,.0f} words a second")
    spoken = [with_contractions(tagger_training.as_spoken(each, lang), shipped.splitting.clitics) for each in test]
    score("shipped, spoken words", shipped, spoken)
    if arguments.train:
        train = sources.read_treebank(arguments.train)
        score("Markov", MarkovTagger([[token[:2] for token in sentence] for sentence in train]), test)
        bare = tagger_training.train_tagger(train, lang, Vocabulary({}, {}, {}, {}), sources.read_settings(lang))
        score("perceptron without word lists", bare, test)


def measure_homographs(arguments):
    """The shipped model has seen every sentence, so a new one is trained without every fifth."""
    lang, examples = arguments.lang, sources.read_examples(arguments.sentences)
    test = examples[arguments.fold :: 5]
    unseen = {example.sentence for example in test}
    train = [example for example in examples if example.sentence not in unseen]
    tagger, senses = shipped_tagger(lang), sources.read_senses(arguments.senses)
    chooser = sense_training.train_chooser(train, senses, tagger, lang, sources.read_settings(lang))
    commonest = dict(pair for pair, _ in reversed(Counter(example[:2] for example in train).most_common()))
    report("most frequent sense", [commonest.get(example.word) == example.sense for example in test])
    for name, read in (("written", sense_training.as_written), ("spoken", lambda e: sense_training.as_spoken(e, lang))):
        found = [(example.sense, *occurrence) for example in test if (occurrence := read(example))]
        report(name, [chooser.choose(words, tagger.tag(words), place).id == sense for sense, words, place in found])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-l", "--lang", default="en")
    commands = parser.add_subparsers(required=True)
    tags = commands.add_parser("tags")
    tags.add_argument("test")
    tags.add_argument("--train", help="also train both kinds of tagger on this file alone")
    tags.set_defaults(measure=measure_tagger)
    homographs = commands.add_parser("homographs")
    homographs.add_argument("senses")
    homographs.add_argument("sentences")
    homographs.add_argument("--fold", type=int, choices=range(5), default=0, help="which fifth to hold out")
    homographs.set_defaults(measure=measure_homographs)
    arguments = parser.parse_args()
    arguments.measure(arguments)


if __name__ == "__main__":
    main()
