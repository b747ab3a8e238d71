"""Reads RTF as it prints with its tracked changes accepted."""

from itertools import groupby
from typing import NamedTuple

from lxml import etree

from poverka.common.document import Document
from poverka.records.documents.flow import PLAIN, Break, Item, Style, embedded, margin_text, picture
from poverka.records.documents.lists import list_label
from poverka.records.documents.package import Element
from poverka.records.documents.pagination import paginate
from poverka.records.documents.symbols import as_printed, box
from poverka.records.documents.word.equations import MATH, word_equation
from poverka.records.documents.word.fields import UNSET_CHOICE, write_field
from poverka.records.documents.word.rtf_syntax import Fonts, Group, Word, parse
from poverka.records.documents.word.sections import Section, with_margins
from poverka.records.documents.word.stories import TWIPS_PER_CM, CellShape, RowShape, Story
from poverka.records.documents.word.styles import shifted

_UNPRINTED = {
    *("fonttbl", "colortbl", "stylesheet", "info", "listtable", "listoverridetable", "revtbl", "nonshppict"),
    *("nonesttables", "annotation", "xe", "tc", "pn", "ftnsep", "ftnsepc", "aftnsep", "aftnsepc", "mmathPict"),
}
_CHARACTERS = {
    **{"tab": "\t", "line": "\n", "emdash": "—", "endash": "–", "bullet": "•", "lquote": "‘", "rquote": "’"},
    **{"ldblquote": "“", "rdblquote": "”", "emspace": " ", "enspace": " ", "qmspace": " "},
}
_UNDERLINES = {f"ul{kind}" for kind in ("", "d", "dash", "dashd", "dashdd", "db", "ldash", "th", "thd", "w", "wave")}
_MARGINS = {f"{kind}{pages}" for kind in ("header", "footer") for pages in ("", "f", "l", "r")}
_MOST_ROW_WORDS = 200  # a row has at most 63 cells
_ROW_WORDS = {"trowd", "trleft", "cellx", "clvmrg", "clmrg"}


class _State(NamedTuple):
    """What a group inherits, and what ends with it."""

    font: int
    style: Style = PLAIN
    invisible: bool = False
    deleted: bool = False
    depth: int = 0  # of tables
    describes_nested_row: bool = False


def read_rtf(content: bytes, file: str) -> Document:
    return paginate(_Reader(parse(content)).items(), file)


class _Reader:
    def __init__(self, document: Group) -> None:
        self._document, self._fonts = document, Fonts(document)
        self._body = self._story = Story()
        self._sections = [Section()]
        self._row_words: dict[bool, list[Word]] = {False: [], True: []}  # of the outer and the nested row
        self._notes: list[Item] = []
        self._switches: set[str] = set()  # `titlepg` and `facingp`

    def items(self) -> list[Item]:
        self._walk(self._document, _State(self._fonts.default))
        self._sections[-1].body = self._body.finish()
        return with_margins(self._sections, self._notes)

    def _walk(self, group: Group, state: _State) -> None:
        for is_text, tokens in groupby(group, key=lambda token: isinstance(token, bytes | str)):
            if is_text:
                text = self._fonts.plain_text(Group(tokens), state.font)
                self._story.line.write(text, self._style(state))
                continue
            for token in tokens:
                if isinstance(token, Word):
                    state = self._word(token, state)
                elif isinstance(token, Group) and token.name not in _UNPRINTED:
                    self._group(token, state)

    def _style(self, state: _State) -> Style:
        return state.style._replace(hidden=state.invisible or state.deleted, font=self._fonts.symbols(state.font))

    def _content(self, group: Group) -> list[Item]:
        outer, self._story = self._story, Story()
        outer_rows, self._row_words = self._row_words, {False: [], True: []}
        self._walk(group, _State(self._fonts.default))
        inner, self._story, self._row_words = self._story, outer, outer_rows
        return inner.finish()

    def _group(self, group: Group, state: _State) -> None:
        line, style = self._story.line, self._style(state)
        match group.name:
            case name if name in _MARGINS:
                self._margin(group)
            case "nesttableprops":
                self._walk(group, state._replace(describes_nested_row=True))
            case "field":
                self._field(group, state)
            case "listtext" | "pntext":
                font = self._fonts.symbols(group.words().get("f") or state.font)
                line.label = list_label(as_printed(self._fonts.plain_text(group, state.font), font))
            case "footnote" | "moMath" | "moMathPara" | "shp" | "shpgrp" | "do" | "pict" | "object" if style.hidden:
                pass
            case "footnote":
                self._notes += self._content(group)
            case "moMath" | "moMathPara":
                line.runs += word_equation(self._equation(group, state.font), style._replace(font=""))
            case "shp" | "shpgrp" | "do" | "pict" | "object":
                line.anchor(self._drawing(group))
            case name if name in ("shppict", "ud") or not group.optional:
                self._walk(Group(group.find("ud")) if name == "upr" else group, state)

    def _margin(self, group: Group) -> None:
        needed = {"f": "titlepg", "l": "facingp"}.get(group.name[6:])
        if needed is None or needed in self._switches:
            section = self._sections[-1]
            margins = section.headers if group.name.startswith("header") else section.footers
            margins.append(margin_text(self._content(group)))

    def _word(self, word: Word, state: _State) -> _State:
        name, number = word
        if name in _CHARACTERS:
            self._story.line.write(_CHARACTERS[name], self._style(state)._replace(font=""))
        elif name in _ROW_WORDS:
            described = self._row_words[state.describes_nested_row]
            described[0 if name == "trowd" else _MOST_ROW_WORDS :] = [word]
        elif name in ("pard", "intbl", "itap"):
            depth = {"pard": 0, "intbl": max(1, state.depth)}.get(name, max(0, number or 0))
            return state._replace(depth=depth)
        elif name == "plain":
            return _State(self._fonts.default, depth=state.depth, describes_nested_row=state.describes_nested_row)
        elif name == "f":
            return state._replace(font=number or 0)
        elif name in ("v", "deleted"):
            return state._replace(invisible=number != 0) if name == "v" else state._replace(deleted=number != 0)
        elif (style := _marked(state.style, word)) is not state.style:
            return state._replace(style=style)
        else:
            self._structure(word, state)
        return state

    def _structure(self, word: Word, state: _State) -> None:
        story = self._story
        match word.name:
            case "par" if not state.deleted:
                story.end_paragraph(state.depth)
            case "cell":
                story.end_cell(1)
            case "nestcell":
                story.end_cell(max(2, state.depth))
            case "row":
                story.end_row(1, _row_shape(self._row_words[False]), state.deleted)
            case "nestrow":
                story.end_row(max(2, state.depth), _row_shape(self._row_words[True]), state.deleted)
            case "page" if not state.deleted:
                story.line.add(Break.FORCED)
            case "pagebb" | "softpage" if word.number != 0:
                story.line.top_of_page()
            case "sect" if story is self._body:
                self._sections[-1].body = story.finish()
                self._sections.append(Section(new_page=self._sections[-1].new_page))
                self._body = self._story = Story()
            case "sectd" | "sbkpage" | "sbkodd" | "sbkeven" | "sbknone" | "sbkcol":
                self._sections[-1].new_page = word.name not in ("sbknone", "sbkcol")
                self._switches -= {"titlepg"} if word.name == "sectd" else set()
            case "titlepg" | "facingp":
                self._switches.add(word.name)

    def _field(self, field: Group, state: _State) -> None:
        parts = {part.name: part for part in field.find("fldinst", "fldrslt")}
        code = parts.get("fldinst", Group())
        style = self._style(state)
        chosen = next((self._form_value(form, state.font) for form in code.find("formfield")), None)
        text = self._fonts.plain_text(code, state.font)
        if chosen is None and "FORMCHECKBOX" in text:  # LibreOffice saves no state, and prints it empty
            chosen = box(False)
        if chosen is not None:
            self._story.line.write(chosen, style._replace(font=""))
        elif not write_field(text, style, self._story.line):
            self._walk(parts.get("fldrslt", Group()), state)

    def _form_value(self, form: Group, font: int) -> str | None:
        """What a form's checkbox or drop-down list shows."""
        words = form.words() | {name: n for one in form if isinstance(one, Group) for name, n in one.words().items()}
        chosen = words.get("ffres", UNSET_CHOICE)
        index = (words.get("ffdefres") if chosen == UNSET_CHOICE else chosen) or 0
        if words.get("fftype") == 2:
            entries = [self._fonts.plain_text(entry, font) for entry in form.find("ffl")]
            return entries[index] if 0 <= index < len(entries) else ""
        return box(index == 1) if words.get("fftype") == 1 else None

    def _drawing(self, group: Group) -> list[Item]:
        if group.name == "pict":
            return picture(*(_picture_side(group.words(), axis, side) for axis, side in ("xw", "yh")))
        if group.name == "object":
            return embedded("".join(self._fonts.plain_text(one, 0) for one in group.find("objclass")).strip())
        items: list[Item] = []
        for part in group.find("shptxt", "dptxbxtext", "pict", "shprslt"):
            if part.name != "shprslt":  # the same shape again, for older readers
                items += self._drawing(part) if part.name == "pict" else self._content(part)
        return items

    def _equation(self, group: Group, font: int) -> Element:
        """The equation in the markup of DOCX, which RTF spells with an `m` before each name."""
        named = group.name.startswith("m") and len(group.name) > 1
        element = etree.Element(MATH + (group.name[1:] if named else "r"))
        if named and (group.name.endswith("Chr") or group.name == "mchr"):
            element.set(f"{MATH}val", self._fonts.plain_text(group, font))
            return element
        for is_group, tokens in groupby(group, key=lambda token: isinstance(token, Group)):
            if is_group:
                element.extend(self._equation(one, font) for one in tokens if isinstance(one, Group))
            else:
                etree.SubElement(element, f"{MATH}t").text = self._fonts.plain_text(Group(tokens), font)
        return element


def _marked(style: Style, word: Word) -> Style:
    """The style after a control word; the same object if the word is no mark."""
    name, on = word.name, word.number != 0
    if name in ("super", "sub", "nosupersub"):
        return style._replace(raised=on and name == "super", lowered=on and name == "sub")
    if name in ("up", "dn"):
        half_points = 6 if word.number is None else word.number
        return shifted(style, half_points if name == "up" else -half_points)
    if name == "strike" or (name == "striked" and (on or style.struck)):
        return style._replace(struck=on)
    if name in _UNDERLINES or name == "ulnone":
        return style._replace(underlined=on and name != "ulnone")
    return style


def _row_shape(words: list[Word]) -> RowShape:
    shape, marks = RowShape(), set[str]()
    for name, number in words:
        if name == "trleft":
            shape.left = number or 0
        elif name == "cellx":
            shape.cells.append(CellShape(number or 0, "clvmrg" in marks, "clmrg" in marks))
            marks = set()
        else:
            marks.add(name)
    return shape


def _picture_side(words: dict[str, int | None], axis: str, side: str) -> float:
    return (words.get(f"pic{side}goal") or 0) * (words.get(f"picscale{axis}") or 100) / 100 / TWIPS_PER_CM
