"""Compiled languages on disk: keyed by content, private to the user, and safe to delete."""

import contextlib
import marshal
import os
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from hashlib import blake2b
from importlib.util import find_spec
from typing import Any

KEPT_FILES = 40


def content_key(paths: Iterable[str], libraries: Iterable[str] = ()) -> str:
    """Changes with the files, with Python, and with each installation of the libraries."""
    digest = blake2b(sys.version.encode(), digest_size=16)
    for path in paths:
        with open(path, "rb") as file:
            digest.update(os.fsencode(path) + b"\0" + file.read() + b"\0")
    for library in libraries:
        spec = find_spec(library)
        if spec and spec.origin:
            digest.update(f"{library} {os.stat(spec.origin).st_mtime_ns}".encode())
    return digest.hexdigest()


def cached(name: str, build: Callable[[], Any]) -> Any:
    """What `build` returned for this name before, if that is intact; otherwise what it returns now."""
    folder = private_folder()
    if folder is None:
        return build()
    path = os.path.join(folder, f"{name}.cache")
    with contextlib.suppress(OSError, ValueError, EOFError, TypeError), open(path, "rb") as file:
        checksum, payload = file.read(4), file.read()
        if checksum == _checksum(payload):
            return marshal.loads(payload)
    value = build()
    with contextlib.suppress(OSError):
        _store(path, marshal.dumps(value))
        _forget_oldest(folder)
    return value


def _checksum(payload: bytes) -> bytes:
    return zlib.crc32(payload).to_bytes(4, "big")


def _store(path: str, payload: bytes) -> None:
    import tempfile

    descriptor, unfinished = tempfile.mkstemp(".cache", dir=os.path.dirname(path))
    with open(descriptor, "wb") as file:
        file.write(_checksum(payload) + payload)
    os.replace(unfinished, path)


def _forget_oldest(folder: str) -> None:
    files = [entry for entry in os.scandir(folder) if entry.name.endswith(".cache")]
    for entry in sorted(files, key=lambda entry: entry.stat().st_mtime)[:-KEPT_FILES]:
        os.remove(entry.path)


def private_folder() -> str | None:
    user = os.getuid() if hasattr(os, "getuid") else None
    for folder in _candidate_folders(user):
        with contextlib.suppress(OSError):
            os.makedirs(folder, mode=0o700, exist_ok=True)
            status = os.lstat(folder)
            private = user is None or (status.st_uid == user and not status.st_mode & 0o022)
            if private and os.access(folder, os.W_OK):
                return folder
    return None


def _candidate_folders(user: int | None) -> Iterator[str]:
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    if os.path.isabs(home):
        yield os.path.join(home, "ttsprep")
    import tempfile

    with contextlib.suppress(OSError):
        yield os.path.join(tempfile.gettempdir(), f"ttsprep-{user}")
