"""`ttsprep names -l LANG [FILE…]`."""

import sys

from preprocessor.cli import arguments as shared
from preprocessor.pronouncing.names import NameChecker

EXAMPLES = """\
  echo 'Dhr Pietersz' | ttsprep names -l nl
  ttsprep names -l nl --priority brands.tsv --words abbreviations.tsv clients.txt"""
_LEXICONS = {
    "priority": "words that are always correct, one a line",
    "characters": "character substitutions: character, tab, replacement",
    "words": "word substitutions: written form, tab, replacement",
}


def run(argv: list[str]) -> int:
    parser = shared.new_parser("names", "Rewrite names, and flag those that a voice cannot say.", EXAMPLES)
    parser.add_argument("files", nargs="*", metavar="FILE", help="a name on each line (default: standard input)")
    parser.add_argument("-l", "--lang", required=True, help="the voice's language")
    shared.add_folders(parser)
    for name, description in _LEXICONS.items():
        parser.add_argument(f"--{name}", action="append", default=[], metavar="FILE", help=description)
    shared.add_encoding(parser)
    arguments = parser.parse_intermixed_args(argv)
    lexicons = {name: vars(arguments)[name] for name in _LEXICONS}
    checker = NameChecker(arguments.lang, languages=arguments.languages, warn=shared.warn, **lexicons)
    decoder = shared.decoder_for(arguments.encoding, checker.settings)
    for path in arguments.files or [shared.STANDARD_INPUT]:
        for lines in shared.line_batches(path, decoder):
            for text, ok in map(checker.check, lines):
                sys.stdout.write(f"{text}\t{'ok' if ok else 'check'}\n" if text else "\n")
            sys.stdout.flush()
    return 0
