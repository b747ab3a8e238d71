"""The document in a terminal."""

from poverka.common.text import Text
from poverka.engine.compile.method import Method
from poverka.grammar.syntax import Expression
from poverka.reports.rulebook.document import rulebook
from poverka.reports.rulebook.formulas import on_one_line
from poverka.reports.rulebook.model import Cell, Entry, Grid, Input, Note
from poverka.reports.terminal.console import Terminal

_STYLES = {"require": "bold", "erratum": "yellow", "amendment": "cyan"}


def print_rulebook(terminal: Terminal, method: Method) -> None:
    _Printer(terminal, method).print()


class _Printer:
    def __init__(self, terminal: Terminal, method: Method) -> None:
        self.terminal, self.method, self.language = terminal, method, terminal.language
        self.book = rulebook(method, terminal.language)
        entries = [*self.book.amendments, *(entry for section in self.book.sections for entry in section.entries)]
        self.margin = max((len(terminal.safe(_label(entry))) for entry in entries), default=10)

    def print(self) -> None:
        book, terminal = self.book, self.terminal
        terminal.line((book.title, "bold"))
        width = max(len(terminal.safe(label)) for label, _ in book.facts)
        for label, text in book.facts:
            terminal.row([(label, "dim"), (text, "")], [width, 0])
        self._entries(Text("Amendments", "Изменения"), book.amendments)
        for section in book.sections:
            terminal.line()
            terminal.line((f"{section.number}  {section.title}".strip(), "bold"), (_tag(section.amendment), "cyan"))
            for note in section.notes:
                terminal.row([(self._note(note), "italic")], [0], 2)
            for entry in section.entries:
                self._entry(entry)
        self._heading(Text("What a record holds", "Что содержит запись"))
        width = min(32, max((2 * one.depth + len(one.name) for one in book.inputs), default=1))
        for one in book.inputs:
            self._input(one, width)
        self._entries(Text("Choices and units", "Варианты выбора и единицы"), book.terms)

    def _heading(self, title: Text) -> None:
        self.terminal.line()
        self.terminal.line((title(self.language), "bold"))

    def _entries(self, title: Text, entries: list[Entry]) -> None:
        if entries:
            self._heading(title)
        for entry in entries:
            self._entry(entry)

    def _formula(self, formula: Expression | None) -> str:
        return on_one_line(formula, self.method, self.language) if formula else ""

    def _note(self, note: Note) -> str:
        text = f"({note.text})" if note.formula and note.text else note.text
        parts = (note.label, self._formula(note.formula), text, str(note.erratum or ""))
        return " ".join(filter(None, parts)) + _tag(note.amendment)

    def _entry(self, entry: Entry) -> None:
        name = f"[{entry.name}]" if entry.name and not entry.defines else ""
        title = " ".join(filter(None, (" — ".join(filter(None, (entry.title, entry.source, entry.proviso))), name)))
        style = _STYLES.get(entry.kind, "")
        self.terminal.row(
            [(_label(entry), style or "dim"), (title + _tag(entry.amendment), style)], [self.margin, 0], 2
        )
        legend = "; ".join(f"{name} — {meaning}" for name, meaning in entry.legend)
        for text, style in (
            (" = ".join(filter(None, map(self._formula, (entry.defines, entry.formula)))), "green"),
            (legend and f"{Text('where', 'где')(self.language)} {legend}", "dim"),
            *((self._note(note), "italic") for note in entry.notes),
        ):
            if text:
                self.terminal.row([(text, style)], [0], self.margin + 6)
        if entry.grid:
            self._grid(entry.grid)

    def _grid(self, grid: Grid) -> None:
        lines = [grid.headings, *([self._cell(cell) for cell in row] for row in grid.rows)]
        widths = [max(1, *(len(self.terminal.safe(text)) for text in column)) for column in zip(*lines, strict=True)]
        room = self.terminal.console.width - 2 * (len(widths) - 1)
        indent = self.margin + 6 if sum(widths) <= room - self.margin - 6 else 4
        while sum(widths) > room - indent and max(widths) > 6:
            widths[widths.index(max(widths))] -= 1
        for line in lines:
            self.terminal.row([(text, "underline" if line is lines[0] else "") for text in line], widths, indent)

    def _cell(self, cell: Cell) -> str:
        erratum = Text(f" (erratum {cell.erratum})", f" (оговорка {cell.erratum})")(self.language)
        return cell.text + (erratum if cell.erratum else "") + _tag(cell.amendment)

    def _input(self, one: Input, width: int) -> None:
        takes = "; ".join(filter(None, (f"{one.takes} {self._formula(one.formula)}".strip(), one.remarks)))
        text = one.title + (f" — {takes}" if takes else "")
        cells = [(one.name, "bold" if one.is_group else "dim"), (text, "bold" if one.is_group else "")]
        self.terminal.row(cells, [max(4, width - 2 * one.depth), 0], 2 + 2 * one.depth)


def _label(entry: Entry) -> str:
    return f"{entry.label} {entry.erratum or ''}".strip()


def _tag(amendment: str) -> str:
    return f" <{amendment}>" if amendment else ""
