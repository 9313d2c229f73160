"""Each shortcut that is there for speed gives what the long way gives."""

import re
from functools import cache
from itertools import product

import pytest
from conftest import LANGUAGES
from hypothesis import given, settings
from hypothesis import strategies as st

from preprocessor import Preprocessor, expand
from preprocessor.parsing.characters import GROUP, always_matching
from preprocessor.parsing.glances import ALL, Group
from preprocessor.reading.cleaning import cleaning_edits, is_clean
from preprocessor.speaking.context import NOTHING, Context

WORDS = """0 1 7 12 31 007 747 1998 2500 10115 1,000 3.5 555-1234 A I I' I'm V XIV NASA NGOs May Mai Mr Dr etc No
the well Known it's s a in km lb mgr p pm th de ex lei să für İzmir code call on won www com"""
PIECES = [*WORDS.split(), *".,:;!?-/+%$€°()'\"@#&^*=–’“”…\n\t", *" " * 25, ". ", ", ", "  ", "). ", " " * 58]
texts = st.lists(st.sampled_from(PIECES), min_size=2, max_size=16).map("".join)
every_language = pytest.mark.parametrize("lang", LANGUAGES)


class Everything(dict):
    def __missing__(self, key):
        return ALL


class UnknownGroups(dict):
    """Leaves every pattern and every entry to be tried."""

    def __init__(self, lexicon, bits, patterns):
        self.lexicon, self.bits, self.patterns = lexicon, bits, sum(bits[name] for name in patterns)

    def __missing__(self, text):
        group = Group(self.patterns, self.patterns, Everything())
        group.spellings = [
            (written[len(text) :], terminal, self.bits.get(terminal, 0), [self.lexicon.entries[n] for n in numbers])
            for written, terminal, numbers in self.lexicon.index.get(text, ())
        ]
        return group


@cache
def engines(lang):
    """One as it is, and one that skips no chunk and rules out no terminal."""
    quick, slow = (Preprocessor(lang)._pipeline.engine for _ in range(2))
    slow.lexer._groups = UnknownGroups(slow.lexicon, slow.lexer.automaton.bits, slow.lexer.automaton.patterns)
    slow.lexer._next_terminals = Everything()
    slow.scanner._marked = lambda text: text.replace("\n", " ") + " "
    slow.scanner._next_chunk = always_matching("(?:((?!))|([^ ]*) )")
    return quick, slow


def parses(engine, text, start):
    endings = engine.lexer.endings(text, start, engine.learn(text))
    return sorted((end, [token[:2] for token in tokens], node.names) for end, node, tokens in endings)


@every_language
@given(texts)
def test_a_glance_rules_out_no_parse(lang, text):
    quick, slow = engines(lang)
    for group in GROUP.finditer(text):
        assert parses(quick, text, group.start()) == parses(slow, text, group.start())


@every_language
@settings(max_examples=300)
@given(texts)
def test_the_chunks_that_are_passed_over_start_nothing(lang, text):
    quick, slow = engines(lang)
    assert list(quick.scanner.starts(text, 0, ())) == list(slow.scanner.starts(text, 0, ()))


@every_language
def test_a_word_starts_the_same_whatever_marks_are_around_it(lang):
    quick, slow = engines(lang)
    marks = product(
        ["", "(", "“", "well-"], WORDS.split(), ["", ".", ",", '."', ").", "...", "’s", "'", "-Known", "?!"]
    )
    for text in map("".join, marks):
        assert list(quick.scanner.starts(text, 0, ())) == list(slow.scanner.starts(text, 0, ())), text


@settings(max_examples=300)
@given(texts)
def test_quick_looks_at_the_neighbours_miss_nothing(text):
    engine, _ = engines("en")
    for group in GROUP.finditer(text):
        quick, slow = (Context(text, *group.span(), engine.learn(text)) for _ in range(2))
        assert quick.nearest_before() == (slow.before() or NOTHING)[0]
        assert quick.nearest_after() == (slow.after() or NOTHING)[0]
        assert engine.cues.may_be_near(text, *group.span()) or not engine.cues.count(slow)


def test_a_long_text_is_read_as_its_lines_are():
    lines = [f"{'so ' * n}Mr Lee (etc) drove “approx” {n + 2} mph vs Dr Kay." for n in range(60)]
    assert expand("\n".join(lines)) == "\n".join(map(expand, lines))
    assert not re.search(r"\b(?:Mr|etc|approx|mph|vs|Dr)\b", expand(" ".join(lines)))


def test_a_very_wide_gap_counts_as_punctuation():
    assert expand("Raftul are 12 in" + " " * 70 + "lemn", "ro").split()[3] == "inci"


def test_what_passes_for_clean_needs_no_cleaning():
    clean = "".join(filter(is_clean, map(chr, range(0x2200))))
    assert "ș" in clean
    assert not list(cleaning_edits(clean))


def test_a_terminal_may_start_with_any_sign(tmp_path):
    (tmp_path / "grammars").mkdir()
    (tmp_path / "lexicons" / "en").mkdir(parents=True)
    (tmp_path / "grammars" / "en.lark").write_text("BAR: /¦b|~b|~~b/\nbar_mark.98: INTEGER BAR\n", "utf-8")
    (tmp_path / "lexicons" / "en" / "bars.rules").write_text("[bar_mark]\n-> bar {integer}\n")
    (tmp_path / "lexicons" / "en" / "language.toml").write_text("format = 1\n")
    assert expand("4¦b, 5 ~b, 6~~b", languages=[tmp_path]) == "bar four, bar five, bar six"
