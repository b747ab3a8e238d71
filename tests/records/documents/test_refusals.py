import re
import struct

import pytest

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.records.documents import refusals
from poverka.records.documents.reader import read_document

FILES = ["text.docx", "text.doc", "text.rtf", "text.odt", "book.xlsx", "book.xls", "book.ods"]


def refusal(content, file="a"):
    with pytest.raises(PoverkaError) as caught:
        read_document(content, file)
    assert caught.value.where.file == file
    return caught.value.message


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("false_name", ["a.doc", "a.xls", "a.pdf", "a.html"])
def test_the_format_is_told_by_content(printed, sample, name, false_name):
    assert printed(sample(name), false_name) == printed(sample(name), name)


@pytest.mark.parametrize("name", FILES)
def test_a_file_cut_short_is_damaged(sample, name):
    content = sample(name)
    assert refusal(content[: len(content) * 3 // 4], name) == refusals.DAMAGED


def test_an_open_document_with_no_body_is_damaged(sample):
    assert refusal(sample("book.ods", {"content.xml": "<document-content/>"})) == refusals.DAMAGED


def test_protected_files(sample):
    word, book = bytearray(sample("text.doc")), sample("book.xls")
    word[word.index(b"\xec\xa5") + 0x0B] |= 1
    recent = book.replace(
        "Workbook".encode("utf-16-le") + bytes(48) + b"\x12",
        "EncryptedPackage".encode("utf-16-le") + bytes(32) + b"\x22",
    )
    manifest = {"META-INF/manifest.xml": "<manifest><encryption-data/></manifest>"}
    with_password_record = book.replace(b"\xe1\x00\x02\x00", b"\x2f\x00\x02\x00", 1)
    for content in (bytes(word), recent, with_password_record, sample("text.odt", manifest)):
        assert refusal(content) == refusals.PROTECTED


def test_other_office_formats_are_named(sample):
    slides = sample("text.odt", {"mimetype": "application/vnd.oasis.opendocument.presentation"})
    assert refusal(slides) == refusals.UNSUPPORTED
    assert refusal(b'<?xml version="1.0"?><Workbook><Table></Table></Workbook>', "a.xls") == refusals.UNSUPPORTED


def test_a_scan(sample):
    def only_pictures(text):
        return re.sub("<w:t .*?</w:t>", "", text)

    assert refusal(sample("text.docx", {"word/document.xml": only_pictures})) == refusals.SCAN
    assert refusal(b'<html><img src="page.png" width=800 height=1100>') == refusals.SCAN


@pytest.mark.parametrize(
    ("name", "part"),
    [("text.docx", "word/document.xml"), ("text.odt", "content.xml"), ("book.xlsx", "xl/sharedStrings.xml")],
)
def test_no_entity_is_expanded_and_no_definition_loaded(printed, sample, tmp_path, name, part):
    (own := tmp_path / "own.txt").write_text("secret")
    (definitions := tmp_path / "own.dtd").write_text('<!ENTITY own "secret">')

    def declaring(declaration):
        return lambda text: declaration + re.sub(r"<\?xml.*?>", "", text).replace("Придуманный", "&own;")

    inline = declaring(f'<!DOCTYPE a [<!ENTITY own SYSTEM "{own.as_uri()}">]>')
    assert refusal(sample(name, {part: inline})) == refusals.DAMAGED
    assert refusal(sample(name, {part: declaring(f'<!DOCTYPE a SYSTEM "{definitions.as_uri()}">')})) == refusals.DAMAGED


def test_no_link_is_followed_and_no_macro_read(printed, sample, tmp_path):
    (own := tmp_path / "own.html").write_text("<style>p {display: none}</style>secret")
    page = f'<html><link rel=stylesheet href="{own.as_uri()}"><p>1<iframe src="{own.as_uri()}"></iframe>'
    assert printed(page.encode()) == ["1"]
    field = r'{\rtf1{\field{\*\fldinst INCLUDETEXT "' + own.as_posix() + r'"}{\fldrslt 1}}}'
    assert printed(field.encode()) == ["1"]

    def linked_header(text):
        return text.replace('Target="header.xml"', f'Target="{own.as_uri()}" TargetMode="External"')

    changes = {"word/_rels/document.xml.rels": linked_header, "word/vbaProject.bin": "not even a valid one"}
    assert printed(sample("text.docx", changes)) == printed(sample("text.docx"))[1:]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    ("limit", "reason"),
    [
        ("DOCUMENT_BYTES", refusals.TOO_LARGE),
        ("DOCUMENT_ELEMENTS", refusals.TOO_MUCH_TEXT),
        ("DOCUMENT_PAGES", refusals.TOO_MANY_PAGES),
        ("DOCUMENT_CELLS", refusals.TOO_MANY_CELLS),
    ],
)
def test_each_limit_holds_for_each_format(sample, monkeypatch, name, limit, reason):
    monkeypatch.setattr(limits, limit, 1)
    assert refusal(sample(name)) == reason


def test_unpacked_size_is_bounded_but_pictures_do_not_count(printed, sample):
    padding = " " * (limits.DOCUMENT_MARKUP_BYTES + 1)
    assert refusal(sample("text.docx", {"word/document.xml": padding})) == refusals.TOO_MUCH_TEXT
    assert printed(sample("text.docx", {"word/i.png": padding})) == printed(sample("text.docx"))


@pytest.mark.parametrize(
    "content",
    [b"<table><tr><td>1<td>" * 30, b"<div>" * 5000 + b"1", b"{\\rtf1" + b"{" * 5000, b"{\\rtf1\\itap999999 a\\par}"],
    ids=["tables", "elements", "groups", "depth"],
)
def test_nesting_is_bounded(content):
    assert refusal(content) == refusals.TOO_DEEP


def test_repeats_and_spans_are_bounded(sample):
    def repeated(text):
        return text.replace("<table:table-row", '<table:table-row table:number-rows-repeated="999999999"', 1)

    def wide(text):
        return text.replace('gridSpan w:val="2"', 'gridSpan w:val="999999999"')

    assert refusal(sample("book.ods", {"content.xml": repeated})) == refusals.TOO_MANY_CELLS
    assert refusal(sample("text.docx", {"word/document.xml": wide})) == refusals.TOO_MANY_CELLS


def test_a_container_may_not_claim_more_than_its_file(sample):
    content = bytearray(sample("text.doc"))
    struct.pack_into("<I", content, 64, 2**31)
    assert refusal(bytes(content)) == refusals.DAMAGED
