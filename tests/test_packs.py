"""Packs as data: their pages, the user's own, levels, declared properties and unconfirmed figures."""

import pytest
from buildings import checked, checks, room, settings, statuses
from click.testing import CliRunner
from conftest import ROOT

import ifc_aac
from ifc_aac.cli.main import main
from ifc_aac.errors import ConfigError
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.library import load_pack, shipped_ids
from tools.rule_pages import pages


def test_the_reference_pages_are_current():
    for path, text in pages().items():
        assert (ROOT / "docs" / path).read_text(encoding="utf-8") == text, "run: python -m tools.refresh"


@pytest.mark.parametrize("name", shipped_ids())
def test_each_automatic_rule_serves_a_provision(name):
    pack = load_pack(name)
    assert pack.rules.keys() <= {provision.rule for provision in pack.provisions if provision.home == "automatic"}
    assert all(p.manual in catalogue().reasons or p.manual.endswith(".") for p in pack.provisions if p.manual)


def test_each_rule_of_the_catalogue_is_in_a_pack():
    used = {rule for name in shipped_ids() for rule in load_pack(name).rules}
    assert used | catalogue().model_rules == catalogue().rules.keys()


@pytest.mark.parametrize("standard", ["sto-501", "nostroy-136", "dstu-202", "eurocode-6"])
@pytest.mark.parametrize("sample", ["cottage-faulty", "flats", "frame"])
def test_the_samples_run_under_each_standard(samples, sample, standard):
    report = ifc_aac.check(samples / f"{sample}.ifc", standards=[standard])
    assert {check.standard for check in checks(report, "wall-compression")} == {standard}
    assert all(finding.message and finding.remedy for finding in report.findings)


def run(*arguments):
    return CliRunner().invoke(main, ["rules", *arguments], env={"COLUMNS": "200"})


def test_the_command_lists_a_standards_rules():
    listed = run("--standard", "dstu-202").output
    assert "wall-flexure" in listed
    assert "point-load-limit" not in listed
    assert run("dstu-202").output == listed


def test_the_command_explains_a_rule():
    said = run("pier-min-width").output
    assert all(part in said for part in ("Why:", "Fix:", "6.2.11", "bearing = 0.6", "Б.5.6.16"))
    assert "BondOverlap ≥ 100 mm" in run("bond-overlap").output


def test_an_unknown_rule_gets_the_nearest():
    result = run("pier-width")
    assert (result.exit_code, "did you mean pier-min-width" in result.output) == (2, True)


@pytest.mark.parametrize(("setting", "found"), [("off", set()), ("should", {"warning"}), ("must", {"fail"})])
def test_the_configuration_sets_a_rules_level_and_the_report_says_so(setting, found):
    report = checked(room(seat=0.1), settings(extra=f'[rules]\nslab-bearing-depth = "{setting}"'))
    assert statuses(report, "slab-bearing-depth") == found
    assert [(change.rule, change.setting) for change in report.rule_changes] == [("slab-bearing-depth", setting)]


def test_a_wall_whose_strength_is_not_checked_does_not_pass():
    report = checked(room(), settings(extra='[rules]\nwall-compression = "off"'))
    assert "pass" not in {entry.status for entry in report.elements if entry.kind == "wall"}


@pytest.mark.parametrize("table", ["rules", "factors", "declared"])
def test_a_misspelt_name_is_refused(table):
    line = {"rules": 'wall-compresion = "off"', "factors": "gama_b2 = 1", "declared": "RingBean = true"}[table]
    with pytest.raises(ConfigError, match="did you mean"):
        checked(room(), settings(extra=f"[{table}]\n{line}"))


def overlap(config="", stated=None):
    model = room()
    model.part("South 1").properties = {} if stated is None else {"AAC_Masonry": {"BondOverlap": stated}}
    report = checked(model, settings(extra=config))
    return statuses(report, "bond-overlap", "South 1"), "bond-overlap" in [item.rule for item in report.checklist]


def test_a_declared_provision_is_on_the_checklist_until_every_wall_states_it():
    assert overlap() == (set(), True)
    assert overlap(stated=100.0) == ({"pass"}, True)
    assert overlap("[declared]\nBondOverlap = 125") == ({"pass"}, False)


@pytest.mark.parametrize("stated", [90.0, "90", "half a block", True])
def test_the_models_own_statement_beats_the_general_one(stated):
    assert overlap("[declared]\nBondOverlap = 125", stated)[0] == {"warning"}


def test_a_rule_waits_for_its_data_and_names_the_key():
    assert ("thermal-resistance", "climate.degree_days") in [(each.rule, each.key) for each in checked(room()).waiting]


def test_an_unconfirmed_figure_is_listed_until_the_user_states_it():
    def listed(extra):
        report = checked(room(), settings(extra=extra), standards=["dstu-202"])
        return [(each.value, each.confirmed) for each in report.assumptions if each.key == "factors.weight_structure"]

    assert listed("") == [("1.1", False)]
    assert listed("[factors]\nweight_structure = 1.2") == [("1.2", True)]


def own_pack(tmp_path, text):
    path = tmp_path / "office.toml"
    path.write_text(text, encoding="utf-8")
    return str(path)


def test_a_users_pack_extends_a_shipped_one(tmp_path):
    text = """extends = "sto-501"
    provisions = [{ clause = "Q1", rule = "colour", text = "Blocks are white.", declared = [{ property = "White" }] }]
    rules.slab-bearing-depth.limits.depth_m = 0.2"""
    report = checked(room(), settings(extra="[declared]\nWhite = false"), standards=[own_pack(tmp_path, text)])
    assert (report.standards, statuses(report, "slab-bearing-depth")) == (["office"], {"fail"})
    assert [(check.status, check.clause) for check in checks(report, "colour")] == [("fail", "Q1")] * 4


@pytest.mark.parametrize(
    ("line", "key"),
    [
        ("rules.slab-bearing-depth.limits.depth = 0.2", "rules.slab-bearing-depth.limits.depth"),
        ('rules.slab-bearing-depth.level = "may"', "rules.slab-bearing-depth.level"),
        ('rules.wall-flexure = { clause = "1", level = "must" }', "rules.wall-flexure"),
        ('factors.gamma_b2.value = "high"', "factors.gamma_b2.value"),
        ("tables.phi.values = [[1]]", "tables.phi"),
        ('formulas = "os"', "formulas"),
        ('loads = "sp20"', "loads"),
        ('provisions = [{ clause = "1", rule = "new", text = "New." }]', "provisions.0"),
    ],
)
def test_a_faulty_pack_names_its_file_and_key(tmp_path, line, key):
    with pytest.raises(ConfigError, match=rf"office\.toml.*{key}"):
        load_pack(own_pack(tmp_path, f'extends = "sto-501"\n{line}'))


@pytest.mark.parametrize("name", shipped_ids())
def test_a_shipped_pack_reads_alike_as_a_users_own(tmp_path, name):
    """Shipped files take a quicker way. Tables hold nan, which equals nothing, so the texts are compared."""
    assert repr(load_pack(own_pack(tmp_path, f'extends = "{name}"\nid = "{name}"'))) == repr(load_pack(name))
