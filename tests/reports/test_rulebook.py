import io
import re
from pathlib import Path

import pytest

from poverka.authoring.workspace import find_method
from poverka.engine.editions.catalog import Catalog
from poverka.reports.rulebook.document import rulebook
from poverka.reports.rulebook.page import rulebook_page
from poverka.reports.rulebook.terminal import print_rulebook
from poverka.reports.terminal.console import Terminal

ROOT = Path(__file__).parents[2]
INVENTED = """
method gauge "Gauges <script>alert(1)</script>" ru "Манометры \x1b[2J"
  approved 2024-05
  interval 2 year
unit div = 0.5 kPa also "дел"
choice medium "Medium" ru "Среда"
  option oil "Oil" ru "Масло"
  option H2O also "ВОДА"
input medium_used "Medium" ru "Среда": one of medium, default oil
list points "Points" ru "Точки"
  input error "Error" ru "Погрешность": kPa
table limits "Limits" ru "Нормы" from "table 1" ru "таблица 1"
  | medium | limit, kPa  |
  | oil    | ± 1.50      |
  | H2O    | ± 2 see odd |
clause А.1 "Appendix" ru "Приложение"
  unchecked "No figure." ru "Норм нет."
clause 10 "Error" ru "Погрешность"
  precondition warm if recorded: conditions.temperature in 17.5 .. 28 °C
for each of points
  clause 10 "At each point" ru "В каждой точке"
    unless medium_used in [oil, H2O] and date < 2020-01-02
    require error: error in limits[medium_used].limit
    advise small: abs(error) <= 2.5e-3 div
  clause 9.2 "Reading" ru "Отсчёт"
    erratum odd "A misprint." ru "Опечатка."
"""
NOTICE = """
amendment 1 of gauge "Tighter" ru "Строже"
  effective 2026-02-01
replace in table limits
  | medium | limit, Pa |
  | oil    | ± 900     |
remove clause А.1
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "gauge.rules").write_text(INVENTED, "utf-8")
    (tmp_path / "one.rules").write_text(NOTICE, "utf-8")
    return tmp_path


def shown(method, language, width=200):
    stream = io.StringIO()
    print_rulebook(Terminal(language, stream, width), method)
    return stream.getvalue()


def lines(method, language):
    return [" ".join(line.split()) for line in shown(method, language).splitlines() if line]


def test_clauses_come_in_printed_order_and_in_russian(folder):
    found = lines(find_method(str(folder / "gauge.rules"), ()), "ru")
    assert found[:4] == ["Манометры \ufffd[2J", "Утверждена 05.2024", "Редакция 1", "Интервал между поверками 2 года"]
    assert found[found.index("9.2 Отсчёт") : found.index("Что содержит запись")] == [
        "9.2 Отсчёт",
        "для каждого элемента списка: Точки",
        "оговорка 1 Опечатка.",
        "10 Погрешность",
        "условие поверки Погрешность — если записано [warm]",
        "conditions.temperature в пределах 17,5 … 28 °С",
        "где conditions.temperature — Температура воздуха",
        "10 В каждой точке",
        "для каждого элемента списка: Точки",
        "кроме случая medium_used среди [Масло; ВОДА] и date < 02.01.2020",
        "требование В каждой точке [error]",
        "error в пределах limits[medium_used].limit",
        "где error — Погрешность; limits — Нормы, таблица 1; medium_used — Среда",
        "рекомендация В каждой точке [small]",
        "abs(error) ≤ 2,5·10⁻³ дел",
        "где error — Погрешность",
        "таблица Нормы — таблица 1 [limits]",
        "medium limit, кПа",
        "Масло ± 1,50",
        "ВОДА ± 2 (оговорка 1)",
        "А.1 Приложение",
        "не проверяется Норм нет.",
    ]
    assert "medium_used Среда — одно из: medium; по умолчанию Масло" in found
    assert "1 дел = 0,5 кПа" in found


def test_it_says_which_amendment_set_what(folder):
    found = lines(find_method("gauge", [folder]), "en")
    assert "amendment 1 Tighter — edition 1+1, in force from 2026-02-01" in found
    assert "replaces: medium = oil, limit = ± 900 Pa (table limits)" in found
    assert "removes: clause А.1" in found
    assert "Oil ± 900 Pa <amendment 1>" in found
    assert "H2O ± 2 (erratum 1)" in found
    assert "Oil ± 1.50" in lines(find_method("gauge@1", [folder]), "en")


def test_a_library_is_shown_with_its_functions():
    found = lines(find_method(str(ROOT / "rules/chromatography.rules"), ()), "en")
    assert "relative_change(before, after) = (after − before) / before" in found


@pytest.fixture(scope="module")
def shipped():
    return Catalog().methods()


def test_nothing_of_a_shipped_method_is_left_out(shipped):
    for method in shipped:
        book = rulebook(method, "ru")
        entries = [entry for section in book.sections for entry in section.entries]
        text = method.files[-1].source.text
        for kind in ("require", "precondition", "advise", "let", "convert", "table", "erratum", "unchecked"):
            written = re.findall(rf"^ *{kind} ", text, re.MULTILINE)
            assert sum(entry.kind == kind for entry in entries) == len(written), (method.id, kind)
        assert {section.number for section in book.sections} - {""} == set(re.findall(r"(?m)^ *clause (\S+)", text))


def test_a_narrow_terminal_is_not_overrun(folder):
    text = shown(find_method("gauge", [folder]), "ru", 60)
    assert max(map(len, text.splitlines())) <= 60


def test_the_page_keeps_text_as_text_and_links_its_errata(folder, browse):
    (folder / "page.html").write_text(rulebook_page(find_method("gauge", [folder]), "en"), "utf-8")
    page = browse(folder / "page.html")
    assert page.inner_text("h1") == "Gauges <script>alert(1)</script>"
    assert page.inner_text("td.amended") == "± 900 Pa amendment 1"
    page.click("a.mark")
    assert page.inner_text(":target .what").strip() == "A misprint."


def test_no_formula_of_a_shipped_method_runs_off_the_page(shipped, tmp_path, browse):
    for method in shipped:
        (tmp_path / "page.html").write_text(rulebook_page(method, "ru"), "utf-8")
        page = browse(tmp_path / "page.html")
        page.emulate_media(media="print")
        page.set_viewport_size({"width": 673, "height": 900})  # A4 less its margins
        cut = "all => all.filter(one => one.scrollWidth > one.clientWidth + 2).map(one => one.innerText)"
        assert page.eval_on_selector_all(".entry", cut) == [], method.id
