"""Choosing the subcommand, and turning its outcome into an exit status."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from preprocessor.cli.arguments import warn
from preprocessor.errors import OptionError, PreprocessorError

SUBCOMMANDS = ("corpus", "new", "check", "explain", "names", "g2p")
BAD_INPUT, BAD_USAGE, INTERRUPTED, CLOSED_PIPE = 1, 2, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    command = arguments.pop(0) if arguments and arguments[0] in SUBCOMMANDS else "filter"
    for stream in (sys.stdout, sys.stderr):  # whatever the host's locale
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        status: int = import_module(f"preprocessor.cli.{command}").run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        return CLOSED_PIPE
    except PreprocessorError as error:
        warn(str(error))
        return BAD_USAGE if isinstance(error, OptionError) else BAD_INPUT
    except OSError as error:
        warn(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        return BAD_INPUT
    return status
