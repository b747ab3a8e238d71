import re

import pytest

from poverka.records.documents import refusals
from poverka.records.documents.reader import read_document

TEXT = [
    "Верхний колонтитул",
    "Придуманный протокол",
    "Шум 2·10^(-6), C_(min)",
    "*годен* / ~не годен~",
    "Поверка ~первичная~",
    "*Подчёркнуто стилем*",
    "Знаки ±≤δ☑☐",
    "☒ да ☐ нет",
    "Вид: периодическая",
    "Номер 0412, приложение",
    "СКО 0,8 %",
    "Дрейф 5\nвторая строка",
    "Рядом с надписью",
    "В надписи 21,5",
    "1. Осмотр",
    "1.1 Пломбы",
    "2. Опробование",
    {0: "0[2x1]:Ввод | 1[1x2]:Сигнал", 1: "1:время | 2:площадь\nпика", 2: "0:1 | 1:3,86 | 2:"},
    "Между таблицами",
    {0: "0:До | 1:1", 1: "0:Серия"},
    {0: "0:а | 1:б", 1: "0:2 | 1:3"},
    {0: "0:После | 1:4"},
    "Вторая страница",
    "Предел 3·10^(9) г",
    "Сноска",
    "Нижний колонтитул",
]
# What LibreOffice lost in saving: the equation became an object in DOC; RTF kept no tick and no text box.
LOST = {"doc": {"Предел 3·10^(9) г": "Предел  г"}, "rtf": {"☒ да ☐ нет": "☐ да ☐ нет", "В надписи 21,5": None}}
NAMESPACES = (
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml"'
)
RENDERED = "<w:r><w:lastRenderedPageBreak/></w:r>"
FORCED = '<w:r><w:br w:type="page"/></w:r>'


@pytest.mark.parametrize("suffix", ["docx", "doc", "rtf", "odt"])
def test_each_format_prints_the_same(printed, sample, suffix):
    lost = LOST.get(suffix, {})
    assert printed(sample(f"text.{suffix}")) == [kept for one in TEXT if (kept := lost.get(str(one), one))]


@pytest.mark.parametrize("suffix", ["docx", "doc", "rtf", "odt"])
def test_a_large_picture_is_noted_and_a_logo_is_not(sample, suffix):
    first, second = read_document(sample(f"text.{suffix}"), "a").pages
    expected = [(refusals.PICTURE, False)] + [(refusals.EMBEDDED, True)] * (suffix == "doc")
    assert first.omissions == []
    assert [(one.reason, one.hides_figures) for one in second.omissions] == expected
    assert str(second.blocks[0].where) == "a:page 2"


def run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def paragraph(*pieces):
    return "<w:p>" + "".join(one if one.startswith("<") else run(one) for one in pieces) + "</w:p>"


def row(*cells, properties=""):
    return f"<w:tr>{properties}" + "".join(f"<w:tc>{cell}</w:tc>" for cell in cells) + "</w:tr>"


def mark(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def code(text):
    return f"<w:r><w:instrText>{text}</w:instrText></w:r>"


@pytest.fixture
def docx(sample):
    def with_body(body):
        def change(text):
            return f"{text.partition('><w:body>')[0]} {NAMESPACES}><w:body>{body}</w:body></w:document>"

        return sample("text.docx", {"word/document.xml": change})

    return with_body


BOX = f"<w:pict><w:txbxContent>{paragraph('в рамке')}</w:txbxContent></w:pict>"
TWO_FORMS = f"<mc:AlternateContent><mc:Choice>{BOX}</mc:Choice><mc:Fallback>{BOX}</mc:Fallback></mc:AlternateContent>"
CHECKBOX = '<w:sdt><w:sdtPr><w14:checkbox><w14:checked w14:val="{}"/></w14:checkbox></w:sdtPr></w:sdt>'
INNER_FIELD = mark("begin") + code("REF a") + mark("separate") + run("7") + mark("end")
NUMERATOR = "<m:num><m:r><m:t>a+b</m:t></m:r></m:num>"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (paragraph(CHECKBOX.format(1), CHECKBOX.format(0)), ["☒☐"]),
        (f"<w:sdt><w:sdtContent>{paragraph(f'<w:smartTag>{run(5)}</w:smartTag>')}</w:sdtContent></w:sdt>", ["5"]),
        (paragraph("до", f"<w:r>{TWO_FORMS}</w:r>", "после"), ["допосле", "в рамке"]),
        (paragraph(mark("begin"), code("IF"), INNER_FIELD, mark("separate"), "да", mark("end")), ["да"]),
        (paragraph(mark("begin"), code('SYMBOL 177 \\f "Symbol"'), mark("end"), "2"), ["±2"]),
        (paragraph(f"<w:moveFrom>{run(1)}</w:moveFrom><w:moveTo>{run(2)}</w:moveTo>"), ["2"]),
        (paragraph("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>", "не ") + paragraph("годен"), ["не годен"]),
        (paragraph("10", '<w:r><w:rPr><w:position w:val="6"/></w:rPr><w:t>3</w:t></w:r>'), ["10^(3)"]),
        (paragraph("10", '<w:r><w:rPr><w:position w:val="1"/></w:rPr><w:t>3</w:t></w:r>'), ["103"]),
        (paragraph('<w:r><w:rPr><w:rStyle w:val="Struck"/><w:strike w:val="0"/></w:rPr><w:t>а</w:t></w:r>'), ["а"]),
        (
            paragraph("<w:r><w:rPr><w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange></w:rPr><w:t>а</w:t></w:r>"),
            ["а"],
        ),
        (paragraph("10", "<w:r><w:noBreakHyphen/><w:softHyphen/></w:r>", "6"), ["10-6"]),
        (paragraph(f"<m:oMath><m:f>{NUMERATOR}<m:den><m:r><m:t>2</m:t></m:r></m:den></m:f></m:oMath>"), ["(a+b)/2"]),
        (f"<w:tbl>{row(paragraph('один') + paragraph('два'))}</w:tbl>", ["один", "два"]),
    ],
)
def test_docx_markup(printed, docx, body, expected):
    assert printed(docx(body)) == expected


def test_a_deleted_row_is_gone_and_an_indented_one_keeps_its_columns(printed, docx):
    rows = (
        row(paragraph("а"), paragraph("1")),
        row(paragraph("б"), paragraph("9"), properties="<w:trPr><w:del/></w:trPr>"),
        row(paragraph("2"), properties='<w:trPr><w:gridBefore w:val="1"/></w:trPr>'),
    )
    assert printed(docx(f"<w:tbl>{''.join(rows)}</w:tbl>")) == [{0: "0:а | 1:1", 1: "1:2"}]


def test_a_table_that_runs_over_stays_whole_and_each_break_counts_once(docx):
    rows = (
        row(paragraph("а"), paragraph("1")),
        row(paragraph(RENDERED, "б"), paragraph(RENDERED, "2")),
        row("<w:tcPr><w:vMerge/></w:tcPr>" + paragraph(RENDERED), paragraph("3")),
    )
    body = f"<w:tbl>{''.join(rows)}</w:tbl>" + paragraph(FORCED) + paragraph(RENDERED, "конец")
    pages = read_document(docx(body), "a").pages
    assert [len(page.blocks) for page in pages] == [1, 0, 0, 1]
    assert [cell.where.cell for cell in pages[0].blocks[0].cells[::2]] == [
        f"page {page}, table 1, row 1" for page in (1, 2, 3)
    ]


def test_a_later_section_brings_its_header_to_its_own_page(docx):
    header = '<w:sectPr><w:headerReference w:type="default" r:id="header"/></w:sectPr>'
    unused = '<w:sectPr><w:footerReference w:type="first" r:id="footer"/></w:sectPr>'
    body = paragraph(f"<w:pPr>{unused}</w:pPr>", "один") + paragraph(RENDERED, "два") + header
    pages = read_document(docx(body), "a").pages
    assert [[block.text for block in page.blocks] for page in pages] == [["один"], ["Верхний колонтитул", "два"]]


@pytest.mark.parametrize(
    ("body", "reasons"),
    [
        (paragraph('<w:r><w:object><o:OLEObject ProgID="Excel.Sheet.12"/></w:object></w:r>'), [refusals.EMBEDDED]),
        (paragraph('<w:r><w:object><o:OLEObject ProgID="PBrush"/></w:object></w:r>'), []),
        ("<w:altChunk/>", [refusals.EMBEDDED]),
        (paragraph(mark("begin"), code("REF a")) + paragraph("не годен"), [refusals.UNCLOSED]),
    ],
)
def test_what_is_not_read_is_noted(docx, body, reasons):
    assert [one.reason for one in read_document(docx(body), "a").pages[0].omissions] == reasons


FORM = r"{\field{\*\fldinst FORMCHECKBOX {\*\formfield{\fftype1\ffres%d\ffdefres%d}}}{\fldrslt}}"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (r"\'e4\'e0 {\f1 \'b1d}{\f2 \'b5\'d7}", ["да ±δµ×"]),
        (r"\f2 \'e3\'ee\'e4\'e5\'ed \'f1", ["годен с"]),
        (r"\u1076?{\uc2\u1072\'3f\'3f}\uc0\u-10179\u-8704 !", ["да😀!"]),
        (r"10{\up6 3}{\v 4}{\deleted 5}\~\{\}{\*\unknown 6}\super 7\plain 8", ["10^(3)\xa0{}^(7)8"]),
        (FORM % (1, 0) + FORM % (25, 1) + FORM % (0, 1), ["☒☒☐"]),
        (r"а{\shp{\*\shpinst{\shptxt в рамке\par}}{\shprslt{\*\do{\dptxbxtext в рамке}}}}б", ["аб", "в рамке"]),
        (r"а{\pict\bin3 }}{}б", ["аб"]),
        (r"\trowd\clmgf\cellx900\clmrg\cellx1800\cellx2700\intbl а\cell\cell б\cell\row", [{0: "0[1x2]:а | 2:б"}]),
        (
            r"\trowd\cellx1800\intbl а\cell\row\trowd\trleft-108\cellx900\cellx1810 б\cell в\cell\row\pard г",
            [{0: "0[1x2]:а", 1: "0:б | 1:в"}, "г"],
        ),
    ],
)
def test_rtf_markup(printed, body, expected):
    fonts = r"{\fonttbl{\f0\fcharset204 Arial;}{\f1\fcharset2 Symbol;}{\f2\fcharset0 Arial;}}"
    assert printed((r"{\rtf1\ansi\ansicpg1251\deff0" + fonts + body + "}").encode("cp1251")) == expected


REGION = '<text:changed-region text:id="c"><text:deletion/></text:changed-region>'
DELETION = f"<text:tracked-changes>{REGION}</text:tracked-changes>"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<text:p>а<text:s text:c="2"/>б\n в</text:p>', "а  б в"),
        ('<text:section text:display="none"><text:p>1</text:p></text:section><text:p>2</text:p>', "2"),
        ('<text:p><text:hidden-paragraph text:is-hidden="true"/>1</text:p><text:p>2</text:p>', "2"),
        (
            DELETION
            + '<text:p><text:change-start text:change-id="c"/>1<text:change-end text:change-id="c"/>2</text:p>',
            "2",
        ),
    ],
)
def test_odt_markup(printed, sample, body, expected):
    def change(text):
        return re.sub("(?s)<office:text.*</office:text>", f"<office:text>{body}</office:text>", text)

    assert printed(sample("text.odt", {"content.xml": change}))[1:-1] == [expected]
