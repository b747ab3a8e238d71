import ast
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# A part may import those of the layers below it, and not its neighbour. A file belongs to the longest name that fits.
LAYERS = [
    ("api/__main__.py",),
    ("cli",),
    ("api",),
    ("authoring",),
    ("archive",),
    ("api/checker.py",),  # the way from a file to its result, which an audit and the rule tests also take
    ("reports", "records"),
    ("engine/editions",),
    ("engine/findings",),
    ("engine/explain",),
    ("engine/inputs",),
    ("engine/evaluate",),
    ("engine/compile",),
    ("engine/nodes",),
    ("engine/builtins",),
    ("engine/model",),
    ("engine/__init__.py", "grammar", "units"),
    ("common",),
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}
FOLDERS = sorted({part.split("/")[0] for part in DEPTH})
FILES = sorted(path.relative_to(ROOT).as_posix() for folder in FOLDERS for path in (ROOT / folder).rglob("*.py"))
FILE_OF = {"poverka." + file.removeprefix("api/").removesuffix(".py").replace("/", "."): file for file in FILES}
FILE_OF |= {module.removesuffix(".__init__"): file for module, file in FILE_OF.items()}


def part_of(file):
    return max((part for part in DEPTH if file == part or file.startswith(part + "/")), key=len)


@cache
def imports(file):
    """Each file of the project that a file imports, with the name taken: inside functions and `if` too."""
    found = []
    for node in ast.walk(ast.parse((ROOT / file).read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{file} has a relative import"
            for alias in node.names:
                found.append((FILE_OF.get(f"{node.module}.{alias.name}") or FILE_OF.get(node.module), alias.name))
        elif isinstance(node, ast.Import):
            found += [(FILE_OF.get(alias.name), "") for alias in node.names]
    return [(target, name) for target, name in found if target]


def test_imports_run_one_way():
    upward = [
        f"{file} imports {target}"
        for file in FILES
        for target, _ in imports(file)
        if part_of(target) != part_of(file) and DEPTH[part_of(target)] <= DEPTH[part_of(file)]
    ]
    assert upward == []


def test_the_protocol_reader_runs_one_way():
    order = ["text", "vocabulary", "layout", "particulars", "software", "outcomes", "facts", "fields", "points"]
    stages = {file: file.split("/")[2] for file in FILES if file.startswith("records/protocols/")}
    ranks = {file: order.index(stage) for file, stage in stages.items() if not stage.endswith(".py")}
    assert [(file, target) for file in ranks for target, _ in imports(file) if ranks.get(target, 0) > ranks[file]] == []


def test_no_files_import_each_other_in_a_circle():
    graph = {file: {target for target, _ in imports(file)} for file in FILES}
    assert "engine/nodes/node.py" in graph["engine/evaluate/run.py"]
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        pytest.fail(" is imported by ".join(error.args[1]))


def test_no_private_name_is_imported():
    private = [
        f"{file} imports {name}"
        for file in FILES
        for _, name in imports(file)
        if name.startswith("_") and not name.endswith("__")
    ]
    assert private == []


@pytest.mark.parametrize("folder", ["engine", "records/protocols"])
def test_no_method_or_detector_is_named(folder):
    source = "".join(path.read_text("utf-8") for path in (ROOT / folder).rglob("*.py")).lower()
    words = ("stayer", "dionex", "helicon", "logi-chrom", "uvv-", '"detectors"', '"injections"')
    assert [word for word in words if word in source] == []
    assert [path.name for path in (ROOT / "rules").rglob("*.py")] == ["__init__.py"]
