"""Extreme input, threads, and the bounds on what is remembered."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from preprocessor import Preprocessor, expand, memo
from preprocessor.parsing import automaton
from preprocessor.parsing.lexer import Lexer


@pytest.mark.parametrize("piece", ["1", "1-", "1.", "A.", "(", "a@", "1 ", "1+", "$"])
def test_work_grows_linearly(piece, monkeypatch):
    calls = []
    endings = Lexer.endings
    monkeypatch.setattr(Lexer, "endings", lambda *arguments: calls.append(1) or endings(*arguments))
    counts = []
    for repeats in (3000, 6000):
        calls.clear()
        assert not any(map(str.isdigit, expand(piece * repeats)))
        counts.append(len(calls))
    assert counts[1] <= 2.3 * counts[0] + 2


def test_no_digit_of_an_enormous_number_is_lost():
    assert expand("7" * 10_000).split() == ["seven"] * 10_000


def test_threads_agree_while_the_memos_overflow(monkeypatch):
    texts = [
        f"On {n % 12 + 1}/{n % 28 + 1}/19{n % 90 + 10} Dr. Lee paid ${n}.50 for {n}-{n + 3} kg." for n in range(200)
    ]
    expected = [expand(text) for text in texts]
    monkeypatch.setattr(memo, "MEMO_SIZE", 30)
    monkeypatch.setattr(automaton, "MOST_EDGES", 30)
    preprocessor = Preprocessor()
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(preprocessor.expand, texts)) == expected
    assert len(preprocessor._pipeline.engine.lexer._groups) <= 30 + 8
