from random import Random

import pytest

READINGS = [["Point", "Up", "Down"], ["0.4", "0.408", "0.412"], ["0.8", "", "0.815"], ["1.2", "1.21", "1.22"]]
XS = (60, 160, 260)


@pytest.mark.parametrize("pen", ["strokes", "rectangles", "dashes", "no outer border"])
def test_a_ruled_table_keeps_its_merged_cells(sheet, outline, pen):
    across = [(120, 150, 350), (140, 50, 350), (160, 50, 350), (180, 50, 350)]
    down = [(150, 100, 160), (150, 180, 200), (250, 120, 160), (250, 180, 200)]
    if pen != "no outer border":
        across += [(100, 50, 350), (200, 50, 350)]
        down += [(50, 100, 200), (350, 100, 200)]
    for y, left, right in across:
        if pen == "rectangles":
            sheet.box(left, y, right, y + 0.5, stroke=0, fill=1)
        elif pen == "dashes":
            for x in range(left, right, 4):
                sheet.across(y, x, x + 3)
        else:
            sheet.across(y, left, right)
    for x, top, bottom in down:
        sheet.down(x, top, bottom)
    sheet.rows(118, [60], [["Measured"], ["quantity"]], pitch=12)
    sheet.put(250, 114, "Value", align=0.5)
    rows = [["", "found", "limit"], ["Noise", "1", "2"], ["Detector B", "", ""], ["Drift", "", "4"]]
    sheet.rows(134, XS, rows, pitch=20)
    document = sheet.read()
    merged = [["Measured\nquantity", "Value", "<"], ["^", "found", "limit"], rows[1], ["Detector B", "<", "<"], rows[3]]
    assert outline(document) == [merged]
    assert str(document.pages[0].blocks[0].cells[-1].where) == "a.pdf:page 1, table 1, row 5"


def test_rows_that_no_rule_parts_are_cut(sheet, outline):
    sheet.grid([50, 150, 250, 350], [700, 686, 640])
    sheet.rows(111, XS, READINGS)
    assert outline(sheet.read()) == [READINGS]


def test_a_wrapped_label_is_not_cut_by_the_figures_beside_it(sheet, outline):
    sheet.grid([50, 150, 250, 350], [700, 655])
    sheet.rows(111, XS, [["Peak area,", "1.1", "2.1"], ["mV s", "1.2", "2.2"], ["", "1.3", "2.3"]])
    assert outline(sheet.read()) == [[["Peak area,\nmV s", "1.1", "2.1"], ["^", "1.2", "2.2"], ["^", "1.3", "2.3"]]]


def test_labels_without_borders_join_the_boxes_beside_them(sheet, outline):
    sheet.grid([150, 250, 350], [700, 686, 672, 658, 644])
    sheet.rows(111, XS, READINGS)
    assert outline(sheet.read()) == [READINGS]


def test_horizontal_rules_give_the_rows(sheet, outline):
    for y in (100, 114, 142, 156):
        sheet.across(y, 50, 350)
    sheet.rows(111, XS, [["Name", "Found", "Maker"], ["Noise", "1", "Invented"], ["", "", "Ltd"], ["Drift", "2", "-"]])
    document = sheet.read()
    assert outline(document) == [[["Name", "Found", "Maker"], ["Noise", "1", "Invented\nLtd"], ["Drift", "2", "-"]]]
    assert document.pages[0].blocks[0].ruled


def test_white_headings_on_shading_are_read(sheet, outline):
    sheet.box(50, 100, 350, 114, stroke=0, fill=1)
    sheet.rows(125, XS, READINGS[1:])
    sheet.setFillGray(1)
    sheet.rows(111, XS, READINGS[:1])
    assert outline(sheet.read()) == [READINGS]


def test_frames_and_blanks_are_no_table(sheet, outline):
    sheet.box(20, 20, 580, 780)
    sheet.box(50, 85, 350, 105)
    sheet.put(60, 100, "Protocol 17")
    for y, text in ((150, "Gauge"), (180, "0412"), (210, "Invented Ltd")):
        sheet.put(60, y, text)
        sheet.across(y + 3, 50, 350)
        sheet.put(60, y + 11, "(caption)", size=7)
    lines = ["Protocol 17", "Gauge", "(caption)", "0412", "(caption)", "Invented Ltd", "(caption)"]
    assert outline(sheet.read()) == lines


def test_a_table_that_touches_the_page_frame_leaves_the_text_around_it_free(sheet, outline):
    sheet.box(50, 20, 350, 780)
    sheet.grid([50, 150, 250, 350], [700, 686, 672, 658, 644])
    sheet.rows(111, XS, READINGS)
    sheet.rows(200, XS[:2], [["Verdict", "Fit"], ["Date", "12.03.2026"]])
    assert outline(sheet.read()) == [READINGS, [["Verdict", "Fit"], ["Date", "12.03.2026"]]]


def test_a_heading_may_be_turned_in_its_cell(sheet, outline):
    sheet.grid([50, 150, 250], [700, 620, 600])
    sheet.rows(174, XS[:2], [["Point", ""], ["1", "2"]], pitch=20)
    sheet.rotate(90)
    sheet.drawString(625, -170, "Up stroke,")
    sheet.drawString(625, -184, "MPa")
    assert outline(sheet.read()) == [[["Point", "Up stroke,\nMPa"], ["1", "2"]]]


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_turned_page_reads_as_an_upright_one(sheet, outline, angle):
    sheet.translate(300, 400)
    sheet.rotate(angle)
    sheet.translate(-200, -680)
    sheet.grid([50, 150, 250, 350], [700, 686, 672, 658, 644])
    sheet.rows(111, XS, READINGS)
    assert outline(sheet.read()) == [READINGS]


def test_cells_centred_in_their_rows_make_one_table(sheet, outline):
    sheet.put(220, 100, "Value", align=0.5)
    sheet.put(60, 108, "Quantity")
    sheet.rows(116, (180, 260), [["found", "limit"]], align=0.5)
    sheet.rows(132, [60], [["Noise of the"], ["Zero signal"]], pitch=12)
    sheet.rows(138, (180, 260), [["1.5", "2.0"]], align=0.5)
    rows = [["Quantity", "Value", "<"], ["^", "found", "limit"], ["Noise of the\nZero signal", "1.5", "2.0"]]
    assert outline(sheet.read()) == [rows]


def test_two_pairs_on_a_line_are_four_cells(sheet, outline):
    rows = [["Type:", "MP-100", "Serial no.:", "0412"], ["Accuracy class:", "1.5", "Range:", "0 to 1.6 MPa"]]
    sheet.rows(100, (60, 160, 300, 400), rows)
    document = sheet.read()
    assert outline(document) == [rows]
    assert not document.pages[0].blocks[0].ruled


@pytest.mark.parametrize("seed", range(150))
def test_no_figure_falls_under_another_heading_however_columns_are_aligned(sheet, seed):
    random = Random(seed)
    left, count, height = 130, random.randint(2, 5), random.randint(2, 6)
    sheet.rows(100, [40], [[random.choice(["Name", ""])], *[[f"Row {'x' * row}"] for row in range(height)]])
    for column in range(1, count + 1):
        width, own, usual = random.randint(50, 80), random.choice((0, 0.5, 1)), random.choice((0, 0.5, 1))
        sheet.put(left + own * width, 100, f"H{'e' * random.randint(0, 5)}{column}", align=own)
        for row in range(height):
            if not row or random.random() < 0.8:
                sheet.put(left + usual * width, 114 + 14 * row, f"{column}.{'5' * random.randint(1, 5)}", align=usual)
        left += width + 12
    blocks = sheet.read().pages[0].blocks
    cells = blocks[0].cells
    headings = [cell for cell in cells if cell.text.startswith("H")]
    figures = [cell for cell in cells if cell.text[0].isdigit()]
    assert len(headings) == count and len(figures) >= count
    for figure in figures:
        above = [one.text[-1] for one in headings if one.column <= figure.column < one.column + one.width]
        assert above == [figure.text[0]]


def test_a_text_that_runs_over_its_border_stays_whole_and_a_figure_beyond_it_stays_apart(sheet, outline):
    sheet.grid([58, 99, 200], [710, 696, 682])
    sheet.put(60, 100, "Outward inspection passed")
    sheet.put(60, 114, "Humidity 45")
    assert outline(sheet.read()) == [[["Outward inspection passed", ""], ["Humidity", "45"]]]
