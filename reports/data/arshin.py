"""A result as an entry of the federal register ФГИС «Аршин», module «Поверки», by its import schema of 2022-12-21."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from datetime import date
from xml.etree.ElementTree import Element, indent, tostring

from poverka.common.data import Location, Problem
from poverka.common.text import Text, decimal_text, join, printable, shorten
from poverka.engine.compile.method import Method
from poverka.engine.evaluate.result import Result
from poverka.engine.explain.wording import VERDICTS
from poverka.engine.findings.paperwork import valid_until
from poverka.engine.model.record import Item
from poverka.reports.headline import VERDICT_MEANINGS
from poverka.reports.outline import failure_text, failures

UPLOAD_BYTES = 5_000_000
_NAMESPACE = "urn://fgis-arshin.gost.ru/module-verifications/import/2020-06-19"
_START = f'<?xml version="1.0" encoding="utf-8"?>\n<application xmlns="{_NAMESPACE}">\n'.encode()
_END = b"</application>\n"
_MEANS = {
    "primary_standard": "npe",
    "standard": "uve",
    "reference_material": "ses",
    "instrument_as_standard": "mieta",
    "instrument": "mis",
    "reagent": "reagent",
}
_STATE_MATERIAL = re.compile(r"\bГСО ?[0-9]{1,5}-[0-9]{2,4}[ПХ]?(?![\w/-])")
# With one of these the register would be told something other than the protocol says, or something impossible.
_BARRING = ("stated_verdict", "date_in_future", "date_before_approval", "validity_date", "interval")
_HINTS = {
    "instrument.modification": Text(
        "if the type has none, write «Нет модификации»", "если у типа нет модификаций, напишите «Нет модификации»"
    ),
    "laboratory.stamp_cipher": Text("it may come from --settings", "его можно задать в файле --settings"),
}
Content = str | bool | date | Element | None


def _element(tag: str, *content: Content) -> Element | None:
    """Make an element, or None if it would be empty, as the schema allows no empty text."""
    element = Element(tag)
    for part in content:
        if isinstance(part, Element):
            element.append(part)
        elif part is not None:
            element.text = part if isinstance(part, str) else str(part).lower()
    return element if element.text or len(element) else None


class Entry:
    """`xml` may be sent only if there are no `faults`. All of them are gathered, since one rejects a whole upload."""

    def __init__(self, result: Result) -> None:
        self.xml = b""
        self.faults: list[Problem] = []
        self.warnings: list[Problem] = []
        self._result = result
        if not result.method or not result.record or not result.is_covered:
            self.faults += result.problems
            return
        self._top = result.record.top
        if result.verdict not in ("pass", "fail"):
            verdict = join(": ", [VERDICTS[result.verdict], VERDICT_MEANINGS[result.verdict]])
            why = Text(
                "only a pass or a fail goes to the register", "в реестр передают только «пригоден» и «непригоден»"
            )
            self._fault(self._top, "", join("; ", [verdict, why, Text("see `poverka check`", "см. `poverka check`")]))
        self.faults += result.problems
        for finding in result.discrepancies:
            message = Text(finding.describe("en"), finding.describe("ru"))
            problem = Problem(finding.where or Location(result.file), finding.scope, message)
            (self.faults if finding.kind in _BARRING else self.warnings).append(problem)
        element = _element("result", *self._parts(result.method))
        assert element is not None
        indent(element, level=1)
        self.xml = f"  {tostring(element, encoding='unicode')}\n".encode()

    def _parts(self, method: Method) -> Iterator[Content]:
        top, kind, made = self._top, self._top.value("verification"), self._top.value("instrument.manufactured")
        instrument = (
            self._text("mitypeNumber", top, "instrument.type_number", 32),
            self._text("manufactureNum", top, "instrument.serial", 128),
            _element("manufactureYear", f"{made.year:04}" if isinstance(made, date) else None),
            self._text("modification", top, "instrument.modification", 128),
        )
        yield _element("miInfo", _element("singleMI", *instrument))
        cipher = Text("one to three Russian capital letters", "от одной до трёх заглавных русских букв")
        yield self._coded("signCipher", top, "laboratory.stamp_cipher", "[А-Я]{1,3}", cipher)
        yield self._text("miOwner", top, "instrument.owner", 512, required=False)
        yield _element("vrfDate", top.value("date") if self._given(top, "date") else None)
        yield self._validity() if self._result.verdict == "pass" else None
        yield _element("type", ("1" if kind == "primary" else "2") if self._given(top, "verification") else None)
        yield _element("calibration", False)
        yield self._unfit() if self._result.verdict == "fail" else self._fit()
        yield self._document(method)
        yield self._text("metrologist", top, "laboratory.verifier", 128, required=False)
        yield self._means()
        yield self._conditions()
        yield _element("structure", shorten(printable(self._structure()), 1024))
        yield _element("brief_procedure", self._text("characteristics", top, "partial_scope", 1024, required=False))
        if number := top.text("number"):
            yield self._sized("additional_info", top, "number", f"Протокол поверки № {number.lstrip('№ ')}", 1024)

    def _validity(self) -> Element | None:
        day = valid_until(self._result) or self._top.value("valid_until")
        if not day and self._top.value("date"):
            message = Text(
                "the method gives no interval; without one the register's entry would never expire",
                "в методике нет интервала между поверками; без него поверка в реестре будет бессрочной",
            )
            # A type may be verified once and for all, but then it has no periodic verifications.
            only_primary = self._top.value("verification") == "primary"
            (self._warn if only_primary else self._fault)(self._top, "interval", message)
        return _element("validDate", day)

    def _fit(self) -> Element | None:
        top, sticker = self._top, None
        if top.text("certificate.sticker"):
            sticker = self._coded("stickerNum", top, "certificate.sticker", "[0-9]{11}", Text("11 digits", "11 цифр"))
        elif self._result.verdict == "pass":
            message = Text(
                "not recorded; the schema of 2022-12-21 requires it, so the upload may be rejected",
                "не указан; схема от 21.12.2022 его требует, поэтому загрузка может быть отклонена",
            )
            self._warn(top, "certificate.sticker", message)
        passport = _element("signPass", bool(top.value("certificate.stamp_in_passport")))
        return _element(
            "applicable", sticker, passport, _element("signMi", bool(top.value("certificate.stamp_on_instrument")))
        )

    def _unfit(self) -> Element | None:
        failed = failures(self._result)
        reasons = printable("; ".join(f"п. {failure_text(check, 'ru')}" for check in failed))
        if len(reasons) > 1024:
            message = Text(
                f"the reasons take {len(reasons)} characters and `reasons` holds 1024, so their figures are left out",
                f"причины непригодности занимают {len(reasons)} симв. при пределе 1024 для `reasons`; числа опущены",
            )
            self._warn(self._top, "", message)
            clauses = dict.fromkeys(f"п. {check.clause} {check.title('ru')}" for check in failed)
            reasons = shorten(printable("Не выполнены требования: " + "; ".join(clauses)), 1024)
        return _element("inapplicable", _element("reasons", reasons))

    def _document(self, method: Method) -> Element | None:
        designation = method.designation("ru")
        whole = f"{designation} «{method.title('ru')}»"
        return self._sized("docTitle", self._top, "method", whole if len(whole) <= 128 else designation, 128)

    def _means(self) -> Element | None:
        kinds: dict[str, list[Content]] = {tag: [] for tag in _MEANS.values()}
        faults = len(self.faults)
        for item in self._top.lists.get("standards", ()):
            named = _STATE_MATERIAL.search(item.text("registry_number") or item.text("name") or "")
            number = item.text("registry_number") or (named[0] if named else None)
            kind = item.value("kind") or ("reference_material" if named else "")
            if not number and not kind:
                name = shorten(item.text("name") or "")
                message = Text(
                    f"not recorded, so “{name}” is left out", f"не указан, поэтому «{name}» в пакет не войдёт"
                )
                self._warn(item, "registry_number", message)
            elif (number or self._given(item, "registry_number")) and (kind in _MEANS or self._given(item, "kind")):
                kinds[_MEANS[kind]].append(self._standard(item, kind, number or ""))
        means = _element("means", *(_element(tag, *found) for tag, found in kinds.items()))
        if means is None and len(self.faults) == faults:
            message = Text(
                "the register needs at least one standard with its `kind` and `registry_number`",
                "реестру нужно хотя бы одно средство поверки с полями `kind` и `registry_number`",
            )
            self._fault(self._top, "standards", message)
        return means

    def _standard(self, item: Item, kind: str, number: str) -> Element | None:
        if kind == "reference_material":
            year = self._coded("manufactureYear", item, "year", "[12][0-9]{3}", Text("four digits", "четыре цифры"))
            batch = self._text("manufactureNum", item, "serial", 128, required=False)
            return _element("se", self._sized("typeNum", item, "registry_number", number, 128), year, batch)
        if kind == "instrument":
            serial = self._text("manufactureNum", item, "serial", 128)
            return _element("mi", self._sized("typeNum", item, "registry_number", number, 32), serial)
        return self._sized("number", item, "registry_number", number, 32)

    def _conditions(self) -> Element | None:
        top, parts = self._top, []
        for tag, name in (("temperature", "temperature"), ("pressure", "pressure"), ("hymidity", "humidity")):  # sic
            if self._given(top, path := f"conditions.{name}"):
                parts.append(self._sized(tag, top, path, _in_russian(top, path), 128))
        mains = {"conditions.voltage": "напряжение сети", "conditions.frequency": "частота сети"}
        other = ", ".join(f"{title} {_in_russian(top, path)}" for path, title in mains.items() if path in top.entries)
        return _element("conditions", *parts, self._sized("other", top, "conditions", other, 128))

    def _structure(self) -> str:
        """Name the parts that were verified: the items of each list that opens with a choice, as detectors do."""
        lists = []
        for path, items in self._top.lists.items():
            first = items[0].group.naming_field if items and path != "standards" else None
            if first and first.choice:
                names = ", ".join(filter(None, (item.text(first.path) for item in items)))
                lists.append(f"{items[0].group.title('ru')}: {names}")
        return "; ".join(lists)

    def _given(self, item: Item, path: str) -> bool:
        # A value that is recorded but unreadable is among the record's own problems.
        if path not in item.entries and not any(problem.field == item.name(path) for problem in self.faults):
            member = item.group.at(path)
            title = member.title if member else Text(path, path)
            message = Text(f"the register needs this field ({title.en})", f"реестру нужно это поле ({title('ru')})")
            self._fault(item, path, join("; ", [message, _HINTS.get(path)]))
        return path in item.entries

    def _text(self, tag: str, item: Item, path: str, most: int, required: bool = True) -> Element | None:
        if required:
            self._given(item, path)
        return self._sized(tag, item, path, item.text(path) or "", most)

    def _sized(self, tag: str, item: Item, path: str, text: str, most: int) -> Element | None:
        length = len(text.encode("utf-16-le", "replace")) // 2  # some validators count a rare character as two
        if length > most:
            message = Text(
                f"{length} characters, and `{tag}` holds {most}", f"символов: {length}, а в `{tag}` помещается {most}"
            )
            self._fault(item, path, message)
        if printable(text) != text:
            self._fault(item, path, Text("it holds a control character", "в тексте есть управляющий символ"))
        return _element(tag, printable(text))

    def _coded(self, tag: str, item: Item, path: str, pattern: str, rule: Text) -> Element | None:
        text = (item.text(path) or "").replace(" ", "")
        if self._given(item, path) and not re.fullmatch(pattern, text):
            shown = shorten(text)
            message = Text(
                f"`{shown}` will not do: `{tag}` takes {rule.en}", f"`{shown}` не подходит: в `{tag}` пишут {rule.ru}"
            )
            latin = Text("it has Latin letters", "здесь есть латинские буквы") if re.search("[A-Za-z]", text) else None
            self._fault(item, path, join("; ", [message, latin]))
        return _element(tag, printable(text))

    def _problem(self, item: Item, path: str, message: Text) -> Problem:
        entry = item.entries.get(path)
        where = entry.where if entry else item.where if item.path else None
        return Problem(where or Location(self._result.file), item.name(path), message)

    def _fault(self, item: Item, path: str, message: Text) -> None:
        self.faults.append(self._problem(item, path, message))

    def _warn(self, item: Item, path: str, message: Text) -> None:
        self.warnings.append(self._problem(item, path, message))


def _in_russian(item: Item, path: str) -> str:
    """Print a field in Russian, with the digits that were written."""
    entry = item.entries[path]
    return f"{decimal_text(entry.numbers[0]).ru} {entry.unit.symbol('ru')}" if entry.numbers else entry.text


def batches(entries: Iterable[bytes], most: int = UPLOAD_BYTES) -> Iterator[tuple[int, bytes]]:
    """Give whole documents of at most `most` bytes, each with its number of entries."""
    batch: list[bytes] = []
    room = most - len(_START) - len(_END)
    used = 0
    for entry in entries:
        if batch and used + len(entry) > room:
            yield len(batch), b"".join([_START, *batch, _END])
            batch, used = [], 0
        batch.append(entry)
        used += len(entry)
    if batch:
        yield len(batch), b"".join([_START, *batch, _END])
