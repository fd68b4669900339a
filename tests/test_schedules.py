"""The spreadsheet, `explain`, and the figures behind the drawings, on a room that can be worked out by hand."""

import io

import numpy as np
import openpyxl
import pytest
from buildings import AAC, BLOCKS, CONCRETE, checked, empty, governing, room, settings, steps
from click.testing import CliRunner
from pytest import approx

from ifc_aac.cli.main import main
from ifc_aac.write.views.elevations import elevations_of
from ifc_aac.write.views.foundations import foundation_loads
from ifc_aac.write.views.tributaries import tributaries
from ifc_aac.write.xlsx import xlsx_bytes
from sample_models.kit import Hole, box
from sample_models.step_file import Export, guid_of

# The deck is 6 m by 4.3 m by 0.2 m, and 0.15 m of it lies in each of the two walls that carry it.
DECK = 4.3 / 2 * 0.2 * CONCRETE  # kN/m on each
WALL = (0.4 * 3.0 - 0.15 * 0.2) * BLOCKS
SNOW = 4.3 / 2 * 1.0


def sheets(report):
    book = openpyxl.load_workbook(io.BytesIO(xlsx_bytes(report)))
    rows = {sheet.title: list(sheet.values) for sheet in book}
    return {title: [dict(zip(heads, row, strict=True)) for row in body] for title, (heads, *body) in rows.items()}


def test_the_spreadsheet_has_each_schedule_with_numbers_as_numbers(faulty):
    book = sheets(faulty)
    assert list(book)[:5] == ["Findings", "Elements", "Piers", "Lintels", "Foundation loads"]
    assert [len(book[name]) for name in ("Findings", "Elements", "Lintels")] == [
        len(each) for each in (faulty.findings, faulty.elements, faulty.lintels)
    ]
    bearing = next(row for row in book["Findings"] if row["Rule"] == "slab-bearing-depth")
    assert [bearing[key] for key in ("Demand", "Capacity", "Unit", "Utilisation")] == [0.12, 0.08, "m", 1.5]
    pier = max(book["Piers"], key=lambda row: row["Utilisation"] or 0)
    assert (pier["Wall"], pier["GlobalId"], pier["Status"]) == ("South 1", guid_of("South 1"), "fail")
    assert pier["Utilisation"] == approx(pier["Design force, kN"] / pier["Capacity, kN"], rel=1e-4)
    assert [row["Clear span, mm"] for row in book["Lintels"] if row["Wall"] == "South 1"].count(2000) == 2


def test_foundation_line_loads_and_waivers_in_the_spreadsheet():
    waiver = '[[waivers]]\nrule = "unsupported-element"\nname = "Loose"\nreason = "It hangs from a frame"'
    model = room()
    model.wall("Loose", ((10, 0), (12, 0)), (4, 5), 0.3, AAC)
    book = sheets(checked(model, settings(extra=waiver), Export(shift=(100.0, 200.0, 0.0))))
    south = next(row for row in book["Foundation loads"] if row["Element"] == "South 1")
    assert [south[key] for key in ("Bearing length, m", "Dead, kN/m", "Snow, kN/m")] == approx(
        [6, DECK + WALL, SNOW], 2e-3
    )
    assert south["Design, kN/m"] == approx(1.1 * (DECK + WALL) + 1.4 * SNOW, rel=0.01)
    assert [*sorted([south["X1, m"], south["X2, m"]]), south["Y1, m"]] == approx([100, 106, 199.8])
    assert "Waived: It hangs from a frame." in [row["Waiver and baseline"] for row in book["Findings"]]


def test_a_sheet_works_out_the_design_force_from_the_loads():
    report = checked(room(), settings(importance_factor=1.1))
    check = governing(report, "wall-compression", "South 1")
    values, line = steps(check), next(step for step in check.steps if step.symbol == "N")
    above = 0.4 * (2.8 - values["z"]) * BLOCKS + 0.25 * 0.2 * BLOCKS
    assert (values["Gd"], values["Sd"]) == approx((1.1 * (DECK + above), 1.4 * SNOW), rel=0.02)
    assert line.formula == "γn·(Gd + Sd)"
    assert line.value == approx(1.1 * (values["Gd"] + values["Sd"])) == approx(check.demand)


@pytest.mark.parametrize("turn", [0, 90])
def test_the_lintel_schedule_says_where_each_opening_is(turn):
    model = room(holes=[Hole(0.8, 1.0, sill=0, height=2.1), Hole(3.5, 1.0, sill=0.9, height=1.3)])
    report = checked(model, export=Export(turn_deg=turn, shift=(100.0, 200.0, 10.0)))
    heads = {0: [[101.3, 199.8, 12.1], [104.0, 199.8, 12.2]], 90: [[100.2, 201.3, 12.1], [100.2, 204.0, 12.2]]}
    assert np.array(sorted(lintel.head_m for lintel in report.lintels)) == approx(np.array(heads[turn]))
    places = [row["Opening at, m"] for row in sheets(report)["Lintels"]]
    assert places in (approx([0.8, 3.5]), approx([1.5, 4.2])), "from one end of the wall or from the other"


def test_piers_are_listed_along_their_wall():
    rows = sheets(checked(room(length=12.0, holes=[Hole(1, 3), Hole(5, 2), Hole(8, 3)])))["Piers"]
    places = [row["Place"] for row in rows if row["Wall"] == "South 1"]
    assert [place.split()[2] for place in places[1:]] == ["0.00", "4.00", "7.00", "11.00"]


def test_a_purlin_that_runs_past_its_wall_is_no_lintel():
    model = empty()
    model.wall("Knee wall", ((0, 0), (6, 0)), (0, 1.5), 0.3, AAC, [Hole(2, 1, sill=0.3, height=0.6)])
    model.beam("Purlin", ((-0.6, 0), (6.6, 0)), (1.3, 1.5), 0.2, "Pine")
    assert [lintel.span_m for lintel in checked(model).lintels] == approx([1.0])


def test_the_foundation_loads_leave_nothing_out():
    report = checked(room(2, holes=[Hole(1, 1, sill=0, height=2.1), Hole(3.5, 1.5)]))
    loads, grounded = foundation_loads(report), report.equilibrium.grounded_kn
    assert np.sum([[row.load.dead, row.load.imposed, row.load.snow] for row in loads], axis=0) == approx(
        [grounded.dead, grounded.imposed, grounded.snow]
    )
    assert next(row.length for row in loads if row.element.name == "South 1") == approx(5.0), "without its doorway"


@pytest.mark.parametrize(
    "export", [Export(), Export(turn_deg=200), Export(mirrored=True)], ids=["plain", "turned", "mirrored"]
)
def test_an_elevation_puts_loads_where_they_act(export):
    model = room()
    model.beam("Beam", ((1.5, -0.3), (1.5, 4.3)), (2.2, 2.5), 0.2, "Reinforced concrete")
    report = checked(model, export=export)
    wall = next(element for element in report.scene.results if element.name == "South 1")
    (elevation,) = elevations_of(report.scene.takedown)[wall]
    assert elevation.floors == approx(DECK + SNOW, rel=0.01)
    assert (elevation.edges[0], elevation.edges[-1]) == approx((0, 6), abs=1e-3)
    (beam,) = elevation.points
    assert beam.force == approx(4.6 * 0.2 * 0.3 * CONCRETE / 2, rel=0.01)
    assert elevation.frame.along(beam.s) == approx(beam.source.prisms[0].centre, abs=2.3)
    assert min(beam.s, 6 - beam.s) == approx(1.5, abs=0.01)
    assert abs(elevation.edges[elevation.foot.argmax()] - beam.s) < 1.6


def test_a_two_way_slab_is_shared_by_lines_at_45_degrees():
    model = room()
    model.parts.pop()
    model.slab("Deck", box(-0.2, -0.2, 6.2, 4.2), (3.0, 3.2))
    structure = checked(model, settings("monolithic")).scene.takedown.structure
    areas = {
        wall.name: area.area
        for wall, area in tributaries(next(m for m in structure.members if m.element.name == "Deck")).items()
    }
    triangle = 4.4**2 / 4
    trapezium = (6.4 * 4.4 - 2 * triangle) / 2
    assert areas == approx(
        {"West 1": triangle, "East 1": triangle, "South 1": trapezium, "North 1": trapezium}, rel=0.06
    )


@pytest.fixture
def explain(saved, tmp_path):
    (tmp_path / "ifc-aac.toml").write_text(settings())
    return lambda model, *words: CliRunner().invoke(main, ["explain", str(saved(model)), *words])


def test_explain_shows_the_load_path_and_the_calculations(explain):
    result = explain(room(), guid_of("South 1"))
    lines = [line.split() for line in result.stdout.splitlines()]
    assert result.exit_code == 0
    assert [
        "Deck",
        "1",
        guid_of("Deck 1"),
        f"{6 * DECK:.1f}",
        "0.0",
        f"{6 * SNOW:.1f}",
        f"{6 * (DECK + SNOW):.1f}",
    ] in lines
    assert ["Ground", f"{6 * (DECK + WALL):.1f}"] in [line[:2] for line in lines]
    assert all(text in result.stdout for text in ("wall-compression", "formula 6.1", "M/N + ea"))
    narrowed = explain(room(), "South 1", "--rule", "min-density").stdout
    assert "PASS min-density" in narrowed and "formula 6.1" not in narrowed


def test_explain_says_where_a_load_path_ends(explain):
    model = room()
    model.wall("Loose", ((10, 0), (12, 0)), (4, 5), 0.3, AAC)
    assert "nothing supports it" in explain(model, "Loose").stdout


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ([guid_of("South 1")[:-1]], f"{guid_of('South 1')}  South 1"),
        (["nothing like it"], "has no element"),
        (["South 1", "--rule", "compression"], "wall-compression"),
    ],
)
def test_explain_helps_with_a_wrong_name(explain, words, text):
    result = explain(room(), *words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert text in result.stderr
