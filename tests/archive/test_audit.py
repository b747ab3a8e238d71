import hashlib
import multiprocessing
import os
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import openpyxl
import pytest

import poverka
from poverka.checker import Checker

EXAMPLES = Path(__file__).parents[2] / "examples"
RECORDS = sorted([*EXAMPLES.glob("*/pass.yaml"), *EXAMPLES.glob("*/fail.yaml")])


def verdicts(*arguments, **options):
    return {Path(one["file"]).as_posix(): one["verdict"] for one in poverka.audit(*arguments, **options)}


def test_a_result_is_that_of_check_with_its_version_and_hashes(write):
    path = write("a.yaml")
    (result,) = poverka.audit(".", steps=True)
    assert result == {**poverka.to_json(poverka.check("a.yaml")), "facts": []}
    assert (result["version"], len(result["rules_sha256"])) == (poverka.__version__, 64)
    assert result["record_sha256"] == hashlib.sha256(path.read_bytes()).hexdigest()


def test_any_executor_gives_the_same_results_in_the_same_order():
    expected = list(poverka.audit(RECORDS))
    assert [one["verdict"] for one in expected] == [path.stem for path in RECORDS]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(3) as threads:
            assert list(poverka.audit(RECORDS, executor=threads)) == expected
    finally:
        sys.setswitchinterval(interval)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as processes:
        assert list(poverka.audit(RECORDS, executor=processes)) == expected
        assert processes.submit(abs, -1).result() == 1


def test_a_dask_cluster_gives_the_same_results_and_stays_open():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None) as cluster,
        distributed.Client(cluster) as client,
        distributed.get_task_stream(client) as tasks,
    ):
        audited = list(poverka.audit(RECORDS[:4], executor=client.get_executor()))
        assert client.submit(abs, -1).result() == 1
    assert audited == list(poverka.audit(RECORDS[:4]))
    assert len(tasks.data) > 2


def test_results_stream_without_the_whole_archive_being_taken_on(write, monkeypatch):
    for number in range(1000):
        Path(f"{number}.yaml").write_text("x")
    monkeypatch.setattr("poverka.archive.run.cores", lambda: 2)
    checked, check = [], Checker.read
    monkeypatch.setattr(Checker, "read", lambda self, path: checked.append(path) or check(self, path))
    with ThreadPoolExecutor(2) as threads:
        assert next(poverka.audit(".", executor=threads))["file"] == "0.yaml"
    assert len(checked) < 100


def test_an_unreadable_file_or_a_fault_of_the_program_costs_that_record_only(write, monkeypatch):
    write("a.yaml"), write("c.yaml"), write("d.yaml")
    Path("b.yaml").write_text("a: [")
    check = Checker.read
    monkeypatch.setattr(Checker, "read", lambda self, path, **_: 1 / 0 if path == "c.yaml" else check(self, path))
    assert verdicts(".") == {"a.yaml": "pass", "b.yaml": "error", "c.yaml": "error", "d.yaml": "pass"}


def test_a_dying_worker_costs_only_the_record_that_killed_it(write, tmp_path, monkeypatch):
    Path("site").mkdir()
    # Every new Python imports this, so the audit's own replacement workers die on the same record.
    Path("site/sitecustomize.py").write_text(
        "import os, sys\n"
        "sys.addaudithook(lambda event, args: event == 'open' and str(args[0]).endswith('fatal.yaml') and os._exit(9))"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"), prepend=os.pathsep)
    names = [write(f"a/{n}{'-fatal' * (n == 2)}.yaml").as_posix() for n in range(1, 9)]
    monkeypatch.setattr("poverka.archive.run.cores", lambda: 1)
    monkeypatch.setattr("poverka.archive.workers._LARGEST_BATCH", 2)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as processes:
        results = list(poverka.audit("a", executor=processes))
    assert [Path(one["file"]).as_posix() for one in results] == names
    assert [one["verdict"] for one in results] == ["pass", "error", *["pass"] * 6]
    assert "died" in results[1]["problems"][0]["message"]


def test_a_fault_in_a_rule_file_stops_the_audit(write):
    write("a/1.yaml", method="mine")
    Path("mine.rules").write_text('method mine "Mine"\nclause 1 "One"\n  require one: nothing <= 1\n')
    with pytest.raises(poverka.RuleError, match="nothing"):
        verdicts("a", rules=["mine.rules"])


def test_a_workbook_is_data_only_if_a_record_names_it(write):
    book = openpyxl.Workbook()
    book.active.append(["time, min", "area, µS·min"])
    for number in range(10):
        book.active.append([0.352, 0.5411 + number % 2 / 1e4])
    Path("a/data").mkdir(parents=True)
    book.save("a/data/peaks.xlsx")
    shutil.copy("a/data/peaks.xlsx", "a/data/stray.xlsx")
    path = write("a/records/1.yaml")
    head, _, rest = path.read_text("utf-8").partition("      time:")
    path.write_text(head + "      file: ../data/peaks.xlsx\n" + rest[rest.index("    repeat:") :], "utf-8")
    assert verdicts("a") == {"a/records/1.yaml": "pass"}
    named = ["a/data/peaks.xlsx", "a/data/stray.xlsx", "a"]
    assert verdicts(named) == {"a/records/1.yaml": "pass", "a/data/stray.xlsx": "error"}
    assert verdicts("a/records") == {"a/records/1.yaml": "incomplete"}


def test_settings_are_no_record_but_a_record_without_its_method_is_an_error(write):
    Path("lab.yaml").write_text("laboratory:\n  stamp_cipher: АБ\n", "utf-8")
    Path("stump.yaml").write_text("number: 5\nstandards:\n  - name: x\n")
    assert verdicts(".") == {"stump.yaml": "error"}
