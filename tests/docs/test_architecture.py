"""What docs/architecture.md says of the code is true."""

import re
from pathlib import Path

import poverka
from poverka.engine.builtins import statistics

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/architecture.md").read_text("utf-8")


def test_the_files_that_it_names_exist():
    paths = [path for path in re.findall(r"`([\w.-]+/[\w./-]*)`", PAGE) if "ID" not in path]
    assert len(paths) > 40
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_its_check_is_quoted_truly():
    (line,) = re.findall(r"(?m)^require .*", PAGE)
    assert line in (ROOT / "rules/logi-chrom.rules").read_text("utf-8")


def test_its_entry_works_in_the_file_that_it_is_meant_for():
    (code,) = re.findall(r"(?ms)^```py\n(.*?)^```", PAGE)
    names = dict(vars(statistics))
    exec(code, names)
    assert names["SPREAD"].compute((2, 4, 9)) == 7
    assert names["SPREAD"].bounds([(1.5, 2.5), (8.5, 9.5)]) == (6, 8)


def test_roots_are_as_exact_as_it_says(tmp_path):
    (inexact,) = re.findall(r"`(\(sqrt.*)` fails", PAGE)
    formulas = [
        "sqrt(2) * sqrt(8) / sqrt(3) ^ 2 is 4 / 3",
        "sqrt(2) + sqrt(8) is sqrt(18)",
        f"abs({inexact.replace('>=', '-')}) < 1e-60 ^ 5",
        inexact,
    ]
    checks = "".join(f"  require c{number}: {formula}\n" for number, formula in enumerate(formulas))
    (tmp_path / "roots.rules").write_text(f'method roots "Roots"\nclause 1 "Roots"\n{checks}', "utf-8")
    result = poverka.check({"method": "roots"}, rules=[tmp_path])
    assert [result.find(f"c{number}").status for number in range(4)] == ["pass", "pass", "pass", "fail"]
