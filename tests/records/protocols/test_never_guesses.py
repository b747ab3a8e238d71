"""A protocol is not cleared because its fault went unread, nor accused through a misreading. All are invented."""

import pytest

HONEST = """
Хроматограф жидкостный Logi-CHROM, заводской № 1042
Температура воздуха 22,0 °С, относительная влажность 45 %
Средства поверки: ГСО 8749-2006, годен до 01.02.2027
Внешний осмотр: соответствует. Опробование: соответствует.
ПО Laura, версия 6.2.1.45: соответствует.
Детектор DL-241-28
| Характеристика | Результат | Норма |
| Шум, Б | 2,0·10⁻⁵ | 3·10⁻⁵ |
| Дрейф, Б/ч | 3,0·10⁻⁴ | 4·10⁻⁴ |
| Предел детектирования, г/см³ | 7·10⁻¹⁰ | 1·10⁻⁹ |
| ОСКО времени удерживания, % | 0,25 | 0,5 |
| ОСКО площади, % | 0,49 | 1,5 |
| Изменение площади за 4 ч, % | 1,1 | ±2 |
"""
SERIES = """Результаты вводов
| № | Время удерживания, мин | Площадь, Б·с |
| 1 | 5,10 | 0,520 |
| 2 | 5,12 | 0,524 |
| 3 | 5,11 | 0,519 |
| 4 | 5,13 | 0,525 |
| 5 | 5,10 | 0,521 |
| 6 | 5,10 | 0,519 |
"""  # by hand: the RSDs are 0.248 % and 0.495 %


@pytest.fixture
def opinion(checker, protocol):
    return lambda body: checker.check(protocol(body)).opinion


def test_the_protocol_that_the_others_are_made_from_is_cleared(opinion):
    assert opinion(HONEST) == opinion(HONEST + SERIES) == "consistent"


@pytest.mark.parametrize(
    ("honest", "faulty"),
    [
        ("| ОСКО площади, % | 0,49 |", "| Кучность, % | 7,8 |"),
        ("| 0,49 |", "| 7.8.1 |"),
        ("| 0,49 |", "| 0,49 (7,8) |"),
        ("| 0,49 |", "| 0,49 / 7,8 |"),
        ("| 0,49 |", "| 0,49…7,8 |"),
        ("| 0,49 |", "| более 1,5 |"),
        ("| 0,49 |", "| семь |"),
        ("| 0,49 |", "| 7О,49 |"),
        ("| 0,49 |", "| 1 0,49 |"),
        ("| 2,0·10⁻⁵ |", "| 2,0·105 |"),
        ("| 2,0·10⁻⁵ |", "| 2,0·10 |"),
        ("Шум, Б |", "Шум, попугаев |"),
        ("| 1,1 |", "| − 3,1 |"),
        ("| 1,1 |", "| от −3,1 до 1,1 |"),
        ("22,0 °С", "32,0 °С"),
        ("22,0 °С", "от 22 до 31 °С"),
        ("22,0 °С", "22,0 °С в начале и 30,5 °С в конце"),
        ("Температура воздуха 22,0 °С", "Жара 32,0 °С"),
        ("относительная влажность 45 %", "сырость 95 %"),
    ],
)
def test_a_fault_is_never_cleared_for_being_hard_to_read(opinion, honest, faulty):
    assert honest in HONEST
    assert opinion(HONEST.replace(honest, faulty)) in ("unsupported", "contradicted")


@pytest.mark.parametrize(
    "addition",
    [
        "Повторное определение: ОСКО площади 7,8 %",
        "Детектор XQ-9\n| Характеристика | Результат | Норма |\n| ОСКО площади, % | 7,8 | 1,5 |",
        "Детектор DL-241-38\n| Характеристика | Результат |\n| Кучность, % | 7,8 |",
        "Второй детектор: шум 9·10⁻⁵ Б",
        SERIES.replace("0,525", "0,725"),
        SERIES.replace("0,525", "О,725"),
        SERIES.replace("0,525", "0,725").replace("Площадь, Б·с", "Интеграл, Б·с"),
        "Площади пиков, Б·с: 0,520; 0,524; 0,519; 0,725; 0,521; 0,519",
    ],
)
def test_a_fault_beside_good_results_is_not_cleared(opinion, addition):
    assert opinion(HONEST + addition) in ("unsupported", "contradicted")


@pytest.mark.parametrize(
    "addition",
    [
        "Температура термостата колонок 40 °С, давление в системе 12 МПа",
        "Температура: колонки 35 °С, ячейки 40 °С",
        "Элюент: ацетонитрил–вода 84:16. Колонка C18 150×4,6 мм, 5 мкм",
        "Длина волны 254 нм",
        "Примечание: ОСКО площади не должно превышать 1,5 %.",
        "Примечание. Расчёт ОСКО выполнен по формуле (4), n = 6, P = 0,95.",
        "Стоимость поверки 12 500,00 руб., в том числе НДС 20 %",
        "Тел. +7 (495) 000-00-00, ИНН 7700000000",
        "Идентификатор записи 5f2c-88a1.",
        "Межповерочный интервал 1 год",
        "Поверка начата в 9:30, окончена в 16:45",
        SERIES + "| Среднее | 5,11 | 0,521 |\n| СКО | 0,013 | 0,0026 |\n| ОСКО, % | 0,25 | 0,49 |",
        SERIES + "| Макс. | 5,13 | 0,525 |\n| Мин. | 5,10 | 0,519 |\n| Размах | 0,03 | 0,006 |",
        SERIES + "| Σ | 30,66 | 3,128 |\n| x̄ | 5,11 | 0,521 |\n| σ, % | 0,25 | 0,49 |\n| Норма, % | 0,5 | 1,5 |",
        SERIES + "| n | 6 | 6 |\n| Среднее значение | 5,11 | 0,521 |\n| S | 0,013 | 0,0026 |\n| Sr, % | 0,25 | 0,49 |",
        SERIES + "Среднее время удерживания 5,11 мин, средняя площадь 0,521 Б·с.",
    ],
)
def test_other_matter_does_not_spoil_an_honest_protocol(opinion, addition):
    assert opinion(HONEST + addition) == "consistent"


def test_neighbouring_figures_do_not_agree_for_touching_when_rounded(fields):
    assert "detectors.0.baseline.noise" not in fields("Детектор DL-241-28\nШум 3·10⁻⁵ Б\nШум 4·10⁻⁵ Б")


def test_a_result_and_its_limit_are_not_joined_as_a_range(checker, protocol):
    odd = "Детектор DL-241-28\nПредел различения (LOD): 7·10⁻¹⁰ г/мл (допускается не более 1·10⁻⁹ г/мл)"
    assert not checker.check(protocol(odd)).discrepancies


def test_a_series_with_a_gap_is_not_worked_on(checker, protocol):
    result = checker.check(protocol(HONEST + SERIES.replace("0,524", "клякса")))
    assert result.opinion == "unsupported"
    assert "reading no. 2" in result.problems[0].describe("en")


def test_a_figure_that_fits_no_field_is_listed_with_its_place(checker, protocol):
    [plain] = checker.read(protocol(HONEST + "| Асимметрия пика | 1,2 | |"))
    [unread] = plain.reading.unread
    assert unread.label("ru") == "Асимметрия пика | Результат: 1,2"
    assert "table 1, row 8" in unread.paragraph.where.describe("en")
