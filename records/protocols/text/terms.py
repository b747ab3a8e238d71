"""The few words that the reader itself knows. rules/verification.words.yaml gives their synonyms."""

from poverka.records.protocols.text.words import stem


def stems(words: str) -> frozenset[str]:
    return frozenset(map(stem, words.split()))


PERMITTED = stem("норма")
ACTUAL = stem("факт")
LIMIT = stem("предел")  # a limit, unless it begins a title, as in «предел детектирования»
NUMBER = stem("номер")
RELATIVE = stem("относительное")
BOUNDS = stems("более менее")

MEAN = stem("среднее")
STATISTICS = {MEAN: "mean", stem("сумма"): "sum", stem("СКО"): "sd"}
FORMULA = "formula"  # stands for a heading such as «Si − Sср»
# With one of these, a label names something made from a quantity, and not the quantity.
DERIVED = frozenset({*STATISTICS, FORMULA}) | stems(
    "размах отклонение погрешность изменение разность диапазон дисперсия"
)
LEAST, MOST = stem("минимум"), stem("максимум")
EXTREMES = frozenset({LEAST, MOST})
