import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# A folder may import those of the layers below it, and not its neighbour.
LAYERS = [
    ("cli",),
    ("api",),
    ("authoring",),
    ("archive",),
    ("checker",),  # api/checker.py, the way from a file to its result, which an audit and the rule tests also take
    ("reports", "records"),
    ("engine",),
    ("grammar", "units"),
    ("common",),
]
DEPTH = {folder: depth for depth, layer in enumerate(LAYERS) for folder in layer}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("folder", DEPTH)
def test_imports_run_one_way(folder):
    upward = []
    for path in [ROOT / "api/checker.py"] if folder == "checker" else (ROOT / folder).rglob("*.py"):
        for module in imported(path) if path.name != "__main__.py" else ():
            package, inner, *_ = [*module.split("."), ""]
            target = inner if inner in DEPTH else "api"
            if package == "poverka" and target != folder and DEPTH[target] <= DEPTH[folder]:
                upward.append(f"{path.relative_to(ROOT)} imports {module}")
    assert upward == []


def test_the_engine_names_no_method_or_detector():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "engine").rglob("*.py")).lower()
    assert [
        word
        for word in ("stayer", "dionex", "helicon", "logi-chrom", "uvv-", '"detectors"', '"injections"')
        if word in source
    ] == []
    assert [path.name for path in (ROOT / "rules").rglob("*.py")] == ["__init__.py"]
