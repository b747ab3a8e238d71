"""What an auditor is told, where a bare fact would be hard to follow."""

from fractions import Fraction

import pytest

import poverka
from poverka.engine.explain.comparison import comparison_text
from poverka.engine.explain.gaps import reason
from poverka.reports.outline import failure_text
from poverka.units.exact import Rational
from poverka.units.printing import format_number

INPUTS = """
    choice kind
      option FID also "ПИД"
      option ECD also "ЭЗД"
    choice sample
      option phenol "Phenol" ru "Фенол"
      option glucose "Glucose" ru "Глюкоза"
    input type "Type" ru "Тип": one of kind
    input substance: one of sample
    input dry "Dried" ru "Высушено": yes/no, default no
    input waived: yes/no, default no
    group air "Air" ru "Воздух"
      input warmth "Temperature" ru "Температура": °C
      input clean "No dust" ru "Нет пыли": yes/no
    columns runs
      input time: min
    table limits by type, substance, dry from "table 5" ru "таблица 5"
      | type | substance | dry | rsd, % |
      | FID  | phenol    | no  | 1      |
      | FID  | phenol    | yes | 2      |
      | ECD  | glucose   | no  | 3      |
"""
CHECKS = """
    precondition covered: listed(limits[type, substance, dry]) or waived
    precondition warm: air.warmth <= 106.75 °C
    require clean: air.clean
    require rsd: rsd(runs.time) <= limits[type, substance, dry].rsd
"""


@pytest.fixture
def check(method):
    record = {"type": "FID", "substance": "phenol", "runs": {"time": "3.00; 3.01; 3.02 min"}}
    return lambda **fields: method(INPUTS, CHECKS)(**{**record, **fields})


@pytest.mark.parametrize(
    ("fields", "id", "told"),
    [
        ({"substance": "glucose"}, "covered", ": ПИД, Глюкоза вне методики (таблица 5)"),
        ({"type": "ECD", "substance": "glucose", "dry": "да"}, "covered", "«Высушено» — да вне методики (таблица 5)"),
        ({"air": {"clean": "нет"}}, "clean", ": «Нет пыли» — нет"),
    ],
)
def test_a_failure_names_what_failed(check, fields, id, told):
    assert failure_text(check(**fields).find(id), "ru").endswith(told)


def test_a_needed_field_has_its_title_in_russian(check):
    assert reason(check().find("warm")) == ("needs air.warmth", "нужно: «Температура» (air.warmth)")


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("2 %", "таблица 5 даёт эту норму в другой строке: «Высушено» — да"),
        ("3 %", "таблица 5 даёт эту норму в другой строке: ЭЗД, Глюкоза"),
    ],
)
def test_another_row_is_named_by_the_keys_that_differ(check, limit, cause):
    (finding,) = check(stated={"rsd": {"limit": limit}}).discrepancies
    assert finding.cause.ru == cause


def test_a_right_figure_with_a_wrong_sign_is_not_put_down_to_another_row():
    detector = {"type": "DL-241-25", "stated": {"rsd_area": {"limit": "≥ 1,5 %"}}}
    (finding,) = poverka.check({"method": "logi-chrom", "detectors": [detector]}).discrepancies
    assert (finding.kind, finding.cause) == ("stated_limit", None)


def test_readings_that_may_all_be_equal_may_have_no_scatter(check):
    (note,) = check(runs={"time": "0.047; 0.046; 0.047; 0.046; 0.046 min"}).findings[-1:]
    assert "the inputs give 0 % to" in note.message.en


@pytest.mark.parametrize(
    ("fields", "told"),
    [
        ({"air": {"темпиратура": "20 °C"}}, "имелось в виду `Температура`"),
        ({"substance": "фенолл"}, "имелось в виду `Фенол`"),
        ({"substance": "вода"}, "допустимо: Фенол, Глюкоза"),
        ({"air": {"warmth": "21 C"}}, "пропущен знак градуса"),
        ({"runs": {"time": "3,21; 3,2З1 мин"}}, "после числа `3,2`"),
        ({"runs": {"time": ["3,21 мин", ""]}}, "пропущено число"),
    ],
)
def test_a_typo_gets_a_fix_in_russian(check, fields, told):
    (problem,) = check(**fields).problems
    assert told in problem.describe("ru")


def test_a_cyrillic_letter_in_a_name_is_pointed_out(method):
    with pytest.raises(poverka.PoverkaError) as error:
        method("input e: g", "require small: е <= 1 g")()
    assert "`e`, in Latin letters" in error.value.diagnostics[0].fix.en


def test_a_long_result_is_rounded_though_it_ends(check):
    assert format_number(Rational(Fraction("7.501775e-14")), "ru", 3) == "7,50·10⁻¹⁴"
    assert comparison_text(check(air={"warmth": "22.05 °C"}).find("warm"), "en")[0] == "22.05 °C"


def test_a_value_on_its_limit_prints_as_the_limit(method):
    result = method("input mass: g", "require mass: mass <= 106.7512 g")(mass="106.7512 g")
    assert comparison_text(result.find("mass"), "en") == ("106.7512 g", "≤ 106.7512 g")


def test_each_option_is_read_as_a_blank_record_spells_it():
    for method in poverka.methods():
        for field in (field for scope in method.inputs.scopes() for field in scope.fields() if field.choice):
            options = list(field.choice.options)
            assert [field.choice.find(field.choice.label(option)("ru")) for option in options] == options


def test_a_unit_that_is_left_out_is_asked_for_where_it_is_missing(method):
    check = method("input area: any\ninput noise: like area / 1 s", "require r: noise * 1 s / area <= 1 %")
    (problem,) = check(area="1400", noise="0.02 pA").problems
    assert problem.message.en == "this has a unit and area has none; give that its unit too"
