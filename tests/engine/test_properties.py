"""What must hold for every record, tried on the examples with seeded variations."""

from copy import deepcopy
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import poverka
from poverka.units.numbers import read_number

EXAMPLES = Path(__file__).parents[2] / "examples"
PASSING = sorted(EXAMPLES.glob("*/pass.yaml"))
BOTH = PASSING + sorted(EXAMPLES.glob("*/fail.yaml"))
SEEDED = settings(
    derandomize=True, database=None, deadline=None, max_examples=12, suppress_health_check=list(HealthCheck)
)

# How many of each other unit make one of this.
OTHER_UNITS = {
    "mV": {"В": "0.001", "uV": "1000", "мкВ": "1000"},
    "V": {"mV": "1000", "кВ": "0.001"},
    "min": {"с": "60", "ms": "60000"},
    "h": {"мин": "60", "s": "3600"},
    "s": {"мс": "1000"},
    "kPa": {"мбар": "10", "MPa": "0.001"},
    "µL": {"см³": "0.001", "mm^3": "1"},
    "cm³/min": {"мл/ч": "60", "µL/min": "1000"},
    "mg/cm³": {"г/л": "1", "µg/mL": "1000"},
    "mg/dm³": {"мкг/см3": "1"},
    "mV·s": {"мкВ*с": "1000"},
    "pA·s": {"нА·с": "0.001"},
    "µS·min": {"нСм·с": "60000"},
    "AU": {"mAU": "1000", "Б": "1", "е.о.п.": "1"},
    "nS": {"См": "1e-9"},
    "mm": {"см": "0.1"},
}


def name(path):
    return f"{path.parent.name}-{path.stem}"


def rebuild(item, write=lambda path, entry: entry.text):
    """A validated record as plain data again, each field written by `write`."""
    data = {}
    fields = {
        path: entry for path, entry in item.entries.items() if getattr(item.group.at(path), "kind", "") != "columns"
    }
    parts = {path: write(path, entry) for path, entry in fields.items()}
    parts |= {path: [rebuild(one, write) for one in items] for path, items in item.lists.items() if items}
    for path, value in parts.items():
        *groups, last = path.split(".")
        holder = data
        for group in groups:
            holder = holder.setdefault(group, {})
        holder[last] = value
    return data


def decimals(entry):
    return [Decimal(int(value.numerator)) / int(value.denominator) for value in map(read_number, entry.numbers)]


def outcomes(result):
    return result.verdict, result.problems, [(c.scope, c.id, c.status, c.value) for c in result.checks]


@pytest.mark.parametrize("example", BOTH, ids=name)
@SEEDED
@given(generator=st.randoms(use_true_random=True))
def test_no_result_changes_with_units_or_spelling(example, generator):
    original = poverka.check(example)

    def respell(path, entry):
        if not entry.numbers or path == "format" or entry.mixed_units:
            return entry.text
        options = {entry.unit_text: "1", **OTHER_UNITS.get(entry.unit.symbol(), {})}
        unit, factor = generator.choice(sorted(options.items()))
        style, mark = generator.choice(["e", "·10^", "*10^"]), generator.choice(".,")
        numbers = [f"{value * Decimal(factor):e}".replace("e", style).replace(".", mark) for value in decimals(entry)]
        return "; ".join(numbers) + generator.choice([" ", "\u00a0"]) + unit

    assert outcomes(poverka.check(rebuild(original.record.top, respell))) == outcomes(original)


def removals(data, trail=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, str):
            yield (*trail, key)
        else:
            yield from removals(value, (*trail, key))


def without(data, trail):
    data = holder = deepcopy(data)
    for key in trail[:-1]:
        holder = holder[key]
    del holder[trail[-1]]
    return data


def is_due(method, trail):
    """A field that a blank record asks for, and that is more than a name or a label."""
    member = method.inputs
    for key in (key for key in trail if isinstance(key, str)):
        member = member.members[key]
        if member.optional and member.kind != "list":
            return False
    path = ".".join(key for key in trail if isinstance(key, str))
    labels = ("format", "verification", "number", "standards.name", "amplifiers.channel", "converters.name")
    attested = method.id == "dionex-aquion" and path in ("software.name", "software.version", "software.checksum")
    return not (path in labels or path.startswith("instrument.") or attested)


@pytest.mark.parametrize("example", PASSING, ids=name)
def test_removing_a_required_field_never_gives_a_pass(example):
    original = poverka.check(example)
    data = rebuild(original.record.top)
    due = [trail for trail in removals(data) if is_due(original.method, trail)]
    assert len(due) > 10
    passing = {trail for trail in due if poverka.check(without(data, trail)).verdict == "pass"}
    # These two are required only where the method uses them: not for the MSD, or beside a solution's own injections.
    for trail in passing:
        detector = data["detectors"][trail[1]] if trail[0] == "detectors" else {}
        unused_by_msd = detector.get("type") in ("MSD", "МСД") and trail[2] == "detection"
        assert unused_by_msd or (trail[2:] == ("injections", "width") and "injections" in detector["detection"]), trail


@pytest.mark.parametrize("example", BOTH, ids=name)
@SEEDED
@given(factor=st.decimals("1.01", "3", places=2))
def test_making_a_value_worse_never_helps(example, factor):
    original = poverka.check(example)

    def worsen(path, entry):
        values = decimals(entry)
        if path.endswith((".noise", "_shift", ".shift", "drift", "output_noise")):
            values = [value * factor for value in values]
        elif path == "injections.time":
            values = [values[-1] + (value - values[-1]) * min(factor, Decimal(2)) for value in values]
        elif path == "signal_to_noise":
            values = [round(value / factor, 3) for value in values]
        else:
            return entry.text
        return "; ".join(f"{value:e}" for value in values) + f" {entry.unit_text}"

    worse = poverka.check(rebuild(original.record.top, worsen))
    assert not worse.problems
    assert worse.verdict == original.verdict or original.verdict == "pass"
    for before, after in zip(original.checks, worse.checks, strict=True):
        if before.id in ("noise", "drift", "detection_limit", "signal_to_noise", "rsd_time") and before.share:
            assert after.share >= before.share


FIGURES = st.decimals("0.001", "9999", places=3)
NUDGES = st.sampled_from([0, 1, -1]).map(lambda sign: sign * Decimal("1e-20"))


@settings(SEEDED, max_examples=200)
@given(noise=FIGURES, mass=FIGURES, flow=FIGURES, nudge=NUDGES)
def test_a_quotient_on_and_next_to_its_limit_agrees_with_fractions(method, noise, mass, flow, nudge):
    check = method(
        "input noise: µV\ninput mass: ng\ninput area: mV·min\ninput flow: mL/h",
        "require r: 2 * noise * mass / (area * flow) <= 5e-10 g/cm³",
    )
    area = noise * mass * Decimal("0.24")
    noise = noise * flow + nudge
    exact = 2 * Fraction(noise) / 10**6 * Fraction(mass) / 10**9 / (Fraction(area) / 1000 * 60 * Fraction(flow) / 3600)
    result = check(noise=f"{noise} µV", mass=f"{mass} ng", area=f"{area} mV·min", flow=f"{flow} mL/h")
    assert (exact == Fraction("5e-10")) == (nudge == 0)
    assert result.verdict == ("pass" if exact <= Fraction("5e-10") else "fail")


@settings(SEEDED, max_examples=200)
@given(centre=FIGURES, nudge=NUDGES, order=st.permutations(range(5)))
def test_an_rsd_on_and_next_to_its_limit_agrees_with_fractions(method, centre, nudge, order):
    check = method("input x: series of min", "require r: rsd(x) <= 0.5 %")
    values = [centre * Decimal(share) for share in ("0.995", "0.995", "1", "1.005", "1.005")]
    values[-1] += nudge
    exact = list(map(Fraction, values))
    mean = sum(exact) / 5
    within = sum((value - mean) ** 2 for value in exact) / 4 <= (mean / 200) ** 2
    assert within == (nudge <= 0)
    assert check(x=[f"{values[index]} min" for index in order]).verdict == ("pass" if within else "fail")


@pytest.mark.parametrize("example", BOTH, ids=name)
@SEEDED
@given(generator=st.randoms(use_true_random=True))
def test_skipping_a_check_unevaluated_gives_what_evaluating_it_would(example, generator):
    data = rebuild(poverka.check(example).record.top)
    for trail in generator.sample([trail for trail in removals(data) if trail != ("method",)], 5):
        data = without(data, trail)
    checks = poverka.check(data).checks
    assert [check.status for check in checks] == [check.outcome.status for check in checks]
