"""Holds today's program to files that version 0.1.0 wrote or read, and to its interface.

`samples/` and `output/` are never regenerated. A new format gets new samples beside them, and an expected value is
edited by hand only where the release gave a wrong result.
"""

import html
import inspect
import json
import re
import shutil
from functools import reduce
from pathlib import Path

import pytest
import typer

import poverka
from poverka.cli.main import app, main

HERE = Path(__file__).parent
INTERFACE = json.loads((HERE / "output/interface.json").read_text("utf-8"))
# Prose may be reworded. The hash of the rules follows the shipped files, which gain titles and spellings.
FREE_TEXT = {"message", "cause", "reason", "fix", "note", "title", "where", "version", "rules_sha256"}


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(shutil.copytree(HERE / "samples", tmp_path / "samples"))

    def run(command):
        with pytest.raises(SystemExit) as stop:
            main(command.split())
        return stop.value.code or 0, "".join(capsys.readouterr())

    return run


def losses(released, now, path=""):
    """Each place where a released key is gone or has another value."""
    key = path.rpartition(".")[2]
    if key == "steps":  # only the first of a check's steps is stored
        if released and not (now and all(released[0].keys() <= step.keys() for step in now)):
            yield path
    elif isinstance(released, dict) and isinstance(now, dict):
        for name, value in released.items():
            yield from losses(value, now[name], f"{path}.{name}") if name in now else [f"{path}.{name} is gone"]
    elif isinstance(released, list) and isinstance(now, list):
        if key == "findings":  # there may be new kinds of note
            kinds = {finding["kind"] for finding in released}
            now = [finding for finding in now if finding["kind"] in kinds or finding["severity"] != "note"]
        if len(released) != len(now):
            yield f"{path}: {len(released)} items, now {len(now)}"
        for index, (one, other) in enumerate(zip(released, now, strict=False)):
            yield from losses(one, other, f"{path}[{index}]")
    elif isinstance(released, str) and isinstance(now, str):
        is_free = key in FREE_TEXT or re.search(r"changes\[\d+]\.(old|new)$", path)
        if not is_free and released != now.replace("\\", "/"):
            yield f"{path}: {released!r}, now {now!r}"
    elif type(released) is not type(now) or released != now:
        yield f"{path}: {released!r}, now {now!r}"


def test_losses_are_seen_and_additions_are_not():
    released = {"value": 1.5, "checks": [{"id": "a", "message": "old"}], "unit": None}
    assert list(losses(released, {"value": 1.5, "checks": [{"id": "a", "message": "new", "x": 1}], "unit": None})) == []
    assert len(list(losses(released, {"value": 1.6, "checks": [{"id": "b", "message": None}, {}]}))) == 5


@pytest.mark.parametrize("file", sorted(HERE.glob("output/*.jsonl")), ids=lambda file: file.stem)
def test_json_output_keeps_every_key_and_value(run, file):
    call, *released = map(json.loads, file.read_text("utf-8").splitlines())
    status, output = run(call["command"])
    now = list(map(json.loads, output.splitlines()))
    if file.stem == "methods":  # more may be shipped
        now = [method for method in now if method["id"] in {one["id"] for one in released}]
    assert (status, list(losses(released, now))) == (call["status"], [])


def test_cases_and_their_snapshot_pass_and_migrate(run):
    snapshot = Path("rules/tests/balance.snap")
    stored = snapshot.read_text("utf-8")
    status, output = run("test rules --lang en")
    assert (status, "cases: 5, failed: 0; records tried: 19" in output) == (0, True)
    snapshot.write_text(stored.replace("Limit: 6.25 %", "Limit: 6.26 %"), "utf-8")
    assert run("test rules")[0] == 1
    snapshot.write_text(stored, "utf-8")
    assert (run("test rules --update")[0], run("test rules")[0]) == (0, 0)
    assert snapshot.read_text("utf-8").startswith("poverka snapshot, format 2\n")


def test_a_protocol_form_and_settings_give_the_same_figures(run):
    assert run("protocol archive/record.yaml --rules rules --settings settings.yaml --lang en -o p.html")[0] == 0
    page = html.unescape(re.sub("<[^>]*>", " ", Path("p.html").read_text("utf-8").partition("<body")[2]))
    figure = r"[0-9]+(?:[.-][0-9]+)*"
    now = iter(re.findall(figure, page))
    released = re.findall(figure, (HERE / "output/protocol.txt").read_text("utf-8"))
    assert [one for one in released if one not in now] == []  # in the same order
    assert "ООО «Пример»" in page


def test_settings_give_the_same_batch_for_the_register(run):
    assert run("arshin archive/record.yaml --rules rules --settings settings.yaml -o batch.xml")[0] == 0
    assert Path("batch.xml").read_text("utf-8") == (HERE / "output/batch.xml").read_text("utf-8")


def test_public_names_and_attributes_remain():
    result = poverka.Checker([HERE / "samples/rules"]).check(HERE / "samples/archive/record.json")
    check = result.find("noise", "cells[0]")
    objects = [result, check, check.steps()[0], result.findings[0], result.problems[0], result.method]
    assert set(INTERFACE["names"]) <= set(poverka.__all__)
    for (name, attributes), example in zip(INTERFACE["attributes"].items(), objects, strict=True):
        assert isinstance(example, getattr(poverka, name))
        assert [attribute for attribute in attributes if not hasattr(example, attribute)] == []
    where = result.problems[0].where
    assert (Path(where.file).name, where.line, where.cell) == ("record.json", 5, None)
    assert (check.limit.min, check.limit.max, check.title("ru")) == (None, 1.2, "Датчики")
    assert issubclass(poverka.RuleError, poverka.PoverkaError)


@pytest.mark.parametrize(("name", "released"), INTERFACE["signatures"].items(), ids=INTERFACE["signatures"])
def test_a_released_call_still_binds(name, released):
    parameters = inspect.signature(reduce(getattr, name.split("."), poverka)).parameters.values()
    now = [[one.name, one.kind.name, None if one.default is one.empty else repr(one.default)] for one in parameters]
    positional = [parameter for parameter in released if parameter[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert [parameter for parameter in released if parameter not in now] == []
    assert [parameter for parameter in now if parameter not in released and parameter[2] is None] == []


@pytest.mark.parametrize(("name", "released"), INTERFACE["commands"].items(), ids=INTERFACE["commands"])
def test_a_command_keeps_its_arguments_and_flags(name, released):
    program = typer.main.get_command(app)
    parameters = (program.commands[name] if name else program).params
    arguments = [one for one in parameters if one.param_type_name == "argument"]
    options = [one for one in parameters if one.param_type_name == "option"]
    takes = {
        spelling: "flag" if option.is_flag else "values" if option.multiple else "value"
        for option in options
        for spelling in (*option.opts, *option.secondary_opts)
    }
    assert released["options"].items() <= takes.items()
    assert {option.opts[0] for option in options if option.required} <= set(released["required"])
    assert sum(one.required for one in arguments) <= sum(one["required"] for one in released["arguments"])
    for old, new in zip(released["arguments"], arguments[: len(released["arguments"])], strict=True):
        assert new.nargs == -1 or not old["many"]
