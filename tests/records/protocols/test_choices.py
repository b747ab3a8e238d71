"""The list of detectors and their control substances, as laboratories put them. All the texts are invented."""

import pytest

NOISE = "Уровень шумов: 1·10⁻⁶ е.о.п."


@pytest.fixture
def detectors(checker, protocol):
    """Give each detector as its type and its control substance, if it has one; and the problems."""

    def read(body, method="stayer-m"):
        [plain] = checker.read(protocol(body, method))
        found = [(one.get("type"), one.get("detection", {}).get("substance")) for one in plain.data["detectors"]]
        return [" ".join(filter(None, pair)) for pair in found], [one.message("en") for one in plain.problems]

    return read


@pytest.mark.parametrize(
    "listing",
    [
        "Детектор: спектрофотометрический",
        "Детектор: спектрофотометрический UVV 105",
        "Детектор: УФ (UVV-105)",
        "Детекторы: ☒ UVV-105 ☐ DFL-203 ☐ REF-105",
        "Детекторы: {UVV-105} / DFL-203 / REF-105 (нужное подчеркнуть)",
        "Детекторы: UVV-105 / ~DFL-203~",
        "Детекторы: UVV-105; DFL-203 не поверялся",
        "Детекторы: UVV-105 — да, DFL-203 — нет",
        "Детектор DFL-203 на поверку не представлен. Поверен детектор UVV-105.",
        "Не поверялись: DFL-203, REF-105\nДетектор: UVV-105",
        "| Детектор | Заводской номер\n| DFL-203 | —\n| UVV-105 | 0412",
        "| Детектор | Наличие\n| DFL-203 | отсутствует\n| UVV-105 | есть",
        "| Детектор | Установлен\n| DFL-203 |\n| UVV-105 | +",
    ],
)
def test_only_the_detectors_that_were_presented_are_listed(detectors, listing):
    assert detectors(listing) == (["UVV-105"], [])


def test_a_listed_detector_without_results_is_kept(detectors):
    assert detectors(f"Детекторы: DFL-203, UVV-105\nДетектор UVV-105\n{NOISE}") == (["DFL-203", "UVV-105"], [])


@pytest.mark.parametrize(
    ("body", "read"),
    [
        ("Детектор UVV-105\nКонтрольное вещество: фенол", ["UVV-105 phenol"]),
        ("Детектор UVV-105\nКонтрольное вещество: {фенол} / антрацен", ["UVV-105 phenol"]),
        ("Детектор UVV-105\nПредел детектирования по фенолу 1·10⁻¹⁰ г/см³", ["UVV-105 phenol"]),
        ("Детектор UVV-105\nВводили раствор фенола в воде.", ["UVV-105 phenol"]),
        ("Детектор CDD-520\nЭлюент: карбонат натрия\nКонтрольное вещество: хлорид-ион", ["CDD-520 chloride"]),
        ("Детекторы: UVV-105 (фенол), DFL-203 (антрацен)", ["UVV-105 phenol", "DFL-203 anthracene"]),
        ("Контрольные вещества: фенол для UVV-105, антрацен для DFL-203", ["UVV-105 phenol", "DFL-203 anthracene"]),
        ("Детекторы UVV-105 и DFL-203, вещества фенол и антрацен", ["UVV-105 phenol", "DFL-203 anthracene"]),
        (
            "Детекторы: UVV-105, DFL-203\nКонтрольные вещества: фенол, антрацен",
            ["UVV-105 phenol", "DFL-203 anthracene"],
        ),
        (
            "| Детектор | Контрольное вещество | Предел детектирования, г/см³\n| DFL-203 | антрацен |\n"
            "| UVV-105 | фенол | 1·10⁻¹⁰\n| REF-105 | глюкоза | —",
            ["UVV-105 phenol"],
        ),
        (
            "| Детектор | Контрольное вещество | Предел детектирования, г/см³\n| UVV-105 | фенол | —\n"
            "| ^ | антрацен | 1·10⁻¹⁰",
            ["UVV-105 anthracene"],
        ),
        (f"Детектор: люминесцентный ЛД-7\n{NOISE}", ["люминесцентный ЛД-7"]),
        (f"| Детектор | УФ-детектор VWD\n| Условия | 254 нм\n{NOISE}", ["УФ-детектор VWD"]),
    ],
)
def test_each_detector_gets_its_own_substance(detectors, body, read):
    assert detectors(body) == (read, [])


def test_two_substances_for_one_detector_are_a_doubt(detectors):
    read, problems = detectors("Детектор UVV-105\nКонтрольное вещество: фенол / антрацен")
    assert read == ["UVV-105"]
    assert "neither was read" in problems[0]


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("пламенно-ионизационный", "FID"),
        ("ДИП", "FID"),
        ("электронного захвата", "ECD"),
        ("ДЭЗ", "ECD"),
        ("по теплопроводности", "TCD"),
        ("ПФД (по сере)", "FPD-S"),
        ("пламенно-фотометрический, канал фосфора", "FPD-P"),
        ("ТИД (N)", "TID-N"),
    ],
)
def test_other_names_of_detectors(detectors, name, kind):
    assert detectors(f"Детектор: {name}", "gc-14516-95") == ([kind], [])


def test_a_detector_in_unknown_words_is_a_doubt_and_no_other_type(checker, protocol):
    result = checker.check(protocol("Детектор: ионометрическая ячейка\nШум 0,2 нСм", "dionex-aquion"))
    assert result.opinion == "unsupported"
    assert "ионометрическая ячейка" in result.problems[0].describe("en")
