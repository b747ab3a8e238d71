import re
from pathlib import Path

import pytest
import yaml

import poverka
from poverka.reports.html.mathml import mathml
from poverka.reports.html.plots import Axis

EXAMPLES = Path(__file__).parents[2] / "examples"
HOSTILE = "</title></style><script>alert(1)</script><img src=x onerror=alert(2)> {{ 7*7 }} \"'&amp;"


def example(name):
    return yaml.load((EXAMPLES / f"{name}.yaml").read_text("utf-8"), yaml.BaseLoader)


@pytest.fixture
def report(browse, tmp_path):
    def open_report(record, language="en"):
        path = tmp_path / "report.html"
        poverka.write_report(poverka.check(record), path, language=language, overwrite=True)
        return browse(path)

    return open_report


def words(locator):
    return " ".join(locator.inner_text().split())


def test_the_opinion_and_the_discrepancies_come_first(report):
    page = report(EXAMPLES / "stayer-m/fail.yaml", "ru")
    assert [section.get_attribute("id") for section in page.locator("section").all()[:2]] == [
        "opinion",
        "verdict",
    ]
    # 6.2e-8 in half an hour
    assert "Дрейф (REF-105): 1,24·10⁻⁷ ед. рефр./ч, норма ≤ 9·10⁻⁸" in words(page.locator("#verdict"))


def test_failures_are_unfolded_and_the_rest_unfold_on_demand(report):
    page = report(EXAMPLES / "stayer-m/fail.yaml")
    assert [one.get_attribute("id") for one in page.locator("details[open]").all()] == ["detectors-0.drift"]
    limit = page.locator("[id='detectors-0.detection_limit']")
    assert not limit.locator("mfrac").first.is_visible()
    limit.locator("summary").click()
    assert limit.locator("mfrac").first.is_visible()
    page.click("#unfold")
    assert page.locator("details:not([open])").count() == 0
    page.click("#fold")
    assert page.locator("details[open]").count() == 0
    page.click("#verdict a")
    page.wait_for_selector("[id='detectors-0.drift'][open]")


def test_a_bar_is_as_long_as_the_share_used(report):
    room, used = report(EXAMPLES / "stayer-m/pass.yaml").locator("[id='detectors-0.noise'] rect").all()
    assert used.bounding_box()["width"] / room.bounding_box()["width"] == pytest.approx(1.5 / 2, abs=0.01)


def test_dropped_injections_are_marked(report):
    record = example("helicon-2000/fail")  # its first three injections do not count
    plot = report(record).locator("figure.series").first
    assert (plot.locator(".dropped").count(), plot.locator("circle").count()) == (3, 7)
    assert plot.locator(".dropped").last.bounding_box()["x"] < plot.locator("circle").first.bounding_box()["x"]


def test_the_baseline_shows_its_noisiest_window_and_its_drift(report, tmp_path):
    # Thirty minutes of a rising line, with one burst of noise just after the fifteenth.
    level = (second / 3600 + (0.005 if 902 < second < 915 else 0.001) * (-1) ** second for second in range(1801))
    rows = "".join(f"{second};{value:.5f}\n" for second, value in enumerate(level))
    (tmp_path / "signal.csv").write_text(f"time, s;signal, mV\n{rows}")
    record = example("stayer-m/pass")
    record["detectors"][0]["baseline"] = {"file": "signal.csv"}
    (tmp_path / "record.yaml").write_text(yaml.safe_dump(record))
    figure = report(tmp_path / "record.yaml").locator("figure.signal")
    trace, window = (
        figure.locator(name).evaluate("e => (({x, width}) => [x, width])(e.getBBox())")
        for name in (".trace", ".window")
    )
    assert (window[0] - trace[0]) / trace[1] == pytest.approx(0.5, abs=0.005)
    assert window[1] / trace[1] == pytest.approx(20 / 1800, abs=0.002)
    x1, y1, x2, y2 = map(float, figure.locator(".drift").get_attribute("d")[1:].split())
    assert x1 < x2 and y1 > y2


def test_hostile_text_stays_text(report):
    record = example("stayer-m/fail")
    record["number"] = record["instrument"]["owner"] = record["software"]["name"] = record[HOSTILE] = HOSTILE
    record["detectors"].append({"type": HOSTILE})
    page = report(record)
    assert words(page.locator("header")).count(HOSTILE) == 2
    assert (page.locator("script").count(), page.locator("img").count()) == (1, 0)


def test_an_unreadable_file_gets_a_report_that_says_why(report, tmp_path):
    page = report(tmp_path / "absent.yaml")
    assert "no such file" in words(page.locator("#problems"))


@pytest.mark.parametrize("method", sorted(path.parent.name for path in EXAMPLES.glob("*/pass.yaml")))
def test_nothing_is_cut_off_on_a4(report, method):
    page = report(EXAMPLES / method / "pass.yaml", "ru")
    page.click("#unfold")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round((210 - 32) / 25.4 * 96), "height": 1000})
    too_wide = "all => all.filter(one => one.scrollWidth > one.clientWidth + 1).map(one => one.textContent)"
    assert page.eval_on_selector_all("html, td", too_wide) == []


@pytest.mark.parametrize(
    ("formula", "english", "russian"),
    [
        ("x <= 2.5e-6 AU", "x≤2.5·10⁻⁶ AU", "x≤2,5·10⁻⁶ е.о.п."),
        ("x * (1 - 2) - (3 - 4) in 1 .. below 2", "x·(1−2)−(3−4)∈[1,2)", "x·(1−2)−(3−4)∈[1;2)"),
        ("(a or b) and not c", "(a or b) and not c", "(a или b) и не c"),
        ('x is "<b>"', "x=“&lt;b&gt;”", "x=«&lt;b&gt;»"),
        ("abs(mean(x)) > (2 s) ^ 2", "|mean(x)|&gt;(2 s)2", "|среднее(x)|&gt;(2 с)2"),
        (f"{'a' * 80} / (b * c) - (d + {'e' * 50})", f"{'a' * 80}/(b·c)−(d+{'e' * 50})", None),
    ],
)
def test_typesetting_keeps_the_meaning(formula, english, russian):
    from poverka.grammar.parser import parse
    from poverka.grammar.source import Source

    tree = parse(Source("test.rules", f"let y = {formula}\n")).statements[0].formula
    for language, expected in (("en", english), ("ru", russian or english)):
        assert re.sub("<[^>]*>", "", str(mathml(tree, language))).replace("&nbsp;", " ") == expected


@pytest.mark.parametrize(
    ("low", "high", "labels", "scale"),
    [
        (0.9, 2.1, ["1,0", "1,5", "2,0"], ""),
        (-1.1e-9, 1.1e-9, ["−1", "0", "1"], "×10⁻⁹"),
        (0, 0, ["−0,5", "0", "0,5"], ""),
    ],
)
def test_ticks_are_round(low, high, labels, scale):
    ticks, found = Axis(low, high, 0, 100).ticks(3, "ru")
    assert ([label for _, label in ticks], found) == (labels, scale)
