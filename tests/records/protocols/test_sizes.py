import pytest

from poverka.common import limits

PAST_A_LIMIT = {
    "20,000 characters": "а" * (limits.PROTOCOL_PARAGRAPH_LENGTH + 1),
    "300 filled cells": "| 1 " * (limits.PROTOCOL_ROW_CELLS + 1) + "|",
    "50,000 numbers": ("1,5 " * 1000 + "\n") * (limits.PROTOCOL_NUMBERS // 1000),
    "2,000,000 characters": ("а" * 10_000 + "\n") * (limits.PROTOCOL_CHARACTERS // 10_000),
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_a_protocol_past_a_limit_is_refused(checker, protocol, limit):
    path = protocol(PAST_A_LIMIT[limit])
    result = checker.check(path)
    [problem] = result.problems
    assert (result.verdict, problem.where.file) == ("error", str(path))
    assert f"more than {limit}" in problem.message.en


def test_a_document_that_is_no_protocol_is_not_held_to_them(checker, tmp_path):
    path = tmp_path / "manual.html"
    path.write_text('<html><meta charset="utf-8"><p>' + "Поверка описана ниже. " * 1000, "utf-8")
    assert "no protocol" in checker.check(path).problems[0].message.en


def test_the_last_reading_of_a_long_sentence_keeps_its_label(fields):
    readings = [f"{2400 + number},5" for number in range(1, 31)]
    listed = "; ".join(f"ввод {number}: {value}" for number, value in enumerate(readings, 1))
    read = fields(f"Детектор DL-241-25\nПлощадь пика: {listed}")
    assert read["detectors.0.injections.area"].split("; ") == readings


def test_a_code_of_many_parts_is_passed_over(fields):
    read = fields("Шифр " + "1-" * 60 + "1", method="МП 2301-0179-2018")
    assert read["method"] == "МП 2301-0179-2018"
