"""Invented files for the benchmarks to read."""

import random
import re
from datetime import date, timedelta
from math import dist
from pathlib import Path
from statistics import fmean, median

EXAMPLES = Path(__file__).parents[1] / "examples"
_NUMBER = r"[0-9]+(?: [0-9]{3})*(?:[.,][0-9]+)?"
_SERIES = re.compile(rf"(?m)^( *(\w+): )({_NUMBER}(?:; {_NUMBER})+)(?= |$)")
_TABLE = re.compile(rf"(?m)^( +)(\w.*\|.*)\n((?: +{_NUMBER}(?: +\| {_NUMBER})+\n)+)")
_MEAN_AREA = re.compile(rf"(mean_area: )({_NUMBER})")
_CONDITION = re.compile(rf"(?m)^(  (?:temperature|pressure|humidity|voltage): )({_NUMBER})(?= )")


def write_archive(folder: Path, count: int) -> None:
    """Write records of the shipped methods in turn. One in ten is made from a failing example."""
    generator = random.Random(1)
    passing, failing = (
        [path.read_text("utf-8") for path in sorted(EXAMPLES.glob(f"*/{verdict}.yaml"))] for verdict in ("pass", "fail")
    )
    for number in range(count):
        texts = failing if generator.random() < 0.1 else passing
        path = folder / f"{number // 1000:03}" / f"{number:06}.yaml"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(varied(texts[number % len(texts)], number, generator), "utf-8")


def varied(text: str, number: int, generator: random.Random) -> str:
    """Give a record its own number, date, instrument, conditions and readings. What it states stays true."""
    day = date.fromisoformat(re.findall(r"(?m)^date: (.*)", text)[0]) if "\ndate: " in text else date(2026, 1, 1)
    for key, value in (("number", f"{number}/26"), ("  serial", f"N{number:06}")):
        text = re.sub(rf"(?m)^{key}:.*", f"{key}: {value}", text, count=1)
    if "\nvalid_until:" not in text:
        shift = timedelta(days=generator.randrange(-14, 14))
        text = re.sub(rf"{day.year}-\d\d-\d\d", lambda old: str(date.fromisoformat(old[0]) + shift), text)
    retention, response = generator.uniform(0.7, 1.4), generator.uniform(0.97, 1.03)
    scales = {"time": retention, "врем": retention} | dict.fromkeys(("area", "площ", "heig", "высо"), response)

    def redrawn(name: str, cells: list[str]) -> list[str]:
        head = 3 if len(cells) > 7 else -2  # some methods take the first three or the last two apart
        parts = filter(None, (cells[:head], cells[head:]))
        values = [value for part in parts for value in _replicates(list(map(_read, part)), generator)]
        return [_like(cell, value * scales.get(name[:4], 1)) for cell, value in zip(cells, values, strict=True)]

    def table(match: re.Match[str]) -> str:
        rows = [[cell.strip() for cell in line.split("|")] for line in (match[2], *match[3].splitlines())]
        columns = [[name, *redrawn(name, cells)] for name, *cells in zip(*rows, strict=True)]
        return "".join(
            f"{match[1]}{' | '.join(f'{cell:10}' for cell in row).rstrip()}\n" for row in zip(*columns, strict=True)
        )

    text = _SERIES.sub(lambda match: match[1] + "; ".join(redrawn(match[2], match[3].split("; "))), text)
    text = _CONDITION.sub(lambda old: old[1] + _like(old[2], _read(old[2]) * generator.uniform(0.98, 1.02)), text)
    text = _MEAN_AREA.sub(lambda old: old[1] + _like(old[2], _read(old[2]) * response), text)
    return _TABLE.sub(table, text)


def _replicates(values: list[float], generator: random.Random) -> list[float]:
    """Other readings with the same mean and scatter. Outliers and rows of set points stay as they are."""
    middle = median(values)
    reach = middle / 15
    usual = [value for value in values if abs(value - middle) <= reach]
    if len(usual) < 3:
        return values
    drawn = [generator.uniform(-1, 1) for _ in usual]
    mean, centre = fmean(usual), fmean(drawn)
    scale = dist(usual, [mean] * len(usual)) / dist(drawn, [centre] * len(drawn))
    return [mean + (drawn.pop() - centre) * scale if value in usual else value for value in values]


def _read(number: str) -> float:
    return float(number.replace(" ", "").replace(",", "."))


def _like(number: str, value: float) -> str:
    """Print `value` with the decimal places, decimal mark and grouping of `number`."""
    places = len(number.replace(",", ".").partition(".")[2])
    text = f"{value:_.{places}f}".replace("_", " " * (" " in number))
    return text.replace(".", ",") if "," in number else text


def write_trace(path: Path, points: int) -> None:
    generator = random.Random(1)
    lines = (f"{point / 6000:.6f}\t{12 + point * 1e-7 + generator.gauss(0, 0.02):.6f}\n" for point in range(points))
    path.write_text("Time (min)\tValue (pA)\n" + "".join(lines))
