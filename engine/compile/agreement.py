"""When two types agree, and what to tell the author when they do not."""

from __future__ import annotations

from poverka.common.data import PoverkaError
from poverka.common.text import Text
from poverka.engine.builtins.arithmetic import AS_DIFFERENCE
from poverka.engine.compile.errors import unknown_name
from poverka.engine.model.codes import read_checksum, read_version
from poverka.engine.model.types import Choice, Kind, Type
from poverka.engine.nodes.lists import Gather
from poverka.engine.nodes.node import Folded, Literal, Node, blank_frame, source_of
from poverka.engine.nodes.operations import Apply
from poverka.engine.nodes.tables import Lookup
from poverka.grammar import syntax
from poverka.grammar.source import Diagnostic, Label, RuleError
from poverka.units import dimensions
from poverka.units.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE, times


def has_no_type(*nodes: Node) -> bool:
    """Tell whether any of the nodes follows an error, or hangs on a row that is not in its table."""
    return any(node.type.kind == "unknown" for node in nodes)


def fold_constants(node: Node) -> Node:
    """Work a formula out now, if the rule file alone decides it."""
    if node.constant or isinstance(node, Gather):  # however fixed the items' values, the record tells how many
        return node
    if node.children and all(child.constant for child in node.children):
        return Folded(node, node.run(blank_frame()))
    return node


def type_error(message: Text, fix: Text | None, *nodes: Node) -> RuleError:
    """Make an error that labels each operand with its type, and a constant also where it is written."""
    labels = [Label(node.formula.span, node.type.describe()) for node in nodes]
    for node in nodes:
        source = _written_as(node)
        if isinstance(source, Literal) and source.formula.span.where != node.formula.span.where:
            labels.append(Label(source.formula.span, Text("the value comes from here", "значение задано здесь")))
    return RuleError([Diagnostic(message, tuple(labels), fix)])


def _written_as(node: Node) -> Node:
    """Follow a constant past names and tables to where it is written."""
    if node.constant:
        node, _ = source_of(node, blank_frame())
    return node


def expect(node: Node, *kinds: Kind, series: bool | None = None) -> Node:
    """Refuse a node of another kind, or one that is, or is not, a series."""
    if node.type.kind not in kinds:
        wanted = Text("a quantity", "величина") if kinds[0] == "number" else Type(kinds[0]).describe()
    elif series is not None and node.type.series != series:
        wanted = Text("a series", "ряд") if series else Text("one value", "одно значение")
    else:
        return node
    raise type_error(Text(f"{wanted.en} is expected here", f"здесь ожидается: {wanted.ru}"), None, node)


def expect_scalable(node: Node) -> Node:
    """Refuse a temperature reading as a factor: 20 °C is not twice 10 °C."""
    if expect(node, "number").type.dimension == TEMPERATURE:
        message = Text("a temperature reading cannot be scaled", "показание температуры нельзя умножать и делить")
        fix = Text("take a difference, such as `t - 0 °C`", "возьмите разность, например `t - 0 °C`")
        raise type_error(message, fix, node)
    return node


def as_difference(node: Node) -> Node:
    """Take the `5 °C` of a tolerance for a gap between readings. Only the rule file's own figures are taken so."""
    if node.type.dimension != TEMPERATURE or not (node.constant or isinstance(node, Lookup)):
        return node
    return fold_constants(Apply(node.formula, AS_DIFFERENCE.typing.result(node), AS_DIFFERENCE, node))


def family(type: Type) -> Kind:
    """Name the kind that a type compares as: a range with numbers, a bare option with choices."""
    kinds: dict[Kind, Kind] = {"range": "number", "word": "choice"}
    return kinds.get(type.kind, type.kind)


def agree(left: Node, right: Node, *, adding: bool = False) -> tuple[Node, Node]:
    """Adapt two sides to each other. Raises `RuleError` if they cannot be compared or added."""
    left, right = _adapt(left, right), _adapt(right, left)
    one, other = left.type, right.type
    if family(one) != family(other) or (one.choice and other.choice and one.choice is not other.choice):
        raise type_error(Text("these two are of different types", "у этих значений разные типы"), None, left, right)
    if one.dimension != other.dimension:
        message = Text("the dimensions differ", "размерности не совпадают")
        raise type_error(message, _dimension_fix(one, other), left, right)
    if not one.dimension and {one.scale, other.scale} == {"bare", "percent"}:
        bare = left if one.scale == "bare" else right
        if not (adding and bare.value == 1):  # 1 − purity
            message = Text("a bare number stands against a percentage", "число без единицы сопоставлено с процентами")
            raise type_error(message, Text("write `%` after the number", "поставьте после числа `%`"), left, right)
    return left, right


def _adapt(node: Node, other: Node) -> Node:
    """Give a figure or a quoted text of the rule file the type that the other side calls for."""
    wanted = other.type
    if wanted.dimension == TEMPERATURE_DIFFERENCE:
        node = as_difference(node)
    if node.type.kind == "word" and wanted.choice:
        _expect_options(node, wanted.choice)
    written = _written_as(node).formula
    if node.constant and isinstance(written, syntax.String) and wanted.kind in ("version", "checksum"):
        read = read_version if wanted.kind == "version" else read_checksum
        try:
            return Literal(written, wanted.item, read(written.value))
        except PoverkaError as error:
            raise type_error(error.message, None, node) from None
    zero_fits = family(wanted) == "number" and wanted.dimension != TEMPERATURE  # zero needs no unit, except 0 °C
    if isinstance(node, Literal) and node.type.scale == "bare" and node.value == 0 and zero_fits:
        return Literal(node.formula, wanted.item._replace(kind="number"), node.value, other.unit(blank_frame()))
    return node


def _expect_options(node: Node, choice: Choice) -> None:
    if isinstance(node, Literal) and node.value not in choice.options:
        what = Text("option", "неизвестный вариант")
        raise unknown_name(node.formula.span, what, str(node.value), choice.options)
    for child in node.children:
        if child.type.kind == "word":
            _expect_options(child, choice)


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
