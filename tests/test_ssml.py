from xml.etree import ElementTree

import pytest
from conftest import assert_offsets, ttsprep

from preprocessor import InputError, analyze, expand


@pytest.mark.parametrize(
    ("attributes", "written", "spoken"),
    [
        ('"date" format="dmy"', "3/4/2025", "April third twenty twenty-five"),
        ('"date" format="mdy"', "3.4.2025", "March fourth twenty twenty-five"),
        ('"date" format="yyyymmdd"', "20250403", "April third twenty twenty-five"),
        ('"date" format="md"', "3/4", "March fourth"),
        ('"date" format="my"', "3/2025", "March twenty twenty-five"),
        ('"date" format="y"', "1850", "eighteen fifty"),
        ('"date"', "3/4", "March fourth"),
        ('"time" format="hms12"', "4:05pm", "four oh five P M"),
        ('"telephone"', "555 0199", "five five five, zero one nine nine"),
        ('"characters"', "cat-1", "C A T dash one"),
        ('"cardinal"', "1984", "one thousand nine hundred eighty-four"),
        ('"cardinal"', "IV", "four"),
        ('"ordinal"', "22", "twenty-second"),
        ('"digits"', "120", "one two zero"),
        ('"fraction"', "1+1/2", "one and a half"),
        ('"unit"', "2 kg", "two kilograms"),
        ('"vxml:currency"', "USD5.25", "five dollars and twenty-five cents"),
        ('"unheard-of"', "5 kg", "five kilograms"),
        ('"date" format="dmy"', "soon", "soon"),
    ],
)
def test_say_as(attributes, written, spoken):
    ssml = f"<speak>Say <say-as interpret-as={attributes}> {written} </say-as> now.</speak>"
    assert expand(ssml, markup="ssml") == f"Say {spoken} now."
    assert_offsets(ssml, analyze(ssml, markup="ssml").sentences)


@pytest.mark.parametrize(
    ("ssml", "spoken"),
    [
        ('<sub alias="aluminium 27">Al</sub> melts', "aluminium twenty-seven melts"),
        ('2 km or <lang xml:lang="ro-RO">20 km</lang>, 3', "two kilometers or douăzeci de kilometri, three"),
        ('<speak xml:lang="ro">2 <voice xml:lang="en">2</voice> 3</speak>', "doi two trei"),
        ('<lang xml:lang="tlh">2</lang>', "two"),
        ('<?xml version="1.0"?>\n<speak>\n <p>é &amp; <![CDATA[5 < 6]]></p><p>b<!-- 1 --></p>\n</speak>',
         "é and five is less than six\nb"),
        ('Wait<break time="1s"/>go <break/> on. <break/>Yes', "Wait, go, on. Yes"),
        ('<prosody rate="50%">5 <emphasis>km</emphasis></prosody>', "five kilometers"),
        ('<audio src="a.wav"><desc>a bell</desc>ding</audio>', "ding"),
    ],
)  # fmt: skip
def test_elements(ssml, spoken):
    document = analyze(ssml, markup="ssml")
    assert document.spoken == spoken
    assert_offsets(ssml, document.sentences)


def test_s_is_exactly_one_sentence_and_break_is_a_pause():
    sentences = analyze("<s>Stop. Go</s><s>on <break/> now</s>", markup="ssml").sentences
    assert [sentence.spoken for sentence in sentences] == ["Stop. Go", "on, now"]
    assert [token.text for token in sentences[1].tokens if token.marker == "pause"] == ["<break/>"]


@pytest.mark.parametrize(
    ("ssml", "message"),
    [
        ("<speak>é\n a & b</speak>", "line 2, column 5: broken XML"),
        ("<speak>é <s>a</speak>", "line 1, column 16: broken XML: mismatched tag"),
        ("a\n<speak>b", "line 2, column 1: broken XML: <speak> is never closed"),
        ('<!DOCTYPE s [<!ENTITY e SYSTEM "e.txt">]><speak>&e;</speak>', "a DTD is not allowed"),
        ("<speak>&e;</speak>", "undefined entity"),
        ("<s>" * 5000, "nested more than 200 deep"),
    ],
)
def test_refusals_name_the_place(ssml, message):
    with pytest.raises(InputError, match=message):
        expand(ssml, markup="ssml")


def test_the_command_names_the_file(tmp_path):
    (tmp_path / "a.xml").write_text("<speak>\n<s></speak>")
    assert ttsprep("--markup", "ssml", "a.xml", cwd=tmp_path)[::2] == (
        1, "ttsprep: a.xml: line 2, column 6: broken XML: mismatched tag\n",
    )  # fmt: skip


def test_output_keeps_text_as_text(tmp_path):
    (tmp_path / "own.tsv").write_text("zed\t<audio/> & co\n")
    output = ttsprep("-f", "ssml", "--lexicon", tmp_path / "own.tsv", stdin="Say zed \x0b ]]> now. Buy 2 figs etc.")[1]
    root = ElementTree.fromstring(output)
    assert [len(sentence) for sentence in root] == [0, 0]
    assert root[0].text.startswith("Say <audio/> & co")
    assert root[1].text == "Buy two figs et cetera."


def test_output_has_pauses_and_only_whole_kept_elements():
    output = ttsprep("-f", "ssml", "--keep-tags", stdin='Call 555-0199 <break time="1s"/> <b> now')[1]
    sentence = ElementTree.fromstring(output)[0]
    assert [element.attrib for element in sentence] == [{"strength": "weak"}, {"time": "1s"}]
    assert sentence[1].tail == " <b> now"


def test_other_elements_pass_through():
    ssml = (
        '<speak><p><prosody rate="50%">Pay $5</prosody> <mark name="a&amp;b"/>on the '
        '<say-as interpret-as="ordinal">3</say-as>.<break time="1s"/> <sub alias="a &lt; b">x</sub></p></speak>'
    )
    assert ttsprep("--markup", "ssml", "-f", "ssml", stdin=ssml)[1] == (
        '<speak><p><prosody rate="50%">Pay five dollars</prosody> <mark name="a&amp;b"/>on the '
        'third.<break time="1s"/> a &lt; b</p></speak>\n'
    )


@pytest.mark.parametrize("fragment", ["<speak></speak>/", "<speak>1</speak><speak>2</speak>", "<speak/>", "3"])
def test_output_is_one_document_whatever_the_fragment(fragment):
    assert ElementTree.fromstring(ttsprep("--markup", "ssml", "-f", "ssml", stdin=fragment)[1]).tag.endswith("speak")
