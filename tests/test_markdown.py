import pytest
from conftest import assert_offsets
from hypothesis import given
from hypothesis import strategies as st

from preprocessor import InputError, analyze, expand


@pytest.mark.parametrize(
    ("markdown", "spoken"),
    [
        ("Run **5 km** or *3* km, ~~not~~ __more__.", "Run five kilometers or three kilometers, not more."),
        ("## Step 2 ##\nGo on.", "Step two.\nGo on."),
        ("Title\n=====\nText", "Title.\nText"),
        ("See [the map](https://example.com/a_(1) 'map') now.", "See the map now."),
        ("See [the map][m] and ![a cat](cat.png).\n\n[m]: https://example.com", "See the map and a cat."),
        ("<mail@example.com>", "mail at example dot com"),
        ("- 2 eggs\n- milk!\n  - [x] cold", "two eggs.\nmilk!\ncold."),
        ("1. Mix\n2. Bake", "one. Mix.\ntwo. Bake."),
        ("| Item | Cost |\n|---|--:|\n| tea | $2 |", "Item, Cost.\ntea, two dollars."),
        ("Before\n\n```py\nx = 1\n```\n\n    y = 2\n\n---\nAfter", "Before\nAfter"),
        ("Set `max_size` or snake_case to 2 * 3.", "Set max_size or snake_case to two times three."),
        (
            "> One\n> quote &amp; a \\$5 note<br>ends <b>here</b><!-- 1 -->",
            "One quote and a five dollar note ends here",
        ),
        ("# From 1-\n<br>5 km", "From one-.\nfive kilometers"),
        ("\ufeff# Top\r\n\r\nA\r\nline", "Top.\nA line"),
    ],
)
def test_readings(markdown, spoken):
    document = analyze(markdown, markup="markdown")
    assert document.spoken == expand(markdown, markup="markdown") == spoken
    assert_offsets(markdown, document.sentences)


def test_offsets_point_at_the_words_inside_the_markup():
    text = "1. 1 [a](b) b **$5**"
    tokens = analyze(text, markup="markdown").sentences[0].tokens
    assert [(token.start, token.text) for token in tokens[2:]] == [(3, "1"), (6, "a"), (12, "b"), (16, "$5")]


def test_items_headings_and_rows_end_as_sentences():
    sentences = analyze("# Plan\n- tea\n- milk\n\n|a|b|\n|-|-|\n|c|d|", markup="markdown").sentences
    assert [(s.spoken, s.tokens[-1].marker) for s in sentences] == [
        (spoken, "period") for spoken in ("Plan.", "tea.", "milk.", "a, b.", "c, d.")
    ]


def test_unwrap_joins_words_inside_paragraphs():
    assert expand("# A cat\nWe walk-\ned on.", markup="markdown", unwrap=True) == "A cat.\n\nWe walked on."


@pytest.mark.parametrize("markup", ["plain", "markdown"])
def test_keep_protects_speech_tags(markup):
    text = 'Wait <break time="1s"/> 2 days [laughs] [[h@l\'oU 2]].'
    assert expand(text, markup=markup, keep=True) == text.replace(" 2 d", " two d")
    assert_offsets(text, analyze(text, markup=markup, keep=True).sentences)


def test_keep_takes_patterns_and_spares_links():
    assert expand("{x1} and 1", keep=[r"\{.*?\}"]) == "{x1} and one"
    assert expand("[map](x) [sighs]", markup="markdown", keep=True) == "map [sighs]"


def test_deep_nesting_is_refused_not_dropped():
    assert expand(">" * 50 + " 5", markup="markdown") == "five"
    with pytest.raises(InputError, match="line 2: Markdown is nested more than 60 deep"):
        expand("a\n" + ">" * 500 + " 5", markup="markdown")


@given(
    st.lists(st.sampled_from([*"*_`[]()<>|\\#-! \n\n\t&;", "a", "5", "1. ", "```", "&amp;", "\r", "|-|", "\0"])).map(
        "".join
    )
)
def test_any_markdown_is_read(text):
    document = analyze(text, markup="markdown")
    assert not any(map(str.isdigit, document.spoken))
    assert_offsets(text, document.sentences)
