"""Peak memory on 10 MB and 100 MB of text, and the gain from a second process.

    python benchmarks/scaling.py corpus/en.txt

The file is repeated with its digits shifted and a new word on each line, so that the memos keep filling.
"""

import argparse
import filecmp
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median


def write_text(sample: Path, path: Path, megabytes: int) -> None:
    lines, chance = sample.read_text("utf-8").splitlines(), random.Random(0)
    with path.open("w", encoding="utf-8") as file:
        while file.tell() < megabytes * 10**6:
            digits = str.maketrans("123456789", "".join(chance.sample("123456789", 9)))
            file.writelines(
                f"({''.join(chance.choices('aeioustnrl', k=7))}) {line.translate(digits)}\n" for line in lines
            )


def run(lang: str, text: Path, jobs: int) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    start = time.perf_counter()
    with text.with_suffix(f".{jobs}").open("wb") as output:
        command = [sys.executable, "-m", "preprocessor", "-l", lang, "-j", str(jobs), text]
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=output).pid, 0)
    if status:
        sys.exit("ttsprep failed")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path, help="its name starts with its language")
    sample = parser.parse_args().file
    lang = sample.name[:2]
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder, "text.txt")
        for size in (100, 10):
            write_text(sample, text, size)
            print(f"{size} MB of text: peak {run(lang, text, 1)[1]:.0f} MB", flush=True)
        gain = median(run(lang, text, 1)[0] / run(lang, text, 2)[0] for _ in range(3))
        same = filecmp.cmp(text.with_suffix(".1"), text.with_suffix(".2"), shallow=False)
        print(f"-j 2 is {gain:.2f} times as fast, with {'the same' if same else 'OTHER'} bytes")
