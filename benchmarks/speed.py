"""Throughput, latency, start-up and memory, beside the installed peers.

    python benchmarks/speed.py corpus/en.txt corpus/de.txt

A file has a sentence a line, and its name starts with its language. Each measurement is one pass over
its distinct sentences, one call each, in a fresh process that has first read one other sentence.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
from pathlib import Path
from statistics import median, quantiles

import peers

FIRST_SENTENCE = "Abc 7 def."


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def one_pass(system: str, path: Path) -> dict[str, float]:
    sentences = list(dict.fromkeys(filter(None, path.read_text("utf-8").splitlines())))
    start = time.perf_counter()
    normalize = peers.load(system, path.name[:2])
    normalize(FIRST_SENTENCE)
    load = time.perf_counter() - start
    times = []
    for sentence in sentences:
        start = time.perf_counter()
        normalize(sentence)
        times.append(time.perf_counter() - start)
    return {
        "speed": sum(map(len, sentences)) / sum(times),
        "median": median(times) * 1e6,
        "p99": quantiles(times, n=100)[98] * 1e6,
        "load": load * 1000,
        "memory": peak_megabytes(),
    }


def compare(path: Path, systems: list[str], rounds: int) -> None:
    runs: dict[str, list[dict[str, float]]] = {system: [] for system in systems}
    for _ in range(rounds):  # in turns, so that a change of load hits all alike
        for system in systems:
            runs[system].append(json.loads(subprocess.check_output([sys.executable, __file__, "--one", system, path])))
    figures = {system: {key: median(run[key] for run in own) for key in own[0]} for system, own in runs.items()}
    for system, own in figures.items():
        ratios = [ours["speed"] / run["speed"] for ours, run in zip(runs["ttsprep"], runs[system], strict=True)]
        standing = f"ours/this {median(ratios):.2f}, ours ahead in {sum(ratio > 1 for ratio in ratios)} of {rounds}"
        print(
            f"{path.name[:2]} {system:8} {own['speed']:11,.0f} chars/s  median {own['median']:6.1f} µs  "
            f"p99 {own['p99']:6.0f} µs  load {own['load']:4.0f} ms  peak {own['memory']:4.0f} MB  "
            + (standing if system != "ttsprep" else "")
        )


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, input=b"It is 21 km, or $12345.\n", stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def start_up(lang: str, rounds: int) -> None:
    ours = [str(Path(sys.executable).with_name("ttsprep")), "-l", lang]
    imports = [sys.executable, "-c", "import lark, num2words, babel.dates"]
    own, base = map(median, zip(*[(seconds(ours), seconds(imports)) for _ in range(rounds)], strict=True))
    print(f"{lang} start-up {own * 1000:.0f} ms, {own / base:.2f} times the imports' {base * 1000:.0f} ms")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--peers", nargs="+", choices=peers.SYSTEMS, help="default: all that are installed")
    parser.add_argument("--rounds", type=int, default=9, help="the median of so many is reported")
    parser.add_argument("--one", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    for file in arguments.files:
        if arguments.one:
            print(json.dumps(one_pass(arguments.one, file)))
        else:
            start_up(file.name[:2], arguments.rounds)
            compare(file, peers.installed(file.name[:2], arguments.peers), arguments.rounds)
