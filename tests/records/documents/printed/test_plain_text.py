import pytest

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.document import Document, Page, Paragraph, Run
from poverka.records.documents.layout.tabs import tabulate
from poverka.records.documents.reader import read_document

READINGS = [["N", "Время", "Площадь"], ["1", "5,1", "100"], ["2", "", "101"]]


def read(text, encoding="utf-8"):
    return read_document(text.encode(encoding), "a.txt")


@pytest.mark.parametrize(
    "text",
    [
        "N\tВремя\tПлощадь\n1\t5,1\t100\n2\t\t101",
        "N   Время   Площадь\n1     5,1       100\n2               101",
        "N  Время  Площадь\n1  5,1    100\n2         101",
        "N\tВремя\t\tПлощадь\n1\t5,1\t\t100\n2\t\t\t101",
        "N    Время  Площадь\n---  -----  -------\n1    5,1    100\n2           101",
        "| N | Время | Площадь |\n|---|:-:|--:|\n| 1 | 5,1 | 100 |\n| 2 | | 101 |",
        "N | Время | Площадь\n1 | 5,1 | 100\n2 | | 101",
        "┌─┬─────┬───────┐\n│N│Время│Площадь│\n├─┼─────┼───────┤\n"
        "│1│5,1  │100    │\n│2│     │101    │\n└─┴─────┴───────┘",
        "-------------------\nN | Время | Площадь\n-------------------\n"
        "1 | 5,1   | 100\n2 |       | 101\n-------------------",
    ],
)
def test_columns_however_they_are_typed(outline, text):
    assert outline(read(text)) == [READINGS]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "cp866"])
def test_any_encoding(outline, encoding):
    assert outline(read("Температура:    21 °С\r\n", encoding)) == [[["Температура:", "21 °С"]]]


def test_a_typed_frame_has_merged_and_wrapped_cells(outline):
    text = """
+----------------+---------------------+
| Характеристика |      Значение       |
|                +-----------+---------+
|                | найдено   | норма   |
+----------------+-----------+---------+
| Уровень шумов, | 3,3*10^-9 | 9*10^-9 |
| ед. рефр.      |           |         |
+----------------+-----------+---------+
| Дрейф          | -----     | -5      |
+----------------+-----------+---------+
Условие |d| < 5 выполнено
"""
    rows = [
        ["Характеристика", "Значение", "<"],
        ["^", "найдено", "норма"],
        ["Уровень шумов,\nед. рефр.", "3,3*10^-9", "9*10^-9"],
        ["Дрейф", "-----", "-5"],
    ]
    assert outline(read(text)) == [rows, "Условие |d| < 5 выполнено"]


def test_a_wrapped_label_and_a_line_across_stay_in_the_table(outline):
    text = """
Характеристика          Найдено    Норма
Детектор ПИД
Уровень шумов нулевого  1,2        2
сигнала, А
Предел обнаружения, г/с 3,6        8
Дрейф                   3          5
"""
    rows = [["Уровень шумов нулевого\nсигнала, А", "1,2", "2"], ["Предел обнаружения, г/с", "3,6", "8"]]
    head = [["Характеристика", "Найдено", "Норма"], ["Детектор ПИД", "", ""]]
    assert outline(read(text)) == [[*head, *rows, ["Дрейф", "3", "5"]]]


def test_single_spaces_part_only_figures_that_cannot_be_one(outline):
    assert outline(read("N Время\n1 5,12\n2 5,13")) == [[["N", "Время"], ["1", "5,12"], ["2", "5,13"]]]
    assert outline(read("1 234,5\n1 235,5")) == ["1 234,5", "1 235,5"]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("## **Протокол** № 5 ##", "Протокол № 5"),
        ("<u>годен</u> / ~~не годен~~", "={годен} / ~{не годен}"),
        ("8·10<sup>-9</sup>, C<sub>min</sub> &le; 5", "8·10^{-9}, C_{min} ≤ 5"),
        (r"$8 \cdot 10^{-9}$ при $20^\circ$C и $1{,}5 \%$", "8 · 10^{-9} при 20°C и 1,5 %"),
        (r"$\frac{1}{2}$", r"\frac{1}{2}"),
        ("3,3*10^-9 при норме 9*10^-9", "3,3*10^-9 при норме 9*10^-9"),
        ("2 * 3 * 4, _______", "2 * 3 * 4, _______"),
        ("1.  Внешний осмотр: годен", "1. Внешний осмотр: годен"),
        ("Прибор годен.  Замечаний нет.", "Прибор годен. Замечаний нет."),
        ("Температура ............ 21,5", [["Температура", "21,5"]]),
    ],
)
def test_a_line(outline, line, expected):
    assert outline(read(line)) == [expected]


def test_form_feeds_part_pages_and_lines_count_through():
    pages = read("Один\n\fДва\n\nШум    1\nДрейф  2\n\f").pages
    assert [page.number for page in pages] == [1, 2]
    assert [cell.where for cell in pages[1].blocks[1].cells[::2]] == [Location("a.txt", 4), Location("a.txt", 5)]


def test_too_long_a_text_is_refused():
    with pytest.raises(PoverkaError, match=r"a\.txt: the document is too large"):
        read("a" * (limits.PRINTED_CHARACTERS + 1))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["Шум\t\t\t1\t2", "Дрейф сигнала\t3\t\t4"], [[["Шум", "1", "2"], ["Дрейф сигнала", "3", "4"]]]),
        (["\tФакт\tНорма", "Шум\t\t2"], [[["", "Факт", "Норма"], ["Шум", "", "2"]]]),
        (["\t\t\tФакт\tНорма", "Шум\t\t1\t\t2"], [[["", "Факт", "Норма"], ["Шум", "1", "2"]]]),
        (["Имя\t\tФакт\t\tНорма", "Дрейф сигнала\t4"], [[["Имя", "Факт", "Норма"], ["Дрейф сигнала", "4", "<"]]]),
        (["\tАбзац с отступом", "1.\tВнешний осмотр"], ["\tАбзац с отступом", "1.\tВнешний осмотр"]),
    ],
)
def test_paragraphs_aligned_with_tabs(outline, lines, expected):
    blocks = tabulate([Paragraph([Run(line)], Location("a.docx")) for line in lines])
    assert outline(Document("a.docx", [Page(1, blocks)])) == expected
