import pytest

from poverka.records.documents.reader import read_document


@pytest.mark.parametrize(("size", "rise"), [(6.5, 3.5), (5.8, 3.3), (8.3, 4), (10, 3), (5, 5)])
def test_an_exponent_is_raised_and_stays_in_its_line(sheet, outline, size, rise):
    sheet.put(60, 88, "The line above is near.")
    end = sheet.put(60, 100, "Noise 2·10")
    sheet.put(end + sheet.stringWidth("-6", "Helvetica", size), 100, " AU")
    sheet.put(end, 100 - rise, "-6", size)  # last, as an equation may be
    assert outline(sheet.read()) == ["The line above is near.", "Noise 2·10^{-6} AU"]


def test_an_index_is_lowered(sheet, outline):
    sheet.put(sheet.put(sheet.put(60, 100, "C"), 101, "min", 6.5), 100, " = 5")
    assert outline(sheet.read()) == ["C_{min} = 5"]


def test_a_fonts_own_raised_figures_and_an_equation(outline):
    typst = pytest.importorskip("typst")
    source = "Шум 5·10#super[-5], H#sub[2]O, $C = 3,2 dot 10^(-6)$, #underline[годен]/#strike[не годен]"
    expected = "Шум 5·10^{−5}, H_{2}O, C = 3,2 ⋅ 10^{−6}, ={годен}/~{не годен}"
    assert outline(read_document(typst.compile(source.encode()), "a.pdf")) == [expected]


def test_strikes_and_underlines_end_at_a_character(sheet, outline):
    sheet.put(60, 100, "fit/unfit for use", font="Courier")
    sheet.across(101.2, 60, 78)
    sheet.across(97.2, 84, 138)
    assert outline(sheet.read()) == ["={fit}/~{unfit for} use"]


def test_a_tight_border_is_no_underline(sheet, outline):
    sheet.grid([58, 100, 150], [710, 698.5, 687])
    sheet.rows(100, (60, 102), [["Verdict", "fit"], ["Noise", "2"]], pitch=11.5)
    assert outline(sheet.read()) == [[["Verdict", "fit"], ["Noise", "2"]]]


def test_justified_lines_that_wrap_are_one_paragraph(sheet, outline):
    lines = ["The gauge was held at 21 degrees", "and its error did not exceed", "the limit."]
    for number, line in enumerate(lines):
        spare = (480 - sheet.stringWidth(line, "Helvetica", 20)) / line.count(" ") if number < 2 else 0
        sheet.setFont("Helvetica", 20)
        sheet.drawString(60, 700 - 24 * number, line, wordSpace=spare)
    sheet.put(60, 172, "next line", 20)
    assert outline(sheet.read()) == ["\n".join(lines), "next line"]


def test_a_spaced_out_heading_is_words(sheet, outline):
    sheet.drawString(60, 700, "PROTOCOL No 125", charSpace=3)
    assert outline(sheet.read()) == ["PROTOCOL No 125"]


def test_what_is_printed_twice_to_look_bold_is_read_once(sheet, outline):
    for shift in (0, 0.3):
        sheet.put(60 + shift, 100, "Error 1100 Pa")
    for at, letter in enumerate("1100"):
        for shift in (0, 0.3):
            sheet.put(60 + 6 * at + shift, 130, letter, font="Courier")
    assert outline(sheet.read()) == ["Error 1100 Pa", "1100"]


def test_only_what_shows_is_read(sheet, outline):
    sheet.put(60, 100, "Error 9")
    sheet.put(700, 100, "off the page")
    sheet.setFillGray(1)
    sheet.box(50, 85, 200, 105, stroke=0, fill=1)
    sheet.put(60, 130, "white")
    sheet.setFillGray(0)
    sheet.put(60, 102, "Error 1")
    sheet.drawString(60, 600, "unpainted", mode=3)
    assert outline(sheet.read()) == ["Error 1"]


def test_a_value_written_over_a_blank(sheet, outline):
    sheet.put(60, 100, "Serial ______________")
    sheet.put(110, 99, "0412")
    assert outline(sheet.read()) == [[["Serial", "0412"]]]


def test_symbols(sheet, outline):
    sheet.put(sheet.put(60, 100, "δ ≤ ±", font="Symbol"), 100, "2")
    assert outline(sheet.read()) == ["δ ≤ ±2"]


def test_drawn_tick_boxes(sheet, outline):
    sheet.box(60, 92, 69, 101)
    sheet.box(sheet.put(73, 100, "fit") + 4, 92, 94, 101)
    sheet.line(86, 700, 93, 707)
    sheet.put(98, 100, "unfit")
    assert outline(sheet.read()) == ["☐ fit ☒ unfit"]


def test_filled_fields(sheet, outline):
    sheet.put(60, 100, "Serial")
    sheet.acroForm.textfield(value="0412", x=120, y=695, width=80, height=16, fontSize=10)
    for y, ticked, label in ((650, True, "Fit"), (620, False, "Unfit")):
        sheet.acroForm.checkbox(checked=ticked, x=60, y=y - 2, size=11)
        sheet.put(75, 800 - y, label)
    assert outline(sheet.read()) == [[["Serial", "0412"]], "☒ Fit", "☐ Unfit"]


def test_an_old_russian_font_is_read(sheet, outline):
    sheet.put(60, 100, "Протокол поверки № 5, прибор годен, ±2".encode("cp1251").decode("latin-1"))
    assert outline(sheet.read()) == ["Протокол поверки № 5, прибор годен, ±2"]
