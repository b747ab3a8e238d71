"""Typesets a formula as MathML, which browsers draw without a script or a font from the network."""

from collections.abc import Callable
from html import escape

from markupsafe import Markup

from poverka.common.text import Language
from poverka.engine.builtins.registry import notation_of, symbol_of
from poverka.grammar import syntax
from poverka.grammar.printer import ATOM, CHOICE, GATHER, RANGE, SUM, binding, bound_sign, write
from poverka.reports.spelling import KEYWORDS, day_text, digits_text, keyword_text, quoted, unit_text
from poverka.units.system import UnitSystem

_LONG = 45  # letters; a formula longer than this may be broken into lines
_WIDEST = 75  # letters of a fraction's side or a line of cases that fit across a printed page
_BUILT_IN = UnitSystem()


def mathml(formula: syntax.Expression, language: Language = "en", units: UnitSystem | None = None) -> Markup:
    """Typeset a formula. Give the method's `units`, so that those which it defines itself are translated too.

    Browsers do not break a formula into lines, so a long one is cut into several `<math>` elements.
    """
    return Markup(_Typesetter(language, units or _BUILT_IN).pieces(formula))


def _tag(name: str) -> Callable[..., str]:
    return lambda *parts: f"<{name}>{''.join(parts)}</{name}>"


_row, _fraction, _power, _root, _table, _line, _cell = map(
    _tag, ("mrow", "mfrac", "msup", "msqrt", "mtable", "mtr", "mtd")
)


def _sign(sign: str) -> str:
    return f"<mo>{escape(symbol_of(sign).en)}</mo>"


def _text(text: str) -> str:
    return f"<mtext>{escape(text).replace(' ', '&nbsp;')}</mtext>"


def _fenced(inside: str, opening: str = "(", closing: str = ")") -> str:
    tall = "<mfrac" in inside or "<mtable" in inside
    return _row(_tight(opening, tall), inside, _tight(closing, tall))


def _tight(fence: str, stretchy: bool = False) -> str:
    return f'<mo lspace="0" rspace="0" stretchy="{str(stretchy).lower()}">{fence}</mo>'


def _column(lookup: syntax.Lookup) -> str:
    return f"<mi>.{escape(lookup.column)}</mi>" if lookup.column else ""


def _needs_breaks(formula: syntax.Expression) -> bool:
    """Tell whether to cut a formula. A fraction and a brace of cases read best whole, and are kept if they fit."""
    if isinstance(formula, syntax.Choose):
        return len(write(formula.condition)) + max(len(write(formula.then)), len(write(formula.otherwise))) > _WIDEST
    if isinstance(formula, syntax.Binary) and formula.operator == "/":
        return max(len(write(formula.left)), len(write(formula.right))) > _WIDEST
    return len(write(formula)) > _LONG


def _is_fraction(formula: syntax.Expression) -> bool:
    return isinstance(formula, syntax.Binary) and formula.operator == "/"


class _Typesetter:
    def __init__(self, language: Language, units: UnitSystem) -> None:
        self.language, self.units = language, units
        self.comma = _sign(self.word(","))

    def word(self, english: str) -> str:
        return keyword_text(english, self.language)

    def pieces(self, formula: syntax.Expression, at_least: int = GATHER, before: str = "", after: str = "") -> str:
        """Set a formula in pieces that may wrap. `before` and `after` are signs that stay with its ends."""
        own = binding(formula)
        if own >= at_least and isinstance(formula, syntax.Binary) and formula.operator in KEYWORDS:
            left, right = self.pieces(formula.left, own, before), self.pieces(formula.right, own + 1, after=after)
            return f"{left} {self.word(formula.operator)} {right}"
        if _needs_breaks(formula):
            if own < at_least:
                return self.pieces(formula, GATHER, before + _tight("("), _tight(")") + after)
            if cut := self._cut(formula, before, after):
                return cut
        return f"<math>{before}{self.set(formula, at_least)}{after}</math>"

    def _cut(self, formula: syntax.Expression, before: str, after: str) -> str | None:
        """Cut a long formula at its outermost signs, if it is of a kind that can be cut."""
        match formula:
            case syntax.Compare() | syntax.Binary(operator="+" | "-" | "*" | "/"):
                own = binding(formula)
                left, right = (RANGE, RANGE) if isinstance(formula, syntax.Compare) else (own, own + 1)
                sign = _sign(formula.operator).replace("<mo>", '<mo form="infix">')
                return f"{self.pieces(formula.left, left, before)}<wbr>{self.pieces(formula.right, right, sign, after)}"
            case syntax.Call() if notation_of(formula.function.path).form == "call":
                opening = self._function(formula.function.path) + _tight("(")
                return self._one_by_one(formula.arguments, before + opening, _tight(")") + after)
            case syntax.Lookup():
                opening, closing = self.set(formula.table) + _tight("["), _tight("]") + _column(formula)
                return self._one_by_one(formula.keys, before + opening, closing + after)
            case syntax.Tolerance(centre=syntax.Expression() as centre, minus=None):
                tolerance = self.pieces(formula.plus, SUM + 1, _sign("±"), after)
                return f"{self.pieces(centre, SUM, before)}<wbr>{tolerance}"
            case syntax.Choose():
                condition = self.pieces(formula.condition, before=before + _text(self.word("if") + " "))
                then, otherwise = self.pieces(formula.then, CHOICE + 1), self.pieces(formula.otherwise, after=after)
                return f"{condition}, {self.word('then')} {then}, {self.word('otherwise')} {otherwise}"
            case syntax.ListOf():
                return self._one_by_one(formula.items, before + _tight("{"), _tight("}") + after)
            case syntax.String():
                return f"<math>{before}</math>{escape(quoted(formula.value, self.language))}<math>{after}</math>"
        return None

    def _one_by_one(self, items: tuple[syntax.Expression, ...], before: str, after: str) -> str:
        return "<wbr>".join(
            self.pieces(item, GATHER, "" if number > 1 else before, after if number == len(items) else self.comma)
            for number, item in enumerate(items, 1)
        )

    def set(self, formula: syntax.Expression, at_least: int = GATHER) -> str:
        bare = self._bare(formula)
        if _is_fraction(formula) and at_least < ATOM:  # its bar holds it together
            return bare
        return _fenced(bare) if binding(formula) < at_least else bare

    def _listed(self, items: tuple[syntax.Expression, ...]) -> str:
        return self.comma.join(map(self.set, items))

    def _bare(self, formula: syntax.Expression) -> str:
        match formula:
            case syntax.Number():
                return self._number(formula)
            case syntax.String():
                return _text(quoted(formula.value, self.language))
            case syntax.Date():
                return _text(day_text(formula.value, self.language))
            case syntax.Name(path="yes" | "no"):
                return _text(self.word(formula.path))
            case syntax.Name():
                return f"<mi>{escape(formula.path)}</mi>"
            case syntax.Lookup():
                return _row(self.set(formula.table), _fenced(self._listed(formula.keys), "[", "]"), _column(formula))
            case syntax.Call():
                return self._call(formula.function.path, self._listed(formula.arguments))
            case syntax.Unary():
                sign = _sign("-") if formula.operator == "-" else _text(self.word("not") + " ")
                return _row(sign, self.set(formula.operand, binding(formula)))
            case syntax.Binary():
                return self._binary(formula)
            case syntax.Compare():
                return _row(self.set(formula.left, RANGE), _sign(formula.operator), self.set(formula.right, RANGE))
            case syntax.Between():
                return self._between(formula)
            case syntax.Tolerance():
                return self._tolerance(formula)
            case syntax.ListOf():
                return _fenced(self._listed(formula.items), "{", "}")
            case syntax.Choose():
                return _row("<mo>{</mo>", _table(self._cases(formula)))
            case syntax.Gather():
                where = _text(f", {self.word('where')} ") + self.set(formula.where) if formula.where else ""
                each = _text(f" {self.word('for each of')} ")
                return _row(self.set(formula.value), each, self.set(formula.list), where)
        raise TypeError(formula)

    def _binary(self, formula: syntax.Binary) -> str:
        if formula.operator == "/":
            return _fraction(self.set(formula.left), self.set(formula.right))
        if formula.operator == "^":
            base = self.set(formula.left, ATOM)
            has_unit = isinstance(formula.left, syntax.Number) and formula.left.unit
            return _power(_fenced(base) if has_unit else base, self.set(formula.right))
        own, operator = binding(formula), formula.operator
        sign = _text(f" {self.word(operator)} ") if operator in KEYWORDS else _sign(operator)
        return _row(self.set(formula.left, own), sign, self.set(formula.right, own + 1))

    def _number(self, number: syntax.Number) -> str:
        digits = digits_text(number.digits, self.language)
        unit = unit_text(number.unit, self.units, self.language)
        return _row(f"<mn>{escape(digits)}</mn>", _text(f" {unit}") if unit else "")

    def _call(self, name: str, arguments: str) -> str:
        form = notation_of(name).form
        if form == "radical":
            return _root(arguments)
        if form == "bars":
            return _fenced(arguments, "|", "|")
        return _row(self._function(name), _fenced(arguments))

    def _function(self, name: str) -> str:
        return _text(notation_of(name).symbol(self.language))

    def _between(self, formula: syntax.Between) -> str:
        low, high = (end and self.set(end, SUM) for end in (formula.low, formula.high))
        if low and high:
            ends = self.comma.join((low, high))
            return _fenced(ends, "(" if formula.low_open else "[", ")" if formula.high_open else "]")
        return _row(_sign(bound_sign(formula)), low or high or "")

    def _tolerance(self, formula: syntax.Tolerance) -> str:
        centre = self.set(formula.centre, SUM) if formula.centre else ""
        plus = self.set(formula.plus, SUM + 1)
        if not formula.minus:
            return _row(centre, _sign("±"), plus)
        minus = self.set(formula.minus, SUM + 1)
        return f"<msubsup>{_row(centre)}{_row(_sign('-'), minus)}{_row(_sign('+'), plus)}</msubsup>"

    def _cases(self, formula: syntax.Expression) -> str:
        if not isinstance(formula, syntax.Choose):
            return _line(_cell(self.set(formula)), _cell(_text(self.word("otherwise"))))
        condition = _cell(_text(self.word("if") + " "), self.set(formula.condition))
        return _line(_cell(self.set(formula.then)), condition) + self._cases(formula.otherwise)
