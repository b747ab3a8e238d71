"""The characters that the Symbol and Wingdings fonts print in place of letters."""

_SYMBOL = {
    **dict(zip(range(0x41, 0x5B), "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
    **dict(zip(range(0x61, 0x7B), "αβχδεφγηιϕκλµνοπθρστυϖωξψζ", strict=True)),
    **dict(zip(range(0xA1, 0xC0), "ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵", strict=True)),
    **dict(zip(range(0xD1, 0xE0), "∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓", strict=True)),
    **dict(zip(b"\x22\x24\x2d\x40\x5c\x5e\x60\xc6\xce\xe5\xf2", "∀∃−≅∴⊥‾∅∈∑∫", strict=True)),
}
_MARKS = {
    "wingdings": dict.fromkeys(b"\x6f\x70\x71\x72\xa8", "☐")
    | dict(zip(b"\x78\xfd\xfe\xfb\xfc\x6e\x6c\xa1\xa4\xe0\xe8", "☒☒☑✗✓■●○◉→→", strict=True)),
    "wingdings 2": dict.fromkeys(b"\x2a\x30\x35\xa3", "☐")
    | dict(zip(b"\x4f\x50\x51\x52\x53\x54\x98\x99", "✗✓☒☑☒☒●○", strict=True)),
    "wingdings 3": {},
    "webdings": dict(zip(b"\x61\x63\x72", "✓☐✗", strict=True)),
    "marlett": dict(zip(b"\x61\x62\x72", "✓✓✗", strict=True)),
}
_PRIVATE = 0xF000  # Word stores a symbol font's characters from here on


def _table(glyphs: dict[int, str], other: str | None) -> dict[int, str]:
    table = {code: glyphs.get(code) or other or chr(code) for code in range(0x21, 0x100)} | {0x20: " ", 0xA0: " "}
    return table | {_PRIVATE + code: glyph for code, glyph in table.items()}


_FONTS = {"symbol": _table(_SYMBOL, None)} | {font: _table(marks, "•") for font, marks in _MARKS.items()}
# In a font of letters, the private codes still print from Symbol.
_ANY_FONT = {code: glyph for code, glyph in _FONTS["symbol"].items() if code >= _PRIVATE}


def symbol_font(name: str | None) -> str:
    """The font's name if it is one of symbols, else an empty string."""
    folded = (name or "").partition(",")[0].strip("'\" ").lower()
    return folded if folded in _FONTS else ""


def as_printed(text: str, font: str) -> str:
    """The text in Unicode. `font` comes from `symbol_font`."""
    if font:
        return text.translate(_FONTS[font])
    return text if text.isascii() or max(text) < chr(_PRIVATE) else text.translate(_ANY_FONT)


def box(ticked: bool) -> str:
    return "☒" if ticked else "☐"
