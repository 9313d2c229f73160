"""Rewriting one manifest."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from preprocessor.atomic import atomic_output
from preprocessor.corpus.layouts import Layout, is_json_lines, layout_for
from preprocessor.errors import InputError
from preprocessor.parallel import ordered_map
from preprocessor.pipeline import Pipeline
from preprocessor.reading.decoding import Decoder, file_blocks

ROWS_AT_ONCE = 400
MOST_LINES_IN_ROW = 100
_DAMAGE = re.compile("[\udc80-\udcff]")

Row = tuple[int, str]  # its first line's number, and its text


class CorpusJob(NamedTuple):
    """All that a worker needs besides the paths."""

    pipeline: Pipeline
    field: str
    target: str
    encoding: str | None


def rewrite_file(
    job: CorpusJob,
    source: str,
    output: str,
    report: Callable[[str], None],
    advance: Callable[[int], object] = lambda size: None,
    jobs: int = 1,
) -> int:
    """Return the number of bad rows. `advance` is told of each block of bytes read."""

    def blocks() -> Iterator[bytes]:
        for block in file_blocks(source):
            advance(len(block))
            yield block

    settings = job.pipeline.engine.settings
    code_pages = () if is_json_lines(source) else settings["encodings"]
    decoder = Decoder(job.encoding, code_pages, settings["letters"], report, keeps_damage=True)
    rows: Iterator[Row] = enumerate((line.removesuffix("\n") for line in decoder.lines(blocks(), source)), 1)
    bad_rows = 0
    with atomic_output(output) as file:
        first = next((row for row in rows if row[1].strip()), None)
        if first is None:
            return 0
        try:
            layout = layout_for(source, first[1], job.field, job.target)
        except InputError as error:
            raise InputError(f"{source}:{first[0]}: {error}") from None
        file.write(_encoded("\n" * (first[0] - 1) + ("" if layout.header is None else layout.header + "\n")))
        rows = chain([first] if layout.header is None else [], rows)
        rows = _whole_rows(rows) if layout.has_quotes else rows
        batches = iter(lambda: list(islice(rows, ROWS_AT_ONCE)), [])
        for data, faults in ordered_map(partial(_rewrite_rows, job.pipeline, layout), batches, jobs):
            file.write(data)
            bad_rows += len(faults)
            for line, fault in faults:
                report(f"{source}:{line}: {fault}; the row is kept unchanged")
    return bad_rows


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _whole_rows(lines: Iterator[Row]) -> Iterator[Row]:
    """Join the lines of a quoted cell."""
    for number, row in lines:
        for _ in range(MOST_LINES_IN_ROW):
            if not re.search(r'(?:^|[;,])"(?:[^"]|"")*+\Z', row) or not row.count('"') % 2:
                break
            if (following := next(lines, None)) is not None:
                row += "\n" + following[1]
        yield number, row


def _rewrite_rows(pipeline: Pipeline, layout: Layout, rows: Iterable[Row]) -> tuple[bytes, list[Row]]:
    written, faults = [], []
    for line, row in rows:
        try:
            if _DAMAGE.search(row):
                raise InputError("not valid UTF-8 (--encoding names another encoding)")
            written.append(layout.rewrite(row, pipeline.expand) if row.strip() else row)
        except InputError as error:
            written.append(row)
            faults.append((line, str(error)))
    return _encoded("\n".join(written) + "\n"), faults
