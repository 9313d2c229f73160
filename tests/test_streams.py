import asyncio
from itertools import pairwise

import pytest
from conftest import assert_offsets
from hypothesis import given
from hypothesis import strategies as st

from preprocessor import Preprocessor, streaming
from preprocessor.streaming import Stream

PLAIN = [
    "Dr. Lee paid $12.50. ",
    "It was Jan. 5, 2020. ",
    "Buy figs etc. ",
    "The end",
    "? ",
    '"Stop!" ',
    "he said. ",
    "Lee asked. ",
    "Wait... ",
    "5 km is far.\n",
    "\n",
    "Call 202-555-0147. ",
    "No. 7 won.[2] ",
    "😊 ",
    "as-\nsemble it. ",
    "[laughs] ",
    '<break time="1s"/> ',
    "We met at 5 p.m. ",
    "\r\n",
]
MARKDOWN = [
    "**Bold. Still bold** ",
    "\n# Title 2\n",
    "\n- item 1",
    "\n1. Step",
    "[A. Link](http://a.b/c) ",
    "`a. B` ",
    "\n```\nCode. More\n```\n",
    "\n\n| A. B | 2 |\n|---|---|\n| 3 | 4 kg |\n\n",
    "\n> ",
    "2 * 3. ",
    "a_b. ",
]
MODES = {
    "plain": ({}, PLAIN),
    "unwrap": ({"unwrap": True, "keep": True}, PLAIN),
    "markdown": ({"markup": "markdown"}, PLAIN + MARKDOWN),
}
preprocessors = {}


def preprocessor(mode="plain"):
    if mode not in preprocessors:
        preprocessors[mode] = Preprocessor("en", **MODES[mode][0])
    return preprocessors[mode]


@pytest.mark.parametrize("mode", MODES)
@given(st.data())
def test_the_result_equals_analyze_wherever_the_chunks_are_cut(mode, data):
    text = "".join(data.draw(st.lists(st.sampled_from(MODES[mode][1]), max_size=12)))
    cuts = sorted(data.draw(st.lists(st.integers(0, len(text)))))
    chunks = [text[start:end] for start, end in pairwise([0, *cuts, len(text)])]
    assert list(preprocessor(mode).stream(chunks)) == preprocessor(mode).analyze(text).sentences


@pytest.mark.parametrize("mode", MODES)
def test_a_sentence_comes_with_the_first_word_of_the_next(mode):
    chunks = iter(["Dr.", " Lee paid $1", "2.5", "0", ".", " Then", " she", " left", "."])
    sentences = preprocessor(mode).stream(chunks)
    assert next(sentences).spoken == "Doctor Lee paid twelve dollars and fifty cents."
    assert list(chunks) == [" left", "."]


def test_a_line_comes_at_its_end():
    chunks = iter(["5 km\n", "more"])
    assert next(preprocessor().stream(chunks)).spoken == "five kilometers"
    assert list(chunks) == ["more"]


def test_astream():
    async def chunks():
        for chunk in ["It is 1", "0 km. Go", "."]:
            yield chunk

    async def spoken():
        return [sentence.spoken async for sentence in preprocessor().astream(chunks())]

    assert asyncio.run(spoken()) == ["It is ten kilometers.", "Go."]


def test_ssml_is_given_at_its_end():
    assert [s.spoken for s in Preprocessor(markup="ssml").stream(["<s>1</", "s> <s>2</s>"])] == ["one", "two"]


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    ("opening", "piece"), [("", "word "), ("", "x"), ("", " "), ("**", "a b "), ("```\n", "code\n")]
)
def test_the_buffer_stays_bounded_without_punctuation(mode, opening, piece):
    text = opening + piece * (40_000 // len(piece)) + "\n```\nLast words"
    stream, sentences, longest = Stream(preprocessor(mode)._pipeline), [], 0
    for start in range(0, len(text), 50):
        sentences += [sentence for sentence, _ in stream.feed(text[start : start + 50])]
        longest = max(longest, len(stream._buffer) + sum(map(len, stream._unfinished)))
    sentences += [sentence for sentence, _ in stream.finish()]
    assert longest < 3 * streaming.LONGEST_WAIT
    assert_offsets(text, sentences)
    said = "".join(sentence.spoken for sentence in sentences)
    assert said.count(piece[0].strip() or "?") == preprocessor(mode).expand(text).count(piece[0].strip() or "?")
