"""The built wheel, the examples, and the rule that Python knows no language."""

import os
import re
import shutil
import subprocess
import sys
import wave
import zipfile

import pytest
from conftest import LANGUAGES, ROOT, ttsprep


def python(*arguments, **keywords):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True, **keywords).stdout


def test_the_wheel_works_outside_the_checkout(tmp_path):
    python("-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT)  # by way of the source archive
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {"preprocessor/py.typed", "preprocessor/grammars/common.lark"} <= set(wheel.namelist())
        assert all(name.startswith(("preprocessor/", "ttsprep-")) for name in wheel.namelist())
        wheel.extractall(tmp_path / "site")
    program = (
        "import preprocessor, preprocessor.languages.locating as l;"
        "print(l.BUILT_IN, preprocessor.expand('20 km', 'ro'), sep='\\n')"
    )
    output = python("-c", program, cwd=tmp_path, env={**os.environ, "PYTHONPATH": str(tmp_path / "site")})
    assert output.splitlines() == [str(tmp_path / "site/preprocessor"), "douăzeci de kilometri"]


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("highlight.py", "42-47 money: $4.50 -> four dollars and fifty cents"),
        ("own_words.py", "Our sequel server answers two hundred fifty requests per second behind engine X."),
    ],
)
def test_example_programs(program, expected):
    assert expected in python(ROOT / "examples" / program)


@pytest.mark.parametrize(
    ("lang", "name", "expected"),
    [
        ("en", "news.txt", "six point two million dollar grant"),
        ("ro", "stiri.txt", "douăzeci de kilometri în două ore"),
    ],
)
def test_example_texts(lang, name, expected):
    assert expected in ttsprep("-l", lang, ROOT / "examples" / name)[1]


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="needs espeak-ng")
def test_the_wav_example(tmp_path):
    python(ROOT / "examples/speak_to_wav.py", "en", tmp_path / "out.wav", input="It is 12.5 km away. Go now.")
    with wave.open(str(tmp_path / "out.wav")) as sound:
        assert sound.getnframes() > 2 * sound.getframerate()


def test_no_python_tests_for_a_language_code():
    codes = "|".join(LANGUAGES)
    comparison = re.compile(rf"""(?:[=!]=|\bin|\bcase|startswith\()\s*[({{\[]?["'](?:{codes})(?:[-_]\w+)?["']""")
    assert comparison.search('if lang == "ro":')
    assert [
        path.name for path in (ROOT / "preprocessor").rglob("*.py") if comparison.search(path.read_text("utf-8"))
    ] == []
