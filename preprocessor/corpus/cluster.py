"""Rewriting many manifests on Dask distributed, a file to a task."""

from collections.abc import Iterator, Sequence

from preprocessor.corpus.rewriting import CorpusJob, rewrite_file
from preprocessor.errors import InputError, OptionError

MOST_MESSAGES = 1000  # that one task sends back

Outcome = tuple[str, list[str], bool]  # the input, the messages, and whether all went well


def on_cluster(address: str, job: CorpusJob, pairs: Sequence[tuple[str, str]]) -> Iterator[Outcome]:
    """Outputs appear atomically, so a task that is run again after its worker died doubles nothing."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise OptionError("--scheduler needs Dask: install ttsprep with the extra 'dask'") from None
    try:
        client = Client(address)
    except ValueError as error:
        raise OptionError(f"--scheduler {address}: {error}") from None
    with client:
        sources = {client.submit(_Task(job, source, output), pure=False): source for source, output in pairs}
        for future in as_completed(sources):
            try:
                messages, is_well = future.result()
            except Exception as error:  # whatever went wrong there, the other files go on
                messages, is_well = [f"{sources[future]}: the cluster failed on this file: {error!r}"], False
            yield sources[future], messages, is_well


class _Task:
    def __init__(self, job: CorpusJob, source: str, output: str) -> None:
        self._arguments = job, source, output

    def __call__(self) -> tuple[list[str], bool]:
        messages: list[str] = []

        def report(message: str) -> None:
            if len(messages) < MOST_MESSAGES:
                messages.append(message)

        try:
            bad_rows = rewrite_file(*self._arguments, report)
        except (InputError, OSError) as error:
            return [*messages, str(error)], False
        more = [f"{self._arguments[1]}: {bad_rows} bad rows in all"] * (bad_rows > len(messages))
        return messages + more, not bad_rows
