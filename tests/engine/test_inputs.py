import pytest

INPUTS = """
    input x "Signal" ru "Сигнал": mV, positive
    input share: %
    input n: integer
    input y: yes/no
    columns runs
      input time: min or number
      input area: any
"""
CHECKS = "require x: x <= 1 V\nrequire area: rsd(runs.area) <= 1 %\nrequire y: y"


@pytest.fixture
def check(method):
    return method(INPUTS, CHECKS)


@pytest.mark.parametrize(
    ("text", "line", "field", "said"),
    [
        ("sharee: 1 %", 3, "sharee", "did you mean `share`?"),
        ("x: 1 mV\nx: 2 mV", 4, "x", "twice"),
        ("x: 1 mV\nСигнал: 2 mV", 4, "x", "twice"),
        ("x: one", 3, "x", "not a number"),
        ("x: .nan", 3, "x", "not a number"),
        ("x: 1e999999999 V", 3, "x", "out of bounds"),
        ("x: 1", 3, "x", "has no unit; expected voltage (mV)"),
        ("x: 1 mA", 3, "x", "is current; expected voltage"),
        ("x: 0 mV", 3, "x", "above zero"),
        ("x: 1; 2 mV", 3, "x", "one value is expected"),
        ("x:\n  a: 1", 3, "x", "one value is expected"),
        ("share: 45", 3, "share", "expected a percentage"),
        ("n: 2.5", 3, "n", "whole number"),
        ("n: 2 %", 3, "n", "expected a plain number"),
        ("date: 03/04/2026", 3, "date", "2026-04-03 or 2026-03-04"),
        ("date: 30.02.2026", 3, "date", "not a day"),
        ("verification: periodik", 3, "verification", "did you mean `periodic`?"),
        ("runs:\n  area: [1,5, 2,5]", 4, "runs.area[0]", "decimal comma"),
        ("runs:\n  area: 1.5; 1,234; 2.5", 4, "runs.area", "1.234 or 1234"),
        ("runs:\n  time: 1; 2; 3\n  area: 1; 2", 4, "runs", "ragged"),
        ("runs: |\n  time | area\n  1 | 2\n  1", 6, "runs", "ragged"),
        ("runs: |\n  time | area\n  1 | 2\n  1 | n.a.", 6, "runs.area", "not a number"),
        ("runs: |\n  area | Area\n  1 | 2", 4, "runs", "repeated"),
        ("x: []", 3, "x", "one value is expected"),
        ("runs:\n  area: [1, [2]]", 4, "runs.area", "a series is expected"),
        ("conditions: []", 3, "conditions", "named fields are expected"),
        ("standards: none", 3, "standards", "a list is expected"),
        ("standards:\n  - name: a\n  - b", 5, "standards[1]", "named fields are expected"),
        ("standards:\n  - name: a\n  - nmae: b", 5, "standards[1].nmae", "did you mean `name`?"),
        ("stated: 5", 3, "stated", "by name"),
        ("stated:\n  aera: 1 %", 4, "stated.aera", "did you mean `area`?"),
    ],
)
def test_a_problem_names_line_field_and_cause_and_costs_only_its_checks(check, text, line, field, said):
    result = check(f"y: yes\n{text}")
    (problem,) = result.problems
    assert (problem.where.line, problem.field) == (line, field)
    assert said in problem.message.en
    assert [one.status for one in result.checks] == ["missing", "missing", "pass"]
    assert result.verdict == "incomplete"


@pytest.mark.parametrize(
    "runs",
    [
        "\n  area: 99; 100; 101 mV·s",
        "\n  area: 99 mV·s; 0,1 В*с; 101000 µV·s",
        "\n  area: [99 mV·s, 100 mV·s, 101 mV·s]",
        "\n  area, mV·s: 99; 100; 101\n  name: a; b; c",
        "|\n  No. | AREA, мВ·с\n  1 | 99\n  2 | 100\n  3 | 101",
        "|\n  time\tarea\n  1\t99\n  1\t100\n  1\t101",
        "|\n  time; area\n  1,0; 99,0\n  1,0; 100,0\n  1,0; 101,0",
        "|\n  | area |\n  |------|\n  | 99 |\n  | 100 |\n  | 101 |",
        "|\n  No. | area\n  1 | 99\n  2 | 100\n  3 | 101\n  Sum: | 300\n  Среднее | 100",
    ],
)
def test_every_form_of_a_table_gives_the_same_series(check, runs):
    result = check(f"runs: {runs}")
    assert (result.problems, result.discrepancies, result.find("area").value) == ([], [], 1)


@pytest.mark.parametrize("empty", ["runs: {}", "runs:\n  area: []", "runs:\n  area: ' - '", "runs:\n  other: 1; 2"])
def test_a_group_with_nothing_filled_in_is_not_recorded(method, empty):
    result = method(INPUTS, "require r: not recorded(runs)")(empty)
    assert (result.problems, result.verdict) == ([], "pass")


def test_an_input_may_have_the_name_of_a_models_attribute(method):
    check = method("input copy: mV\ninput model_config: mV", "require r: copy < model_config")
    assert check(copy="1 mV", model_config="2 mV").verdict == "pass"


def test_text_stays_as_typed(check):
    top = check("number: 3.10\ninstrument:\n  serial: 0412\n  owner: No").record.top
    assert [top.text(path) for path in ("number", "instrument.serial", "instrument.owner")] == ["3.10", "0412", "No"]


def test_a_checklist_is_answered_whole_or_item_by_item(method):
    check = method("checklist look\n  input a: yes/no\n  input b: yes/no", "require r: look")
    answers = ["да", "no", {"a": "yes", "b": "yes"}, {"a": "yes"}, {"b": "no"}]
    assert [check(look=answer).verdict for answer in answers] == ["pass", "fail", "pass", "incomplete", "fail"]


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        ("x: 1 mV\n\ty: yes", 3, "spaces, not tabs"),
        ("x: [1", 2, "not valid YAML"),
        ("x: 1 mV\n---\nx: 2 mV", 4, "one record"),
        ("format: 2", 2, "format 2"),
        ("x: " + "[" * 30 + "]" * 30, 2, "nests more than"),
        (
            "a0: &a0 [a, a]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9)),
            7,
            "too many values",
        ),
    ],
)
def test_a_file_that_is_no_record_gives_an_error(check, text, line, said):
    result = check(text)
    assert (result.verdict, result.problems[0].where.line) == ("error", line)
    assert said in result.problems[0].message.en
