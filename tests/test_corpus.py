"""`ttsprep corpus`, alone and on a real local cluster, and the pickling that takes a configuration there."""

import json
import multiprocessing
import os
import pickle
import pty
import shutil
import signal
import subprocess
import sys
import time

import pytest
from conftest import COMMAND, ttsprep

from preprocessor import Preprocessor


def rewrite(folder, name, content, *arguments):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    status, _, messages = ttsprep("corpus", name, "-o", "out", *arguments, cwd=folder)
    return status, (folder / "out").read_bytes().decode(errors="surrogateescape"), messages


def manifest(rows, first=0):
    return "".join(f'{{"id": {n}, "text": "Row {n} is {n % 89} zz from zed."}}\n' for n in range(first, first + rows))


def test_json_lines_keep_every_other_field_to_the_letter(tmp_path):
    rows = (
        '{"duration":1.10,"n":1e400,"text":"5 km \\u00e9"}\n\n{"normalized_text" : {"a":1}, "x": {"y": 2}, "text": "2"}'
    )
    assert rewrite(tmp_path, "m.json", rows) == (
        0,
        '{"duration":1.10,"n":1e400,"text":"5 km \\u00e9", "normalized_text": "five kilometers é"}\n\n'
        '{"normalized_text" : "two", "x": {"y": 2}, "text": "2"}\n',
        "",
    )


def test_field_and_to(tmp_path):
    assert rewrite(tmp_path, "m.jsonl", '{"a": "2"}\n', "--field", "a", "--to", "a", "-l", "ro")[1] == '{"a": "doi"}\n'


def test_bad_rows_are_reported_and_kept(tmp_path):
    bad = [b"{oops", b'{"text": 5}', b"[1]", b'{"text": "\xff"}']
    status, output, messages = rewrite(tmp_path, "m.jsonl", b"\n".join([*bad, b'{"text": "1"}']))
    assert status == 1
    assert output.encode(errors="surrogateescape").splitlines() == [*bad, b'{"text": "1", "normalized_text": "one"}']
    assert [line.split(": ")[1] for line in messages.splitlines()] == [f"m.jsonl:{n}" for n in (1, 2, 3, 4)]


@pytest.mark.parametrize(
    ("content", "arguments", "expected"),
    [
        ('a|"2 cats\nb|3\n', [], 'a|"2 cats|"two cats\nb|3|three\n'),
        ("a|2|old|Ann\r\n", [], "a|2|two|Ann\n"),
        ("a|Ann|2\n", ["--field", "3"], "a|Ann|2|two\n"),
        ("\ufeffid|text|who\na|2|Ann\n", [], "id|text|who|normalized_text\na|2|Ann|two\n"),
        (
            'file,text\na.wav,"1, 2\nend"\nb.wav,3\n',
            [],
            'file,text,normalized_text\na.wav,"1, 2\nend","one, two\nend"\nb.wav,3,three\n',
        ),
    ],
)
def test_tables(tmp_path, content, arguments, expected):
    assert rewrite(tmp_path, "metadata.csv", content, *arguments) == (0, expected, "")


def test_a_row_with_a_stray_separator_is_bad(tmp_path):
    status, output, messages = rewrite(tmp_path, "metadata.csv", "a|1\nb|2|3\nc\n")
    assert (status, output, messages.count("metadata.csv:")) == (1, "a|1|one\nb|2|3\nc\n", 2)


def test_processes_give_the_same_bytes(tmp_path):
    alone = rewrite(tmp_path, "m.jsonl", manifest(2000) + "bad\n")
    assert "m.jsonl:2001:" in alone[2]
    assert rewrite(tmp_path, "m.jsonl", manifest(2000) + "bad\n", "-j", "2") == alone


def test_the_input_is_never_overwritten(tmp_path):
    (tmp_path / "m.jsonl").write_text(manifest(1))
    for output in ("m.jsonl", "."):
        assert ttsprep("corpus", "m.jsonl", "-o", output, cwd=tmp_path)[0] == 2
    assert (tmp_path / "m.jsonl").read_text() == manifest(1)


def test_a_killed_run_leaves_no_file(tmp_path):
    os.mkfifo(tmp_path / "m.jsonl")
    with subprocess.Popen([*COMMAND, "corpus", "m.jsonl", "-o", "out.jsonl"], cwd=tmp_path) as process:  # noqa: SIM117
        with open(tmp_path / "m.jsonl", "w") as pipe:
            pipe.write(manifest(8000))  # far more than a pipe holds, so much of it is rewritten already
            pipe.flush()
            process.kill()
    assert os.listdir(tmp_path) == ["m.jsonl"]


def test_a_terminal_gets_a_progress_bar(tmp_path):
    (tmp_path / "m.jsonl").write_text(manifest(3))
    screen, terminal = pty.openpty()
    pytest.importorskip("termios").tcsetwinsize(terminal, (24, 80))
    subprocess.run([*COMMAND, "corpus", "m.jsonl", "-o", "o"], cwd=tmp_path, stderr=terminal, check=True)
    os.close(terminal)
    assert b"%|" in os.read(screen, 4096)


def own_files(folder):
    (folder / "mine/lexicons/en").mkdir(parents=True)
    (folder / "mine/lexicons/en/units.tsv").write_text("[UNIT]\nzz\tzork|zorks\n")
    (folder / "mine/own.tsv").write_text("zed\tZebedee\n")
    return {"lexicons": [folder / "mine/own.tsv"], "languages": [folder / "mine"]}


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_preprocessor_pickles_as_its_configuration(tmp_path, method):
    preprocessor = Preprocessor("en", say_punctuation={"comma", "colon"}, **own_files(tmp_path))
    before = pickle.dumps(preprocessor)
    assert len(before) < 1000
    preprocessor.expand("5 km")
    assert pickle.dumps(preprocessor) == pickle.dumps(pickle.loads(before)) == before
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply(pickle.dumps, [preprocessor]) == before
    shutil.rmtree(tmp_path / "mine")
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer).expand('2 zz, zed'))"
    env = {**os.environ, "XDG_CACHE_HOME": str(tmp_path / "elsewhere")}
    assert (
        subprocess.check_output([sys.executable, "-c", program], input=before, env=env) == b"two zorks comma Zebedee\n"
    )


def test_a_cluster_loses_no_row_when_a_worker_is_killed(tmp_path):
    from distributed import Client, LocalCluster

    own_files(tmp_path)
    (tmp_path / "in").mkdir()
    for shard in range(8):
        (tmp_path / f"in/{shard}.jsonl").write_text(manifest(4000, shard * 4000))
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        workers = client.run(os.getpid)
        arguments = ["corpus", "in", "-o", "out", "--lexicon", "mine/own.tsv", "--languages", "mine"]
        arguments += ["--scheduler", cluster.scheduler_address]
        with subprocess.Popen([*COMMAND, *arguments], cwd=tmp_path) as process:
            while process.poll() is None and not list(tmp_path.glob("out/*.jsonl")):
                time.sleep(0.02)
            os.kill(workers[next(address for address, tasks in client.processing().items() if tasks)], signal.SIGKILL)
        assert process.returncode == 0
        rows = [json.loads(line) for path in sorted(tmp_path.glob("out/*.jsonl")) for line in path.open()]
        assert [row["id"] for row in rows] == list(range(32_000))
        assert rows[2]["normalized_text"] == "Row two is two zorks from Zebedee."

        (tmp_path / "out/3.jsonl").unlink()
        (tmp_path / "out/4.jsonl").write_text("finished")
        (tmp_path / "in/8.jsonl").write_text("bad\n")
        status, _, messages = ttsprep(*arguments, cwd=tmp_path)
    assert (status, "skipped 7 finished" in messages, "8.jsonl:1: not JSON" in messages) == (1, True, True)
    assert (tmp_path / "out/4.jsonl").read_text() == "finished"
    assert (tmp_path / "out/3.jsonl").read_text().count("\n") == 4000
