"""Runs and measures programs, for the benchmark scripts."""
import argparse
import csv
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]


@dataclass
class Run:
    status: int
    messages: str
    rows: list[dict[str, str]]  # of sif.csv; empty if the run failed


@dataclass
class Cost:
    cpu: float  # seconds, of all processes together
    wall: float
    gigabytes: float  # the peak of the largest process


def add_program_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--program", type=Path, default=ROOT / "build/crackfront")


def add_seed_options(parser: argparse.ArgumentParser, count: int) -> None:
    parser.add_argument("--count", type=int, default=count)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=1)


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def read_rows(path: Path) -> list[dict[str, str]]:
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def launcher(ranks: int) -> list[object]:
    return [] if ranks == 1 else ["mpirun", *(["--allow-run-as-root"] if os.geteuid() == 0 else []), "-n", ranks]


def overrides(*settings: str) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


def measure(command: list[object], expected_status: int = 0) -> tuple[Cost, str]:
    """Runs a command with one thread a process, and returns its cost and its standard output."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as messages:
        start = time.monotonic()
        process = subprocess.Popen([str(word) for word in command], stdout=output, stderr=messages,
                                   env={**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"})
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        wall = time.monotonic() - start
        output.seek(0)
        messages.seek(0)
        if process.returncode != expected_status:
            raise RuntimeError(f"{command} failed:\n{messages.read()}")
        return Cost(usage.ru_utime + usage.ru_stime, wall, 1024e-9 * usage.ru_maxrss), output.read()


def run_case(program: Path, case: str, accuracy: str) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        case_file = Path(folder) / "case.toml"
        case_file.write_text(case, encoding="utf-8")
        process = subprocess.run([str(program), "run", str(case_file), "-o", folder,
                                  *overrides("output.fields=false", f"solver.accuracy={accuracy}")],
                                 capture_output=True, encoding="utf-8")
        if process.returncode != 0:
            return Run(process.returncode, process.stderr, [])
        return Run(0, process.stderr, read_rows(Path(folder) / "sif.csv"))


def solve_case(program: Path, case: str, accuracy: str) -> list[dict[str, str]]:
    """The rows of sif.csv, for a case that must solve."""
    run = run_case(program, case, accuracy)
    if run.status != 0:
        raise RuntimeError(run.messages)
    return run.rows
