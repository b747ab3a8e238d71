import re
from pathlib import Path

import pytest
from lxml import etree

ROOT = Path(__file__).parents[2]
SCHEMA = ROOT.parent / "shared/arshin/import.2022-12-21.xsd"
SETTINGS = """\
laboratory:
  stamp_cipher: АБВ
  verifier: Фамилия И. О.
standards:
  - {name: "ГСО 7793-2000, nitrate ion", year: 2025, serial: 07}
  - {name: Термогигрометр, kind: СИ, registry_number: 00001-20, serial: 5}
  - {name: e1, kind: standard, registry_number: 3.1.AAA.0001.2020}
  - {name: e2, kind: primary_standard, registry_number: гэт0-2020}
  - {name: e3, kind: instrument_as_standard, registry_number: 00001.20.1Р.00000001}
  - {name: e4, kind: reagent, registry_number: 1}
"""
STICKER = "certificate:\n  sticker: 01234567890\n  stamp_on_instrument: yes\n"
ARSHIN = ("arshin", "-o", "batch.xml", "--settings", "lab.yaml")


def registered(text, standards=()):
    text = text.replace("instrument:\n", "instrument:\n  type_number: 00000-17\n  modification: Aquion\n", 1)
    listed = "".join(f"  - name: {name}\n    valid_until: 2030-01-01\n" for name in standards)
    return text.replace("standards:\n", "standards:\n" + listed, 1)


@pytest.fixture
def ready(write):
    Path("lab.yaml").write_text(SETTINGS, "utf-8")

    def ready(name, standards=(), extra=STICKER, **fields):
        path = write(name, extra=extra, **fields)
        path.write_text(registered(path.read_text("utf-8"), standards), "utf-8")
        return path

    return ready


def leaves(name="batch.xml"):
    return [(etree.QName(element).localname, element.text) for element in etree.parse(name).iter() if not len(element)]


def test_a_fit_instrument(ready, run):
    ready("a.yaml", ["Термогигрометр"], STICKER + "partial_scope: только CD\n", owner="'<А> & «Б»'", serial="0412")
    assert run(*ARSHIN, "*.yaml") == (0, "Written: batch.xml (entries: 1)\n")
    assert leaves() == [
        ("mitypeNumber", "00000-17"),
        ("manufactureNum", "0412"),
        ("modification", "Aquion"),
        ("signCipher", "АБВ"),
        ("miOwner", "<А> & «Б»"),
        ("vrfDate", "2026-04-21"),
        ("validDate", "2027-04-20"),
        ("type", "2"),
        ("calibration", "false"),
        ("stickerNum", "01234567890"),
        ("signPass", "false"),
        ("signMi", "true"),
        ("docTitle", "009-11-17 «Хроматографы ионные Dionex Aquion»"),
        ("metrologist", "Фамилия И. О."),
        ("typeNum", "ГСО 7793-2000"),
        ("manufactureYear", "2025"),
        ("manufactureNum", "07"),
        ("typeNum", "00001-20"),
        ("manufactureNum", "5"),
        ("temperature", "22,8 °С"),
        ("pressure", "100,4 кПа"),
        ("hymidity", "41 %"),
        ("other", "напряжение сети 224 В, частота сети 50,0 Гц"),
        ("structure", "Детекторы: CD"),
        ("characteristics", "только CD"),
        ("additional_info", "Протокол поверки № 1/26"),
    ]


def test_an_unfit_instrument_has_reasons_and_no_validity(ready, run):
    assert run(*ARSHIN, ready("a.yaml", noise="0.9 nS", verification="primary"))[0] == 0
    found = dict(leaves())
    assert found["reasons"] == "п. 4.2.3 Уровень шумов (КД): 9·10⁻¹⁰ См, норма ≤ 5·10⁻¹⁰ См"
    assert (found["type"], found.keys() & {"validDate", "stickerNum"}) == ("1", set())


def test_reasons_that_do_not_fit_lose_their_figures(ready, run):
    path = ready("a.yaml", noise="0.9 nS", extra="")
    head, _, detector = path.read_text("utf-8").partition("detectors:\n")
    path.write_text(f"{head}detectors:\n{detector * 30}", "utf-8")
    assert "`reasons` holds 1024" in run(*ARSHIN, path)[1]
    assert dict(leaves())["reasons"] == "Не выполнены требования: п. 4.2.3 Уровень шумов"


def test_every_fault_of_every_record_is_named_and_nothing_is_written(ready, write, run):
    ready("0.yaml")
    write("1.yaml", owner="я" * 513, serial='"1\\x01"', extra="laboratory:\n  stamp_cipher: AB\n")
    ready("2.yaml", extra="certificate:\n  sticker: 123\npartial_scope: " + "я" * 1025)
    ready("3.yaml", temperature="40 °C")
    ready("4.yaml", pressure="")
    ready("5.yaml", noise="0.9 nS", extra="stated:\n  verdict: pass\n")
    ready("6.yaml", extra=STICKER + "valid_until: 2028-01-01\n")
    status, printed = run(*ARSHIN, "*.yaml", "0.yaml")
    assert (status, Path("batch.xml").exists()) == (1, False)
    for expected in (
        r"0.yaml: it would repeat the entry of 0.yaml",
        r"1.yaml: instrument.type_number: the register needs",
        r"1.yaml: instrument.modification: .*Нет модификации",
        r"1.yaml:9: instrument.owner: 513 characters, and `miOwner` holds 512",
        r"1.yaml:8: instrument.serial: it holds a control character",
        r"1.yaml:\d+: laboratory.stamp_cipher: .*Latin letters",
        r"2.yaml:\d+: certificate.sticker: .*11 digits",
        r"2.yaml:\d+: partial_scope: 1025 characters",
        r"3.yaml: invalid: ",
        r"4.yaml: conditions.pressure: ",
        r"5.yaml:\d+: The protocol concludes",
        r"6.yaml:\d+: The protocol is valid until 2028-01-01",
    ):
        assert re.search(f"✗ {expected}", printed), expected


def test_warnings_do_not_stop_the_batch(ready, run):
    status, printed = run(*ARSHIN, ready("a.yaml", ["Колба"], extra=""))
    assert (status, "stickerNum" in dict(leaves())) == (0, False)
    assert "certificate.sticker: not recorded" in printed
    assert "“Колба” is left out" in printed


def test_a_periodic_verification_needs_an_interval(ready, run):
    Path("a.yaml").write_text(registered((ROOT / "examples/logi-chrom/pass.yaml").read_text("utf-8")), "utf-8")
    text = re.sub(r"(?m)^(interval|valid_until|verification):.*\n", "", Path("a.yaml").read_text("utf-8"))
    Path("a.yaml").write_text(text + "verification: periodic\n", "utf-8")
    assert "✗ a.yaml: interval: the method gives no interval" in run(*ARSHIN, "a.yaml")[1]


def test_a_record_overrides_the_settings(ready, run):
    run(*ARSHIN, ready("a.yaml", extra=STICKER + "laboratory:\n  verifier: Другой\n"))
    assert (dict(leaves())["metrologist"], dict(leaves())["signCipher"]) == ("Другой", "АБВ")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("laboratory:\n  verifer: x\n", "lab.yaml:2: laboratory.verifer: unknown field; did you mean `verifier`?"),
        ("laboratory:\n  name: x\ntrial: yes\n", "lab.yaml:3: a settings file holds"),
        ("", "lab.yaml: a settings file holds"),
    ],
)
def test_faulty_settings(ready, run, settings, message):
    Path("lab.yaml").write_text(settings)
    status, printed = run(*ARSHIN, ready("a.yaml"))
    assert (status, printed[: len(message)]) == (2, message)


def test_a_large_batch_is_split(ready, run, monkeypatch):
    for number in range(5):
        ready(f"{number}.yaml", serial=number)
    run(*ARSHIN, "0.yaml", "1.yaml")
    monkeypatch.setattr("poverka.reports.data.arshin.UPLOAD_BYTES", most := Path("batch.xml").stat().st_size)
    assert "batch.xml: this file is no part of the new batch" in run(*ARSHIN, "?.yaml")[1]
    parts = sorted(Path().glob("batch-*.xml"))
    assert [[text for tag, text in leaves(part) if tag == "additional_info"] for part in parts] == [
        [f"Протокол поверки № {number}/26" for number in numbers] for numbers in ((1, 2), (3, 4), (5,))
    ]
    assert max(part.stat().st_size for part in parts) == most


@pytest.mark.skipif(not SCHEMA.exists(), reason="the register's schema is absent")
def test_batches_are_valid_against_the_schema(ready, run):
    ready("every-kind.yaml", ["Термогигрометр", "e1", "e2", "e3", "e4"], STICKER + "partial_scope: только CD\n")
    for number, path in enumerate([*ROOT.glob("examples/*/pass.yaml"), *ROOT.glob("examples/*/fail.yaml")]):
        text = re.sub(r"(?m)^(stated|laboratory|certificate):\n( .*\n)*", "", path.read_text("utf-8"))
        text = re.sub(r"(?m)^(interval|valid_until|  type_number|  modification|  pressure):.*\n", "", text)
        text = re.sub(r"(?m)^standards:\n( .*\n)*", "standards:\n", text)
        text = registered(text.replace("conditions:\n", "conditions:\n  pressure: 751 мм рт. ст.\n"), ["e1"])
        Path(f"{number}.yaml").write_text(f"{text}interval: 12 months\n{STICKER}", "utf-8")
    status, printed = run(*ARSHIN, "*.yaml")
    assert (status, printed.splitlines()[-1]) == (0, "Written: batch.xml (entries: 11)"), printed
    schema = etree.XMLSchema(etree.parse(SCHEMA))
    schema.assertValid(etree.parse("batch.xml"))
    run(*ARSHIN, "--force", ready("no-sticker.yaml", extra=""))
    assert not schema.validate(etree.parse("batch.xml"))
    assert ["stickerNum" in error.message for error in schema.error_log] == [True]


def test_the_example_needs_nothing_more(write, run):
    folder = ROOT / "examples/arshin"
    status, printed = run("arshin", folder / "record.yaml", "--settings", folder / "laboratory.yaml", "-o", "batch.xml")
    assert (status, printed) == (0, "Written: batch.xml (entries: 1)\n")
