"""The GitHub Action, the GitLab job and the commit hook: valid by their schemas, and run as a server would."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
import yaml
from buildings import room
from check_jsonschema import main as check_jsonschema
from click.testing import CliRunner
from pre_commit.clientlib import load_config, load_manifest
from repository import ENVIRONMENT, ROOT, Repository, short_seat, sound

ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
GITLAB = yaml.safe_load((ROOT / "examples/gitlab-ci.yml").read_text())["ifc-aac"]
AWKWARD = "-my $(touch owned) `touch owned`; 'models' \"*\""
SCRIPTS = Path(sysconfig.get_path("scripts"))
needs_bash = pytest.mark.skipif(os.name != "posix", reason="needs bash")


@pytest.mark.parametrize(
    ("schema", "file"),
    [
        ("github-actions", "action.yml"),
        ("github-workflows", "examples/github-workflow.yml"),
        ("gitlab-ci", "examples/gitlab-ci.yml"),
    ],
)
def test_the_files_fit_their_schemas(schema, file):
    result = CliRunner().invoke(check_jsonschema, ["--builtin-schema", f"vendor.{schema}", str(ROOT / file)])
    assert result.exit_code == 0, result.output


def test_the_examples_use_what_is_offered():
    (hook,) = load_manifest(str(ROOT / ".pre-commit-hooks.yaml"))
    assert load_config(str(ROOT / "examples/pre-commit-config.yaml"))["repos"][0]["hooks"][0]["id"] == hook["id"]
    text = (ROOT / "examples/github-workflow.yml").read_text()
    step = next(step for step in yaml.safe_load(text)["jobs"]["check"]["steps"] if step.get("id") == "aac")
    assert set(step["with"]) <= set(ACTION["inputs"])
    assert set(re.findall(r"steps\.aac\.outputs\.([\w-]+)", text)) <= set(ACTION["outputs"])


def test_inputs_reach_a_shell_only_as_quoted_variables():
    scripts = [step["run"] for step in ACTION["runs"]["steps"] if "run" in step]
    for script in (*scripts, *GITLAB["before_script"], *GITLAB["script"]):
        assert "${{" not in script
        assert not re.search(r"\$[\w{(]", re.sub(r'"[^"\n]*"', "", script))


def shell(script, variables):
    environment = ENVIRONMENT | variables | {"PATH": f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}"}
    words = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script]
    return subprocess.run(words, env=environment, capture_output=True, text=True)


def run_action(inputs):
    """Its checking step, with the runner's part played here. Gives the exit code, the outputs and the summary."""
    step = next(step for step in ACTION["runs"]["steps"] if step.get("id") == "check")
    values = {f"inputs.{name}": inputs.get(name, entry["default"]) for name, entry in ACTION["inputs"].items()}
    values["steps.install.outputs.command"] = "ifc-aac"
    variables = {name: re.sub(r"\$\{\{ (.*) \}\}", lambda m: values[m[1]], text) for name, text in step["env"].items()}
    files = {"GITHUB_OUTPUT": Path("outputs"), "GITHUB_STEP_SUMMARY": Path("step-summary")}
    for file in files.values():
        file.write_text("")
    result = shell(step["run"], variables | {name: str(file) for name, file in files.items()})
    outputs, summary = (file.read_text(encoding="utf-8") for file in files.values())
    return result.returncode, dict(line.split("=", 1) for line in outputs.splitlines()), summary


@needs_bash
def test_the_action_gates_and_reports(repo):
    repo.save(short_seat(), f"{AWKWARD}/old.ifc")
    repo.make_baseline(".")
    repo.save(short_seat(), "new.ifc")
    inputs = {"paths": f"{AWKWARD}\n\n  new.ifc\n", "baseline": "baseline", "out": f"{AWKWARD} out"}
    code, outputs, summary = run_action(inputs | {"standards": "sto-501\n"})
    assert (code, outputs["exit-code"], "1 passed, 1 failed" in summary) == (1, "1", True)
    assert set(outputs) == set(ACTION["outputs"])
    assert all(Path(outputs[name]).is_file() for name in ("sarif", "junit", "markdown"))
    assert run_action(inputs | {"fail-on": "never; touch owned"}) == (2, {"exit-code": "2"}, "")
    assert not Path("owned").exists()


@needs_bash
def test_the_gitlab_job_leaves_its_artifacts(repo):
    repo.save(sound(), f"{AWKWARD}/house.ifc")
    repo.make_baseline(".")
    repo.save(short_seat(), f"{AWKWARD}/house.ifc")
    result = shell("\n".join(GITLAB["script"]), GITLAB["variables"] | {"AAC_MODELS": AWKWARD})
    assert result.returncode == 1, result.stderr
    assert all("slab-bearing-depth" in Path(file).read_text() for file in GITLAB["artifacts"]["reports"].values())
    assert not Path("owned").exists()


def test_the_hook_stops_a_commit_that_adds_a_fault(repo, tmp_path_factory):
    hooks = Repository(tmp_path_factory.mktemp("hooks"))
    for name in ("ifc_aac", "rules"):
        shutil.copytree(ROOT / name, hooks.folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".pre-commit-hooks.yaml"):
        shutil.copy(ROOT / name, hooks.folder)
    hooks.git("init")
    hooks.commit("Release")
    repo.git("init")
    repo.save(short_seat(), "models/house.IFC")
    repo.save(room(material="Concrete"), "models/frame.ifc")
    repo.git("add", "--all")
    # The hook's environment builds the package, but borrows its dependencies from this one.
    offline = {"PIP_NO_INDEX": "1", "PIP_NO_DEPS": "1", "PIP_NO_BUILD_ISOLATION": "0", "PIP_IGNORE_INSTALLED": "1"}
    places = {"PYTHONPATH": sysconfig.get_path("purelib"), "PRE_COMMIT_HOME": str(hooks.folder / ".git/cache")}
    words = [sys.executable, "-m", "pre_commit", "try-repo", str(hooks.folder), "ifc-aac"]
    result = subprocess.run(words, env=ENVIRONMENT | offline | places, capture_output=True, text=True)
    assert result.returncode == 1
    assert all(text in result.stdout for text in ("exit code: 1", "slab-bearing-depth", "frame.ifc: skipped"))
    assert repo.written() == []
