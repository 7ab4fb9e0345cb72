#!/usr/bin/python3
"""Times a cold build of this tree beside one of an earlier commit, each by its own scripts/build and with no cache."""
import argparse
import os
import resource
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cold_build(commit: str) -> tuple[float, float]:
    """Returns the seconds on the clock, and those of all cores."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        start, cpu = time.monotonic(), cpu_seconds()
        subprocess.run([f"{folder}/scripts/build"], env={**os.environ, "CCACHE_DISABLE": "1"}, check=True,
                       capture_output=True)
        return time.monotonic() - start, cpu_seconds() - cpu


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", default="0b9658c", help="the earlier commit; release 0.2.0 if left out")
    earlier = parser.parse_args().against
    print("| Commit | Clock, s | CPU, s |\n|---|---|---|")
    times = {}
    for commit in ("HEAD", earlier):
        times[commit] = cold_build(commit)
        print(f"| {commit} | {times[commit][0]:.0f} | {times[commit][1]:.0f} |", flush=True)
    clock, cpu = (now / before for now, before in zip(times["HEAD"], times[earlier]))
    print(f"| ratio | {clock:.2f} | {cpu:.2f} |")


if __name__ == "__main__":
    main()
