"""Measures poverka beside its yardsticks, in one run, and prints the ratios as a Markdown table."""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from statistics import mean, median
from time import process_time
from typing import NamedTuple

import job
import protocols
import samples

import poverka

POVERKA = [sys.executable, "-m", "poverka"]
LOAD_ONLY = """
import sys, pathlib, yaml
for path in sorted(pathlib.Path(sys.argv[1]).rglob("*.yaml")):
    yaml.load(path.read_bytes(), yaml.CSafeLoader)
"""
YARDSTICKS = {
    "pdf": """
import sys, pathlib, pdfplumber
for path in sorted(pathlib.Path(sys.argv[1]).glob("*.pdf")):
    with pdfplumber.open(path) as document:
        for page in document.pages:
            page.extract_words(), page.extract_tables()
""",
    "docx": """
import sys, pathlib, docx
for path in sorted(pathlib.Path(sys.argv[1]).glob("*.docx")):
    [cell.text for table in docx.Document(path).tables for row in table.rows for cell in row.cells]
""",
}
# A process inherits the peak memory of the one that starts it, so a small one does the starting.
METER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
seconds, used = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, seconds, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)
"""
Command = list[str | Path]


class Row(NamedTuple):
    work: str
    measured: str
    ratio: str
    target: str = "none"


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # of all its processes
    megabytes: float  # the peak of the largest process


class Setting(NamedTuple):
    scratch: Path
    records: int  # in the archive
    documents: int  # in a folder of protocols


def spend(command: Command) -> Cost:
    status, *figures = subprocess.check_output([sys.executable, "-c", METER, *command]).split()
    if int(status) not in (0, 1):
        sys.exit(f"This failed: {command}")
    return Cost(*map(float, figures))


def side_by_side(rounds: int, *commands: Command) -> list[Cost]:
    """Give the median cost of each command. They take turns, so that a busy spell falls on all."""
    costs = [[spend(command) for command in commands] for _ in range(rounds)]
    return [Cost(*map(median, zip(*runs, strict=True))) for runs in zip(*costs, strict=True)]


def times(work: str, ours: float, theirs: float, target: str = "none") -> Row:
    return Row(work, f"{ours:.2f} s against {theirs:.2f} s", f"{ours / theirs:.2f}× the time", target)


def rates(work: str, ours: float, theirs: float, target: str = "none") -> Row:
    return Row(work, f"{ours:,.0f} against {theirs:,.0f} records/s", f"{ours / theirs:.2f}× the rate", target)


def rate_of(contestant: job.Contestant, records: list[job.Record]) -> float:
    texts = list(map(contestant.write, records))
    start = process_time()
    for text in texts:
        contestant.run(text)
    return len(texts) / (process_time() - start)


def the_job(_: Setting) -> Iterator[Row]:
    contestants = [job.poverka_result(), job.poverka_floats(), job.zen_engine(), job.pint_by_hand(), job.plain_floats()]
    sample = job.records(200, seed=0)
    answers = [[one.passed(one.run(one.write(record))) for record in sample] for one in contestants]
    if any(answer != answers[0] for answer in answers):
        sys.exit("The engines disagree on the job.")
    # New figures in each round, so that no engine gains by remembering a text.
    rounds = [[rate_of(one, job.records(300, seed)) for one in contestants] for seed in range(1, 22)]
    result, with_floats, zen, pint, floats = map(median, zip(*rounds, strict=True))
    yield rates("`Checker.check(dict)`, against zen-engine with its trace on", result, zen, "≥ 0.7×")
    yield rates("The same, also taking each `check.value` as a float", with_floats, zen)
    yield rates("`Checker.check(dict)`, against pint by hand", result, pint)
    yield rates("`Checker.check(dict)`, against plain floats", result, floats)


def archive(scratch: Path, count: int) -> Path:
    folder = scratch / str(count)
    if not folder.exists():
        samples.write_archive(folder, count)
    return folder


def audit(setting: Setting) -> Iterator[Row]:
    folder = archive(setting.scratch, setting.records)
    ours, loading = side_by_side(
        3, [*POVERKA, "audit", folder, "--jobs", "2"], [sys.executable, "-c", LOAD_ONLY, folder]
    )
    work = f"`audit` of {setting.records:,} records on two cores, against only loading them on one"
    yield times(work, ours.seconds, loading.seconds, "≤ 2×")
    yield times("The same in processor time, core for core", ours.cpu_seconds, loading.cpu_seconds)


def scale(setting: Setting) -> Iterator[Row]:
    few, many = setting.records, 10 * setting.records
    folders = [archive(setting.scratch, count) for count in (few, few, many, few, few)]
    runs = [spend([*POVERKA, "audit", folder, "--jobs", "2"]) for folder in folders]
    large = runs.pop(2)
    small = Cost(*map(mean, zip(*runs, strict=True)))
    yield times(f"`audit` of {many:,}, against {few:,}", large.seconds, small.seconds, "≤ 11×")
    yield times("The same, processor time", large.cpu_seconds, small.cpu_seconds)
    memory = f"{large.megabytes:.0f} MB against {small.megabytes:.0f} MB"
    yield Row("The same, peak memory", memory, f"{large.megabytes / small.megabytes:.2f}× the memory", "≤ 2×")


def check(_: Setting) -> Iterator[Row]:
    importing: Command = [sys.executable, "-c", "import pint, pydantic, lark, typer, rich.console"]
    records = sorted(samples.EXAMPLES.glob("*/pass.yaml"))
    *ours, imports = side_by_side(9, *([*POVERKA, "check", record] for record in records), importing)
    slowest, record = max(zip(ours, records, strict=True))
    work = "`check` in a new process, slowest of the shipped methods, against importing its libraries"
    yield times(work, slowest.seconds, imports.seconds, "≤ 1.5×")
    first, imports = side_by_side(5, ["env", f"POVERKA_CACHE={os.devnull}", *POVERKA, "check", record], importing)
    yield times("The same on its first run, with no cache", first.seconds, imports.seconds)


def inspect(setting: Setting) -> Iterator[Row]:
    trace = setting.scratch / "trace.txt"
    samples.write_trace(trace, 1_000_000)
    loadtxt = "import sys, numpy; numpy.loadtxt(sys.argv[1], skiprows=1)"
    ours, numpy = side_by_side(7, [*POVERKA, "inspect", trace], [sys.executable, "-c", loadtxt, trace])
    yield times("`inspect` of 1,000,000 points, against `numpy.loadtxt`", ours.seconds, numpy.seconds, "≤ 3×")


def expect_read(path: Path) -> None:
    """Stop if a protocol is refused or its readings are not found, since that would be quick."""
    for result in poverka.Checker().check_all(path):
        if not any(check.id == "rsd_area" and check.value is not None for check in result.checks):
            sys.exit(f"This was not read: {path.name}")


def documents(setting: Setting) -> Iterator[Row]:
    kinds = (
        ("pdf", "pdfplumber's words and tables", "≤ 1.5×"),
        ("docx", "python-docx visiting each cell", "≤ 3×"),
    )
    for suffix, yardstick, target in kinds:
        folder = setting.scratch / suffix
        protocols.write_folder(folder, suffix, setting.documents)
        for path in sorted(folder.iterdir())[:9]:
            expect_read(path)
        ours, theirs = side_by_side(
            3, [*POVERKA, "audit", folder, "--jobs", "1"], [sys.executable, "-c", YARDSTICKS[suffix], folder]
        )
        work = f"`audit` of {setting.documents:,} protocols in .{suffix}, against {yardstick}; processor time"
        yield times(work, ours.cpu_seconds, theirs.cpu_seconds, target)
    ours, record = side_by_side(
        5,
        [*POVERKA, "check", setting.scratch / "docx" / "1.docx"],
        [*POVERKA, "check", samples.EXAMPLES / "logi-chrom" / "pass.yaml"],
    )
    yield times("`check` of one .docx in a new process, against one YAML record", ours.seconds, record.seconds)


def seconds_to_check(path: Path, warm_up: Path) -> float:
    """Time a checker that has loaded its methods, and has not met this document's labels and figures."""
    checker = poverka.Checker()
    checker.check_all(warm_up)
    start = process_time()
    results = checker.check_all(path)
    seconds = process_time() - start
    if refused := next((result for result in results if result.verdict == "error"), None):
        sys.exit(f"This was refused: {refused.problems[-1].describe()}")
    return seconds


def growth(setting: Setting) -> Iterator[Row]:
    warm_up = setting.scratch / "warm-up.xlsx"
    protocols.write_workbook(warm_up, [protocols.invented(Random(number), number) for number in range(12)])
    for one in protocols.GROWTHS:
        seconds = []
        for count in (one.count, one.count // 10):
            path = setting.scratch / f"{count}.{one.suffix}"
            one.write(path, Random(1), count)
            seconds.append(seconds_to_check(path, warm_up))
        large, small = seconds
        yield times(f"{one.count:,} {one.what}, against {one.count // 10:,}", large, small, "≤ 15×")


BENCHMARKS: dict[str, Callable[[Setting], Iterator[Row]]] = {
    "job": the_job,
    "check": check,
    "inspect": inspect,
    "documents": documents,
    "growth": growth,
    "audit": audit,
    "scale": scale,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(BENCHMARKS)}; all by default")
    parser.add_argument("--records", type=int, default=10_000, help="in the archive of `audit` and `scale`")
    parser.add_argument("--documents", type=int, default=300, help="in each folder of `documents`")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(BENCHMARKS):
        parser.error(f"no benchmark is named {', '.join(sorted(unknown))}; there are {', '.join(BENCHMARKS)}")
    for package in samples.EXAMPLES.parent.glob("*/__init__.py"):  # as installing a wheel does
        compileall.compile_dir(package.parent, quiet=1)
    print("| Work | Measured | Ratio | Target |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.names or BENCHMARKS:
            for row in BENCHMARKS[name](Setting(Path(scratch), arguments.records, arguments.documents)):
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
