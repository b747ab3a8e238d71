"""The fields of Word that print something of their own, with no saved result."""

import re

from poverka.records.documents.flow import OBJECT, Flow, Style
from poverka.records.documents.symbols import symbol_font

_SYMBOL = re.compile(r'\s*SYMBOL\s+(0x[0-9a-f]{1,4}|[0-9]{1,4})(?:\s+\\f\s*"([^"]*)")?', re.I)


def write_field(code: str, style: Style, flow: Flow) -> bool:
    """Write what the field's code prints. False for the usual field, which prints its result."""
    if symbol := _SYMBOL.match(code):
        number = int(symbol[1], 16 if "x" in symbol[1].lower() else 10)
        flow.write(chr(number), style._replace(font=symbol_font(symbol[2]) if symbol[2] else style.font))
        return True
    if re.match(r"\s*EQ\s", code, re.I) and not style.hidden:
        flow.anchor([OBJECT])
        return True
    return False
