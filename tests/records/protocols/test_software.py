"""A program's name, version and checksum, as laboratories put them. All the texts are invented."""

import re

import pytest

NAME = "«Аквилон-Стайер» на базе «МультиХром»"
SHA = "D5E3A9871B03D154F771CD59585B6A08CE068817EC6B00209630741F0672A9AC"
WRONG_SHA = SHA[:-4] + "1111"
FIRST, SECOND = "3AC66CEF7CF24BB362CA9EB26259C0F8", "364250A53808544DE789D667FB01F024"
ONE, TWO = "Analyse software", "Data analysis software"


def grouped(digits, size, between=" "):
    return between.join(re.findall(f".{{{size}}}", digits))


@pytest.fixture
def software(checker, protocol):
    """Give what was read of the software, with checksums as bare digits, and the problems."""

    def flat(group):
        for key, value in group.items():
            if isinstance(value, dict):
                yield from flat(value)
            elif key != "matches_type_description":
                yield re.sub("0x|[ :-]", "", value).upper() if key == "checksum" else str(value)

    def read(body, method):
        [plain] = checker.read(protocol(body, method))
        return list(flat(plain.data.get("software", {}))), [one.message("en") for one in plain.problems]

    return read


@pytest.mark.parametrize(
    "body",
    [
        f"ПО: {NAME}, версия 3.4, контрольная сумма {SHA}",
        f'ПО "Аквилон - Стайер" на базе "Мультихром" вер. 3.4 (SHA-256: {SHA.lower()})',
        f"Программа АКВИЛОН-СТАЙЕР на базе МУЛЬТИХРОМ 3.4; rsd.exe {grouped(SHA, 16)}",
        f"Программа Аквилон-Стайер (на основе МультиХром) 3.4, хеш {grouped(SHA, 2, ':')}",
        f"ПО «Аквилон-Стайер» (МультиХром), версия 3.4, хеш {grouped(SHA, 8, '-')}",
        f"ПО {NAME}\nНомер версии (не ниже 3.1): 3.4\nЦифровой идентификатор:\n{SHA[:32]}\n{SHA[32:]}",
        f"ПО {NAME}, версия 3.4 (требуется не ниже 3.1), КС {SHA} 12.03.2026",
        f"ПО {NAME}, версия 3.4 при норме 3.1 и выше, КС {SHA}",
        f"ПО {NAME}, версия по описанию типа 3.1, фактическая 3.4, КС {SHA}",
        f"ПО соответствует требованиям п. 9.1: {NAME}, версия 3.4 от 01.02.2024, КС {SHA}",
        f"Форма Ф-12, версия 2.0\nПО: {NAME}, версия 3.4, КС {SHA}\nСформировано в программе «Метролог», версия 5.2",
        f"Встроенное ПО: версия 1.07\nВнешнее ПО: {NAME}, версия 3.4, КС {SHA}",
        f"Software: {NAME}, version 3.4, checksum {SHA}",
        f"| Наименование ПО | {NAME}\n| Версия | 3.4\n| Контрольная сумма | {SHA[:41]}\\{SHA[41:]}",
        f"| Наименование ПО | {NAME}\n| Версия | 3.4\n| Контрольная сумма | {SHA[:63]}\\{SHA[63:]}",
        f"| Наименование ПО | {NAME}\n| Версия | 3.4\n| Контрольный код | {grouped(SHA[:40], 8)}\n| | {SHA[40:]}",
        f"| {NAME} | 3.4 | {SHA}",
        f"| Идентификация ПО | По описанию типа | {NAME}\\версия 3.4\\код {grouped(SHA, 16, chr(92))}\\Совпадает",
        f"| ПО | {NAME}\\3.4\\{SHA}",
        f"| Наименование | Версия | Идентификатор | Алгоритм\n| {NAME} | 3.4 | {SHA} | SHA256",
        f"| Наименование и версия ПО | {NAME}, 3.4\n| Идентификатор | {SHA}",
        f"| Признак | Требуется | Фактически\n| Наименование ПО | {NAME} | {NAME}\n| Версия | 3.1 | 3.4\n"
        f"| Идентификатор | {SHA} | {SHA}",
        f"| Признак | Описание типа | Считано с экрана\n| Наименование ПО | {NAME} | {NAME}\n| Версия | 3.1 | 3.4\n"
        f"| Идентификатор | {SHA} | {SHA}",
        f"| Данные | Наименование ПО | Версия | Идентификатор\n| По описанию типа | {NAME} | 3.1 | {SHA}\n"
        f"| При поверке | {NAME} | 3.4 | {SHA}",
        f"| Наименование ПО | {NAME}\n| Версия ПО | не ниже 3.1 | 3.4\n| Идентификатор | {SHA}",
        f"| Параметр | Пункт МП | Значение\n| Наименование ПО | 9.1 | {NAME}\n| Версия ПО | 9.2 | 3.4\n"
        f"| Идентификатор | 9.3 | {SHA}",
        f"| 3.1 | Наименование ПО | {NAME}\n| 3.2 | Версия ПО | 3.4\n| 3.3 | Идентификатор | {SHA}",
        f"3.1 Наименование ПО: {NAME}\n3.2 Версия ПО: 3.4\n3.3 Идентификатор: {SHA}",
        f"3.1 Наименование ПО: {NAME}\nВерсия ПО:\n3.4\n3.3 Идентификатор: {SHA}",
    ],
)
def test_one_program(software, body):
    assert software(body, "stayer-m") == ([NAME, "3.4", SHA], [])


@pytest.mark.parametrize(
    "body",
    [
        f"ПО: {ONE} P004.V005.002 ({FIRST}); {TWO} V1.1.A ({SECOND})",
        f"ПО: {TWO}, версия V1.1.A, MD5 {SECOND}; {ONE}, версия P004.V005.002, MD5 {FIRST}",
        f"ПО: {ONE} и {TWO}, версии P004.V005.002 и V1.1.A, контрольные суммы {FIRST} и {SECOND}",
        f"Проверка ПО {ONE} и {TWO}\n{TWO}: версия V1.1.A, {SECOND}\n{ONE}: версия P004.V005.002, {FIRST}",
        f"| Наименование ПО | {ONE} | {TWO}\n| Версия | P004.V005.002 | V1.1.A\n"
        f"| Файл | FPI.GCMS.Arithmetic.dll | FPI.GCMS.Arithmetic.dll\n| Идентификатор | {FIRST} | {SECOND}",
        f"| Признак | {TWO} | {ONE}\n| Версия | V1.1.A | P004.V005.002\n| Идентификатор | {SECOND} | {FIRST}",
        f"| Наименование ПО | {ONE}\\{TWO}\n| Версия | P004.V005.002\\V1.1.A\n| Идентификатор | {FIRST}\\{SECOND}",
        f"| Наименование ПО | {ONE} / {TWO}\n| Версия | P004.V005.002 / V1.1.A\n| Идентификатор | {FIRST} / {SECOND}",
        f"| Версия | Наименование ПО | MD5\n| P004.V005.002 | {ONE} | {FIRST}\n| V1.1.A | {TWO} | {SECOND}",
        f"| ПО | Версия по ОТ | Версия | MD5\n| {ONE} | P004.V005.002 и выше | P004.V005.002 | {FIRST}\n"
        f"| Data analysis\\software | V1.1.A (EN) и выше | V1.1.A | {grouped(SECOND, 16)}",
        f"| Наименование ПО 1 | {ONE}\n| Версия ПО 1 | P004.V005.002\n| КС ПО 1 | {FIRST}\n"
        f"| Наименование ПО 2 | {TWO}\n| Версия ПО 2 | V1.1.A\n| КС ПО 2 | {SECOND}",
    ],
)
def test_two_programs(software, body):
    assert software(body, "helicon-2000") == ([ONE, "P004.V005.002", FIRST, TWO, "V1.1.A", SECOND], [])


@pytest.mark.parametrize(
    ("method", "body", "read"),
    [
        ("logi-chrom", "ПО Laura v6.2.1.45", ["Laura", "v6.2.1.45"]),
        ("logi-chrom", "ПО «Laura», версия 6.2.1.45 (6.x.x.xx), идентификатор: —", ["Laura", "6.2.1.45"]),
        ("logi-chrom", "| ПО | Laura\n| Версия | 6.x.x.xx | 6.2.1.45", ["Laura", "6.2.1.45"]),
        ("logi-chrom", "| ПО | Laura\n| Версия | 6.2.1.45\n| Проверка ПО | Пройдена штатно", ["Laura", "6.2.1.45"]),
        ("logi-chrom", "ПО Laura, версия 6", ["Laura", "6"]),
        ("logi-chrom", "ПО Laura, версия не ниже 6.0", ["Laura"]),
        ("logi-chrom", "Наименование ПО: Clarity, версия 8.1", ["Clarity", "8.1"]),
        ("logi-chrom", "| Наименование ПО | Хромос\n| Версия | 2.24", ["Хромос", "2.24"]),
        ("logi-chrom", "| Признак | Норма | Факт\n| Наименование ПО | Laura | Clarity", ["Clarity"]),
        ("stayer-m", f"ПО {NAME}, версия 2.9, КС {WRONG_SHA} (по описанию типа {SHA})", [NAME, "2.9", WRONG_SHA]),
        ("dionex-aquion", "ПО Chromeleon версия 7.2 SR4, CRC32 0xE014CFF8", ["Chromeleon", "7.2 SR4", "E014CFF8"]),
        ("dionex-aquion", "ПО: Chromeleon 7.2 SR4 (E014CFF8)", ["Chromeleon", "7.2 SR4", "E014CFF8"]),
        ("dionex-aquion", "| Версия ПО Chromeleon | Chromeleon 7.2 SR4", ["Chromeleon", "7.2 SR4"]),
        ("dionex-aquion", "Проверка ПО\n| Наименование | Версия\n| Chromeleon | 7.2 SR4", ["Chromeleon", "7.2 SR4"]),
        (
            "dionex-aquion",
            "ПО: Chromeleon 7, версия 7.2 SR4\nОтчёт программы Chromeleon 7.2",
            ["Chromeleon", "7.2 SR4"],
        ),
        (
            "dionex-aquion",
            "ПО Chromeleon 7.2\nПО: Thermo Scientific Chromeleon",
            ["Thermo Scientific Chromeleon", "7.2"],
        ),
    ],
)
def test_what_is_printed_is_read_though_it_be_wrong(software, method, body, read):
    assert software(body, method) == (read, [])


@pytest.mark.parametrize(
    ("method", "body", "doubt"),
    [
        ("stayer-m", "ПО «МультиХром»", "misspelt or cut short"),
        ("stayer-m", "ПО «Аквилон-Стаер» на базе «МультиХром»", "misspelt or cut short"),
        ("stayer-m", f"Контрольная сумма: {SHA[:8]}…{SHA[-4:]}", "misspelt or cut short"),
        ("logi-chrom", "ПО: Laura Lite", "misspelt or cut short"),
        ("logi-chrom", "ПО: Lavra, версия 6.2", "misspelt or cut short"),
        ("logi-chrom", "Проверка ПО Laura\nНаименование ПО: Clarity", "neither was read"),
        ("logi-chrom", "ПО Laura 6.2\nВерсия ПО: 5.1", "neither was read"),
        ("helicon-2000", f"ПО: {ONE} и {TWO}, версия V1.1.A", "more than one field"),
    ],
)
def test_what_is_unsure_is_a_doubt_and_no_failure(checker, protocol, method, body, doubt):
    result = checker.check(protocol(body, method))
    assert doubt in result.problems[0].message("en")
    assert [check.status for check in result.checks if check.id == "software"] == ["missing"]
