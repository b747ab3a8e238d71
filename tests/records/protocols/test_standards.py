"""The list of standards: where it begins and ends, its names and its expiry dates. All examples are invented."""

from itertools import count, takewhile

import pytest

TITLE = "Протокол поверки № 7 от 12.03.2026\n"
GAUGE, DATED_GAUGE = ("Манометр МО-160", None), ("Манометр МО-160", "2027-01-01")
WEIGHTS = ("Гири ГО-20", "2026-09-30")


def standards_in(fields):
    listed = ((fields.get(f"standards.{n}.name"), fields.get(f"standards.{n}.valid_until")) for n in count())
    return list(takewhile(any, listed))


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("Средства поверки: Манометр МО-160, годен до 01.01.2027; Гири ГО-20 до 30.09.2026", [DATED_GAUGE, WEIGHTS]),
        ("Эталоны:\n1. Манометр МО-160 (до 01.01.2027)\n2. Гири ГО-20, срок 30.09.2026", [DATED_GAUGE, WEIGHTS]),
        ("|Эталон|Зав. №|Поверен|Годен до\n|Манометр МО-160|2291|02.01.2026|01.01.2027", [DATED_GAUGE]),
        ("|Наименование и номер эталона, СИ, СО|Погрешность\n|Манометр МО-160|0,4 %", [GAUGE]),
        ("|Средства поверки|Манометр МО-160|Зав. номер: 0772|до 01.01.2027", [DATED_GAUGE]),
        ("Эталоны:\n|Манометр МО-160|№|318|кл. 0,4", [GAUGE]),
        ("|Наименование, тип|Назначение|Срок годности\n|Манометр МО-160|контроль условий|01.01.2027", [DATED_GAUGE]),
        ("|Средства поверки|Действ. до|Условия поверки|<\n|Манометр МО-160|01.01.2027|Влажность|70 %", [DATED_GAUGE]),
        ("Применяемая методика: МП-242-1234-2012\nЭталон: Манометр МО-160", [GAUGE]),
        ("Образцовые приборы: Манометр МО-160", [GAUGE]),
        ("Манометр МО-160, поверен до 01.01.2027", [DATED_GAUGE]),
        ("Эталон: Манометр МО-160; термогигрометр ИВА-6 № 88", [GAUGE, ("термогигрометр ИВА-6 № 88", None)]),
        ("|Эталон|<|Поверяемое СИ|<\n|Тип|Манометр МО-160|Тип|ТМ-510\n|Зав. №|2281|Зав. №|0419", [GAUGE]),
        ("Эталон: Манометр МО-160\nМетодика поверки МИ 9042-2021", [GAUGE]),
        ("Эталон: Манометр МО-160\nСведения о поверяемом приборе\nМанометр ТМ-510", [GAUGE]),
        ("Эталон: Манометр МО-160\n|Тип счётчика|ВК-400", [GAUGE]),
        ("Эталон: Манометр МО-160. Температура воздуха 21 °С", [GAUGE]),
        ("Эталон: Манометр МО-160\nПоверка согласно МИ 9042-90", [GAUGE]),
        ("|Эталон: Манометр МО-160|t воздуха: 18,4 °С", [GAUGE]),
        ("Заключение: годен до 11.03.2027", []),
        ("Дата окончания поверки: 12.03.2026, заказ 1765", []),
        ("|Эталон|Поверяемый|Поправка\n|0,00|0,2|-0,2", []),
    ],
)
def test_the_standards(protocols_in, body, expected):
    [fields] = protocols_in(TITLE + body)
    assert standards_in(fields) == expected


def test_a_bare_date_before_the_verification_is_no_expiry(protocols_in):
    [fields] = protocols_in(TITLE + "|Средства поверки|Манометр МО-160|02.01.2026")
    assert standards_in(fields) == [GAUGE]


def test_an_expired_standard_keeps_its_date(protocols_in):
    [fields] = protocols_in(TITLE + "Эталон: Манометр МО-160, поверен до 02.01.2026")
    assert standards_in(fields) == [("Манометр МО-160", "2026-01-02")]


def test_a_short_serial_number_is_no_day_of_the_date_beside_it(checker, protocol):
    result = checker.check(protocol("| Эталон | Зав. № | Срок годности |\n| ГСО 7346-96 | 12 | 31.01.2027 |"))
    marked = [one.paragraph.text[one.start : one.end] for one in result.reading.read]
    assert "31.01.2027" in marked
