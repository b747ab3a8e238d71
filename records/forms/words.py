"""The form's own wording, and the entries of its drop-down lists."""

from collections import Counter

from poverka.common.text import Language, Text, decimal_text, fold
from poverka.engine.explain.wording import NO, YES
from poverka.engine.inputs.blank import Blank
from poverka.engine.model.schema import Field
from poverka.grammar.printer import write
from poverka.records.forms.keys import NOTES
from poverka.units.system import UnitSystem
from poverka.units.unit import Unit

FIRST_SHEET = Text("Verification", "Поверка")
INSTRUCTIONS = (
    Text(
        "Fill in the yellow cells on every sheet; white ones may stay empty. Type numbers as the protocol prints them.",
        "Заполните жёлтые ячейки на всех листах, белые — по необходимости. Числа вводите так, как в протоколе.",
    ),
    Text(
        "If your unit differs, change it in the blue cell: pick one from the list or type it.",
        "Если у вас другая единица, замените её в голубой ячейке: выберите из списка или впишите.",
    ),
    Text(
        f"For more room in a table, insert whole rows. Keep your own remarks on a new sheet named “{NOTES.en}”.",
        f"Если в таблице мало места, вставьте строки целиком. Свои записи ведите на новом листе «{NOTES.ru}».",
    ),
)
IF_DONE = Text(
    "Leave this sheet as it is if the verification did not include this.",
    "Если эта операция при поверке не выполнялась, оставьте лист как есть.",
)
FOLDED = Text(
    "Optional details and data files: click + in the left margin to unfold",
    "Необязательные сведения и файлы данных: чтобы раскрыть, нажмите «+» слева",
)
CONCLUSION = Text("The protocol's conclusion, to be audited", "Заключение в протоколе, для сверки")
PRINTED = Text("Results printed in the protocol, to be audited", "Результаты из протокола, для сверки")
PRINTED_VALUE = Text("as printed", "в протоколе")
PRINTED_LIMIT = Text("printed limit", "норма в протоколе")
IF_ANY = Text(" (if any)", " (если есть)")
UNIT, VALUE, LIMIT = Text("Unit", "Единица"), Text("Value", "Значение"), Text("Limit", "Норма")
NUMBER = Text("No.", "№")
MEAN = Text("Mean, as the protocol prints it", "Среднее, как в протоколе")
HINTS = {"flag": Text("yes / no", "да / нет"), "date": Text("YYYY-MM-DD", "ДД.ММ.ГГГГ")}

FROM_A_FILE = Text("from a data file", "из файла данных")
FILE_OPTIONS = {
    "file": Text("File, in the form's folder", "Файл в папке с формой"),
    "sheet": Text("Sheet", "Лист"),
    "peak": Text("Peak: its name or time", "Пик: название или время"),
    "rows": Text("Injections, such as 2-7", "Вводы, например 2-7"),
    "signal": Text("Channel", "Канал"),
    "from": Text("From, such as 10 min", "Начало участка, например 10 мин"),
    "to": Text("To, such as 40 min", "Конец участка, например 40 мин"),
    "unit": Text("Unit of the signal, if the file has none", "Единица сигнала, если её нет в файле"),
    "time_unit": Text("Unit of time, if the file has none", "Единица времени, если её нет в файле"),
}
TABLE_OPTIONS = ("file", "sheet", "signal", "peak", "rows")
SIGNAL_OPTIONS = ("file", "signal", "peak", "from", "to", "unit", "time_unit")

# Offered beside a field's own unit. Any other may be typed.
_KIN = "s|min|h|kPa|hPa|mmHg|MPa|bar|kgf/cm²|V|mV|µV|A|nA|pA|AU|mAU|µL|cm³|mg|g|mg/cm³|µg/cm³|mg/dm³|g/cm³|mV·s|mV·min"
LIST_LENGTH = 255  # Excel's bound on a drop-down list


def label(field: Field) -> Text:
    if not field.default:
        return field.title
    default = write(field.default)
    english, russian = {"yes": YES, "no": NO}.get(default, (default, default))
    return Text(f"{field.title('en')} (if empty, {english})", f"{field.title('ru')} (если пусто — {russian})")


def figure(number: str, language: Language) -> str:
    return decimal_text(number)(language)


def option_label(blank: Blank, option: str, language: Language) -> str:
    choice = blank.member.choice if isinstance(blank.member, Field) else None
    return choice.label(option)(language).replace(",", "").replace('"', "") if choice else option


def options(blank: Blank, language: Language) -> dict[str, str]:
    """Give each option by its label. The form keeps this, so that a later change of a title does not touch it."""
    if isinstance(blank.member, Field) and blank.member.kind == "flag":
        return {word(language): word(language) for word in (YES, NO)}
    labelled = {option_label(blank, option, language): option for option in blank.options}
    fits = len(",".join(labelled)) <= LIST_LENGTH and len(set(map(fold, labelled))) == len(blank.options)
    return labelled if fits else {option: option for option in blank.options}


def unit_choices(units: list[Unit], system: UnitSystem, language: Language) -> tuple[str, ...]:
    own = [unit for unit in units if unit.terms]
    dimensions = {unit.dimension for unit in own}
    kin = [unit for name in _KIN.split("|") if (unit := system.readings(name)[0]).dimension in dimensions]
    return tuple(dict.fromkeys(unit.symbol(language) for unit in (*own, *kin)))


def distinct(names: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    numbered = []
    for name in names:
        seen[fold(name)] += 1
        numbered.append(name if seen[fold(name)] == 1 else f"{name} ({seen[fold(name)]})")
    return numbered
