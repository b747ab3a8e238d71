"""Asks pint, the one authority on factors and dimensions, about every named unit.

Importing pint takes longer than checking a record, so its answers are kept in the cache.
"""

import json
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from poverka.common.cache import Entry
from poverka.units.dimensions import Dimension
from poverka.units.exact import Rational
from poverka.units.symbols import PREFIXES, UNITS


def _ask_pint() -> dict[str, Any]:
    import pint

    registry: Any = pint.UnitRegistry(str(Path(__file__).with_name("definitions.txt")), non_int_type=Fraction)
    answers = {}
    for name in (prefix + unit.name for unit in UNITS for prefix in ("", *(one.name for one in PREFIXES))):
        factor, unit = registry.get_root_units(name)
        powers = sorted((dimension.strip("[]"), int(power)) for dimension, power in unit.dimensionality.items())
        answers[name] = str(Fraction(factor)), powers
    return answers


@cache
def _answers() -> dict[str, Any]:
    entry = Entry("units")
    stored = entry.read()
    answers: dict[str, Any] = json.loads(stored) if stored else _ask_pint()
    if not stored:
        entry.write(json.dumps(answers).encode())
    return answers


@cache
def look_up(name: str) -> tuple[Rational, Dimension]:
    """Give the factor and dimension of a name in definitions.txt. Never of a user's text: to pint `Vs` is volts."""
    factor, powers = _answers()[name]
    return Rational(factor), tuple(map(tuple, powers))
