from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings
from repository import Repository

import ifc_aac
from sample_models.step_file import write

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=8,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "models").is_dir():
        pytest.skip("needs the real exports and schemas in ../shared")
    return folder


@pytest.fixture(scope="session")
def samples():
    return ROOT / "sample_models"


@pytest.fixture(scope="session")
def faulty(samples):
    return ifc_aac.check(samples / "cottage-faulty.ifc")


@pytest.fixture
def saved(tmp_path):
    """Saves a kit model and returns its path."""
    return lambda model, name="model.ifc", export=None: write(model, tmp_path / name, export)


@pytest.fixture
def repo(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    return Repository(tmp_path)
