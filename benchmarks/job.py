"""One job written for each engine: 15 range checks, three RSDs of 10 values and a detection limit.

Each contestant is timed from a record's text to its results, through public calls only.
"""

import json
import random
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import poverka

RULES = Path(__file__).with_name("job.rules")
RANGES = {
    "temperature": ("°C", 18, 28),
    "pressure": ("kPa", 84, 106.7),
    "humidity": ("%", 20, 90),
    "voltage": ("V", 187, 242),
    "frequency": ("Hz", 49, 51),
    "duration": ("min", 30, 120),
    "warm_up": ("h", 1, 2),
    "wavelength": ("nm", 250, 260),
    "column_temperature": ("°C", 35, 45),
    "back_pressure": ("MPa", 2, 10),
    "drift": ("mV/h", 0, 5),
    "noise": ("mV", 0, 0.02),
    "flow": ("mL/min", 0.5, 1.5),
    "volume": ("µL", 10, 50),
    "concentration": ("mg/mL", 0.0005, 0.002),
}
SERIES = {"times": ("min", 3.2, 0.5), "areas": ("mV*s", 51000, 1), "heights": ("mV", 7100, 1)}  # unit, mean, RSD limit
UNITS = {**{name: row[0] for name, row in (RANGES | SERIES).items()}, "height": "mV", "width": "min"}
DETECTION_LIMIT = 5e-10  # g/mL

Record = dict[str, Any]


class Contestant(NamedTuple):
    write: Callable[[Record], Any]  # gives the text that it takes; this alone is not timed
    run: Callable[[Any], Any]
    passed: Callable[[Any], list[bool]]  # from what `run` gave, to see that all agree


def records(count: int, seed: int) -> list[Record]:
    """Invent records. About one value in ten is out of its range."""
    generator = random.Random(seed)

    def figure(low: float, high: float) -> float:
        return float(f"{generator.uniform(low, high):.5g}")

    return [
        {name: figure(low, high + (high - low) / 9) for name, (_, low, high) in RANGES.items()}
        | {
            name: [figure(mean * (1 - rsd / 70), mean * (1 + rsd / 70)) for _ in range(10)]
            for name, (_, mean, rsd) in SERIES.items()
        }
        | {"height": figure(10, 40), "width": figure(0.1, 0.2)}
        for _ in range(count)
    ]


def _as_text(record: Record) -> dict[str, str]:
    """Write each field as a record's file would hold it: `21.5 °C`, `3.2; 3.21; 3.19 min`."""
    texts = {name: "; ".join(map(str, value)) if name in SERIES else value for name, value in record.items()}
    return {name: f"{text} {UNITS[name]}" for name, text in texts.items()}


def _as_record(record: Record) -> dict[str, str]:
    return {"format": "1", "method": "job", **_as_text(record)}


def poverka_result() -> Contestant:
    """Get the `Result`, which holds every status and exact value."""
    checker = poverka.Checker([RULES])
    return Contestant(_as_record, checker.check, lambda result: [check.status == "pass" for check in result.checks])


def poverka_floats() -> Contestant:
    """Get the `Result`, and take from it every value as a float in the unit of its limit."""
    checker = poverka.Checker([RULES])

    def run(record: dict[str, str]) -> list[tuple[bool, Any]]:
        return [(check.status == "pass", check.value) for check in checker.check(record).checks]

    return Contestant(_as_record, run, _statuses)


def zen_engine() -> Contestant:
    """Evaluate JSON of bare numbers, with the trace on. It knows no units."""
    import zen

    formulas = {name: f"{name} >= {low} and {name} <= {high}" for name, (_, low, high) in RANGES.items()}
    for name, (_, _, limit) in SERIES.items():
        formulas[f"{name}_mean"] = f"avg({name})"
        squares = f"sum(map({name}, (# - $.{name}_mean) ^ 2))"
        formulas[f"{name}_rsd"] = f"100 * ({squares} / 9) ^ 0.5 / $.{name}_mean"
        formulas[name] = f"$.{name}_rsd <= {limit}"
    formulas["least"] = "2 * noise * concentration * volume / (height * width * flow) / 1000000"
    formulas["detection"] = f"$.least <= {DETECTION_LIMIT:.12f}"
    expressions = [{"id": key, "key": key, "value": formula} for key, formula in formulas.items()]
    nodes = [
        {"id": "in", "name": "in", "type": "inputNode"},
        {"id": "job", "name": "job", "type": "expressionNode", "content": {"expressions": expressions}},
        {"id": "out", "name": "out", "type": "outputNode"},
    ]
    edges = [{"id": a + b, "sourceId": a, "targetId": b} for a, b in (("in", "job"), ("job", "out"))]
    engine = zen.ZenEngine({"loader": {"type": "static", "content": {"job": {"nodes": nodes, "edges": edges}}}})
    return Contestant(
        lambda record: json.dumps(record).encode(),  # it takes JSON a little faster than a dict
        lambda record: engine.evaluate("job", record, {"trace": True}),
        lambda response: [response["result"][name] for name in (*RANGES, *SERIES, "detection")],
    )


def _by_hand(quantity: Callable[[float, str], Any], detection_limit: Any) -> Contestant:
    """Do the job in Python, on whatever `quantity` makes of a number and its unit."""
    ranges = {name: (quantity(low, unit), quantity(high, unit)) for name, (unit, low, high) in RANGES.items()}

    def read(text: str) -> list[Any]:
        numbers, _, unit = text.rpartition(" ")
        return [quantity(float(number), unit) for number in numbers.split(";")]

    def run(texts: dict[str, str]) -> list[tuple[bool, Any]]:
        series = {name: read(text) for name, text in texts.items()}
        one = {name: values[0] for name, values in series.items()}
        results = [(low <= one[name] <= high, one[name]) for name, (low, high) in ranges.items()]
        for name, (_, _, percent) in SERIES.items():
            rsd = _rsd(series[name])
            results.append((rsd <= percent / 100, rsd))
        least = 2 * one["noise"] * one["concentration"] * one["volume"] / (one["height"] * one["width"] * one["flow"])
        return [*results, (least <= detection_limit, least)]

    return Contestant(_as_text, run, _statuses)


def _rsd(values: list[Any]) -> Any:
    mean = sum(values[1:], values[0]) / len(values)
    squares = [(value - mean) ** 2 for value in values]
    return (sum(squares[1:], squares[0]) / (len(values) - 1)) ** 0.5 / mean


def _statuses(results: list[tuple[bool, Any]]) -> list[bool]:
    return [bool(passed) for passed, _ in results]


def plain_floats() -> Contestant:
    """Do the job on floats, taking every unit on trust."""
    return _by_hand(lambda number, _: number, DETECTION_LIMIT * 1e6)


def pint_by_hand() -> Contestant:
    """Do the job on pint's quantities. Each unit's spelling is parsed only once."""
    import pint

    registry: Any = pint.UnitRegistry()
    units = {spelling: registry.Unit(spelling) for spelling in UNITS.values()}
    limit = registry.Quantity(DETECTION_LIMIT, "g/mL")
    return _by_hand(lambda number, spelling: registry.Quantity(number, units[spelling]), limit)
