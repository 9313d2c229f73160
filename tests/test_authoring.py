"""The tools for those who write a language, and the pages that teach them."""

import os
import re
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import pytest
from conftest import ROOT, ttsprep

from preprocessor import LexiconError, analyze, expand


def extension(folder, **files):
    """Write files that extend English; `grammar` is the grammar, and `a_tsv` is `a.tsv`."""
    for name, content in files.items():
        path = folder / ("grammars/en.lark" if name == "grammar" else "lexicons/en/" + name.replace("_", "."))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content, "utf-8")
    return folder


@pytest.mark.parametrize("lang", sorted(path.name for path in (ROOT / "lexicons").iterdir() if path.name != "common"))
def test_every_built_in_language_passes_check(lang):
    status, output, _ = ttsprep("check", lang)
    assert re.fullmatch(rf"{lang}: [1-9]\d* cases, 0 faults\n", output)
    assert status == 0


def test_the_tutorial(tmp_path):
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.S)
    steps = re.findall(r"^\$ (.*\n(?:> .*\n)*)((?:(?!\$ ).+\n)*)", "".join(blocks), re.M)
    assert len(steps) > 15
    env = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for command, expected in steps:
        done = subprocess.run(command.replace("\n> ", "\n"), shell=True, cwd=tmp_path, env=env, capture_output=True)
        assert (done.stdout.decode(), done.stderr.decode(), done.returncode) == (expected, "", 0), command


def test_the_reference_names_every_terminal_class_and_setting():
    reference = "".join((ROOT / "docs" / name).read_text("utf-8") for name in ("classes.md", "lexicons.md")).lower()
    names = re.findall(r"(?m)^(\w+)(?:\.\d+)?:", (ROOT / "grammars/common.lark").read_text("utf-8"))
    names += re.findall(
        r"(?m)^([a-z_2]+) = ", (ROOT / "lexicons/common/language.toml").read_text("utf-8").split("\n[units]")[0]
    )
    assert [name for name in names if f"`{name.lower()}`" not in reference and not re.match("_[a-z]", name)] == []


def test_a_new_language_speaks_at_once_and_is_never_overwritten(tmp_path):
    assert ttsprep("new", "sv", tmp_path)[0] == 0
    assert expand("3 maj 2024: 1 200,5 km", "sv", languages=tmp_path).startswith("tre maj tvåtusentjugofyra: ")
    assert expand("2,5 kg", "sv", languages=tmp_path) == "två komma fem kilogram"
    assert ttsprep("check", "sv", "--languages", tmp_path)[0] == 0
    assert ttsprep("new", "sv", tmp_path)[::2] == (
        1,
        f"ttsprep: {tmp_path} has the language sv already; nothing was written\n",
    )


def test_a_language_that_num2words_lacks(tmp_path):
    status, _, message = ttsprep("new", "sw", tmp_path)
    assert status == 1
    assert "[cardinal] in numbers.rules" in message
    with pytest.raises(LexiconError, match="num2words has no language 'sw'"):
        expand("1", "sw", languages=tmp_path)
    (tmp_path / "lexicons/sw/own.rules").write_text("[cardinal]\n. = 1 -> moja\n. = 2 -> mbili\n")
    assert expand("2 na 121", "sw", languages=tmp_path) == "mbili na moja mbili moja"


def test_a_package_can_offer_a_language(tmp_path):
    ttsprep("new", "fr", tmp_path / "voix")
    (tmp_path / "voix-1.dist-info").mkdir()
    (tmp_path / "voix-1.dist-info/METADATA").write_text("Name: voix\nVersion: 1\n")
    (tmp_path / "voix-1.dist-info/entry_points.txt").write_text("[ttsprep.languages]\nfr = voix\n")
    assert ttsprep("-l", "fr", stdin="2 km", env={"PYTHONPATH": str(tmp_path)}) == (0, "deux kilomètres\n", "")


def test_a_new_kind_takes_one_rule_and_one_template_and_edits_take_effect_at_once(tmp_path):
    for piece in ("knight", "horse!"):
        extension(tmp_path, grammar='chess.80: "Nf" INTEGER\n', a_rules=f"[chess]\n-> {piece} F {{integer}}\n")
        token = analyze("Nf3", languages=tmp_path).sentences[0].tokens[0]
        assert (token.kind, token.spoken) == ("chess", f"{piece} F three")


@pytest.mark.parametrize(
    ("files", "fault"),
    [
        ({"grammar": "\nbad.5: INTEGER )\n"}, r"en.lark:2: "),
        ({"grammar": "\n\nbad.5: NOWHERE\n"}, r"en.lark:3: .*NOWHERE"),
        ({"grammar": "X: /(/\nbad.5: X\n"}, r"en.lark:\d: "),
        ({"grammar": 'sum.5: sum "!" sum | "zz"\n'}, r"en.lark:1: Shift/Reduce conflict"),
        ({"grammar": 'zed.5: "zz"\n'}, r"en.lark:1: the rule zed has no reading"),
        ({"grammar": 'zed.5: "zz"\n', "a_rules": "[zed]\n-> z\n"}, r"en.lark:1: no case is read by the rule zed"),
        ({"a_rules": "[percent]\n-> {amonut}\n"}, r"a.rules:2: there is no field or section named 'amonut'"),
        ({"a_rules": "[percent]\n-> {year}\n"}, r"a.rules:2: percent never has the field 'year'"),
        ({"a_rules": "[percent]\namount > 1 -> x\n"}, r"a.rules:2: cannot read the condition"),
        ({"a_rules": "[percent]\n. ~ ( -> x\n"}, r"a.rules:2: bad regular expression"),
        ({"a_tsv": "[UNIT]\nzz\ta|b\nzz\tc|d\n"}, r"a.tsv:3: duplicate entry 'zz'"),
        ({"lower_tsv": "[ABBREVIATION]\nZz.\tzed\n"}, r"lower.tsv:2: misfiled entry: 'Zz.' belongs in dotted.tsv"),
        ({"a_tsv": "[UNIT]\nzz\tzed\n"}, r"a.tsv:2: 'zz' is missing the form or tag plural"),
        ({"a_tsv": "[UNIT]\nzz zed\n"}, r"a.tsv:2: expected written, spoken"),
        ({"cases_tsv": "# two\n2\tthree\n"}, r"cases.tsv:2: '2' gives 'two', not 'three'"),
        ({"cues_tsv": "nothing\tbefore\tx\n"}, r"cues.tsv:1: the grammar has no class named 'nothing'"),
        ({"language_toml": "format = 2\n"}, r"language.toml:1: this release reads 'format = 1'"),
        ({"language_toml": "format = 1\nvowls = ''\n"}, r"language.toml:2: unknown setting 'vowls'"),
    ],
)
def test_check_names_the_file_and_line(tmp_path, files, fault):
    status, output, message = ttsprep("check", "en", "--languages", extension(tmp_path, **files))
    assert status == 1
    assert re.search(fault, output + message)


def test_explain():
    output = ttsprep("explain", "Call 911 on 31/2/2020")[1]
    for expected in ("groups: [Call] [911]", "INTEGER", "1 cue(s)) WINS", "loses: fewer cues", "an impossible date",
                     "record: cued_telephone", "words (telephone): nine one one"):  # fmt: skip
        assert expected in output


def test_the_proof_page_is_self_contained_and_text_stays_text():
    class Page(HTMLParser):
        def handle_starttag(self, tag, attributes):
            tags.append((tag, dict(attributes)))

    tags = []
    page = ttsprep("-f", "html", "--keep-tags", stdin='<img src="x"> <script>5 km</script> on 31.02.2020')[1]
    Page().feed(page)
    assert [tag for tag, _ in tags].count("script") == 1
    assert not any({"src", "href"} & attributes.keys() for _, attributes in tags)
    assert {"measure", "fallback"} <= {attributes["data-kind"] for tag, attributes in tags if tag == "mark"}
    assert ">five kilometers</mark>" in page


def test_a_language_written_in_format_1_still_reads_as_it_did():
    """The folder stands for users' own files: it must never be edited to make this pass."""
    status, output, _ = ttsprep("check", "pt", "--languages", ROOT / "tests/format_1")
    assert (status, output.splitlines()[-1]) == (0, "pt: 13 cases, 0 faults")
