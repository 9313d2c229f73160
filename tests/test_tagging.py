"""The tagger and the homograph chooser."""

import lzma

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from preprocessor import expand
from preprocessor.errors import InputError, LexiconError, OptionError
from preprocessor.pronouncing.tagging import storage
from preprocessor.pronouncing.tagging.__main__ import main
from preprocessor.pronouncing.tagging.homographs import SenseChooser, choose_sense
from preprocessor.pronouncing.tagging.tagger import Tagger, has_tagger, shipped_tagger, tag

TREEBANK = "the\tDET\tDT\nwind\tNOUN\tNN\nblows\tVERB\tVB\n\nwe\tPRON\tPRP\nwind\tVERB\tVB\nclocks\tNOUN\tNN\n\n"
SENSES = "wind\twind_nou\tnoun\t'wɪnd\nwind\twind_vrb\tverb\t'waɪnd\n"
SENTENCES = "wind\twind_nou\t4\tthe wind blows\nwind\twind_vrb\t3\twe wind clocks\n"


@pytest.mark.parametrize(
    ("lang", "sentence", "tags"),
    [
        ("en", "They record a new record .", "PRON VERB DET ADJ NOUN PUNCT"),
        ("en", "I do n't think it 's true", "PRON AUX PART VERB PRON AUX ADJ"),
        ("en", "I don't think it’s true", "PRON AUX VERB PRON ADJ"),
        ("en-GB", "You shouldn't've sold Mary's twenty-one sheep", "PRON AUX VERB PROPN NUM NOUN"),
        ("en", "The glorbs were snarfing quibbishly", "DET NOUN AUX VERB ADV"),
        ("nl", "Zij heeft drieënveertig oude fietsen verkocht .", "PRON AUX NUM ADJ NOUN VERB PUNCT"),
        ("nl", "Wij fietsen naar Utrecht", "PRON VERB ADP PROPN"),
    ],
)
def test_tags(lang, sentence, tags):
    assert tag(sentence.split(), lang) == tags.split()


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.text(max_size=8) | st.sampled_from(["-", "a-b", "'s", "n't", "\ud800", "read", ""]), max_size=8))
def test_any_words_get_a_tag_each_and_only_homographs_a_sense(words):
    tags = tag(words, "en")
    assert len(tags) == len(words)
    assert choose_sense([*words, "lead"], [*tags, "NOUN"], len(words), "en").id.startswith("lead")
    assert choose_sense([*words, "table"], [*tags, "NOUN"], len(words), "en") is None


def test_a_text_without_an_end_is_tagged_whole():
    assert tag(["the", "dog"] * 1100, "en") == ["DET", "NOUN"] * 1100


@pytest.mark.parametrize(
    ("text", "word", "phonemes"),
    [
        ("She hasn't read it yet", "read", "ˈɹɛd"),
        ("I can't read it", "read", "ˈɹiːd"),
        ("They'll record 12 songs", "record", "ɹəˈkɔːɹd"),
        ("It's the 3rd record of 1999", "record", "ˈɹɛkɚd"),
        ("The pipes contain lead and copper", "lead", "ˈlɛd"),
        ("Who will lead the team", "lead", "ˈliːd"),
        ("He caught a 2 kg bass in the lake", "bass", "ˈbæs"),
        ("He plays bass in a band", "bass", "ˈbeɪs"),
    ],
)
def test_senses_in_spoken_text(text, word, phonemes):
    words = expand(text).split()
    assert choose_sense(words, tag(words, "en"), words.index(word), "en").phonemes == phonemes


def test_wrong_calls_are_named():
    assert not has_tagger("ro")
    assert choose_sense(["lead"], ["NOUN"], 0, "ro") is None
    with pytest.raises(OptionError, match="no tagger for the language 'ro'"):
        tag(["casa"], "ro")
    with pytest.raises(InputError, match="list of words"):
        tag("the dog", "en")
    with pytest.raises(InputError, match="2 words but 1 tags"):
        choose_sense(["a", "lead"], ["DET"], 1, "en")
    with pytest.raises(InputError, match="no word 1"):
        choose_sense(["lead"], ["NOUN"], 1, "en")


def train(folder, treebank=TREEBANK, sentences=SENTENCES):
    paths = []
    for name, text in (("tags.tsv", treebank * 20), ("senses.tsv", SENSES), ("sentences.tsv", sentences)):
        (folder / name).write_text(text, encoding="utf-8-sig", newline="\r\n")
        paths.append(str(folder / name))
    return main([paths[0], "-l", "en", "-o", str(folder), "--homographs", *paths[1:]])


def test_trained_models_are_read_back(tmp_path):
    assert train(tmp_path) == 0
    tagger = Tagger.load(str(tmp_path / "tagger.model"))
    words = ["we", "wind", "clocks"]
    assert tagger.tag(words) == ["PRON", "VERB", "NOUN"]
    chooser = SenseChooser.load(str(tmp_path / "homographs.model"), tagger)
    assert chooser.choose(words, tagger.tag(words), 1) == ("wind_vrb", "ˈwaɪnd")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"treebank": "the DET\n"}, "tags.tsv:1: expected word"),
        ({"treebank": "the\tDT\tDET\n"}, "tags.tsv:1: 'DT' is not a universal tag"),
        ({"treebank": ""}, "tags.tsv: the file is empty"),
        ({"sentences": "wind\twind_nou\t0\tthe wind\n"}, "sentences.tsv:1: the sentence does not have 'wind'"),
        ({"sentences": "wind\tgale\t0\twind\n"}, "'gale' is not among the senses"),
    ],
)
def test_bad_training_data_is_named_and_leaves_no_model(tmp_path, capsys, fault, message):
    assert train(tmp_path, **fault) == 1
    assert message in capsys.readouterr().err
    assert not list(tmp_path.glob("*.model"))


def test_a_damaged_model_or_another_version_is_refused(tmp_path, monkeypatch):
    train(tmp_path)
    path = tmp_path / "tagger.model"
    with monkeypatch.context() as patch:
        patch.setattr(storage, "VERSION", 99)
        with pytest.raises(LexiconError, match="version 99 is needed"):
            Tagger.load(str(path))
    with pytest.raises(LexiconError, match="a homograph model"):
        Tagger.load(str(tmp_path / "homographs.model"))
    for damaged in (path.read_bytes()[:-40], b"", lzma.compress(b"words")):
        path.write_bytes(damaged)
        with pytest.raises(LexiconError, match=r"tagger\.model: damaged"):
            Tagger.load(str(path))


def test_a_regional_variant_shares_its_language_s_model():
    assert shipped_tagger("en-GB") is shipped_tagger("en")
