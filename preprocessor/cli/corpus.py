"""`ttsprep corpus IN -o OUT`."""

import argparse
import os
import sys
from typing import Any

from tqdm import tqdm

from preprocessor.cli import arguments as shared
from preprocessor.corpus.layouts import DEFAULT_FIELD, DEFAULT_TARGET
from preprocessor.corpus.rewriting import CorpusJob, rewrite_file
from preprocessor.errors import InputError, OptionError

EXAMPLES = """\
  ttsprep corpus train.jsonl -o train.spoken.jsonl -j 8
  ttsprep corpus metadata.csv -o out/metadata.csv
  ttsprep corpus shards/ -o spoken/ --scheduler tcp://127.0.0.1:8786"""
_ENDINGS = (".json", ".jsonl", ".ndjson", ".csv", ".tsv")


def run(argv: list[str]) -> int:
    parser = shared.new_parser("corpus", "Add the spoken text to each row of a corpus's manifests.", EXAMPLES)
    add = parser.add_argument
    add("inputs", nargs="+", metavar="IN", help="JSON Lines or metadata.csv files, or folders of them")
    add("-o", "--output", required=True, metavar="OUT", help="a file; for several inputs, a folder")
    add("--field", default=DEFAULT_FIELD, help="the field, or the column's name or number, to read (default: text)")
    add("--to", default=DEFAULT_TARGET, metavar="FIELD", help="the one to write (default: normalized_text)")
    shared.add_jobs(parser)
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster, whose workers must see the same paths")
    add("--force", action="store_true", help="rewrite finished files too")
    shared.add_options(parser)
    shared.add_encoding(parser)
    arguments = parser.parse_intermixed_args(argv)
    job = CorpusJob(shared.pipeline_for(arguments), arguments.field, arguments.to, arguments.encoding)
    pairs = _pairs(arguments.inputs, arguments.output)
    if not arguments.force and (arguments.scheduler or pairs[0][1] != arguments.output):
        unfinished = [pair for pair in pairs if not _is_finished(*pair)]
        if len(unfinished) < len(pairs):
            shared.warn(f"skipped {len(pairs) - len(unfinished)} finished file(s); --force rewrites them")
        pairs = unfinished
    size = sum(os.path.getsize(source) for source, _ in pairs)
    tqdm.monitor_interval = 0  # no thread, because workers are forked
    with tqdm(total=size, unit="B", unit_scale=True, disable=None) as bar:
        return int(not _rewrite(job, pairs, arguments, bar))


def _rewrite(job: CorpusJob, pairs: list[tuple[str, str]], arguments: argparse.Namespace, bar: "tqdm[Any]") -> bool:
    def report(message: str) -> None:
        bar.write(f"ttsprep: {message}", sys.stderr)

    all_well = True
    if arguments.scheduler:
        from preprocessor.corpus.cluster import on_cluster

        absolute = [(os.path.abspath(source), os.path.abspath(output)) for source, output in pairs]
        for source, messages, is_well in on_cluster(arguments.scheduler, job, absolute):
            for message in messages:
                report(message)
            bar.update(os.path.getsize(source))
            all_well &= is_well
        return all_well
    for source, output in pairs:
        try:
            all_well &= not rewrite_file(job, source, output, report, bar.update, arguments.jobs)
        except InputError as error:
            report(str(error))
            all_well = False
    return all_well


def _pairs(inputs: list[str], output: str) -> list[tuple[str, str]]:
    """Each input file with its output."""
    if len(inputs) == 1 and not os.path.isdir(inputs[0]) and not os.path.isdir(output) and output[-1:] != os.sep:
        pairs = [(inputs[0], output)]
    else:
        pairs = [(path, os.path.join(output, name)) for given in inputs for path, name in _files(given, output)]
    if not pairs:
        raise InputError(f"{inputs[0]}: no {', '.join(_ENDINGS)} files")
    taken = {os.path.realpath(source): f"the input {source}" for source, _ in pairs}
    for source, path in pairs:
        os.stat(source)
        if (real := os.path.realpath(path)) in taken:
            raise OptionError(f"the output of {source} would overwrite {taken[real]}")
        if os.path.exists(real) and not os.path.isfile(real):
            raise OptionError(f"{path} is not a regular file")
        taken[real] = f"that of {source}"
    return pairs


def _files(given: str, output: str) -> list[tuple[str, str]]:
    if not os.path.isdir(given):
        return [(given, os.path.basename(given))]
    found = []
    for folder, subfolders, names in os.walk(given):
        subfolders[:] = [
            name for name in subfolders if os.path.realpath(f"{folder}/{name}") != os.path.realpath(output)
        ]
        found += [os.path.join(folder, name) for name in names if name.lower().endswith(_ENDINGS) and name[0] != "."]
    return [(path, os.path.relpath(path, given)) for path in sorted(found)]


def _is_finished(source: str, output: str) -> bool:
    return os.path.exists(output) and os.path.getmtime(output) >= os.path.getmtime(source)
