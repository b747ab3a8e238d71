"""Writes a formula back as text."""

from poverka.grammar import syntax

# How tightly each kind of formula holds together, from the loosest.
GATHER, CHOICE, COMPARISON, RANGE, SUM, SIGN, ATOM = -1, 0, 5, 6, 7, 9, 11
_OPERATORS = {"otherwise": 1, "or": 2, "and": 3, "not": 4, "+": SUM, "-": SUM, "*": 8, "/": 8, "^": 10}


def binding(formula: syntax.Expression) -> int:
    """Tell how tightly a formula holds together. It needs brackets where more is asked for."""
    match formula:
        case syntax.Unary(operator="-"):
            return SIGN
        case syntax.Unary() | syntax.Binary():
            return _OPERATORS[formula.operator]
        case syntax.Compare():
            return COMPARISON
        case syntax.Between() | syntax.Tolerance():
            return RANGE
        case syntax.Choose():
            return CHOICE
        case syntax.Gather():
            return GATHER
    return ATOM


def bound_sign(formula: syntax.Between) -> str:
    """Give the comparison that a range with one end stands for."""
    if formula.low:
        return ">" if formula.low_open else ">="
    return "<" if formula.high_open else "<="


class Printer:
    """Writes a formula on one line, as a rule file has it.

    For a reader, a subclass changes the public methods that spell its parts. The order and the brackets stay.
    """

    def write(self, formula: syntax.Expression, at_least: int = CHOICE) -> str:
        text = self._bare(formula)
        return f"({text})" if binding(formula) < at_least else text

    def word(self, word: str) -> str:
        """Spell a keyword or a sign of the language."""
        return word

    def comparison(self, formula: syntax.Compare) -> str:
        return self.word(formula.operator)

    def function(self, name: str) -> str:
        return name

    def name(self, path: str) -> str:
        return path

    def number(self, number: syntax.Number) -> str:
        return f"{number.digits} {number.unit}".rstrip()

    def low_end(self, low: syntax.Expression, high: syntax.Expression) -> str:
        return self.write(low, SUM)

    def string(self, value: str) -> str:
        return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"'

    def date(self, value: str) -> str:
        return value

    def _bare(self, formula: syntax.Expression) -> str:
        write, word = self.write, self.word
        match formula:
            case syntax.Number():
                return self.number(formula)
            case syntax.String():
                return self.string(formula.value)
            case syntax.Date():
                return self.date(formula.value)
            case syntax.Name():
                return self.name(formula.path)
            case syntax.Lookup():
                column = f".{formula.column}" if formula.column else ""
                return f"{formula.table.path}[{self._listed(formula.keys)}]{column}"
            case syntax.Call(arguments=(syntax.Gather() as gathered,)):
                return f"{self.function(formula.function.path)}({self._bare(gathered)})"
            case syntax.Call():
                return f"{self.function(formula.function.path)}({self._listed(formula.arguments)})"
            case syntax.Unary():
                space = " " if formula.operator == "not" else ""
                return word(formula.operator) + space + write(formula.operand, binding(formula))
            case syntax.Binary(operator="^"):
                return f"{write(formula.left, ATOM)} ^ {write(formula.right, SIGN)}"
            case syntax.Binary():
                own = binding(formula)
                return f"{write(formula.left, own)} {word(formula.operator)} {write(formula.right, own + 1)}"
            case syntax.Compare():
                return f"{write(formula.left, RANGE)} {self.comparison(formula)} {write(formula.right, RANGE)}"
            case syntax.Between():
                return self._between(formula)
            case syntax.Tolerance():
                return self._tolerance(formula)
            case syntax.ListOf():
                return f"[{self._listed(formula.items)}]"
            case syntax.Choose():
                parts = {"if": formula.condition, "then": formula.then, "else": formula.otherwise}
                return " ".join(f"{word(keyword)} {write(part)}" for keyword, part in parts.items())
            case syntax.Gather():
                where = f" {word('where')} {write(formula.where)}" if formula.where else ""
                return f"{write(formula.value)} {word('for each of')} {formula.list.path}{where}"
        raise TypeError(formula)

    def _listed(self, items: tuple[syntax.Expression, ...]) -> str:
        return f"{self.word(',')} ".join(map(self.write, items))

    def _between(self, formula: syntax.Between) -> str:
        low, high = formula.low, formula.high
        if low and high:
            above = f"{self.word('above')} " if formula.low_open else ""
            below = f"{self.word('below')} " if formula.high_open else ""
            return f"{above}{self.low_end(low, high)} {self.word('..')} {below}{self.write(high, SUM)}"
        end = low or high
        assert end
        return f"{self.word(bound_sign(formula))} {self.write(end, SUM)}"

    def _tolerance(self, formula: syntax.Tolerance) -> str:
        centre = f"{self.write(formula.centre, SUM)} " if formula.centre else ""
        plus = self.write(formula.plus, SUM)
        if formula.minus:
            return f"{centre}(+{plus}{self.word(',')} {self.word('-')}{self.write(formula.minus, SUM)})"
        return f"{centre}± {plus}"


write = Printer().write
