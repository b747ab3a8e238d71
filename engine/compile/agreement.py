"""When two types agree, and what to tell the author when they do not."""

from __future__ import annotations

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.engine.builtins.arithmetic import AS_DIFFERENCE
from poverka.engine.compile.declarations import unknown
from poverka.engine.model.codes import CODE_READERS
from poverka.engine.model.record import Item
from poverka.engine.model.types import Type
from poverka.engine.nodes.lists import Gather
from poverka.engine.nodes.node import Folded, Frame, Literal, Node, source_of
from poverka.engine.nodes.operations import Apply
from poverka.engine.nodes.tables import Lookup
from poverka.grammar import syntax
from poverka.grammar.source import Diagnostic, Label, RuleError
from poverka.units import dimensions
from poverka.units.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE, times


def blank_frame() -> Frame:
    """Constants are worked out with no record."""
    return Frame(Item(None))  # type: ignore[arg-type]


def fold_constants(node: Node) -> Node:
    """Work a formula out now, if the rule file alone decides it."""
    if node.constant or not node.children or not all(child.constant for child in node.children):
        return node
    return node if isinstance(node, Gather) else Folded(node, node.run(blank_frame()))


def labels(*nodes: Node) -> list[Label]:
    """Each operand with its type; for a constant that is written elsewhere, that place as well."""
    found = [Label(node.formula.span, node.type.describe()) for node in nodes]
    for node in nodes:
        origin = source_of(node, blank_frame())[0] if node.constant else node
        if isinstance(origin, Literal) and origin.formula.span.where != node.formula.span.where:
            found.append(Label(origin.formula.span, Text("the value comes from here", "значение задано здесь")))
    return found


def type_error(message: Text, fix: Text | None, *nodes: Node) -> RuleError:
    return RuleError([Diagnostic(message, tuple(labels(*nodes)), fix)])


def expect(node: Node, *kinds: str, series: bool | None = None) -> Node:
    if node.type.kind not in kinds or (series is not None and node.type.series != series):
        wanted = Text("a quantity", "величина") if kinds[0] == "number" else Type(kinds[0]).describe()  # type: ignore[arg-type]
        shape = {True: Text("a series", "ряд"), False: Text("one value", "одно значение"), None: None}[series]
        wanted = shape if shape and node.type.kind in kinds else wanted
        raise type_error(Text(f"{wanted.en} is expected here", f"здесь ожидается: {wanted.ru}"), None, node)
    return node


def expect_scalable(node: Node) -> Node:
    """Refuse a temperature reading as a factor: 20 °C is not twice 10 °C."""
    if expect(node, "number").type.dimension == TEMPERATURE:
        message = Text("a temperature reading cannot be scaled", "показание температуры нельзя умножать и делить")
        fix = Text("take a difference, such as `t - 0 °C`", "возьмите разность, например `t - 0 °C`")
        raise type_error(message, fix, node)
    return node


def as_difference(node: Node) -> Node:
    """The `5 °C` of a tolerance is a gap between readings. Only the rule file's own figures are taken so."""
    if node.type.dimension != TEMPERATURE or not (node.constant or isinstance(node, Lookup)):
        return node
    return fold_constants(Apply(node.formula, AS_DIFFERENCE.typing.result(node), AS_DIFFERENCE, node))


def _words(node: Node) -> list[Node]:
    if isinstance(node, Literal):
        return [node]
    return [word for child in node.children if child.type.kind == "word" for word in _words(child)]


def _adapt(node: Node, other: Node) -> Node:
    """Give a figure or a quoted text of the rule file the type that the other side calls for."""
    kind, wanted = node.type.kind, other.type
    if wanted.dimension == TEMPERATURE_DIFFERENCE:
        node = as_difference(node)
    if kind == "word" and wanted.choice:
        for word in _words(node):
            if word.value not in wanted.choice.options:
                raise unknown(
                    word.formula.span, Text("option", "неизвестный вариант"), word.value, wanted.choice.options
                )
    if not node.constant:
        return node
    written = source_of(node, blank_frame())[0].formula
    if isinstance(written, syntax.String) and wanted.kind in ("version", "checksum"):
        try:
            return Literal(written, wanted.item, CODE_READERS[wanted.kind](written.value))
        except PoverkaError as error:
            raise type_error(error.message, None, node) from None
    if isinstance(node, Literal) and kind == "number" and node.type.scale == "bare" and node.value == 0:
        zero_fits = wanted.kind in ("number", "range") and wanted.dimension != TEMPERATURE
        return (
            Literal(node.formula, wanted.item._replace(kind="number"), node.value, other.unit(blank_frame()))
            if zero_fits
            else node
        )
    return node


def family(type: Type) -> str:
    return {"range": "number", "word": "choice"}.get(type.kind, type.kind)


def agree(left: Node, right: Node, *, adding: bool = False) -> tuple[Node, Node]:
    """The two sides, adapted to each other, if they can be compared or added."""
    left, right = _adapt(left, right), _adapt(right, left)
    one, other = left.type, right.type
    if family(one) != family(other) or (one.choice and other.choice and one.choice is not other.choice):
        raise type_error(Text("these two are of different types", "у этих значений разные типы"), None, left, right)
    if one.dimension != other.dimension:
        raise type_error(
            Text("the dimensions differ", "размерности не совпадают"), _dimension_fix(one, other), left, right
        )
    if not one.dimension and {one.scale, other.scale} == {"bare", "percent"}:
        bare = left if one.scale == "bare" else right
        if not (adding and bare.constant and bare.value == 1):  # 1 − purity
            message = Text("a bare number stands against a percentage", "число без единицы сопоставлено с процентами")
            raise type_error(message, Text("write `%` after the number", "поставьте после числа `%`"), left, right)
    return left, right


def _dimension_fix(left: Type, right: Type) -> Text:
    if {left.dimension, right.dimension} == {TEMPERATURE, TEMPERATURE_DIFFERENCE}:
        return Text("subtract a reference temperature from the reading", "вычтите из показания опорную температуру")
    if any(name.startswith("[") for name, _ in times(left.dimension, right.dimension, -1)):
        return Text(
            "an input of free dimension may enter only as a ratio; or declare one input `like` the other",
            "поле произвольной размерности может входить только в отношение; либо свяжите два поля через `like`",
        )
    if not right.dimension and right.scale == "bare":
        return Text("give the number its unit", "укажите у числа единицу")
    if excess := dimensions.plain_name(times(left.dimension, right.dimension, -1)):
        return Text(
            f"divide the left side by {excess.en}, or correct a unit",
            f"разделите левую часть на величину «{excess.ru}» или исправьте единицу",
        )
    if lack := dimensions.plain_name(times(right.dimension, left.dimension, -1)):
        return Text(
            f"multiply the left side by {lack.en}, or correct a unit",
            f"умножьте левую часть на величину «{lack.ru}» или исправьте единицу",
        )
    return Text(
        "correct a unit, or declare a factor with `convert`", "исправьте единицу или задайте пересчёт через `convert`"
    )
