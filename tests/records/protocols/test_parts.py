"""How many protocols a document holds, and what a certificate adds. All examples are invented."""

import pytest

FORM = "Средство измерений: манометр технический\nЗаводской номер {}\nТемпература воздуха 21 °С\nЗаключение: годен\n"
CERTIFICATE = "СВИДЕТЕЛЬСТВО О ПОВЕРКЕ № С-АБ/12-03-2026/4357\nЗаводской номер 555\nДата поверки 16.03.2026\n"


def protocol(title, serial=101):
    return f"{title}\n{FORM.format(serial)}"


@pytest.mark.parametrize(
    ("markup", "serials"),
    [
        (protocol("Протокол поверки № 1") + protocol("Протокол поверки № 2", 102), ["101", "102"]),
        (protocol("Протокол поверки № 1") + protocol("Протокол поверки № 1", 102), ["101", "102"]),
        (protocol("Протокол поверки") + protocol("Протокол поверки", 102), ["101", "102"]),
        (protocol("Протокол поверки № 1") + "Протокол поверки № 1, лист 2\nПоверитель Иванов", ["101"]),
        (protocol("Протокол поверки № 1") + "Эталон: гири F1. Протокол поверки № 92 от 14.03.2025", ["101"]),
        (protocol("Протокол поверки № 1") + "|Предыдущая поверка|Протокол поверки № 92", ["101"]),
        (protocol("Протокол поверки № 1") + "Протокол поверки не может быть частично воспроизведён", ["101"]),
        (CERTIFICATE + protocol("Протокол поверки № 1"), ["101"]),
        (protocol("Протокол поверки № 1") + CERTIFICATE, ["101"]),
        (protocol("Протокол калибровки № 1"), []),
        ("Протокол № 3 заседания комиссии\nСлушали: о графике поверки", []),
        (CERTIFICATE, []),
    ],
)
def test_the_protocols_of_a_document(protocols_in, markup, serials):
    assert [fields.get("instrument.serial") for fields in protocols_in(markup)] == serials


def test_a_certificate_gives_the_instrument_but_not_its_own_number_or_date(protocols_in):
    [fields] = protocols_in(CERTIFICATE + "Протокол поверки № 1 от 12.03.2026\nТемпература воздуха 21 °С")
    assert (fields["number"], fields["date"], fields["instrument.serial"]) == ("1", "2026-03-12", "555")
