from pathlib import Path

import pytest

import poverka
from poverka.reports.outline import step_source

ROOT = Path(__file__).parents[1]
EXAMPLES = [f"{method.id}/{verdict}" for method in poverka.methods() for verdict in ("pass", "fail")]


def reasoning(result):
    """Of the checks that can make an instrument unfit; one line for each of the others that ran."""
    lines = []
    for check in result.checks:
        if check.status != "skipped":
            lines.append(f"{check.status} {check.clause} {check.frame.item.name(check.id)}")
        for step in check.steps() if check.level == "requirement" and check.status != "skipped" else ():
            text = step.name if step.kind == "erratum" else step.text
            lines.append(
                f"    {step.kind}: {text}" + (f"  [{step_source(step, result.file, 'en')}]" if step.source else "")
            )
    return "\n".join(lines + [f"{finding.kind}: {finding.describe()}" for finding in result.findings])


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_gives_its_verdict_for_the_stored_reasons(example, snapshot):
    result = poverka.check(ROOT / "examples" / f"{example}.yaml")
    assert (result.verdict, result.problems) == (example.partition("/")[2], [])
    assert result.ok == (result.verdict == "pass")
    assert reasoning(result) == snapshot
