"""Remakes the sample models: python -m sample_models.make"""

from __future__ import annotations

from pathlib import Path

from sample_models.cottage import cottage
from sample_models.flats import flats
from sample_models.frame import frame
from sample_models.mixed import mixed
from sample_models.step_file import write


def make_all(folder: Path) -> list[Path]:
    models = {
        "cottage": cottage(),
        "cottage-faulty": cottage(faulty=True),
        "flats": flats(),
        "frame": frame(),
        "mixed": mixed(),
    }
    return [write(model, folder / f"{name}.ifc") for name, model in models.items()]


if __name__ == "__main__":
    for path in make_all(Path(__file__).parent):
        print(path)
