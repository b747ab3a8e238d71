"""What is fuzzed. A target writes a changed input into a folder, and takes it as far as a user's command would."""

import io
import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from random import Random

import formulas
import mutations
import office
import openpyxl
import printed
import protocol_pieces

import poverka
from poverka.authoring.lint.linter import lint
from poverka.authoring.workspace import Workspace
from poverka.common.text import Language
from poverka.engine.editions.catalog import read_source
from poverka.grammar import parser
from poverka.grammar.formatter import format_rules
from poverka.records.formats import read_data
from poverka.reports.terminal.console import Terminal
from poverka.reports.terminal.inspection import print_inspection
from poverka.reports.terminal.report import print_result
from poverka.units.numbers import last_digit, read_number, split_quantity
from poverka.units.symbols import PREFIXES, UNITS
from poverka.units.system import UnitSystem

ROOT = Path(__file__).resolve().parent.parent
EXPORTS = [ROOT / "fuzz" / "seeds"]  # `--exports` adds to them
_CHECKER, _UNITS = poverka.Checker(), UnitSystem()
# Most statements of a changed file are as they were, and parsing them again would take most of the time.
parser._lark().parse = lru_cache(5000)(parser._lark().parse)  # type: ignore[method-assign]
_SYMBOLS = [name for unit in (*UNITS, *PREFIXES) for name in f"{unit.latin}|{unit.russian}".split("|")]


@cache
def _texts(*patterns: str) -> list[str]:
    return [path.read_text("utf-8") for pattern in patterns for path in sorted(ROOT.glob(pattern))]


def _report(random: Random, result: poverka.Result, folder: Path, share_in_full: float = 0.15) -> None:
    languages: tuple[Language, ...] = ("en", "ru")
    language = random.choice(languages)
    json.dumps(poverka.to_json(result, language), allow_nan=False)
    assert all(problem.where.file for problem in result.problems), "a problem names no file"
    if random.random() < share_in_full:  # these are slow, and mostly word the same things again
        print_result(Terminal(language, io.StringIO()), result, random.choice((None, "all")))
        poverka.write_report(result, folder / "report.html", language=language, overwrite=True)


def rules(random: Random, folder: Path) -> None:
    seeds, tour = _texts("rules/*.rules", "examples/amendments/*.rules"), _texts("fuzz/seeds/tour.rules")[0]
    path, stated = folder / "input.rules", ""
    if random.random() < 0.5:
        head, _, rest = tour.partition('clause 1 "')
        path.write_text(head + 'clause 3 "' + rest.partition('clause 3 "')[2] + formulas.check(random), "utf-8")
        stated = "stated: {made: {value: 1.234, limit: 7}}"
    else:
        seed = re.sub(r"(?m)^ *(#.*)?\n", "", random.choice(seeds) if random.random() < 0.3 else tour)
        path.write_text(mutations.text(random, seed, [*seeds, tour]), "utf-8")
    if random.random() < 0.1:
        with suppress(poverka.RuleError):
            format_rules(read_source(path))
    workspace = Workspace()
    file = workspace.read(path)
    method = workspace.catalog(file).load(file)
    if random.random() < 0.2:
        for warning in lint(workspace, file).diagnostics:
            warning.describe()
    if records := _texts(f"examples/{method.id}/*.yaml", f"fuzz/seeds/{method.id}.yaml"):
        text = random.choice(records)
        text = text.partition("\nstated:")[0] + "\n" + stated if stated else text
        text = re.sub(r"(?m)^\w+: [^&\n]+\n", lambda field: field[0] if random.random() < 0.93 else "", text)
        (folder / "record.yaml").write_text(text, "utf-8")
        data, _ = read_data(text.encode(), "record.yaml")
        _report(random, _CHECKER.check_data(data, "record.yaml", method=method), folder)


def numbers(random: Random, folder: Path) -> None:
    unit = "".join(random.choice(_SYMBOLS) + random.choice(("", "", "/", "·", "^-2/", "³ ", "/(")) for _ in range(3))
    unit = random.choice((unit + random.choice(_SYMBOLS), random.choice(_SYMBOLS)))
    text = mutations.text(random, f"{random.choice(mutations.NUMBERS)} {unit}", _SYMBOLS + list(mutations.NUMBERS))
    (folder / "input.txt").write_text(text, "utf-8")
    try:
        number, unit = split_quantity(text)
        value, _ = read_number(number), last_digit(number)
        for reading in _UNITS.readings(unit):
            assert reading.express(reading.to_base(value)) == value, "a conversion is not undone"
            reading.symbol("ru")
    except poverka.PoverkaError as error:
        error.describe("ru")  # its place is added by whoever reads the field


def records(random: Random, folder: Path) -> None:
    seeds = _texts("examples/*/pass.yaml", "examples/*/fail.yaml", "examples/*/protocol*.yaml", "fuzz/seeds/*.yaml")
    seed, path = re.sub(r"(?m)^ *#.*\n", "", random.choice(seeds)), folder / "input.yaml"
    if random.random() < 0.15:
        seed = json.dumps(read_data(seed.encode(), "")[0], indent=1, ensure_ascii=random.random() < 0.2)
    path.write_bytes(mutations.file(random, seed.encode(), seeds))
    _report(random, _own_checker().check(path), folder)


@cache
def _own_checker() -> poverka.Checker:
    return poverka.Checker([ROOT / "fuzz" / "seeds"])


@cache
def _exports() -> list[bytes]:
    paths = sorted(path for folder in EXPORTS for path in folder.rglob("*") if path.is_file())
    found = [path.read_bytes() for path in paths if path.suffix not in (".rules", ".yaml") and path.stem != "SOURCES"]
    return [*(data for data in found if len(data) < 1_000_000), *_workbooks()]


def _workbooks() -> Iterator[bytes]:
    for text in _texts("fuzz/seeds/*.csv"):
        book, packed = openpyxl.Workbook(), io.BytesIO()
        for row in (line.split(";") for line in text.splitlines()):
            book.worksheets[0].append([float(cell) if re.fullmatch(r"[0-9.]+", cell) else cell for cell in row])
        book.save(packed)
        yield from [packed.getvalue()] * 3


@cache
def _forms() -> list[bytes]:
    return [poverka.blank_form("helicon-2000", ["FID"]), poverka.blank_form("logi-chrom", ["DL-241-25"], language="ru")]


def exports(random: Random, folder: Path) -> None:
    if random.random() < 0.15:
        path = folder / "input.xlsx"
        path.write_bytes(mutations.file(random, random.choice(_forms()), []))
        _report(random, _CHECKER.check(path), folder)
        return
    path = folder / "input.dat"
    path.write_bytes(mutations.file(random, random.choice(_exports()), _texts("fuzz/seeds/*.csv")))
    inspection = poverka.inspect(path, time_unit=random.choice((None, "min")))
    json.dumps(inspection, allow_nan=False)
    inspection["tables"] = [table | {"entries": table["entries"][:20]} for table in inspection["tables"][:3]]
    print_inspection(Terminal("ru", io.StringIO()), inspection)
    record = folder / "record.yaml"
    record.write_text(_texts("fuzz/seeds/attached.txt")[0], "utf-8")
    _report(random, _CHECKER.check(record), folder)


def protocols(random: Random, folder: Path) -> None:
    text = protocol_pieces.markup(random)
    path = folder / random.choice(("input.html", "input.html", "input.md"))
    path.write_text(protocol_pieces.as_html(random, text) if path.suffix == ".html" else text, "utf-8", "replace")
    for result in _CHECKER.check_all(path):
        _report(random, result, folder, share_in_full=0.5)


def words(random: Random, folder: Path) -> None:
    seed, path = _texts("fuzz/laboratory.words.yaml")[0], folder / "input.words.yaml"
    path.write_bytes(mutations.file(random, seed.encode(), [seed, *_texts("rules/*.words.yaml")]))
    checker = poverka.Checker(_CHECKER.catalog, words=[path])
    (protocol := folder / "protocol.md").write_text(random.choice(protocol_pieces.seeds()), "utf-8")
    _report(random, checker.check_all(protocol)[0], folder)


TARGETS: dict[str, Callable[[Random, Path], None]] = {
    one.__name__: one
    for one in (rules, numbers, records, exports, office.word, office.sheets, office.web, printed.pdf, printed.text)
} | {"protocols": protocols, "words": words}
