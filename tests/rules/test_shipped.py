"""The shipped cases and their snapshots, under pytest."""

import pytest

from poverka.authoring.testing.cases import SUFFIX
from poverka.authoring.testing.coverage import measure_coverage
from poverka.authoring.testing.mismatches import mismatches
from poverka.authoring.testing.snapshots import FORMAT, differences, read_snapshot, snapshot_path
from poverka.authoring.testing.suites import find_suites
from poverka.engine.editions.catalog import SHIPPED, Catalog

FILES = sorted((SHIPPED / "tests").glob(f"*{SUFFIX}"))
each_file = pytest.mark.parametrize("file", FILES, ids=lambda file: file.name.removesuffix(SUFFIX))


@pytest.fixture(scope="module")
def suite():
    (shipped,) = find_suites()
    return shipped


def test_every_method_has_cases(suite):
    assert {trial.method.id for trial in suite.trials} == {method.id for method in Catalog().methods()}


@each_file
def test_cases(suite, file):
    trials = suite.by_file[file]
    found = [f"{where}: {one.title}: {what}" for one in trials for where, what in mismatches(one, one.result)]
    assert found == []


@each_file
def test_snapshots(suite, file):
    stored = read_snapshot(snapshot_path(file))
    assert (stored.format, differences(stored, suite.by_file[file])) == (FORMAT, {})


def test_coverage_is_full(suite):
    assert [(target.name, target.lacking) for target in measure_coverage(suite) if target.lacking] == []
