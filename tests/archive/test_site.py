from dataclasses import replace
from pathlib import Path

import pytest

from poverka.archive.job import Job
from poverka.archive.outputs.files import open_outputs
from poverka.archive.run import Audit
from poverka.archive.sifting import PassedOver
from poverka.archive.summary import Summary

MARKUP = "</script><img src=x onerror=alert(1)><!--records-->"


def publish(records, language="en"):
    with open_outputs([Path("site")], Summary(language), PassedOver(), False) as outputs:
        for record in records:
            outputs.add(record)
    return Path("site/index.html")


def column(page, number):
    return page.locator(f"#records td:nth-child({number}) > :first-child").all_inner_texts()


def names(page):
    return [name.removesuffix(".yaml") for name in column(page, 1)]


@pytest.fixture
def page(write, browse):
    write("a #1%.yaml", serial="0412", date="2024-03-01", noise="0.1 nS", number="9/24", owner=f"'{MARKUP}'")
    write("b.yaml", serial="412", date="2026-03-01", noise="0.9 nS", number="10/24")
    write("c.yaml", serial="0412", date="2025-03-01", noise="0.2 nS", number="9/24", owner="ООО «Ёлка»")
    write("d.yaml", noise="0.9 nS", number="1/26", extra="stated:\n  verdict: pass\n")
    Path("e.yaml").write_text("a: [")
    return browse(publish(list(Audit([Path()], Job(html=True)).results())))


def test_filtering_and_sorting(page):
    assert names(page) == ["d", "e", "b", "a #1%", "c"]
    for control, value, expected in [
        ("verdict", "fail", ["d", "b"]),
        ("year", "2025", ["c"]),
        ("only", "discrepancy", ["d"]),
        ("only", "fact", ["a #1%", "c"]),
        ("method", "dionex-aquion", ["d", "b", "a #1%", "c"]),
    ]:
        page.select_option(f"#{control}", value)
        assert names(page) == expected
        page.select_option(f"#{control}", "")
    for words, expected in {"ЕЛКА 412": ["c"], "4.2.3": ["d", "b"], "nothing": []}.items():
        page.fill("#search", words)
        assert names(page) == expected
    page.fill("#search", "")
    page.click("[data-key=number]")
    assert names(page) == ["d", "a #1%", "c", "b", "e"]
    page.click("[data-key=date]")
    page.click("[data-key=date]")
    assert names(page) == ["d", "b", "c", "a #1%", "e"]


def test_text_stays_text_and_links_lead_to_reports_and_back(page):
    assert page.get_by_text(MARKUP).count() == 1
    assert page.locator("img").count() == 0
    page.fill("#search", "onerror")
    page.click("#records td a")
    assert "a #1%.yaml" in page.inner_text("body")
    page.go_back()
    assert names(page) == ["a #1%"]
    page.click("#records .fact a")
    assert "c.yaml" in page.inner_text("body")
    page.click("a[href='../index.html']")
    assert page.inner_text("#count") == "5 of 5"


def test_an_instruments_figures_across_years(page):
    page.get_by_role("link", name="412", exact=True).click()
    page.wait_for_selector("#history td")
    assert page.locator("#history thead a").all_inner_texts() == ["2024-03-01", "2025-03-01", "2026-03-01"]
    noise = page.locator("#history tr", has_text="Noise")
    assert noise.locator("span").all_inner_texts() == ["1·10⁻¹⁰ S", "2·10⁻¹⁰ S", "9·10⁻¹⁰ S"]
    assert (noise.locator("circle").count(), noise.locator("circle.fail").count()) == (3, 1)
    page.click("#history .screen a")
    page.wait_for_selector("#records")


def test_ten_thousand_records_are_shown_a_page_at_a_time(write, browse):
    (record,) = Audit([write("a.yaml")], Job(language="ru", html=True)).results()
    page = browse(publish((replace(record, file=f"{n}.yaml", serial=str(n), html="") for n in range(10_000)), "ru"))
    assert (page.inner_text("#count"), len(names(page))) == ("10000 из 10000", 100)
    page.click("#next")
    assert names(page)[0] == "100"
    page.click("[data-key=serial]")
    page.click("[data-key=serial]")
    assert names(page)[0] == "9999"
    page.fill("#search", "7777.yaml")
    assert names(page) == ["7777"]
