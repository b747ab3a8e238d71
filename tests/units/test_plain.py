import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from poverka.engine.inputs.quantities import split_series
from poverka.units.numbers import last_digit, read_figure
from poverka.units.plain import plain_last_digits, read_plain_figure, read_plain_series

FIGURES = st.from_regex(r"-?[0-9]{1,5}([.,][0-9]{1,4})?", fullmatch=True)
ENDINGS = st.text("1 ;,.-e·x×%°мВm/(³⁻\t\n", max_size=6)


@settings(derandomize=True, max_examples=300)
@given(st.lists(FIGURES, min_size=1, max_size=4), ENDINGS)
@example(["10"], "³ mV")
@example(["51"], " 204 mV")
@example(["2"], " x10-3")
@example(["0,015"], " мВ")
def test_reading_at_one_stroke_agrees_with_reading_figure_by_figure(figures, ending):
    text = "; ".join(figures) + ending
    plain = read_plain_series(text)
    assert plain or ending
    assert read_plain_figure(text) == (read_figure(text) if plain and len(plain[0]) == 1 else None)
    if plain:
        numbers, values, units = zip(*map(read_figure, split_series(text)), strict=True)
        assert plain == (list(numbers), list(values), [units[-1]])
        assert not any(units[:-1])
        assert plain_last_digits(numbers) in (None, pytest.approx([float(last_digit(one)) for one in numbers]))
