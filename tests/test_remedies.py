"""Each kind of remedy is applied to the model: it passes, and one step less does not."""

import pytest
from buildings import checked, checks, room, settings, statuses
from pytest import approx
from scenes import beamed, windows

LEAD = '[materials.Lead]\nkind = "steel"\nmass_kg_m3 = 20000\n'
CLASSES = [1.5, 2, 2.5, 3.5, 5, 7.5]
THICKNESSES = [0.15, 0.2, 0.25, 0.3, 0.375, 0.4, 0.5, 0.6]


def before(series):
    return lambda value: series[series.index(value) - 1]


def less(step):
    return lambda value: round(value - step, 6)


def loaded_piers(pier=1.2, strength=2, mesh=0, imposed=3):
    model = windows(pier, material=f"AAC D600 B{strength:g}")
    return checked(model, settings(extra=f'[materials."AAC*"]\nmesh_percent = {mesh}', imposed_kpa=imposed))


def loaded_walls(thickness=0.2):
    return checked(room(3, thickness=thickness, material="AAC D600 B2.5"), settings(imposed_kpa=4))


def loaded_beam(seat=0.12, pad=None, post=3.2):
    model = beamed(seat=seat, post=post, pad=pad and (0.2 + 2 * pad, pad), material="AAC D600 B2.5")
    return checked(model, settings(extra=LEAD))


def european(strength=2):
    config = settings(extra=f'[materials."AAC*"]\nunit_strength = {strength}', imposed_kpa=8)
    return checked(windows(), config, standards=["eurocode-6"])


@pytest.mark.parametrize(
    ("rule", "key", "run", "argument", "step_back"),
    [
        ("wall-compression", "strength", loaded_piers, "strength", before(CLASSES)),
        ("wall-compression", "pier_width_m", loaded_piers, "pier", less(0.05)),
        ("wall-compression", "mesh_percent", loaded_piers, "mesh", less(0.05)),
        ("wall-compression", "thickness_m", loaded_walls, "thickness", before(THICKNESSES)),
        ("wall-compression", "unit_strength", european, "strength", before([2, 2.5, 3, 4, 5, 6, 7.5])),
        ("local-bearing", "seat_m", loaded_beam, "seat", less(0.01)),
        ("local-bearing", "pad_height_m", loaded_beam, "pad", None),
    ],
)
def test_the_change_that_a_check_names_is_the_least_that_passes(rule, key, run, argument, step_back):
    def worst(report):
        walls = checks(report, rule, "South 1")
        return max(
            (check for check in walls if key != "pier_width_m" or "2.70" in check.place), key=lambda c: c.utilisation
        )

    failed = worst(run())
    assert failed.status == "fail"
    value = failed.would_pass[key]
    assert worst(run(**{argument: value})).status == "pass"
    if step_back:
        assert worst(run(**{argument: step_back(value)})).status == "fail"


def test_a_thinner_pad_than_the_one_named_fails():
    """Under this standard a pad's gain has no cap, so its height decides."""

    def report(height):
        model = beamed(post=6, pad=height and (0.2 + 2 * height, height), material="Теплоблок М50 F50 на растворе М50")
        return checked(model, settings(extra=LEAD), standards=["three-layer"])

    height = max(check.would_pass.get("pad_height_m", 0) for check in checks(report(None), "local-bearing"))
    assert height > 0.06
    assert statuses(report(height), "local-bearing") == {"pass"}
    assert "fail" in statuses(report(height - 0.02), "local-bearing")


def test_one_class_serves_all_the_walls_of_an_ungraded_material():
    def report(marks):
        return checked(windows(material=f"AAC D600 {marks}"), settings(imposed_kpa=3))

    (finding,) = report("").findings
    needed = finding.would_pass["strength"]
    assert f"B{needed:g} or stronger would pass" in finding.remedy
    assert report(f"B{needed:g}").status == "pass"
    assert report(f"B{before(CLASSES)(needed):g}").status == "fail"


def test_the_lintel_schedule_gives_the_load_the_seat_and_a_product():
    """A roof of 200 mm of concrete bears 0.5 m over the head: (1.1·4.9 + 1.14)·2.15·1.1 = 15.4 kN/m, and masonry."""
    report = checked(windows(storeys=1, seat=None, material="AAC D400 B2.5"), standards=["dstu-202"])
    assert len(report.lintels) == 2
    lintel = report.lintels[0]
    assert (lintel.span_m, lintel.required_seat_m, lintel.seat_m) == (approx(1.5), approx(0.15), None)
    assert 15.4 < lintel.load_kn_m < 15.4 + 0.7 * 0.4 * 5 * 1.21
    assert lintel.product == "ПБ 200.40.20-25Н"
