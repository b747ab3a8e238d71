"""Dimensions as plain data, with their names in both languages."""

from functools import lru_cache

from poverka.common.text import Text, join, same

Dimension = tuple[tuple[str, int], ...]

PLAIN: Dimension = ()


def base(name: str) -> Dimension:
    return ((name, 1),)


TIME = base("time")
CALENDAR = base("calendar")  # months and years, whose length in days varies
# A reading on a thermometer and the gap between two readings are kept apart: 30 °C − 20 °C is not 10 °C.
TEMPERATURE = base("temperature_reading")
TEMPERATURE_DIFFERENCE = base("temperature")


@lru_cache(maxsize=4096)
def times(left: Dimension, right: Dimension, power: int = 1) -> Dimension:
    """Multiply `left` by `right` raised to `power`."""
    powers = dict(left)
    for name, exponent in right:
        powers[name] = powers.get(name, 0) + exponent * power
    return tuple(sorted(item for item in powers.items() if item[1]))


def _of(**powers: int) -> Dimension:
    return tuple(sorted(powers.items()))


_NAMES = {
    PLAIN: Text("a plain number", "число без размерности"),
    TIME: Text("time", "время"),
    CALENDAR: Text("months or years", "срок в месяцах или годах"),
    TEMPERATURE: Text("temperature", "температура"),
    TEMPERATURE_DIFFERENCE: Text("temperature difference", "разность температур"),
    _of(length=1): Text("length", "длина"),
    _of(length=3): Text("volume", "объём"),
    _of(mass=1): Text("mass", "масса"),
    _of(current=1): Text("current", "ток"),
    _of(substance=1): Text("amount of substance", "количество вещества"),
    _of(absorbance=1): Text("absorbance", "оптическая плотность"),
    _of(refraction=1): Text("refraction", "рефракция"),
    _of(fluorescence=1): Text("fluorescence", "флуоресценция"),
    _of(count=1): Text("counts", "отсчёты"),
    _of(time=-1): Text("frequency", "частота"),
    _of(mass=1, length=-3): Text("mass concentration", "массовая концентрация"),
    _of(substance=1, length=-3): Text("molar concentration", "молярная концентрация"),
    _of(mass=1, length=1, time=-2): Text("force", "сила"),
    _of(mass=1, length=-1, time=-2): Text("pressure", "давление"),
    _of(mass=1, length=2, time=-3, current=-1): Text("voltage", "напряжение"),
    _of(mass=1, length=2, time=-3, current=-2): Text("resistance", "сопротивление"),
    _of(mass=-1, length=-2, time=3, current=2): Text("conductance", "проводимость"),
    _of(mass=-1, length=-3, time=3, current=2): Text("conductivity", "удельная проводимость"),
}


def plain_name(dimension: Dimension) -> Text | None:
    """Name a familiar dimension, or one over or times time."""
    if dimension in _NAMES:
        return _NAMES[dimension]
    for power, sign in ((1, " / "), (-1, " × ")):
        if rest := _NAMES.get(times(dimension, TIME, power)):
            return join(sign, [rest, _NAMES[TIME]])
    return None


def describe(dimension: Dimension) -> Text:
    if name := plain_name(dimension):
        return name
    for divisor, below in _NAMES.items():
        if above := _NAMES.get(times(dimension, divisor)):
            return join(" / ", [above, below])
    return join(
        " × ",
        (join("^", [_base_name(name), None if power == 1 else str(power)]) for name, power in dimension),
    )


def _base_name(name: str) -> Text:
    if name.startswith("["):  # it is the record that gives this input its dimension
        return Text(f"the unit of {name[1:-1]}", f"единица поля {name[1:-1]}")
    return _NAMES.get(base(name), same(name))
