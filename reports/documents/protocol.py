"""Fills in a form. The title, the checks that the form has no place for and the conclusion are never the form's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby, zip_longest

from poverka.common.text import Language, Text
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.evaluate.result import Check, Result
from poverka.engine.evaluate.selections import used_readings
from poverka.engine.model.schema import Field, Group
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.node import Frame
from poverka.reports.documents.conclusion import conclusion
from poverka.reports.documents.form import Form, Part
from poverka.reports.documents.model import Block, Document, Fields, Paragraph, Row, Table
from poverka.reports.documents.particulars import PRINTED_MARK, Particulars, lowered
from poverka.reports.documents.points import is_of_points, judged_points, recorded_points
from poverka.reports.documents.references import Filling, References
from poverka.reports.recorded import Readings

_STATISTICS = {
    "sum": Text("Sum", "Сумма"),
    "mean": Text("Mean", "Среднее"),
    "sd": Text("Standard deviation", "СКО"),
    "rsd": Text("RSD, %", "ОСКО, %"),
}
_DROPPED = Text(
    "Values in square brackets are left out of the calculation.", "Значения в квадратных скобках в расчёт не вошли."
)
_PRINTED = Text(
    "Taken as printed in the original protocol, and not recomputed.",
    "Принято по исходному протоколу, без пересчёта.",
)
_NOTHING = "—"


def protocol(result: Result, form: Form, language: Language) -> Document:
    about = Particulars(result, language)
    title = about.say(f"Protocol of {about.kind}verification", f"Протокол {about.kind}поверки")
    title = about.numbered(title, about.field("number"))
    filler = _Filler(about)
    blocks: list[Block] = []
    if laboratory := about.field("laboratory.name"):
        blocks.append(Paragraph(laboratory, "subtitle"))
    blocks += [Paragraph(title, "title"), *filler.blocks(form, about.top), *filler.left_over()]
    if any(check.printed for check in result.checks):
        blocks.append(Paragraph(f"{PRINTED_MARK} {_PRINTED(language)}", "note"))
    return Document(title, language, blocks, conclusion(about), title)


class _Filler:
    def __init__(self, about: Particulars) -> None:
        self.about, self.language, self.say = about, about.language, about.say
        self.references = References(about)
        self.shown: set[Check] = set()

    def blocks(self, parts: list[Part], frame: Frame) -> Iterator[Block]:
        for part in parts:
            if part.kind == "blocks":
                for item in frame.lists[part.name] if part.name else [frame]:
                    yield from self.blocks(part.parts, item)
            elif part.kind == "fields":
                yield from self._fields(part, frame)
            elif part.kind == "table":
                yield from self._table(part, frame)
            elif part.kind == "readings" and part.name == "all":
                yield from self._measurements(part, frame)
            elif part.kind == "readings":
                yield from self._readings(frame.item.group.at(part.name), part, frame) or [self._absent()]
            elif part.kind == "checks":
                checks = (check for one in frame.walk() for check in self.about.checks[one].values())
                yield from self._results([one for one in checks if f"{one.level}s" == part.name])
            elif part.text and (text := self._line([part.text], frame)[0].cells[0]):
                yield Paragraph(text, "heading" if part.kind == "heading" else "text")

    def _line(self, templates: list[Text], frame: Frame) -> tuple[Row, Filling]:
        """Fill in a line. A failing value says so where it stands, unless the line has a place for the result."""
        filling, cells, ends = Filling(), [], []
        for template in templates:
            cells.append(self.references.fill(template, frame, filling))
            ends.append(len(filling.valued))
        for index, (start, end) in enumerate(zip([0, *ends], ends, strict=False)):
            if failed := [
                one for one in filling.valued[start:end] if one.status == "fail" and one not in filling.judged
            ]:
                cells[index] += " (" + self.about.outcome(failed[0]).replace(" ", "\u00a0", 1) + ")"
        self.shown.update(filling.valued, (check for check in filling.judged if check.outcome.value is None))
        return Row(cells, any(check.status == "fail" for check in (*filling.valued, *filling.judged))), filling

    def _fields(self, part: Part, frame: Frame) -> Iterator[Block]:
        filled = [self._line(templates, frame) for templates in part.rows]
        lines = [(row.cells[0], row.cells[1]) for row, filling in filled if part.blanks or not filling.is_empty]
        if lines:
            yield Fields(lines)
        yield from self._legend(any(filling.dropped for _, filling in filled))

    def _table(self, part: Part, frame: Frame) -> Iterator[Block]:
        """Fill in a table. A row with nothing to show is left out, and a table with no row says why."""
        rows: list[Row] = []
        fillings: list[Filling] = []
        for item in frame.lists[part.name] if part.name else [frame]:
            filled = [self._line(templates, item) for templates in part.rows[1:]]
            own = [
                Row([cell or _NOTHING for cell in row.cells], row.strong)
                for row, filling in filled
                if not filling.is_empty
            ]
            band = self._line([part.text], item)[0].cells if own and part.text else []
            rows += [Row(band), *own] if any(band) else own
            fillings += [filling for _, filling in filled]
        if not rows:
            yield self._absent(why for filling in fillings for why in filling.skipped)
            return
        yield Table(self._line(part.rows[0], frame)[0].cells, rows)
        yield from self._legend(any(filling.dropped for filling in fillings))

    def _absent(self, reasons: Iterable[Text] = ()) -> Paragraph:
        if why := next(iter(reasons), None):
            return Paragraph(f"{self.say('Not performed', 'Не выполнялось')}: {why(self.language)}.")
        return Paragraph(self.say("Nothing is recorded.", "Данных в записи нет."))

    def _legend(self, needed: bool) -> list[Block]:
        return [Paragraph(_DROPPED(self.language), "note")] if needed else []

    def _readings(self, table: Field | Group | None, part: Part, frame: Frame) -> list[Block]:
        fields = table.fields() if isinstance(table, Group) else []
        columns = [readings for field in fields if (readings := self.references.readings(frame, field))]
        if not columns:
            return []
        figures = zip_longest(*(readings.figures(self.language) for readings in columns), fillvalue=_NOTHING)
        rows = [Row([str(number), *cells]) for number, cells in enumerate(figures, 1)]
        for name in part.statistics:
            cells = (self.references.statistic(name, readings, frame) or _NOTHING for readings in columns)
            rows.append(Row([_STATISTICS[name](self.language), *cells]))
        header = [self.say("No.", "№"), *(readings.title(self.language) for readings in columns)]
        legend = self._legend(any(readings.has_dropped for readings in columns))
        return [Table(header, rows), *legend, *self._selections(columns, frame)]

    def _selections(self, columns: list[Readings], frame: Frame) -> Iterator[Block]:
        """Say which values a check takes, where they are fewer than those of the table's own statistics."""
        for check in self.about.checks[frame].values():
            used = used_readings(check)
            for readings in columns:
                if used.get(readings.field.path, readings.counted) != readings.counted:
                    numbers = ", ".join(str(index + 1) for index in used[readings.field.path])
                    column = readings.field.title(self.language)
                    taken = self.say(f"takes no. {numbers} of “{column}”", f"из графы «{column}» взяты № {numbers}")
                    yield Paragraph(f"{check.title(self.language)}: {taken}.", "note")

    def _measurements(self, part: Part, start: Frame) -> Iterator[Block]:
        """Show everything recorded that a requirement rests on, but for answers of yes or no, which the checks show."""
        needed = {
            (where, node.path)
            for check in self.about.result.checks
            if check.level == "requirement" and check.status != "skipped" and check.compiled.body
            for node, where in used_nodes(check.compiled.body, check.frame)
            if isinstance(node, Input) and node.field.kind != "flag"
        }
        for group, frames in groupby(start.walk(), lambda frame: frame.item.group):
            if is_of_points(group):
                yield from recorded_points(self.about, list(frames), {path for _, path in needed})
                continue
            for frame in frames:
                fields = [field for field, _ in self.about.fields(group, frame) if (frame, field.path) in needed]
                yield from self._recorded([field for field in fields if field is not group.naming_field], part, frame)

    def _recorded(self, fields: list[Field], part: Part, frame: Frame) -> Iterator[Block]:
        """Show one item's single values as one table, then each of its tables of readings."""
        group = frame.item.group
        fields = sorted(fields, key=lambda field: field.parent is not group)  # or a band would seem to cover them
        tables = dict.fromkeys(field.parent for field in fields if field.parent and field.parent.kind == "columns")
        if fields and frame.parent:
            yield Paragraph(self.about.heading(frame), "heading")
        rows = []
        singles = (field for field in fields if field.parent not in tables)
        for parent, own in groupby(singles, lambda field: field.parent):
            if parent and parent is not group:
                rows.append(Row([self._label(parent)]))
            rows += [Row([field.title(self.language), self.about.field(field.path, frame)]) for field in own]
        if rows:
            yield Table([self.say("Name", "Наименование"), self.say("Value", "Значение")], rows)
        for table in tables:
            yield Paragraph(self._label(table), "caption")
            yield from self._readings(table, part, frame)

    def _label(self, member: Field | Group) -> str:
        title, parent = member.title(self.language), member.parent
        return f"{self._label(parent)}: {lowered(title)}" if parent and not parent.is_scope else title

    def _results(self, checks: list[Check]) -> Iterator[Block]:
        """Show checks a row each, but the requirements of a list of points a column each."""
        of_points = [one for one in checks if one.level == "requirement" and is_of_points(one.frame.item.group)]
        others = [one for one in checks if one.status != "skipped" and one not in of_points]
        if others or not of_points:
            yield self._checks(others)
        self.shown.update(of_points)
        for _, own in groupby(of_points, lambda check: check.frame.item.group):
            yield from judged_points(self.about, list(own))

    def _checks(self, checks: Iterable[Check]) -> Block:
        rows = []
        for frame, own in groupby(checks, lambda check: check.frame):
            rows += [Row([self.about.heading(frame)])] if frame.parent else []
            for check in own:
                self.shown.add(check)
                value, limit = self.about.comparison(check) if check.outcome.limit is not None else ("", "")
                title = check.title(self.language)
                if value and check.compiled.comparison and check.compiled.comparison.type.series:
                    title += self.say(" (the worst value)", " (наихудшее значение)")
                cells = [check.clause, title, value, limit, self.about.outcome(check)]
                rows.append(Row([cell or _NOTHING for cell in cells], check.status == "fail"))
        header = self.say("Clause|Check|Value|Limit|Result", "Пункт|Наименование|Значение|Норма|Результат")
        return Table(header.split("|"), rows) if rows else self._absent()

    def left_over(self) -> list[Block]:
        """List every requirement that the form has not shown, and whatever else has failed or lacks data."""
        checks = [
            check
            for check in self.about.result.checks
            if check not in self.shown
            and (check.status in ("fail", "missing") or (check.level, check.status) == ("requirement", "pass"))
        ]
        if not checks:
            return []
        return [Paragraph(self.say("Other checks", "Прочие проверки"), "heading"), self._checks(checks)]
