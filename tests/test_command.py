"""The shell filter."""

import json
import signal
import subprocess

import pytest
from conftest import COMMAND, ttsprep

from preprocessor import __version__


def test_text_gives_a_line_for_each_line():
    assert ttsprep("-l", "ro", stdin="20 km\n\n2 ore. 3 ani.") == (
        0,
        "douăzeci de kilometri\n\ndouă ore. trei ani.\n",
        "",
    )


def test_marked_gives_a_sentence_a_line():
    assert ttsprep("-f", "marked", stdin="Buy 2 figs, nuts etc. Done?\n")[1] == (
        "Buy two figs <comma> nuts et cetera <period>\nDone <question>\n"
    )


def test_json_has_offsets_into_the_input():
    text = 'One "line".\nIt is 5 km on.\n'
    sentences = [json.loads(line) for line in ttsprep("-f", "json", stdin=text)[1].splitlines()]
    assert [text[sentence["start"] : sentence["end"]] for sentence in sentences] == text.splitlines()
    assert sentences[1]["tokens"][2] == {
        "text": "5 km", "spoken": "five kilometers", "kind": "measure", "start": 18, "end": 22, "marker": None,
    }  # fmt: skip


def test_help_and_version():
    assert "examples:" in ttsprep("--help")[1]
    assert ttsprep("--version")[1] == f"ttsprep {__version__}\n"


@pytest.mark.parametrize(
    "arguments",
    [["-l", "xx"], ["-f", "x"], ["--encoding", "x"], ["--encoding", "hex"], ["-j", "0"], ["--languages", "x"]],
)
def test_bad_usage(arguments):
    status, output, message = ttsprep(*arguments)
    assert (status, output) == (2, "")
    assert arguments[1] in message
    assert "Traceback" not in message


def test_a_missing_file_is_named_and_the_others_are_read(tmp_path):
    (tmp_path / "a.txt").write_text("1\n")
    assert ttsprep("gone.txt", "a.txt", cwd=tmp_path) == (1, "one\n", "ttsprep: gone.txt: No such file or directory\n")


def start(*arguments):
    pipe = subprocess.PIPE
    return subprocess.Popen([*COMMAND, *arguments], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_pipe_is_answered_line_by_line_and_ctrl_c_is_quiet(jobs):
    with start("-j", jobs) as process:
        process.stdin.write(b"7\n")
        assert process.stdout.readline() == b"seven\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_is_quiet(tmp_path, jobs):
    (tmp_path / "long.txt").write_text("It is 5 km away.\n" * 50_000)
    with start("-j", jobs, str(tmp_path / "long.txt")) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (141, b"")


@pytest.mark.parametrize("output_format", ["text", "json"])
def test_several_processes_give_the_same_bytes(tmp_path, output_format):
    (tmp_path / "in.txt").write_text("".join(f"Row {n} has {n % 97} kg, etc. Go on and on.\n" for n in range(5000)))
    alone = ttsprep("-f", output_format, tmp_path / "in.txt")
    assert alone[1].count("\n") >= 5000
    assert ttsprep("-f", output_format, "-j", "3", tmp_path / "in.txt") == alone


def test_an_apostrophe_in_a_word_is_no_quotation_mark():
    assert ttsprep("-l", "nl", "-f", "marked", stdin="'s Avonds kijkt 't kind naar 2 BV's.")[1] == (
        "'s Avonds kijkt 't kind naar twee B V's <period>\n"
    )
