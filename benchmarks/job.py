"""One job written for each engine: 15 range checks, three RSDs of 10 values and a detection limit.

Each contestant takes records in the form that it works on, prepared beforehand, and gives every status and value.
"""

import json
import random
from collections.abc import Callable
from math import sqrt
from pathlib import Path
from typing import Any, NamedTuple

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
    prepare: Callable[[Record], Any]
    run: Callable[[Any], Any]
    passed: Callable[[Any], list[bool]]  # from what `run` gave, to see that all agree


def records(count: int) -> list[Record]:
    """About one value in ten is out of its range."""
    generator = random.Random(1)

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
    return {
        name: f"{'; '.join(map(str, value)) if name in SERIES else value} {UNITS[name]}"
        for name, value in record.items()
    }


def poverka(*, from_text: bool = False) -> Contestant:
    from poverka import Checker
    from poverka.engine.evaluate.run import evaluate
    from poverka.engine.inputs.validation import validate

    method = Checker([Path(__file__).with_name("job.rules")]).catalog.method("job")

    def passed(result: Any) -> list[bool]:
        return [check.status == "pass" for check in result.checks]

    if from_text:
        return Contestant(_as_text, lambda texts: evaluate(method, validate(method, texts)), passed)
    return Contestant(
        lambda record: validate(method, _as_text(record)), lambda record: evaluate(method, record), passed
    )


def zen_engine() -> Contestant:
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


def _by_hand(
    ranges: dict[str, Any], rsd_limits: dict[str, Any], least: Any, root: Callable[[Any], Any]
) -> Callable[[Record], Any]:
    def run(r: Record) -> list[tuple[bool, Any]]:
        results = [(low <= r[name] <= high, r[name]) for name, (low, high) in ranges.items()]
        for name, limit in rsd_limits.items():
            first, *rest = values = r[name]
            mean = sum(rest, first) / len(values)
            first, *rest = [(value - mean) ** 2 for value in values]
            rsd = root(sum(rest, first) / (len(values) - 1)) / mean
            results.append((rsd <= limit, rsd))
        found = 2 * r["noise"] * r["concentration"] * r["volume"] / (r["height"] * r["width"] * r["flow"])
        return [*results, (found <= least, found)]

    return run


def _statuses(results: list[tuple[bool, Any]]) -> list[bool]:
    return [bool(passed) for passed, _ in results]


def plain_floats() -> Contestant:
    ranges = {name: row[1:] for name, row in RANGES.items()}
    limits = {name: row[2] / 100 for name, row in SERIES.items()}
    return Contestant(dict, _by_hand(ranges, limits, DETECTION_LIMIT * 1e6, sqrt), _statuses)


def pint_by_hand() -> Contestant:
    """Each reading is a quantity already, so no unit is parsed or built while the clock runs."""
    import pint

    registry: Any = pint.UnitRegistry()
    quantity, units = registry.Quantity, {name: registry.Unit(unit) for name, unit in UNITS.items()}

    def prepare(record: Record) -> Record:
        return {
            name: [quantity(one, units[name]) for one in value] if name in SERIES else quantity(value, units[name])
            for name, value in record.items()
        }

    ranges = {name: [quantity(end, units[name]) for end in row[1:]] for name, row in RANGES.items()}
    limits = {name: quantity(row[2], "%") for name, row in SERIES.items()}
    return Contestant(prepare, _by_hand(ranges, limits, quantity(DETECTION_LIMIT, "g/mL"), lambda x: x**0.5), _statuses)
