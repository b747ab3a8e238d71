"""Reads what is not a quantity: yes and no, dates and verdicts."""

import re
from datetime import date

from poverka.common.data import refuse
from poverka.common.text import fold
from poverka.engine.model.codes import CODE_READERS


def _meanings(**spellings: str) -> dict[str, str]:
    return {fold(word): meaning for meaning, words in spellings.items() for word in words.split("|")}


_FLAGS = _meanings(
    yes="yes|true|pass|да|истина|соответствует|+",
    no="no|false|fail|нет|ложь|не соответствует",
)
_VERDICTS = _meanings(
    fit="pass|fit|пригоден|пригодно|годен|соответствует|пригоден к применению",
    fail="fail|unfit|непригоден|не пригоден|непригодно|негоден|не годен|не соответствует|непригоден к применению",
    invalid="invalid|недействительна",
    incomplete="incomplete|не завершена",
)
_MONTHS = (
    r"январ[яь]|янв|jan(uary)?",
    r"феврал[яь]|февр?|feb(ruary)?",
    r"марта?|мар|mar(ch)?",
    r"апрел[яь]|апр|apr(il)?",
    r"ма[яй]|may",
    r"июн[яь]?|june?",
    r"июл[яь]?|july?",
    r"августа?|авг|aug(ust)?",
    r"сентябр[яь]|сент?|sep(t|tember)?",
    r"октябр[яь]|окт|oct(ober)?",
    r"ноябр[яь]|нояб?|nov(ember)?",
    r"декабр[яь]|дек|dec(ember)?",
)
_DATE_TAIL = re.compile(r"(?:\s*(?:г|гoдa))?\.?(?:(?:,? |t)[0-9]{1,2}:[0-9:.]+(?:z|[-+][0-9:]{2,5})?)?$")  # when folded
_YEAR_FIRST = re.compile(r"([0-9]{4})[-./]([0-9]{1,2})[-./]([0-9]{1,2})")
_DAY_FIRST = re.compile(r"([0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4})")
_DAY_MONTH = re.compile(r"(?P<day>[0-9]{1,2})[ -]?(?P<month>[^\W\d]+)\.?[ -](?P<year>[0-9]{4})")
_MONTH_DAY = re.compile(r"(?P<month>[^\W\d]+)\.? (?P<day>[0-9]{1,2}),? (?P<year>[0-9]{4})")


def read_flag(text: str) -> bool:
    meaning = _FLAGS.get(text) or _FLAGS.get(fold(text).rstrip("."))
    if meaning is None:
        raise refuse(text, "is neither yes nor no", "— не «да» и не «нет»")
    return meaning == "yes"


def read_verdict(text: str) -> str:
    meaning = _VERDICTS.get(fold(text).rstrip("."))
    if meaning is None:
        raise refuse(text, "is no verdict; write pass or fail", "— не заключение; напишите «пригоден» или «непригоден»")
    return "pass" if meaning == "fit" else meaning


def read_date(text: str) -> date:
    plain = _DATE_TAIL.sub("", re.sub(r"(?<=[0-9])(?:\. |,)(?=[0-9]+(?![0-9:]))", ".", fold(text[:80])))
    if match := _YEAR_FIRST.fullmatch(plain):
        year, month, day = map(int, match.groups())
    elif match := _DAY_FIRST.fullmatch(plain):
        day, month, year = int(match[1]), int(match[3]), int(match[4])
        if match[2] != "." and day != month and max(day, month) <= 12:
            one, other = f"{year}-{month:02}-{day:02}", f"{year}-{day:02}-{month:02}"
            raise refuse(
                text,
                f"may give the day or the month first; write {one} or {other}",
                f"читается двояко: первым может быть и день, и месяц; напишите {one} или {other}",
            )
        if match[2] != "." and month > 12:
            day, month = month, day
    elif match := _DAY_MONTH.fullmatch(plain) or _MONTH_DAY.fullmatch(plain):
        month = next((n for n, name in enumerate(map(fold, _MONTHS), 1) if re.fullmatch(name, match["month"])), 0)
        day, year = int(match["day"]), int(match["year"])
    else:
        raise refuse(text, "is not a date such as 2026-03-12 or 12.03.2026", "— не дата вида 12.03.2026 или 2026-03-12")
    try:
        return date(year, month, day)
    except ValueError:
        raise refuse(text, "is not a day of the calendar", "— такого дня в календаре нет") from None


READERS = {"flag": read_flag, "date": read_date, "text": fold, **CODE_READERS}
