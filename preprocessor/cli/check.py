"""`ttsprep check LANG`."""

import os

from preprocessor.authoring.checking import Checker
from preprocessor.cli.arguments import add_folders, new_parser
from preprocessor.languages.locating import find_layers
from preprocessor.options import checked_options
from preprocessor.pipeline import Pipeline


def run(argv: list[str]) -> int:
    description = "Run a language's cases, and report the faults of its grammar and lexicon by file and line."
    parser = new_parser("check", description, "  ttsprep check ro\n  ttsprep check sv --languages mine")
    parser.add_argument("langs", nargs="+", metavar="LANG")
    add_folders(parser)
    arguments = parser.parse_intermixed_args(argv)
    status = 0
    for lang in arguments.langs:
        pipeline = Pipeline(checked_options(lang, languages=arguments.languages))
        checker = Checker(find_layers(lang, pipeline.options.languages), pipeline)
        faults = [fault.replace(os.path.join(os.getcwd(), ""), "") for fault in checker.faults()]
        unwritten = checker.unwritten_words()
        notes = [f"note: no words yet for [{'], ['.join(unwritten)}]"] if unwritten else []
        print(*faults, *notes, f"{lang}: {checker.cases} cases, {len(faults)} faults", sep="\n")
        status |= bool(faults)
    return status
