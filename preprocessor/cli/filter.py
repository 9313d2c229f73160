"""`ttsprep [FILE…]`: text in, readings out."""

import argparse
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain

from preprocessor import __version__
from preprocessor.cli import arguments as shared
from preprocessor.document import Sentence
from preprocessor.errors import InputError, OptionError
from preprocessor.parallel import ordered_map
from preprocessor.pipeline import Pipeline
from preprocessor.streaming import Stream
from preprocessor.writing.formats import FORMATS, Format, output_format

DESCRIPTION = """\
Turn written text into the words that a newsreader would say.

other commands (each has --help):
  corpus    rewrite JSON Lines manifests and metadata.csv files
  new       start a language        check    test a language
  explain   show how a text is read names    check and rewrite names
  g2p       train and apply pronunciation models"""
EXAMPLES = """\
  echo 'It costs $2.50.' | ttsprep
  ttsprep -l ro -f marked carte.txt
  ttsprep -l nl -f phonemes --dictionary names.tsv brief.txt
  ttsprep --markup markdown -f ssml answer.md
  ttsprep -l de --lexicon words.csv -j 4 corpus.txt > spoken.txt"""


def run(argv: list[str]) -> int:
    parser = shared.new_parser("", DESCRIPTION, EXAMPLES)
    parser.add_argument("files", nargs="*", metavar="FILE", help="the input (default: standard input)")
    parser.add_argument("-f", "--format", choices=FORMATS, default="text", help="the output (default: text)")
    parser.add_argument(
        "--dictionary", action="append", default=[], metavar="FILE", help="your own word<TAB>phonemes, for -f phonemes"
    )
    shared.add_options(parser)
    shared.add_encoding(parser)
    shared.add_jobs(parser)
    parser.add_argument("--version", action="version", version=f"ttsprep {__version__}")
    return _filter(parser.parse_intermixed_args(argv))


def _filter(arguments: argparse.Namespace) -> int:
    if arguments.dictionary and arguments.format != "phonemes":
        raise OptionError("--dictionary is for -f phonemes; for your own readings in words, use --lexicon")
    job = Job(shared.pipeline_for(arguments), arguments.format, arguments.dictionary)
    decoder = shared.decoder_for(arguments.encoding, job.pipeline.engine.settings)
    paths = arguments.files or [shared.STANDARD_INPUT]
    if job.rewrites_ssml and len(paths) > 1:
        raise OptionError("SSML is rewritten one document at a time")
    frame = None if job.rewrites_ssml else job.format()
    status = 0
    sys.stdout.write(frame.header if frame else "")
    for path in paths:
        try:
            for output in job.outputs(shared.line_batches(path, decoder), arguments.jobs):
                sys.stdout.write(output)
                sys.stdout.flush()
        except (InputError, FileNotFoundError, IsADirectoryError, PermissionError) as error:
            name, message = shared.display_name(path), getattr(error, "strerror", str(error))
            shared.warn(message if message.startswith(f"{name}:") else f"{name}: {message}")
            status = 1
    sys.stdout.write(frame.footer if frame else "")
    return status


class Job:
    """What to do with each input. It pickles, for other processes."""

    def __init__(self, pipeline: Pipeline, format_name: str, dictionaries: Sequence[str] = ()) -> None:
        self.pipeline = pipeline
        self._format_name = format_name
        self._dictionaries = dictionaries
        self.rewrites_ssml = format_name == "ssml" == self.pipeline.options.markup

    def format(self) -> Format | None:
        if self._format_name == "text":
            return None
        return output_format(self._format_name, self.pipeline.options, self._dictionaries)

    def outputs(self, batches: Iterable[list[str]], jobs: int) -> Iterator[str]:
        options = self.pipeline.options
        if options.markup == "ssml":
            return iter([self._document("".join(chain.from_iterable(batches)))])
        if options.markup == "markdown" or options.unwrap:
            return self._blocks(batches)
        return ordered_map(partial(Job._lines, self), _with_offsets(batches), jobs)

    def _lines(self, batch: tuple[int, list[str]]) -> str:
        """Each line is a text of its own, so that no result depends on how the lines were shared out."""
        offset, lines = batch
        pipeline, frame = self.pipeline, self.format()
        if not frame:
            return "".join([pipeline.expand(line.rstrip("\n")).replace("\n", " ") + "\n" for line in lines])
        sentences: list[Sentence] = []
        for line in lines:
            analysis = pipeline.analysis(pipeline.read(line))
            sentences += [analysis.sentence(group, offset) for group in analysis.groups]
            offset += len(line)
        return frame.sentences(sentences)

    def _blocks(self, batches: Iterable[list[str]]) -> Iterator[str]:
        """As text, a line for each paragraph, heading, item or row."""
        stream, frame = Stream(self.pipeline), self.format()
        for lines in chain(batches, [None]):
            given = stream.finish() if lines is None else stream.feed("".join(lines))
            if frame:
                yield frame.sentences([sentence for sentence, _ in given])
            else:
                yield "".join(sentence.spoken + ("\n" if is_last else " ") for sentence, is_last in given)

    def _document(self, text: str) -> str:
        source = self.pipeline.read(text)
        analysis = self.pipeline.analysis(source)
        if self.rewrites_ssml:
            from preprocessor.writing.ssml import rewritten_document

            return rewritten_document(source, analysis.sentences(), self.pipeline.options.lang)
        frame = self.format()
        return frame.sentences(list(analysis.sentences())) if frame else analysis.spoken() + "\n"


def _with_offsets(batches: Iterable[list[str]]) -> Iterator[tuple[int, list[str]]]:
    offset = 0
    for lines in batches:
        yield offset, lines
        offset += sum(map(len, lines))
