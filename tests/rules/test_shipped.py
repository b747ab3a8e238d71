"""The shipped cases under pytest. syrupy reads and updates the very snapshots that `poverka test` does."""

from pathlib import Path

import pytest
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

from poverka.authoring.testing.cases import SUFFIX
from poverka.authoring.testing.coverage import measure_coverage
from poverka.authoring.testing.snapshots import snapshot_text
from poverka.authoring.testing.suites import find_suites
from poverka.authoring.testing.trials import complaints
from poverka.engine.editions.catalog import SHIPPED, Catalog

FILES = sorted((SHIPPED / "tests").glob(f"*{SUFFIX}"))
each_file = pytest.mark.parametrize("file", FILES, ids=lambda file: file.name.removesuffix(SUFFIX))


class BesideTheCases(SingleFileSnapshotExtension):
    file_extension = "snap"
    _write_mode = WriteMode.TEXT

    @classmethod
    def dirname(cls, *, test_location):
        return str(SHIPPED / "tests")

    @classmethod
    def get_snapshot_name(cls, *, test_location, index=0):
        return index

    @classmethod
    def matches_test_location(cls, *, test_location, snapshot_location):
        return Path(snapshot_location).parent == SHIPPED / "tests"

    def discover_snapshots(self, **options):
        """syrupy would take the cases for stray snapshots, and `--snapshot-update` would delete them."""
        return super().discover_snapshots(**{**options, "ignore_extensions": ["yaml"]})


@pytest.fixture(scope="module")
def suite():
    (shipped,) = find_suites()
    return shipped


def test_every_method_has_cases(suite):
    assert {trial.method.id for trial in suite.trials} == {method.id for method in Catalog().methods()}


@each_file
def test_cases(suite, file):
    trials = suite.by_file[file]
    found = [f"{where}: {one.title}: {what}" for one in trials for where, what in complaints(one, one.result)]
    assert found == []


@each_file
@pytest.mark.filterwarnings(r"ignore:\s*Can not relate snapshot name")  # it is named after the cases, not the test
def test_reasoning(suite, file, snapshot):
    stored = snapshot(extension_class=BesideTheCases, name=file.name.removesuffix(SUFFIX))
    assert snapshot_text(suite.by_file[file]) == stored


def test_coverage_is_full(suite):
    assert [(target.name, target.lacking) for target in measure_coverage(suite) if target.lacking] == []
