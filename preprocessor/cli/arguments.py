"""The arguments and the input files that several subcommands share."""

import argparse
import sys
from collections.abc import Iterator
from typing import Any

from preprocessor.options import LETTER_STYLES, MARKUPS, SPEECH_TAGS, checked_options
from preprocessor.pipeline import Pipeline
from preprocessor.reading.decoding import Decoder, file_blocks

STANDARD_INPUT = "-"


def warn(message: str) -> None:
    print(f"ttsprep: {message}", file=sys.stderr)


def new_parser(command: str, description: str, examples: str) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(
        prog=f"ttsprep {command}".strip(),
        description=description,
        epilog=f"examples:\n{examples}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number above zero, not {text!r}")
    return int(text)


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-l", "--lang", default="en", help="the language, such as ro, de or en-GB (default: en)")
    add_folders(parser)


def add_folders(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--languages", action="append", default=[], metavar="DIR", help="a folder of your languages")


def add_jobs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-j", "--jobs", type=positive, default=1, metavar="N", help="use N processes")


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", metavar="NAME", help="the input's encoding (default: detected)")


def add_options(parser: argparse.ArgumentParser) -> None:
    """One for each option of `Preprocessor`."""
    add_language(parser)
    add = parser.add_argument
    add("--markup", choices=MARKUPS, default="plain", help="how the input is marked up (default: plain)")
    add("--unwrap", action="store_true", help="join hard-wrapped lines, and words hyphenated across them")
    add("--keep", action="append", default=[], metavar="REGEX", help="leave what matches unchanged")
    add("--keep-tags", action="append_const", dest="keep", const=SPEECH_TAGS, help="keep <tags> and [tags]")
    add("--lexicon", action="append", default=[], metavar="FILE", help="your own entries, as TSV, CSV or PLS")
    add("--letters", choices=LETTER_STYLES, help="how acronyms are spelled (default: as the language does)")
    add("--say-punctuation", default="", metavar="NAMES", help="markers to say as words, such as ellipsis,comma")
    add("--date-preposition", action="store_true", help='say "on" before a date that has no preposition')


def pipeline_for(arguments: argparse.Namespace) -> Pipeline:
    """Not warmed up as a `Preprocessor` is, because the command reads one sentence as often as a corpus."""
    markers = arguments.say_punctuation.replace(",", " ").split()
    same = {
        name: vars(arguments)[name] for name in ("markup", "unwrap", "keep", "languages", "letters", "date_preposition")
    }
    return Pipeline(checked_options(arguments.lang, say_punctuation=markers, **same), arguments.lexicon)


def decoder_for(encoding: str | None, settings: dict[str, Any]) -> Decoder:
    return Decoder(encoding, settings["encodings"], settings["letters"], warn)


def display_name(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else path


def line_batches(path: str, decoder: Decoder) -> Iterator[list[str]]:
    return decoder.batches(file_blocks(0 if path == STANDARD_INPUT else path), display_name(path))
