import random
import shutil
import sqlite3
from pathlib import Path

import pytest

import poverka
from poverka.archive.audited import Audited
from poverka.archive.duplicates.index import DuplicateIndex
from poverka.archive.duplicates.series import Series

EXAMPLES = Path(__file__).parents[2] / "examples"
AREAS = [0.5412, 0.5398, 0.5421, 0.5407, 0.5389, 0.5416, 0.5403, 0.5425, 0.5394, 0.5410]


def spelled(values, form=".4f", factor=1):
    return "; ".join(format(value * factor, form) for value in values)


def facts():
    return [(one["file"], fact["kind"], fact["other"]) for one in poverka.audit(".") for fact in one["facts"]]


@pytest.mark.parametrize(
    ("areas", "unit"),
    [
        (spelled(AREAS), "µS·min"),
        (spelled(AREAS).replace(".", ","), "мкСм·мин"),
        (spelled(AREAS, ".6f"), "µS·min"),
        (spelled(AREAS, ".3e"), "µS·min"),
        (spelled(AREAS, "g", 1000), "nS·min"),
        (spelled(AREAS, ".3f", 60), "µS·s"),
        (spelled(AREAS, ".2f", 60), "µS·s"),
        (spelled(AREAS), ""),
        (spelled(AREAS, ".2f", 60), ""),
        (spelled(AREAS), "µS·s"),
        (spelled(sorted(AREAS)), "µS·min"),
        (spelled([*AREAS[:-1], 0.5399]), "µS·min"),
        (spelled(AREAS, ".4f", 100), "µS·min"),
    ],
)
@pytest.mark.parametrize(("original", "copy"), [("a.yaml", "b.yaml"), ("b.yaml", "a.yaml")])
def test_a_copy_is_found_in_any_spelling_or_unit(write, areas, unit, original, copy):
    write(original, areas=spelled(AREAS))
    write(copy, areas=areas, unit=unit)
    assert facts() == [("b.yaml", "same_series", "a.yaml")]


def test_the_message_names_both_series_and_each_copy_points_to_the_first(write):
    write("a.yaml", areas=spelled(AREAS))
    write("b.yaml", repeat=spelled(AREAS))
    write("c.yaml", areas=spelled(AREAS))
    assert [fact["message"] for one in poverka.audit(".") for fact in one["facts"]] == [
        "The same readings as in a.yaml: "
        "detectors[0].repeat.injections.area = detectors[0].injections.area (10 values)",
        "The same readings as in a.yaml: detectors[0].injections.area (10 values)",
    ]


def test_series_that_differ_in_their_last_digits_are_no_copy(write):
    write("a.yaml", areas=spelled(AREAS))
    write("b.yaml", areas=spelled([area + 0.0001 * (-1) ** n for n, area in enumerate(AREAS)]))
    assert facts() == []


@pytest.mark.parametrize(
    "times",
    [
        "3.211; " * 9 + "3.211 min",
        "0.0469; 0.0469; 0.0468; 0.0468; 0.0469; 0.0468; 0.0468; 0.0468; 0.0468; 0.0469 min",
        "3.211; 3.212; 3.210; 3.211; 3.212; 3.211; 3.210; 3.211; 3.213; 3.911 min",
        "3.21100; 3.21200; 3.21000; 3.21100; 3.21200; 3.21100; 3.21000; 3.21100; 3.21300; 3.21200 min",
        "192.66; 192.72; 192.6; 192.66; 192.72; 192.66; 192.6; 192.66; 192.78; 192.72 s",
    ],
)
def test_steady_retention_times_are_no_copy(write, times):
    write("a.yaml", times=times)
    write("b.yaml", times=times)
    assert facts() == []


def test_set_points_and_the_readings_at_them_are_no_copy(write):
    for name in "ab":
        Path(f"{name}.yaml").write_text(
            f"method: gc-14516-95\nnumber: {name}\nconverters:\n  - temperature: 50; 100; 200; 300; 400 °C\n"
            "    resistance: 119.70; 139.11; 177.04; 213.81; 249.41 Ω\n"
            "    voltage: 501.3; 1002.1; 2003.7; 3001.9; 4004.2 mV\n",
            "utf-8",
        )
    assert facts() == []


def test_injections_that_drift_one_way_are_still_readings(write):
    for name in "ab":
        write(f"{name}.yaml", areas="28410; 31950; 34220; 35870; 37140; 38630; 39480; 40910; 41560; 42380")
    assert facts() == [("b.yaml", "same_series", "a.yaml")]


@pytest.mark.parametrize("rows", [AREAS, AREAS[4:], AREAS[3:7], [*AREAS, 0.5401]])
def test_one_records_rows_used_for_both_its_series(write, rows):
    write("a.yaml", areas=spelled(AREAS), repeat=spelled(rows))
    assert facts() == [("a.yaml", "same_series", "a.yaml")]


@pytest.mark.parametrize(("areas", "found"), [("55112.7; 53982.7; 53519.7; 54380.9", 1), ("551; 539; 535; 543", 0)])
def test_a_second_series_of_two_is_a_copy_only_if_its_digits_make_that_likely(write, areas, found):
    write("a.yaml", times="1; 1; 1; 1 min", areas=areas, repeat=areas.split("; ", 2)[2])
    assert len(facts()) == found


def test_the_published_example_rounds_its_first_series_into_its_second():
    (result,) = poverka.audit(EXAMPLES / "dionex-aquion/protocol-009-11-17.yaml")
    assert "repeat.injections.area = detectors[0].injections.area (10 values)" in result["facts"][0]["message"]


def test_independent_series_of_one_laboratory_raise_no_alarm_and_their_copies_do():
    chance, duplicates = random.Random(3), DuplicateIndex(sqlite3.connect(""), "en")

    def enter(name, values, step):
        series = Series("area", values, [step] * 6, step, 1.5 * (sorted(values)[-2] - min(values)))
        duplicates.enter(record := Audited(name, "pass", "m", record_sha256=name, series=[series]))
        return record.facts

    # All at one level, on a power of ten, from steady to lively.
    drawn = [[round(chance.gauss(100, 0.01 * 2 ** (n % 8)), 2) for _ in range(6)] for n in range(3000)]
    assert [facts for n, values in enumerate(drawn) if (facts := enter(str(n), values, 0.01))] == []
    for n in range(7, 3000, 80):
        (fact,) = enter(f"copy of {n}", [round(value * 60) for value in drawn[n]], 1)
        assert fact.other == str(n)


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ({"number": "17/26"}, {"number": "№ 017 / 26"}, True),
        ({"number": "C-5", "date": "2025-01-10"}, {"number": "с-5"}, True),
        ({"number": "17"}, {"number": "17"}, True),
        ({"number": "17", "date": "2025-01-10"}, {"number": "17"}, False),
        ({"number": "1/726"}, {"number": "17/26"}, False),
        ({"number": "б/н"}, {"number": "Б/Н"}, False),
        ({"number": ""}, {"number": ""}, False),
    ],
)
def test_a_protocol_number_used_twice(write, first, second, same):
    write("a.yaml", **first)
    write("b.yaml", **second)
    assert facts() == [("b.yaml", "same_number", "a.yaml")] * same


def test_one_instrument_twice_on_a_day(write):
    write("a.yaml", serial="0412", date="2026-03-12")
    write("b.yaml", serial="412", date="12.03.2026")
    write("c.yaml", serial="0412", date="2026-03-13")
    write("d.yaml", serial="0412", date="2026-03-12", method="stayer-m")
    assert facts() == [("b.yaml", "same_day", "a.yaml")]


def test_a_twin_file_is_one_fact(write):
    shutil.copy(write("a.yaml", areas=spelled(AREAS)), "b.yaml")
    assert facts() == [("b.yaml", "same_file", "a.yaml")]
