"""Writing a file so that it appears whole or not at all."""

import os
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO


@contextmanager
def atomic_output(path: str) -> Iterator[IO[bytes]]:
    """The draft has no name until it is complete, so a killed process leaves nothing behind."""
    folder, name = os.path.split(os.path.realpath(path))
    os.makedirs(folder, exist_ok=True)
    with tempfile.TemporaryFile(dir=folder) as draft:
        yield draft
        draft.seek(0)
        finished = os.path.join(folder, f".{name[:100]}.{secrets.token_hex(4)}")
        try:
            with open(finished, "xb") as file:
                shutil.copyfileobj(draft, file)
                file.flush()
                os.fsync(file.fileno())
            os.replace(finished, os.path.join(folder, name))
        finally:
            with suppress(FileNotFoundError):
                os.remove(finished)
