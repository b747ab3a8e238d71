"""poverka's own documents, given back to it."""

from pathlib import Path

import pytest
from typer.testing import CliRunner

from poverka import write_certificate, write_protocol, write_report
from poverka.cli.main import app

EXAMPLES = Path(__file__).parents[3] / "examples"
LIBRARIES = {"docx": "docx", "pdf": "typst"}

# The forms of the last two methods have no place for some of the readings, so those results are taken as printed.
FIT = {
    "dionex-aquion": ("pass", "confirmed"),
    "helicon-2000": ("pass", "consistent"),
    "logi-chrom": ("pass", "consistent"),
    "gc-14516-95": ("incomplete", "consistent"),
    "stayer-m": ("incomplete", "consistent"),
}


@pytest.fixture
def written(checker, tmp_path):
    def write(writer, record, suffix, language):
        if suffix in LIBRARIES:
            pytest.importorskip(LIBRARIES[suffix])
        path = tmp_path / f"{writer.__name__}.{suffix}"
        writer(checker.check(EXAMPLES / record), path, language=language)
        return path

    return write


@pytest.mark.parametrize(("language", "suffix"), [("ru", "docx"), ("ru", "pdf"), ("en", "html"), ("en", "pdf")])
@pytest.mark.parametrize("method", FIT)
def test_a_protocol_of_a_fit_instrument_reads_back(checker, written, method, language, suffix):
    result = checker.check(written(write_protocol, f"{method}/pass.yaml", suffix, language))
    assert not result.problems
    assert not result.discrepancies
    assert (result.verdict, result.opinion) == FIT[method]


@pytest.mark.parametrize(("method", "language"), [*((method, "ru") for method in FIT), ("gc-14516-95", "en")])
def test_a_protocol_of_an_unfit_instrument_fails_the_same_checks(checker, written, method, language):
    def failed(result):
        return {(check.frame.item.path, check.id) for check in result.checks if check.status == "fail"}

    result = checker.check(written(write_protocol, f"{method}/fail.yaml", "html", language))
    assert failed(result) == failed(checker.check(EXAMPLES / method / "fail.yaml"))
    assert result.opinion in ("confirmed", "consistent")


def assert_no_protocol(result):
    assert result.verdict == "error"
    assert "no protocol" in result.problems[0].describe()


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize(("record", "suffix"), [("pass", "pdf"), ("fail", "html")])
def test_a_certificate_or_notice_is_no_protocol(checker, written, record, suffix, language):
    assert_no_protocol(checker.check(written(write_certificate, f"logi-chrom/{record}.yaml", suffix, language)))


@pytest.mark.parametrize("language", ["ru", "en"])
def test_a_report_is_no_protocol_though_it_shows_one(checker, written, language):
    protocol = written(write_protocol, "logi-chrom/fail.yaml", "html", language)
    assert_no_protocol(checker.check(written(write_report, protocol, "html", language)))


@pytest.mark.parametrize("language", ["ru", "en"])
def test_a_report_saved_from_the_terminal_is_no_protocol(checker, tmp_path, language):
    run = CliRunner().invoke(app, ["check", str(EXAMPLES / "stayer-m/fail.yaml"), "--lang", language])
    path = tmp_path / "report.txt"
    path.write_text(run.stdout, encoding="utf-8")
    assert_no_protocol(checker.check(path))
