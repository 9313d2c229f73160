"""Dictionaries, inventories, decomposition and joins: all that needs no model."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from preprocessor.errors import LexiconError, OptionError
from preprocessor.pronouncing import decompose, dictionaries
from preprocessor.pronouncing.lexicon import Lexicon, lexicon_for
from preprocessor.pronouncing.transcribing import transcribe


def dictionary(folder, text, name="own.tsv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def said(word, lang, paths=()):
    phonemes, source = transcribe([word], lexicon_for(lang, paths))[word]
    return phonemes.replace(" ", ""), source


@pytest.mark.parametrize(
    ("lang", "parts"),
    [
        ("nl", "slaap kamer raam"),
        ("nl", "speel lokaal"),
        ("nl", "metafoor"),
        ("nl", "Dorp s school"),
        ("nl", "xqzrt"),
        ("en", "blogg ed"),
        ("en", "re watches"),
        ("en", "cat - like"),
        ("en", "carpet"),
        ("de", "Klavier fenster"),
        ("de", "Zitronen leuchtturm"),
        ("ro", "fereastră"),
    ],
)
def test_decomposition_with_the_packages_alone(lang, parts):
    assert decompose(parts.replace(" ", ""), lang) == parts.split()


@pytest.mark.parametrize("lang", ["en", "nl", "de", "ro"])
@given(st.lists(st.sampled_from(["huis", "Haus", "house", "s", "en", "ge", "-", "'", "İ", "é", "ß", " ", "\n", "\t"])))
def test_the_parts_are_the_word(lang, pieces):
    assert "".join(decompose("".join(pieces), lang)) == "".join(pieces)


def test_a_word_with_exponentially_many_analyses(tmp_path):
    own = dictionary(tmp_path, "aaa\ta\naaaa\ta\naaaaa\ta\n")
    assert decompose("a" * 400 + "q", "nl", [own]) == ["a" * 400 + "q"]
    assert decompose("a" * 400, "nl", [own]) == ["aaaaa"] * 80


def test_the_longest_right_part_wins(tmp_path):
    own = dictionary(tmp_path, "splo\tsplo\nsplok\tsplɔk\nkwurm\tkʋʉrm\nwurm\tʋʉrm\n")
    assert decompose("splokwurm", "nl", [own]) == ["splo", "kwurm"]


def test_english_stems_need_a_suffix_and_prefixes_a_word(tmp_path):
    own = dictionary(tmp_path, "florp\tF L AO1 R P\nsnive\tS N AY1 V\n")
    assert decompose("unsniving", "en", [own]) == ["un", "sniv", "ing"]
    for word in ("unsniv", "florpun", "nessflorp"):
        assert decompose(word, "en", [own]) == [word]


INVENTED = {
    "nl": "plond\tplɔnt\nkrief\tkrif\nzwop\tzʋɔp\nbram\tbrɑm\nsnaven\tˈsna.və\npraak\tprak\n",
    "en": "florp\tF L AO1 R P\nsnidge\tS N IH1 JH\nblid\tB L IH1 D\n",
    "de": "Plond\tplɔnt\nAmpf\tamp͡f\n",
}


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("nl", "plonden", "ˈplɔn.də"),
        ("nl", "krieven", "ˈkriː.və"),
        ("nl", "praken", "ˈpraː.kə"),
        ("nl", "gesnaafd", "xə.ˈsnaːft"),
        ("nl", "snaafde", "ˈsnaːv.də"),
        ("nl", "plondzwop", "ˈplɔnt.ˌsʋɔp"),
        ("nl", "zwopbram", "ˈzʋɔ.ˌbrɑm"),
        ("nl", "praakbram", "ˈpraːɡ.ˌbrɑm"),
        ("nl", "inbram", "ˈɪm.ˌbrɑm"),
        ("nl", "plondisme", "ˌplɔn.ˈdɪs.mə"),
        ("en", "florps", "ˈflɔɹps"),
        ("en", "snidges", "ˈsnɪ.d͡ʒɪz"),
        ("en", "blids", "ˈblɪdz"),
        ("en", "florped", "ˈflɔɹpt"),
        ("en", "blidded", "ˈblɪ.dɪd"),
        ("en", "twenty-one", "ˌtwɛn.ti.ˈwʌn"),
        ("de", "Plondes", "ˈplɔn.dəs"),
        ("de", "Plondampf", "ˈplɔnt.ˌʔamp͡f"),
    ],
)
def test_joins(tmp_path, lang, word, expected):
    assert said(word, lang, [dictionary(tmp_path, INVENTED[lang])]) == (expected, "decomposition")


@pytest.mark.parametrize(
    "phonemes",
    ["CH EY1 N JH ER0", "ch ey1 n jh er0", "ˈtʃeɪndʒɚ", "/'ʧeɪn.ʤɚ/", "t͡ʃ ˈeɪ n d͡ʒ ɚ", "ˈ t͡ʃ eɪ n . d͡ʒ ɚ"],
)
def test_every_notation_gives_the_same_symbols(tmp_path, phonemes):
    assert lexicon_for("en", dictionary(tmp_path, f"xq\t{phonemes}\n")).look_up("xq") == "ˈ t͡ʃ eɪ n . d͡ʒ ɚ"


@pytest.mark.parametrize("lang", ["en", "nl", "de", "ro"])
@given(st.lists(st.sampled_from([*"aeɪʊøyəɐʌptθʁɹxŋwʔ.ˈˌ ", "aː", "t͡ʃ", "n̩", "ɑ̃", "i̯", "kʰ", "ɚ"]), min_size=1))
def test_any_ipa_ends_in_the_inventory_with_one_main_stress(lang, sounds):
    inventory = lexicon_for(lang).inventory
    arranged = inventory.arrange(inventory.convert("".join(sounds)), "word")
    symbols = inventory.convert(arranged).split()
    assert set(symbols) <= inventory.symbols
    if inventory.vowels & set(symbols):
        assert symbols.count("ˈ") == 1
        assert {sum(s in inventory.vowels for s in syllable.split()) for syllable in arranged.split(".")} == {1}


@pytest.mark.parametrize(
    ("word", "sounds", "expected"),
    [
        ("casă", "kasə", "ˈka.sə"),
        ("copil", "kopil", "ko.ˈpil"),
        ("copilului", "kopiluluj", "ko.ˈpi.lu.luj"),
        ("politică", "politikə", "po.ˈli.ti.kə"),
        ("frumoasă", "frumo̯asə", "fru.ˈmo̯a.sə"),
        ("repede", "repede", "ˈre.pe.de"),
        ("treizeci", "trejzetʃʲ", "trej.ˈzet͡ʃʲ"),
    ],
)
def test_romanian_stress(tmp_path, word, sounds, expected):
    assert said(word, "ro", [dictionary(tmp_path, f"{word}\t{sounds}\n")]) == (expected, "lexicon")


def test_later_dictionaries_win_and_changes_are_seen(tmp_path):
    first, second = dictionary(tmp_path, "cat\tkɑt\ndog\tdɑɡ\n", "1.tsv"), dictionary(tmp_path, "cat\tkɛt\n", "2.tsv")
    assert [said(word, "en", [first, second])[0] for word in ("Cat", "dog", "fish")] == ["ˈkɛt", "ˈdɑɡ", "ˈfɪʃ"]
    dictionary(tmp_path, "cat\tkɪts\n", "2.tsv")
    assert said("cat", "en", [first, second])[0] == "ˈkɪts"


def test_a_dictionary_is_read_only_once(tmp_path, monkeypatch):
    path = str(dictionary(tmp_path, "xq\tkɪts\n"))
    Lexicon("en", [path])
    monkeypatch.setattr(dictionaries, "_buckets", None)
    assert Lexicon("en", [path]).look_up("xq") == "ˈ k ɪ t s"


def test_case_tells_words_apart():
    assert [said(word, "de")[0] for word in ("Weg", "weg")] == ["ˈveːk", "ˈvɛk"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_spreadsheets_file(tmp_path, encoding):
    own = dictionary(tmp_path, 'Word\tIPA\t\r\n\t\t\r\n"cafe\u0301"\t kɑˈfeɪ \t\r\n', encoding=encoding)
    assert said("café", "en", [own]) == ("kɑ.ˈfeɪ", "lexicon")


def test_a_header_names_the_columns(tmp_path):
    assert said("cat", "en", [dictionary(tmp_path, "note\tphonemes\tword\nours\tkɪt\tcat\n")])[0] == "ˈkɪt"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("dog d ɔ ɡ", "expected a word, a tab"),
        ("dog\t", "expected a word, a tab"),
        ("dog\tD QQ1 G", "'QQ1' in 'D QQ1 G' is not ARPAbet"),
        ("dog\td?ɡ", "'?' in 'd?ɡ' is neither"),
        ("dog\t//", "has no phonemes"),
        ("dog\tdɔɡ\tNOUN", "more than two cells"),
    ],
)
def test_a_bad_line_is_named(tmp_path, line, message):
    with pytest.raises(LexiconError, match=rf"own\.tsv:2: .*{re.escape(message)}"):
        decompose("dog", "en", [dictionary(tmp_path, f"cat\tkæt\n{line}\n")])


def test_missing_things_are_named(tmp_path, monkeypatch):
    with pytest.raises(LexiconError, match=r"none\.tsv: No such file"):
        decompose("dog", "en", [tmp_path / "none.tsv"])
    with pytest.raises(LexiconError, match="Is a directory"):
        decompose("dog", "en", [tmp_path])
    with pytest.raises(OptionError, match="no pronunciation model for 'es'"):
        decompose("perro", "es")
    monkeypatch.setattr(dictionaries, "find_spec", lambda name: None)
    with pytest.raises(OptionError, match="gruut_lang_en is missing: install ttsprep with the extra 'pronounce'"):
        Lexicon("en")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 2", "reads 'format = 1'"),
        ("format = 1\nwordz = 1", "unknown setting"),
        ("format = 1\nwords.a = '?'", "'?'"),
    ],
)
def test_faults_in_a_languages_own_data(tmp_path, text, message):
    folder = tmp_path / "lexicons/en/pronouncing"
    folder.mkdir(parents=True)
    dictionary(folder, text, "words.toml")
    with pytest.raises(LexiconError, match=rf"{re.escape(str(folder))}.*{re.escape(message)}"):
        Lexicon("en", languages=[str(tmp_path)])
