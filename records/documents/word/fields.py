"""Word's fields. Their saved results print, and their codes do not."""

import re
from dataclasses import dataclass

from poverka.records.documents.flow import Flow, Item, Style, Unread, embedded
from poverka.records.documents.refusals import UNCLOSED
from poverka.records.documents.symbols import symbol_font

UNSET_CHOICE = 25  # in DOC and RTF, the state of a checkbox or a list that keeps its default
_SYMBOL = re.compile(r'\s*SYMBOL\s+(0x[0-9a-f]{1,4}|[0-9]{1,4})(?:\s+\\f\s*"([^"]*)")?', re.I)
_OBJECT = re.compile(r"\s*(?:EQ|CONTROL|EMBED)\s+(\S*)", re.I)
_CODE_KEPT = 100


@dataclass(slots=True)
class _Field:
    code: str = ""
    in_code: bool = True
    replaced: bool = False  # it has printed something in place of its result


class OpenFields:
    """The fields that the text is inside of, where they are marked by a start, a separator and an end."""

    def __init__(self) -> None:
        self._fields: list[_Field] = []
        self.silent = 0  # how many of them print no text at this point

    def start(self) -> None:
        self._fields.append(_Field())
        self.silent += 1

    def add_code(self, text: str) -> None:
        if self._fields and len(self._fields[-1].code) < _CODE_KEPT:
            self._fields[-1].code += text

    def show(self, chosen: str | None, style: Style, flow: Flow) -> None:
        """Write a form's checkbox or choice, if the field is one."""
        if chosen is not None and self._fields:
            flow.write(chosen, style._replace(font=""))
            self._fields[-1].replaced = True

    def separate(self, style: Style, flow: Flow) -> None:
        if self._fields and (field := self._fields[-1]).in_code:
            field.in_code = False
            field.replaced = field.replaced or (self.silent == 1 and write_field(field.code, style, flow))
            self.silent -= not field.replaced

    def end(self, style: Style, flow: Flow) -> None:
        self.separate(style, flow)
        if self._fields:
            self.silent -= self._fields.pop().replaced

    def left_open(self) -> list[Item]:
        return [Unread(UNCLOSED)] if self.silent else []


def write_field(code: str, style: Style, flow: Flow) -> bool:
    """Write what the field's code prints. False for the usual field, which prints its result."""
    if symbol := _SYMBOL.match(code):
        number = int(symbol[1], 16 if "x" in symbol[1].lower() else 10)
        flow.write(chr(number), style._replace(font=symbol_font(symbol[2]) if symbol[2] else style.font))
    elif (program := _OBJECT.match(code)) and not style.hidden:
        flow.anchor(embedded(program[1]))
    else:
        return False
    return True
