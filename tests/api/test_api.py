import gc
import re
from pathlib import Path

import pytest

import poverka
from poverka.engine.inputs.blank import kind_field

ROOT = Path(__file__).parents[2]
DETECTORS = [(method.id, option) for method in poverka.methods() for option in kind_field(method).choice.options]


@pytest.mark.parametrize("name", poverka.__all__)
def test_every_public_name_exists_and_is_documented(name):
    assert getattr(poverka, name)
    assert re.search(rf"`(poverka\.)?{name}\b", (ROOT / "docs" / "api.md").read_text("utf-8"))


@pytest.mark.parametrize("reference", ["stayer-m", "stayer-m@3", "Stayer-M", "4215-032-81696414-12 МП"])
def test_a_method_is_named_by_id_edition_or_designation(reference):
    assert poverka.check({"method": reference}).method.id == "stayer-m"


@pytest.mark.parametrize(
    ("reference", "said"), [("stayer", "did you mean"), ("stayer-m@2", "no edition 2"), ("chromatography", "unknown")]
)
def test_an_unknown_method_is_an_error_result(reference, said):
    result = poverka.check({"method": reference})
    assert (result.verdict, said in result.problems[0].describe()) == ("error", True)


@pytest.mark.parametrize(("method", "detector"), DETECTORS)
@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_blank_record_reads_cleanly_and_does_not_pass(tmp_path, method, detector, language):
    text = poverka.blank_record(method, [detector], language=language)
    for variant in (text, re.sub(r"(?m)^# (?= *(\w+:( |$)|-$))", "", text)):
        (tmp_path / "blank.yaml").write_text(variant, "utf-8")
        result = poverka.check(tmp_path / "blank.yaml")
        assert (result.verdict, result.problems) == ("incomplete", [])


def test_a_check_outlives_its_result_and_a_result_is_freed_without_the_collector():
    path = Path(__file__).parents[2] / "examples/gc-14516-95/pass.yaml"
    result = poverka.check(path)
    expected = [check.steps() for check in result.checks]
    checks = poverka.check(path).checks
    assert [check.steps() for check in checks] == expected
    gc.collect()
    gc.disable()
    try:
        assert poverka.check(path).ok
        assert not [thing for thing in gc.get_objects(0) if type(thing).__name__ == "Frame"]
    finally:
        gc.enable()
