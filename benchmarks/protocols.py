"""Invented protocols for the benchmarks: three methods, three layouts, and figures drawn at random."""

import os
from collections.abc import Callable, Iterator
from html import escape
from pathlib import Path
from random import Random
from statistics import fmean, stdev
from typing import NamedTuple

import docx
import openpyxl
from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics, ttfonts

Table = list[list[str]]
Block = str | Table  # a paragraph, or rows of cells
NEW_PAGE = "\f"
_ROWS_ON_A_PAGE = 9
_FONT = os.environ.get("CYRILLIC_FONT", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")


class Subject(NamedTuple):
    designation: str
    instrument: str
    detector: str
    signal: str  # the unit of its noise
    noise: float  # a usual one


class Characteristic(NamedTuple):
    name: str
    unit: str
    value: str
    limit: str


SUBJECTS = (
    Subject("МП-242-2616-2025", "Хроматограф жидкостный Logi-CHROM", "DL-241-25", "мБ", 0.012),
    Subject("4215-032-81696414-12МП", "Хроматограф жидкостный «Стайер М»", "UVV-105", "мВ", 0.015),
    Subject("009-11-17", "Хроматограф ионный Dionex Aquion", "кондуктометрический", "нСм", 0.1),
)


def figure(value: float, places: int) -> str:
    return f"{value:.{places}f}".replace(".", ",")


def day(random: Random, year: int) -> str:
    return f"{random.randint(1, 28):02}.{random.randint(1, 12):02}.{year}"


def standard(random: Random) -> list[str]:
    name = random.choice(("Термогигрометр", "Барометр-анероид", "Секундомер электронный", "Дозатор пипеточный"))
    return [name, f"{random.randrange(10**5):05}", day(random, 2027)]


def readings(random: Random, count: int) -> Table:
    time, area = random.uniform(3, 9), random.uniform(1000, 9000)
    rows = [
        [str(number), figure(time * random.gauss(1, 0.001), 3), figure(area * random.gauss(1, 0.003), 1)]
        for number in range(1, count + 1)
    ]
    return [["№ ввода", "Время удерживания, мин", "Площадь пика"], *rows]


def _rsd(table: Table, column: int) -> str:
    values = [float(row[column].replace(",", ".")) for row in table[1:]]
    return figure(100 * stdev(values) / fmean(values), 2)


def _in_rows(results: list[Characteristic]) -> list[Block]:
    rows = [[f"{one.name}, {one.unit}", one.limit, one.value, "соответствует"] for one in results]
    return [[["Характеристика", "Допускаемое значение", "Действительное значение", "Вывод"], *rows]]


def _in_columns(results: list[Characteristic]) -> list[Block]:
    headings = ["", *(f"{one.name}, {one.unit}" for one in results)]
    return [[headings, ["Получено", *(one.value for one in results)], ["Норма", *(one.limit for one in results)]]]


def _in_sentences(results: list[Characteristic]) -> list[Block]:
    return [f"{one.name}: {one.value} {one.unit} при норме не более {one.limit} {one.unit}." for one in results]


def invented(random: Random, number: int, injections: int = 6) -> list[Block]:
    """Make one protocol of one page. Its last block is the signature, and the one before the conclusion."""
    subject, layout = random.choice(SUBJECTS), random.choice((_in_rows, _in_columns, _in_sentences))
    series = readings(random, injections)
    noise = figure(subject.noise * random.uniform(0.5, 1.5), 4)
    results = [
        Characteristic("Уровень шумов нулевого сигнала", subject.signal, noise, figure(2.5 * subject.noise, 3)),
        Characteristic("ОСКО времени удерживания", "%", _rsd(series, 1), "0,5"),
        Characteristic("ОСКО площади пика", "%", _rsd(series, 2), "1,5"),
    ]
    return [
        "ООО «Пример» (вымышленная лаборатория)",
        f"ПРОТОКОЛ ПОВЕРКИ № {number}/26 от {day(random, 2026)}",
        [
            ["Средство измерений", subject.instrument],
            ["Заводской номер", f"25-{random.randrange(10**4):04}"],
            ["Владелец", f"ООО «Заказчик-{random.randrange(100)}»"],
            ["Вид поверки", random.choice(("первичная", "периодическая"))],
            ["Методика поверки", subject.designation],
        ],
        "Средства поверки:",
        [["Наименование", "Заводской номер", "Действительно до"], *(standard(random) for _ in range(4))],
        "Условия поверки:",
        [
            ["Параметр", "Допускаемое значение", "Действительное значение"],
            ["Температура окружающего воздуха, °C", "от 15 до 25", figure(random.uniform(19, 24), 1)],
            ["Относительная влажность, %", "от 30 до 80", figure(random.uniform(35, 70), 1)],
            ["Атмосферное давление, кПа", "от 84 до 106", figure(random.uniform(98, 102), 1)],
        ],
        "1. Внешний осмотр: соответствует.",
        "2. Опробование: соответствует.",
        "3. Определение метрологических характеристик",
        f"Детектор {subject.detector}",
        series,
        *layout(results),
        "Заключение: по результатам поверки средство измерений признано пригодным к применению.",
        "Поверитель ____________",
    ]


def write_docx(path: Path, blocks: list[Block]) -> None:
    document = docx.Document()
    for block in blocks:
        if isinstance(block, str):
            document.add_paragraph(block)
            continue
        table = document.add_table(0, max(map(len, block)), "Table Grid")
        for row in block:
            for cell, text in zip(table.add_row().cells, row, strict=False):
                cell.text = text
    document.save(str(path))


def write_pdf(path: Path, blocks: list[Block]) -> None:
    if "Cyrillic" not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(ttfonts.TTFont("Cyrillic", _FONT))
    style = ParagraphStyle("text", fontName="Cyrillic", fontSize=9, spaceBefore=8, spaceAfter=8)

    def flowable(block: Block) -> platypus.Flowable:
        if block == NEW_PAGE:
            return platypus.PageBreak()
        if isinstance(block, str):
            return platypus.Paragraph(escape(block), style)
        cells = [[platypus.Paragraph(escape(text), style) for text in row] for row in block]
        return platypus.Table(cells, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")], repeatRows=1)

    platypus.SimpleDocTemplate(str(path), invariant=True).build(list(map(flowable, blocks)))


def write_workbook(path: Path, sheets: list[list[Block]]) -> None:
    book = openpyxl.Workbook(write_only=True)
    for blocks in sheets:
        sheet = book.create_sheet()
        for block in blocks:
            for row in [[block]] if isinstance(block, str) else [*block, []]:
                sheet.append(row)
    book.save(path)


def write_folder(folder: Path, suffix: str, count: int) -> None:
    folder.mkdir()
    write = {"docx": write_docx, "pdf": write_pdf}[suffix]
    for number in range(1, count + 1):
        write(folder / f"{number}.{suffix}", invented(Random(number), number))


def _with_annex(random: Random, annex: Iterator[Block]) -> list[Block]:
    *body, conclusion, signature = invented(random, 1)
    return [*body, *annex, conclusion, signature]


def _pages(path: Path, random: Random, count: int) -> None:
    """One series of readings runs over the pages, with its header repeated on each."""
    blocks = invented(random, 1, injections=_ROWS_ON_A_PAGE * (count - 1))
    series = max((block for block in blocks if isinstance(block, list)), key=len)
    header, *rows = series
    tables = ([header, *rows[start : start + _ROWS_ON_A_PAGE]] for start in range(0, len(rows), _ROWS_ON_A_PAGE))
    place = blocks.index(series)
    blocks[place : place + 1] = [block for table in tables for block in (NEW_PAGE, table)]
    write_pdf(path, blocks)


def _sheets(path: Path, random: Random, count: int) -> None:
    write_workbook(path, [invented(random, number) for number in range(1, count + 1)])


def _rows(path: Path, random: Random, count: int) -> None:
    write_workbook(path, [invented(random, 1, injections=count)])


def _figures(path: Path, random: Random, count: int) -> None:
    text = "; ".join(figure(random.uniform(10, 99), 1) for _ in range(count))
    write_docx(path, _with_annex(random, iter([f"Высота пика, мВ: {text}"])))


def _standards(path: Path, random: Random, count: int) -> None:
    lines = ("{}, зав. № {}, действительно до {};".format(*standard(random)) for _ in range(count))
    write_docx(path, _with_annex(random, iter(["Средства поверки:", *lines])))


class Growth(NamedTuple):
    """One way in which a document gets large."""

    what: str
    suffix: str
    write: Callable[[Path, Random, int], None]
    count: int  # of the larger document


GROWTHS = (
    Growth("pages of one protocol", "pdf", _pages, 1000),
    Growth("sheets, each a protocol", "xlsx", _sheets, 1000),
    Growth("rows of one table", "xlsx", _rows, 10_000),
    Growth("figures in one paragraph", "docx", _figures, 3000),
    Growth("standards with their dates", "docx", _standards, 1000),
)
