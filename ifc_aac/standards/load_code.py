"""A loading code as data, with its formulas for snow, wind and reduced imposed load."""

from __future__ import annotations

from functools import cache
from itertools import permutations

import numpy as np

from ifc_aac.building.plan import Array
from ifc_aac.config.files import read_toml, shipped
from ifc_aac.standards.data import RULES, Data, Figure, Table, merged


class Use(Figure, frozen=True, kw_only=True):
    long_term: float
    reducible: bool = False


class LoadCode(Data, frozen=True):
    designation: str
    factors: dict[str, Figure]
    defaults: dict[str, Figure]
    uses: dict[str, Use]
    tables: dict[str, Table]

    def factor(self, name: str) -> float:
        return self.factors[name].value

    def imposed_factor(self, pressure: float) -> float:
        return self.factor("imposed_heavy" if pressure >= self.factor("imposed_heavy_from_kpa") else "imposed_light")

    def imposed_reduction(self, area_per_floor: Array, floors: int) -> Array:
        """φ1 for the tributary area, then φ3 for the number of floors."""
        floor, least_area = self.factor("reduction_floor"), self.factor("reduction_area_m2")
        by_area = (1 - floor) / np.sqrt(np.maximum(area_per_floor, least_area) / least_area)
        return np.asarray(floor + by_area / np.sqrt(max(floors, 1)))

    def companions(self, *, has_wind: bool) -> list[tuple[float, float, float]]:
        """The factors on imposed load, snow and wind, with each of them leading in turn."""
        if "psi0_imposed" in self.factors:
            imposed, snow = self.factor("psi0_imposed"), self.factor("psi0_snow")
            wind = self.factor("psi0_wind") if has_wind else 0.0
            return [(1.0, snow, wind), (imposed, 1.0, wind), *([(imposed, snow, 1.0)] if has_wind else [])]
        second = self.factor("second_load")
        if not has_wind:
            return [(1.0, second, 0.0), (second, 1.0, 0.0)]
        return list(dict.fromkeys((a, b, c) for a, b, c in permutations((1.0, second, self.factor("third_load")))))

    def snow_shape(self, slope_deg: float) -> float:
        """μ of a plain roof."""
        slopes = [self.factor("snow_full_up_to_deg"), self.factor("snow_none_from_deg")]
        return float(np.interp(slope_deg, slopes, [self.factor("snow_flat"), 0.0]))

    def drift(self, step: float, upper_length: float, lower_length: float, ground_snow: float) -> tuple[float, float]:
        """μ at the foot of a step in the roof, and the length over which the drift runs out."""
        if ground_snow <= 0 or step < ground_snow / 2:
            return 1.0, 0.0
        blown = 1 + self.factor("drift_share") * (upper_length + lower_length) / step
        filled = 2 * step / ground_snow
        length = 2 * step if blown <= filled else min(2 * step * (blown - 1) / max(filled - 1, 1e-9), 5 * step)
        return min(blown, filled, self.factor("drift_greatest_mu")), min(length, self.factor("drift_longest_m"))

    def wind_pressure(self, basic: float, height: float, terrain: str) -> float:
        """Mean and pulsation on a face with c = 1, kPa. Above the tables' last row, that row is used."""
        k, zeta = (
            float(np.interp(height, table.rows, table.column(terrain)))
            for table in (self.tables["wind_height"], self.tables["wind_pulsation"])
        )
        return basic * k * (1 + zeta * self.factor("wind_correlation"))


@cache
def load_code(name: str) -> LoadCode:
    data = read_toml(RULES / "loads" / f"{name}.toml")
    if parent := data.pop("extends", None):
        data = merged(read_toml(RULES / "loads" / f"{parent}.toml"), data)
    return shipped(LoadCode, data)
