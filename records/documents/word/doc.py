"""Reads the binary files of Word 97 to 2003 as they print with their tracked changes accepted."""

import re
import struct
from collections.abc import Iterator
from functools import partial

from poverka.common import limits
from poverka.common.document import Document
from poverka.records.documents.flow import Break, Flow, Item, Style, margin_text, picture
from poverka.records.documents.pagination import paginate
from poverka.records.documents.refusals import TOO_MANY_CELLS, TOO_MUCH_TEXT, refuse_past
from poverka.records.documents.symbols import box
from poverka.records.documents.word.doc_file import Part, Properties, Sprm, WordFile, counted_text, number, sprms
from poverka.records.documents.word.doc_lists import doc_lists
from poverka.records.documents.word.fields import UNSET_CHOICE, OpenFields
from poverka.records.documents.word.numbering import Numbering
from poverka.records.documents.word.sections import Section, with_margins
from poverka.records.documents.word.stories import TWIPS_PER_CM, CellShape, RowShape, Story
from poverka.records.documents.word.styles import shifted

_PARAGRAPH = re.compile("[^\r\x07]*[\r\x07]|[^\r\x07]+")
_PIECE = re.compile("[^\0-\x1f]+|.", re.S)
_CHARACTERS = {"\t": "\t", "\x0b": "\n", "\x0e": "\n", "\x1e": "-"}
_PICTURE, _SHAPE, _PAGE_BREAK, _FIELD_START, _FIELD_SEPARATOR, _FIELD_END = "\x01\x08\x0c\x13\x14\x15"
_NOTE_SEPARATORS = 6  # the stories before those of the first section's headers
_FORM_HEAD = 0x44


def read_doc(streams: dict[str, bytes], file: str) -> Document:
    """`streams` are those of the compound file, by their names in lower case."""
    return paginate(_Reader(WordFile(streams)).items(), file)


class _Reader:
    def __init__(self, file: WordFile) -> None:
        self._file = file
        self._numbering = Numbering(partial(doc_lists, file))
        self._shapes = {place.start: shape for place, shape in file.entries(Part.SHAPES, 26)}
        boxes = file.entries(Part.TEXT_BOXES, 22)[:-1]
        # By their shapes' ids; a box marked as reusable was deleted.
        self._boxes = [
            (number(one, 14, 4), file.stories.text_boxes[at.start : at.stop]) for at, one in boxes if not one[8]
        ]
        self._box_of = dict(self._boxes)
        self._placed: set[range] = set()
        self._looks: dict[tuple[int, bytes], tuple[Style, Properties]] = {}
        self._characters = self._paragraphs = 0

    def items(self) -> list[Item]:
        stories = self._file.stories
        sections = list(self._sections()) or [Section(self._story(stories.body))]
        sections[0].headers.append(margin_text(self._story(stories.header_text_boxes)))
        grouped = [text for _, text in self._boxes if text not in self._placed]  # only their group has an anchor
        rest = [item for text in (*grouped, stories.footnotes, stories.endnotes) for item in self._story(text)]
        return with_margins(sections, rest)

    def _sections(self) -> Iterator[Section]:
        file = self._file
        margins = [file.stories.headers[at.start : at.stop] for at, _ in file.entries(Part.HEADERS, 0)]
        facing_pages = number(file.part(Part.SETTINGS), 0, 1) & 1
        entries = file.entries(Part.SECTIONS, 12)
        for index, (place, entry) in enumerate(entries):
            at = number(entry, 2, 4)
            properties = dict(sprms(file.main[at + 2 : at + 2 + min(number(file.main, at), 1000)]))
            # The mark that ends a section is the same character as a page break.
            text = file.stories.body[place.start : place.stop - 1 if index + 1 < len(entries) else None]
            section = Section(self._story(text), new_page=number(properties.get(Sprm.SECTION_BREAK, b"\2")) > 1)
            own = dict(enumerate(margins[_NOTE_SEPARATORS + 6 * index : _NOTE_SEPARATORS + 6 * (index + 1)]))
            title_page = number(properties.get(Sprm.TITLE_PAGE, b""))
            for header, footer, prints in ((4, 5, title_page), (1, 3, True), (0, 2, facing_pages)):
                if prints:
                    section.headers.append(margin_text(self._story(own.get(header, range(0)))))
                    section.footers.append(margin_text(self._story(own.get(footer, range(0)))))
            yield section

    def _story(self, text: range) -> list[Item]:
        self._characters += len(text)
        refuse_past(limits.DOCUMENT_MARKUP_BYTES, self._characters, TOO_MUCH_TEXT)
        story, fields = Story(), OpenFields()
        for paragraph in _PARAGRAPH.finditer(self._file.text, text.start, text.stop):
            self._paragraphs += 1
            refuse_past(limits.DOCUMENT_CELLS, self._paragraphs, TOO_MANY_CELLS)
            self._paragraph(*paragraph.span(), story, fields)
        return story.finish() + fields.left_open()

    def _paragraph(self, start: int, end: int, story: Story, fields: OpenFields) -> None:
        file = self._file
        own = list(file.paragraph_sprms(end - 1))
        style = number(dict(own).get(Sprm.PARAGRAPH_STYLE, b""))
        values = {code: number(operand) for code, operand in (file.style(style) | dict(own)).items()}
        depth = values.get(Sprm.TABLE_DEPTH) or values.get(Sprm.IN_TABLE, 0)
        mark_hidden = self._look(style, end - 1)[0].hidden
        if values.get(Sprm.ROW_END) or values.get(Sprm.INNER_ROW_END):
            story.end_row(max(1, depth), _row_shape(own), mark_hidden)
            return
        if values.get(Sprm.PAGE_BREAK_BEFORE):
            story.line.top_of_page()
        if not mark_hidden:
            story.line.label = self._numbering.next_label(values.get(Sprm.LIST, 0), values.get(Sprm.LIST_LEVEL, 0))
        for first, last in file.characters.within(start, end):
            look = self._look(style, first)
            for piece in _PIECE.finditer(file.text, first, last):
                self._piece(piece, *look, story.line, fields)
        if file.text[end - 1] == "\x07" or values.get(Sprm.INNER_CELL_END):
            story.end_cell(max(1, depth))
        elif not mark_hidden:
            story.end_paragraph(depth)

    def _look(self, paragraph_style: int, character: int) -> tuple[Style, Properties]:
        key = (paragraph_style, self._file.characters.at(character))
        if key not in self._looks:
            own = dict(sprms(key[1]))
            inherited = self._file.style(paragraph_style)
            if Sprm.CHARACTER_STYLE in own:
                inherited |= self._file.style(number(own[Sprm.CHARACTER_STYLE]))
            self._looks[key] = (_style(inherited, own, self._file.fonts), own)
        return self._looks[key]

    def _piece(self, piece: re.Match[str], style: Style, own: Properties, line: Flow, fields: OpenFields) -> None:
        text, data_place = piece[0], number(own.get(Sprm.DATA_PLACE, b"\xff" * 4), 0, 4)
        if text == _FIELD_START:
            fields.start()
        elif text in (_FIELD_SEPARATOR, _FIELD_END):
            (fields.end if text == _FIELD_END else fields.separate)(style, line)
        elif fields.silent and text == _PICTURE:
            fields.show(_form_value(self._file.data[data_place + _FORM_HEAD : data_place + 16_000]), style, line)
        elif fields.silent:
            fields.add_code(text)
        elif style.hidden:
            return
        elif text == _PICTURE:
            width, height, across, down = (number(self._file.data, data_place + at) for at in (28, 30, 32, 34))
            line.anchor(picture(width * across / 1000 / TWIPS_PER_CM, height * down / 1000 / TWIPS_PER_CM))
        elif text == _SHAPE:
            line.anchor(self._shape(piece.start()))
        elif text == _PAGE_BREAK:
            line.add(Break.FORCED)
        elif text < " ":
            line.write(_CHARACTERS.get(text, ""), style)
        elif symbol := own.get(Sprm.SYMBOL):
            font = self._file.fonts.get(number(symbol), "")
            line.write(text.replace("(", chr(number(symbol, 2))), style._replace(font=font))
        else:
            line.write(text, style)

    def _shape(self, character: int) -> list[Item]:
        if not (shape := self._shapes.pop(character, None)):
            return []
        identity, left, top, right, bottom = struct.unpack_from("<I4i", shape)
        if text := self._box_of.get(identity):
            self._placed.add(text)
            return self._story(text)
        return picture((right - left) / TWIPS_PER_CM, (bottom - top) / TWIPS_PER_CM)


def _style(inherited: Properties, own: Properties, fonts: dict[int, str]) -> Style:
    def is_on(switch: Sprm) -> bool:
        """0x80 means as in the style, and 0x81 the opposite."""
        from_style, state = number(inherited.get(switch, b"")) % 2, number(own.get(switch, b"\x80"))
        return bool(from_style ^ state % 2 if state >= 0x80 else state)

    found = inherited | own
    script = number(found.get(Sprm.SCRIPT, b""))
    style = Style(
        raised=script == 1,
        lowered=script == 2,
        struck=is_on(Sprm.STRUCK) or is_on(Sprm.STRUCK_TWICE),
        underlined=bool(number(found.get(Sprm.UNDERLINE, b""))),
        hidden=is_on(Sprm.HIDDEN) or is_on(Sprm.DELETED),
        font=fonts.get(number(found[Sprm.FONT]), "") if Sprm.FONT in found else "",
    )
    return shifted(style, number(found.get(Sprm.SHIFT, b""), signed=True))


def _row_shape(properties: list[tuple[int, bytes]]) -> RowShape:
    cells = dict(properties).get(Sprm.CELLS) or b"\0"
    count = cells[0]
    edges = [number(cells, 1 + 2 * index, signed=True) for index in range(count + 1)]
    merges = {one[0]: number(one, 1, 1) for code, one in properties if code == Sprm.VERTICAL_MERGE and one}
    shape, first_across = RowShape(edges[0]), 0
    for index, right in enumerate(edges[1:]):
        flags = number(cells, 3 + 2 * count + 20 * index)
        # Versions differ on which value marks the first of the cells merged across, but never mark the rest alike.
        across = flags % 4
        first_across = across and (first_across or across)
        shape.cells.append(CellShape(right, merges.get(index, flags >> 5 & 3) == 1, across != first_across))
    return shape


def _form_value(form: bytes) -> str | None:
    """What a form's checkbox or drop-down list shows, from its FFData."""
    kind, state = number(form, 4) % 4, number(form, 4) >> 2 & 31
    if not form.startswith(b"\xff" * 4) or not kind:
        return None
    at = counted_text(form, 10)[1] + 2
    index = number(form, at) if state == UNSET_CHOICE else state
    if kind == 1:
        return box(index == 1)
    at += 2
    for _ in range(5):  # its format, two hints and two macros
        at = counted_text(form, at)[1] + 2
    entry, count, at = "", number(form, at + 2), at + 6
    for _ in range(index + 1 if index < min(count, UNSET_CHOICE) else 0):
        entry, at = counted_text(form, at)
    return entry
