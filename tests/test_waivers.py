from datetime import UTC, datetime

import pytest
from repository import of_rule, re_export, short_seat, sound, waiver

from sample_models.step_file import guid_of

DECK = guid_of("Deck 1")


@pytest.fixture
def today(monkeypatch):
    def set_to(day):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", f"{datetime.fromisoformat(day).replace(tzinfo=UTC).timestamp():.0f}")

    return set_to


@pytest.mark.parametrize(
    "selectors", [{"guid": DECK}, {"guid": ["other", DECK]}, {"name": "deck*"}, {"storey": "Ground", "model": "h*.ifc"}]
)
def test_a_waived_finding_passes_and_keeps_its_status(repo, selectors):
    repo.save(short_seat())
    repo.configure(waiver(**selectors))
    result = repo.check()
    assert (result.exit_code, "WAIVED" in result.stdout, "Warning:" in result.stdout) == (0, True, False)
    (finding,) = of_rule(repo.report()["findings"])
    assert (finding["status"], finding["waiver"]["reason"]) == ("fail", "Steel angles carry the planks")


@pytest.mark.parametrize(
    "text",
    [
        waiver(guid=guid_of("West 1")),
        waiver("pier-min-width", guid=DECK),
        waiver(guid=DECK, storey="Attic"),
        waiver(guid=DECK, model="deleted.ifc"),
    ],
    ids=["element", "rule", "storey", "model"],
)
def test_a_waiver_that_matches_nothing_is_a_warning(repo, text):
    repo.save(short_seat())
    repo.configure(text)
    result = repo.check()
    assert (result.exit_code, "matches nothing" in result.stdout) == (1, True)
    assert "Waiver 1" in repo.report()["gate"]["warnings"][0]


def test_a_waiver_is_idle_only_if_no_model_needs_it(repo):
    repo.save(short_seat(), "models/a.ifc")
    repo.save(sound(), "models/b.ifc")
    repo.configure(waiver(guid=DECK) + waiver(guid=DECK, model="models/a.ifc") + waiver(guid="gone"))
    result = repo.check("models", formats="markdown")
    assert result.exit_code == 0
    for output in (result.stdout, repo.text("summary.md")):
        assert (output.count("matches nothing"), "ifc-aac.toml: Waiver 3" in output) == (1, True)
    assert "Waiver 2" not in repo.check("models/b.ifc").stdout


def test_a_waiver_covers_only_the_elements_that_it_names(repo):
    repo.save(short_seat(storeys=2))
    repo.configure(waiver(guid=DECK))
    result = repo.check()
    assert (result.exit_code, guid_of("Deck 2") in repo.report()["gate"]["warnings"][0]) == (1, True)
    repo.configure(waiver(guid=DECK) + waiver(name="Deck 2"))
    assert repo.check().exit_code == 0


@pytest.mark.parametrize(("day", "code"), [("2030-06-30T23:59", 0), ("2030-07-01", 1)])
def test_a_waiver_holds_to_the_end_of_its_last_day(repo, today, day, code):
    repo.save(short_seat())
    repo.configure(waiver(guid=DECK) + "until = 2030-06-30")
    today(day)
    result = repo.check()
    assert (result.exit_code, "expired on 2030-06-30" in result.stdout) == (code, bool(code))


def test_a_waiver_expires_by_the_clock(repo):
    repo.save(short_seat())
    repo.configure(waiver(guid=DECK, until="2020-01-01"))
    assert repo.check().exit_code == 1


def test_a_baseline_does_not_outlive_a_waiver(repo, today):
    repo.save(short_seat())
    repo.configure(waiver(guid=DECK, until="2030-06-30"))
    today("2030-01-01")
    repo.make_baseline()
    assert repo.against_baseline().exit_code == 0
    today("2031-01-01")
    assert repo.against_baseline().exit_code == 1


def test_a_waiver_follows_its_element_through_a_re_export(repo):
    repo.save(sound())
    repo.make_baseline()
    re_export(repo.save(short_seat()))
    repo.configure(waiver(guid=DECK))
    result = repo.against_baseline()
    assert (result.exit_code, f"which is now {guid_of(DECK + 'again')}" in result.stdout) == (0, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f'[[waivers]]\nrule = "slab-bearing-depth"\nguid = "{DECK}"', "waivers[1].reason is missing"),
        (waiver(reason=" ", guid=DECK), "needs a reason"),
        (waiver(), "give guid, name or storey"),
        (waiver(guid=DECK, until=2030), "not a date"),
        (waiver(guid=DECK, until="01.02.2030"), "not a date"),
    ],
)
def test_a_faulty_waiver_is_an_error(repo, text, cause):
    repo.save(short_seat())
    repo.configure(text)
    result = repo.check()
    assert (result.exit_code, cause in result.stderr) == (2, True)
