"""Steady heat and vapour flow through layers. The materials' figures are in rules/common/thermal.toml."""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from ifc_aac.config.files import read_toml, shipped
from ifc_aac.standards.data import RULES, Data, Figure

SLICES = 8  # of each layer


class Substance(Data, frozen=True):
    conductivity: dict[str, float]  # in condition A and B, W/(m·K)
    permeability: float  # mg/(m·h·Pa)
    confirmed: bool = True  # the conductivity; no permeability was seen in a source


class Physics(Data, frozen=True):
    source: str
    factors: dict[str, Figure]
    substances: dict[str, Substance]


@cache
def physics() -> Physics:
    return shipped(Physics, read_toml(RULES / "common" / "thermal.toml"))


def saturation(temperature: float) -> float:
    """The pressure of saturated vapour over water or ice, Pa, by the Magnus formula."""
    a, b = (17.62, 243.12) if temperature >= 0 else (22.46, 272.62)
    return 611.2 * math.exp(a * temperature / (b + temperature))


def dew_point(temperature: float, humidity_percent: float) -> float:
    ratio = math.log(saturation(temperature) * humidity_percent / 100 / 611.2)
    return 243.12 * ratio / (17.62 - ratio)


def wettest_plane(
    layers: list[tuple[float, float]],
    surfaces: tuple[float, float],
    temperatures: tuple[float, float],
    humidities: tuple[float, float],
) -> tuple[float, float, float]:
    """The temperature, the vapour pressure and the saturation pressure where their ratio is greatest.

    Each layer is its thermal and its vapour resistance; each pair is inside, then outside.
    """
    heat, vapour = (np.cumsum([0.0, *np.repeat(np.array(layers)[:, column] / SLICES, SLICES)]) for column in (0, 1))
    planes = np.interp(surfaces[0] + heat, [0.0, heat[-1] + sum(surfaces)], temperatures)
    ends = [
        saturation(temperature) * humidity / 100 for temperature, humidity in zip(temperatures, humidities, strict=True)
    ]
    pressures, saturated = np.interp(vapour, [0.0, vapour[-1]], ends), np.array([saturation(t) for t in planes])
    at = int(np.argmax(pressures / saturated))
    return float(planes[at]), float(pressures[at]), float(saturated[at])
