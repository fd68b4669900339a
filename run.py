"""Sets up .venv beside this file if it is missing or out of date, then runs a command in it.

python3 run.py check sample_models/cottage.ifc     any ifc-aac command
python3 run.py test                                the tests; further words go to pytest
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extras: str) -> None:
    stamp = ENVIRONMENT / f"installed{extras}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up .venv; this takes a minute or two, once.", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".{extras}"], cwd=ROOT):
        sys.exit("The installation failed; see pip's message above.")
    # An editable install is not compiled, and Python may be set never to store what it compiles.
    subprocess.call([PYTHON, "-m", "compileall", "-q", "ifc_aac"], cwd=ROOT)
    stamp.write_text(wanted)


def main(words: list[str]) -> int:
    if words[:1] == ["test"]:
        install("[dev]")
        return subprocess.call([PYTHON, "-m", "pytest", "-n", "auto", *words[1:]], cwd=ROOT)
    install("")
    return subprocess.call([PYTHON, "-m", "ifc_aac", *words])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
