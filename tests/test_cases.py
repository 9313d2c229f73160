"""The written/spoken cases that live beside each language."""

from pathlib import Path

import pytest

from preprocessor import expand

LEXICONS = Path(__file__).parent.parent / "lexicons"
CASES = [
    pytest.param(path.parent.name, *line.split("\t"), id=f"{path.parent.name}:{number}")
    for path in sorted(LEXICONS.glob("*/cases.tsv"))
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1)
    if line and not line.startswith("# ")
]


@pytest.mark.parametrize(("lang", "written", "spoken"), CASES)
def test_reading_is_right_and_stable(lang, written, spoken):
    assert expand(written, lang) == spoken
    assert expand(spoken, lang) == spoken
