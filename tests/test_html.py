"""The HTML report, in headless Chromium."""

import gettext
import io
import math
import os
import re
from pathlib import Path

import numpy as np
import pytest
from buildings import checked, element, room, settings
from conftest import ROOT
from PIL import Image
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader
from test_every_format import HOSTILE, hostile_model

import ifc_aac
from ifc_aac import language
from ifc_aac.write.html import html_bytes, mesh
from ifc_aac.write.html.words import WORDS
from ifc_aac.write.json_report import json_bytes
from sample_models.kit import Hole
from sample_models.step_file import guid_of
from tools.screenshot import chromium

SOUTH = guid_of("South 1")
FITS = "[...document.querySelectorAll('body, main, .content')].every(n => n.scrollWidth <= n.clientWidth)"
# All that a reader meets, but for keys, the names of rules, and symbols.
PROSE = """() => {
  const copy = document.body.cloneNode(true);
  copy.querySelectorAll("script, noscript, code, [name=rule], .formula, .steps tbody th").forEach(n => n.remove());
  return [...copy.querySelectorAll("*")].flatMap(n => [
    ...[...n.childNodes].filter(c => c.nodeType === 3).map(c => c.data),
    ...["title", "placeholder", "aria-label"].map(name => n.getAttribute(name)),
  ]).filter(Boolean);
}"""


@pytest.fixture(scope="module")
def browser():
    if chromium() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium or Chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium())


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a report. Afterwards, no page may have raised an error or asked for anything."""
    pages, faults = [], []

    def open_report(report, address="", **options):
        path = tmp_path / f"report-{len(pages)}.html"
        path.write_bytes(html_bytes(report))
        pages.append(
            page := browser.new_page(**{"viewport": {"width": 1280, "height": 720}, "offline": True} | options)
        )
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda message: faults.append(message.text))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith(path.as_uri()) or faults.append(request.url))
        page.goto(f"{path.as_uri()}#{address}")
        return page

    yield open_report
    for page in pages:
        page.close()
    assert faults == []


def canvas(page, name="space"):
    return np.array(Image.open(io.BytesIO(page.locator(f"#{name}").screenshot())).convert("RGB")).astype(int)


def redness(pixels):
    return pixels[..., 0] > 2 * pixels[..., 1]


def test_it_opens_on_the_verdict_the_counts_and_what_to_fix(opened, faulty):
    page = opened(faulty)
    expect(page.locator(".verdict strong")).to_have_text("FAILED")
    failures = [finding for finding in faulty.findings if finding.status == "fail"]
    expect(page.locator('.tiles [data-status="fail"] > b')).to_have_text(str(len(failures)))
    expect(page.locator(".first .remedy").first).to_be_in_viewport()
    expect(page.locator(".first li").first).to_contain_text(failures[0].remedy)
    page.locator(".first a").first.click()
    expect(page.locator(f"#finding-{failures[0].id}")).to_be_focused()
    expect(page.locator("#inspector")).to_contain_text(failures[0].guids[0])


def test_a_pick_in_the_plan_the_3d_view_or_a_table_selects_everywhere(opened, faulty):
    page = opened(faulty, "model")

    def expect_selected(name):
        expect(page.locator("#inspector h2")).to_contain_text(name)
        expect(page.locator("#walls tr:has([aria-current])").first).to_contain_text(name)
        expect(page.locator("#plan .selection").first).to_be_attached()
        assert page.url.endswith(guid_of(name).replace("$", "%24"))

    rows, columns = np.nonzero(redness(canvas(page)))
    page.locator("#space").click(position={"x": int(columns[-400]), "y": int(rows[-400]) - 3})
    expect_selected("South 1")
    page.locator("#plan .wall", has_text="Spine 1").first.click()
    expect_selected("Spine 1")
    page.get_by_role("link", name="Walls", exact=True).click()
    page.locator("#walls").get_by_role("button", name="East 2").first.click()
    page.get_by_role("link", name="Show in the model").click()
    expect(page.locator("#display [name=storey] :checked")).to_contain_text("First floor")
    expect_selected("East 2")
    assert (np.abs(canvas(page) - (11, 86, 224)).sum(axis=2) < 40).sum() > 300, "its outline in the 3D view"


def test_the_plan_shows_spans_tributary_areas_and_utilisation(opened):
    report = checked(room())
    page = opened(report, "model")
    # The deck is 6 m by 4.3 m, and spans between the south and the north wall.
    expect(page.locator("#plan .labels .bare")).to_have_text(["12.9 m²"] * 2)
    span = page.locator("#plan .span").bounding_box()
    assert span["height"] > 5 * span["width"]
    page.get_by_label("Colour").select_option("usage")
    expect(page.locator("#plan .wall.low")).to_have_count(4)
    expect(page.locator("#plan .labels")).to_contain_text(f"{element(report, 'South 1').utilisation:.2f}")
    page.get_by_label("Tributary areas").uncheck()
    expect(page.locator("#plan .area")).to_have_count(0)


def test_it_works_by_keyboard_alone(opened, faulty):
    page = opened(faulty)
    for key in ("Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#model")).to_be_visible()
    page.locator("#space").focus()
    before = canvas(page)
    page.keyboard.press("ArrowLeft")
    page.wait_for_timeout(300)
    turned = canvas(page)
    assert (np.abs(turned - before).sum(axis=2) > 60).mean() > 0.02
    page.keyboard.press("-")
    page.wait_for_timeout(300)
    assert redness(canvas(page)).sum() == pytest.approx(redness(turned).sum() / 1.3**2, rel=0.2)
    page.keyboard.press("n")
    expect(page.locator("#inspector h2")).to_contain_text("W1 ")
    page.get_by_label("Find an element").fill(SOUTH)
    page.keyboard.press("Enter")
    expect(page.locator("#inspector")).to_be_focused()
    expect(page.locator("#inspector h2")).to_contain_text("South 1")
    page.keyboard.press("Escape")
    expect(page.locator("#inspector")).to_be_hidden()
    expect(page.get_by_label("Find an element")).to_be_focused()


def test_a_wall_shows_its_load_path_its_elevation_and_a_sheet_that_can_be_redone(opened, faulty):
    panel = opened(faulty, f"model/{SOUTH}").locator("#inspector")
    path = ["South roof", "South ring beam", "South 2", "South 1", "South footing", "Ground"]
    expect(panel.locator(".route tbody tr")).to_contain_text(path)
    dimensions = panel.locator(".dimensions text").all_text_contents()
    assert dimensions == ["1.40", "2.00", "0.70", "2.00", "1.40", "1.50", "1.40", "3.00"]
    expect(panel.locator(".elevation .labels text", has_text=re.compile(r"^L\d"))).to_have_count(3)
    rows = panel.locator(".sheet[open] .steps tbody tr")
    redone = 0
    for row in rows.filter(has=panel.page.locator(".worked"), has_not=panel.page.locator(".given")).all():
        numbers = row.locator(".worked").inner_text()[2:].replace("·", "*").replace("−", "-")
        if re.fullmatch(r"[\d\s.+*/()-]+", numbers):
            assert math.isclose(eval(numbers), float(row.locator(".n").inner_text()), rel_tol=2e-3, abs_tol=1e-4)
            redone += 1
    assert redone >= 6
    assert "formula 6.1" in "".join(rows.all_inner_texts())


def test_findings_filter_and_schedules_sort(opened, faulty):
    page = opened(faulty, "findings")
    shown, filters = page.locator("#findings .finding:visible"), page.locator("#filters")
    expect(shown).to_have_count(len(faulty.findings))
    filters.get_by_label("Status").select_option("fail")
    filters.get_by_label("Storey").select_option(label="First floor")
    expect(shown.locator("code")).to_have_text(["min-density", "unsupported-element"])
    filters.get_by_label("Rule").select_option("min-density")
    expect(shown).to_contain_text(["East 2"])
    page.get_by_role("link", name="Walls", exact=True).click()
    page.get_by_role("button", name="Utilisation").first.click()
    expect(page.locator("#walls tbody tr").first).to_contain_text("South 1")
    page.get_by_label("Filter the rows").first.fill("gable")
    expect(page.locator("#walls table").first.locator("tbody tr:visible")).to_have_count(2)


def test_every_part_fits_a_laptop_and_lists_what_the_report_holds(opened, faulty):
    page = opened(faulty, f"summary/{SOUTH}")
    for link in page.locator("nav a").all():
        link.click()
        expect(page.locator(f"{link.get_attribute('href')}.open")).to_be_visible()
        assert page.evaluate(FITS)
    expect(page.locator("#lintels tbody tr")).to_have_count(len(faulty.lintels))
    text = page.locator("#basis").text_content()
    wanted = [each.origin for each in faulty.assumptions] + [each.key for each in faulty.waiting]
    wanted += [each.text for each in faulty.checklist] + [
        e.reason for e in faulty.elements if e.status == "not-checked"
    ]
    assert [each for each in wanted if each not in text] == []


def test_waivers_and_the_baseline_are_shown(opened, tmp_path):
    before = room(seat=0.05)
    before.wall("Loose", ((10, 0), (12, 0)), (4, 5), 0.3, "AAC D600 B3.5")
    (tmp_path / "before.json").write_bytes(json_bytes(checked(before)))
    waiver = '[[waivers]]\nrule = "slab-bearing-depth"\nname = "Deck 1"\nreason = "On steel angles"'
    page = opened(checked(room(seat=0.05), settings(extra=waiver), baseline=tmp_path / "before.json"))
    expect(page.locator(".verdict")).to_contain_text(re.compile("PASSED.*faults.*Waived: 1.*1 fixed", re.DOTALL))
    expect(page.locator(".finding.waived .standing")).to_contain_text("On steel angles. Already in the baseline.")
    expect(page.locator("#findings ul")).to_contain_text("Loose")


def test_it_says_what_the_run_started_from(opened):
    config = settings(snow_kpa=2.4, extra='[materials."Pine *"]\nmass_kg_m3 = 520')
    page = opened(checked(room(material="Brick"), config, as_aac="D500 B2.5"))
    expect(page.locator(".verdict")).to_contain_text(re.compile("What if: .* AAC D500 B2.5"))
    stated = dict(row.locator("td").all_text_contents() for row in page.locator("#stated tbody tr").all())
    assert (stated["loads.snow_kpa"], float(stated['materials."Pine *".mass_kg_m3'])) == ("2.4", 520)
    expect(page.locator("#factors tr", has_text="Snow")).to_contain_text("1.4SP 20.13330.2016, 10.12")
    expect(opened(checked(room())).locator(".verdict")).not_to_contain_text("What if")


class Stretched(gettext.NullTranslations):
    """Every Latin letter outside a placeholder becomes a Cyrillic one, and every word a third longer."""

    def gettext(self, message):
        return re.sub(
            r"\{(?:[^{}]|\{\w+\})*\}|([A-Za-z]+)", lambda m: "ц" * (len(m[1]) * 4 // 3) if m[1] else m[0], message
        )


def test_all_its_own_text_is_translated_and_fits_in_cyrillic(opened, monkeypatch):
    monkeypatch.setattr(language, "_translations", lambda name: Stretched())
    model = room(seat=0.05, holes=[Hole(1, 1.5)], material="Газобетон D600 B3.5")
    model.storeys = {"Этаж": 0.0}
    for number, part in enumerate(model.parts):
        part.name, part.storey = f"Элемент {number}", "Этаж"
    with language.speaking("ru"):
        page = opened(checked(model, lang="ru"), f"summary/{guid_of('Элемент 0')}")
    texts = set()
    for link in page.locator("nav a").all():
        link.click()
        assert page.evaluate(FITS), link.get_attribute("href")
        texts |= set(page.evaluate(PROSE))
    # Rules and the values of options and keys stay in English, and so do this model's names.
    kept = re.compile(r"[a-z]+(-[a-z0-9]+)+|undetermined|glue|precast|model\.ifc|Reinforced concrete")
    assert sorted(text for text in texts if re.search(r"\b[A-Za-z][a-z]{3,}\b", kept.sub("", text))) == []


def test_it_prints_a_whole_report_whatever_the_screen_shows(opened, faulty):
    page = opened(faulty, f"findings/{SOUTH}")
    page.locator("#filters").get_by_label("Rule").select_option("min-density")
    pages = [
        " ".join(each.extract_text().split())
        for each in PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    ]
    text = " ".join(pages).replace("ﬁ", "fi").replace("ﬂ", "fl")
    assert "FAILED" in pages[0] and all("cottage-faulty.ifc ·" in page for page in pages)
    wanted = ["Ground floor (+0.00)", "Lintel schedule", "Foundation loads", "formula 6.1", "Assumptions", "Signature"]
    assert [each for each in (*wanted, "Balcony screen has nothing", f"2 / {len(pages)}") if each not in text] == []
    assert "Filter the rows" not in text and "Show in the model" not in text


def test_without_javascript_the_findings_and_the_schedules_remain(opened, faulty):
    page = opened(faulty, java_script_enabled=False)
    assert page.locator("#findings .finding").first.is_visible() and page.locator("#lintels table").is_visible()


def test_text_from_a_model_stays_text(opened, saved):
    page = opened(ifc_aac.check(saved(hostile_model())), "model")
    page.locator("#plan").focus()
    for _wall in range(5):
        page.keyboard.press("n")
    for link in page.locator("nav a").all():
        link.click()
    assert page.locator("img, script:not(#data), a[href^=http]").count() == 1
    names = " ".join(page.locator("#walls").text_content().split())
    assert [name for name in HOSTILE[:4] if name not in names] == []


@pytest.mark.parametrize(
    ("name", "grade"), [("fzk-haus.archicad.ifc4", "D500 B2.5"), ("aac-house-lt.tekla.ifc2x3", None)]
)
def test_every_element_of_a_real_export_can_be_shown(opened, shared, name, grade):
    report = ifc_aac.check(shared / "models" / f"{name}.ifc", as_aac=grade)
    page = opened(report, "model")
    assert (canvas(page).sum(axis=2) < 700).mean() > 0.1
    drawn = page.evaluate("elements.filter(e => (inspect(e), document.querySelector('#inspector .elevation'))).length")
    assert drawn >= 0.9 * sum(each.kind == "wall" for each in report.elements)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert "NaN" not in page.locator("#desk").inner_html()


def test_a_mesh_beyond_the_budget_gives_way_to_blocks_with_walls_last(faulty, monkeypatch):
    elements = list(faulty.scene.results)
    whole = [count for count, *_corner in mesh.mesh_of(elements)["bodies"]]
    monkeypatch.setattr(mesh, "MOST_TRIANGLES", sum(whole) - 1)
    counts = [count for count, *_corner in mesh.mesh_of(elements)["bodies"]]
    assert [
        (each.name, after) for each, before, after in zip(elements, whole, counts, strict=True) if before != after
    ] == [("Stair", 12)]


def test_the_scripts_use_every_word_and_no_other():
    scripts = "".join(path.read_text(encoding="utf-8") for path in Path(ROOT, "ifc_aac/write/html/static").glob("*.js"))
    assert set(re.findall(r'say\("(\w+)"', scripts)) <= set(WORDS)
    assert [key for key in WORDS if f'"{key}"' not in scripts] == []
