import io
import zlib

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.records.documents.reader import read_document

HELVETICA = b"/Subtype/Type1/BaseFont/Helvetica"
UNMAPPED = (
    b"/Subtype/Type0/BaseFont/X/Encoding/Identity-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType2/BaseFont/X"
    b"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>>>]"
)
TEXT = b"BT /F 10 Tf 60 700 Td (The error is within its limit: 2) Tj ET "


def handmade(stream, form=b""):
    fonts = b"/Font<</F<</Type/Font%s>>/U<</Type/Font%s>>>>" % (HELVETICA, UNMAPPED)
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<<%s/XObject<</X 5 0 R>>>>>>" % fonts,
        b"<</Filter/FlateDecode/Length %d>>stream\n%s\nendstream" % (len(stream), stream),
        b"<</Subtype/Form/BBox[0 0 600 800]/Length %d>>stream\n%s\nendstream" % (len(form), form),
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % one for one in enumerate(objects, 1))
    return b"%PDF-1.4\n" + body + b"trailer<</Root 1 0 R>>\n%%EOF"


def picture(sheet, width=600, height=800):
    packed = io.BytesIO()
    Image.new("L", (8, 8), 200).save(packed, "JPEG")
    sheet.drawImage(ImageReader(packed), 0, 0, width, height)


def test_a_scan_is_refused_though_it_bears_a_stamp(sheet):
    picture(sheet)
    sheet.put(60, 780, "Scanned 12.03.2026")
    with pytest.raises(PoverkaError, match=r"a\.pdf: it is a scan"):
        sheet.read()


@pytest.mark.parametrize("hidden_by", ["its mode", "the picture"])
def test_recognised_text_is_not_trusted(sheet, hidden_by):
    sheet.drawString(60, 700, "Error 40,453", mode=3 * (hidden_by == "its mode"))
    picture(sheet)
    with pytest.raises(PoverkaError, match="recognised text"):
        sheet.read()


def test_a_scanned_page_hides_figures_and_a_picture_does_not(sheet):
    sheet.put(60, 100, "Protocol of the verification of a gauge. " * 3, size=8)
    picture(sheet, 400, 200)
    sheet.showPage()
    picture(sheet)
    omissions = [(str(one.where), one.hides_figures) for page in sheet.read().pages for one in page.omissions]
    assert omissions == [("a.pdf:page 1", False), ("a.pdf:page 2", True)]


def test_a_password_is_named(new_sheet):
    sheet = new_sheet(encrypt="secret")
    sheet.put(60, 100, "Protocol")
    with pytest.raises(PoverkaError, match="password"):
        sheet.read()


def test_a_file_that_opens_without_its_password_is_read(new_sheet, outline):
    from reportlab.lib.pdfencrypt import StandardEncryption

    sheet = new_sheet(encrypt=StandardEncryption("", "owner"))
    sheet.put(60, 100, "Protocol")
    assert outline(sheet.read()) == ["Protocol"]


@pytest.mark.parametrize(
    "content",
    [b"", b"%PDF-1.4\n%%EOF", handmade(zlib.compress(TEXT))[:-30], handmade(zlib.compress(TEXT)[:-4] + b"\xff" * 4)],
    ids=["empty", "no pages", "cut short", "a broken stream"],
)
def test_damage_is_named(content):
    with pytest.raises(PoverkaError, match=r"a\.pdf: the file is damaged"):
        read_document(content, "a.pdf")


def test_unmapped_glyphs_are_never_passed_over(outline):
    document = read_document(handmade(zlib.compress(TEXT + b"BT /U 10 Tf 60 600 Td <0014> Tj ET")), "a.pdf")
    assert outline(document)[1] == "\ufffd"
    assert [one.hides_figures for one in document.pages[0].omissions] == [True]
    with pytest.raises(PoverkaError, match="which letters"):
        read_document(handmade(zlib.compress(b"BT /U 10 Tf 60 600 Td <001400150016> Tj ET")), "a.pdf")


def test_a_form_is_read_where_it_is_placed(outline):
    content = handmade(zlib.compress(b"1 0 0 1 0 -200 cm /X Do"), TEXT + b"60 702.5 m 77.5 702.5 l S /X Do")
    assert outline(read_document(content, "a.pdf")) == ["~{The} error is within its limit: 2"]


@pytest.mark.parametrize(
    ("limit", "things"),
    [
        ("DOCUMENT_PAGES", "pages"),
        ("PRINTED_CHARACTERS", "characters"),
        ("PDF_DRAWINGS", "drawn objects"),
        ("PDF_STREAM_BYTES", "bytes unpacked"),
        ("LAYOUT_STEPS", "cells"),
    ],
)
def test_each_limit_refuses(sheet, monkeypatch, limit, things):
    monkeypatch.setattr(limits, limit, 1)
    for _ in range(2):
        sheet.grid([50, 150, 250], [720, 690, 660])
        sheet.put(60, 100, "Protocol")
        sheet.showPage()
    with pytest.raises(PoverkaError, match=f"over 1 {things}"):
        sheet.read()
