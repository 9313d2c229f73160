import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=120, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "preprocessor"]
LANGUAGES = sorted(
    path.name for path in (ROOT / "lexicons").iterdir() if path.name != "common" and "-" not in path.name
)


@pytest.fixture(autouse=True, scope="session")
def _own_cache(tmp_path_factory):
    os.environ["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("cache"))


def ttsprep(*arguments, stdin="", env=None, cwd=None):
    """Run the command, and return its status, output and messages."""
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env={**os.environ, **(env or {})},
        cwd=cwd,
        timeout=300,
    )
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def assert_offsets(text, sentences):
    """Every sentence and token is the caller's own text, in order."""
    position = 0
    for sentence in sentences:
        assert text[sentence.start : sentence.end] == sentence.text
        for token in sentence.tokens:
            assert text[token.start : token.end] == token.text
            assert position <= token.start <= token.end <= sentence.end
            position = token.start
