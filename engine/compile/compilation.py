"""What the compiling of one method's formulas shares: the cases, the errors found, and the limits on size."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from threading import RLock
from typing import NamedTuple

from poverka.common import limits
from poverka.common.text import Text, join
from poverka.engine.compile.agreement import fold_constants
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.errors import AlreadyReported
from poverka.engine.model.schema import Field, Group
from poverka.engine.model.values import Unknown
from poverka.engine.nodes.inputs import Input
from poverka.engine.nodes.lists import Case, Gather
from poverka.engine.nodes.node import Node, Undetermined
from poverka.grammar import syntax
from poverka.grammar.source import Diagnostic, GivenUp, Label, RuleError, Span, error_at, give_up_if_many

_FORMULA_TOO_LARGE = Text(
    "this formula is too large once its names and functions are expanded",
    "после раскрытия имён и функций формула слишком велика",
)


class Split(Exception):
    """A choice turns out to decide a dimension, so compiling starts again with a case for each of its options."""


class _Noted(NamedTuple):
    diagnostic: Diagnostic
    cases: list[Case]  # those in which it arose


class Compilation:
    def __init__(self, declared: Declarations, deciding: Iterable[Field]) -> None:
        self.declared = declared
        self.deciding = list(deciding)  # the choices that decide dimensions
        # Once the method is known to be sound, an error can only be the program's own, and is raised.
        self.is_sound = False
        # Held while anything is compiled: one thread would take another's unfinished value for a circular one.
        self.lock = RLock()
        self._noted: dict[Span, _Noted] = {}
        self._work = 0
        self._depth = 0

    def deciding_in(self, group: Group) -> list[Field]:
        return [field for field in self.deciding if field.scope in group.lineage()]

    def cases(self, group: Group, outer: Case = ()) -> list[Case]:
        """List every case of a scope that agrees with `outer`. The one where nothing is known comes first."""
        fixed = dict(outer)
        alternatives = []
        for field in self.deciding_in(group):
            options = [fixed[field]] if field in fixed else _options(field)
            alternatives.append([(field, option) for option in options])
        return list(product(*alternatives))

    def hangs_on_a_choice(self, nodes: Iterable[Node]) -> bool:
        """Tell whether a choice that is open in this case may explain why two dimensions differ.

        Raises `Split` on meeting one that has no cases yet.
        """
        parts = (part for node in nodes for part in _open_parts(node, set()))
        choices = [
            part.field for part in parts if isinstance(part, Input) and part.field.choice and not part.field.series
        ]
        if choices and not self.is_sound and not any(field in self.deciding for field in choices):
            self.deciding.append(choices[0])
            if prod(len(_options(field)) for field in self.deciding) > limits.METHOD_CASES:
                raise _method_too_large(choices[0].statement.place)
            raise Split
        return bool(choices)

    def spend(self, work: int, span: Span) -> None:
        self._work += work
        if self._work > limits.EXPRESSION_NODES and not self.is_sound:
            raise _method_too_large(span)

    def build(
        self, formula: syntax.Expression, case: Case, make: Callable[[], Node], calls: Sequence[syntax.Call] = ()
    ) -> Node:
        """Make a node and fold it. An error is noted and the node left undetermined, so that the others come too."""
        self.spend(1, formula.span)
        self._depth += 1
        try:
            # How deep this goes depends on what is compiled already, so a sound method is not held to it again.
            if self._depth > limits.EXPRESSION_DEPTH and not self.is_sound:
                raise error_at(formula.span, _FORMULA_TOO_LARGE)
            return _finished(formula, make())
        except RuleError as error:
            if self.is_sound:
                raise
            self._note(error, case, calls)
            return Undetermined(formula)
        except AlreadyReported:
            return Undetermined(formula)
        finally:
            self._depth -= 1

    def _note(self, error: RuleError, case: Case, calls: Sequence[syntax.Call]) -> None:
        for diagnostic in error.diagnostics:
            place = diagnostic.span
            if calls:  # the fault may lie in the arguments, so each call is reported apart
                place = calls[0].span
                called = Label(place, Text("in this call", "в этом вызове"))
                diagnostic = replace(diagnostic, labels=(*diagnostic.labels, called))
            self._noted.setdefault(place, _Noted(diagnostic, [])).cases.append(case)
        if len(self._noted) > limits.RULE_ERRORS:
            give_up_if_many(self.errors())

    def errors(self) -> list[Diagnostic]:
        return [_with_cases(noted.diagnostic, noted.cases) for noted in self._noted.values()]

    def forget_errors(self) -> None:
        self._noted.clear()


def _options(field: Field) -> list[str | None]:
    return [None, *(field.choice.options if field.choice else ())]


def _open_parts(node: Node, seen: set[Node]) -> Iterator[Node]:
    if node not in seen and not node.constant and not isinstance(node, Gather):
        seen.add(node)
        yield node
        for child in node.children:
            yield from _open_parts(child, seen)


def _finished(formula: syntax.Expression, node: Node) -> Node:
    if node.depth > 2 * limits.EXPRESSION_DEPTH or node.weight > limits.EXPRESSION_WEIGHT:
        raise error_at(formula.span, _FORMULA_TOO_LARGE)
    node = fold_constants(node)
    if type(node.value) is Unknown and not node.value.merely_absent:
        raise error_at(formula.span, node.value.gaps[0].message or Text("no result", "нет результата"))
    return node


def _with_cases(diagnostic: Diagnostic, cases: list[Case]) -> Diagnostic:
    """Name the options for which an error arises, unless it does so whatever they are."""
    names = [", ".join(f"{field.path} = {option}" for field, option in case if option) for case in cases]
    if not all(names):
        return diagnostic
    listed = "; ".join(dict.fromkeys(names))
    return replace(diagnostic, message=join(" ", [diagnostic.message, Text(f"for {listed}", f"при {listed}")]))


def _method_too_large(span: Span) -> GivenUp:
    message = Text("the method is too large to check", "методика слишком велика для проверки")
    return GivenUp([Diagnostic(message, (Label(span),))])
