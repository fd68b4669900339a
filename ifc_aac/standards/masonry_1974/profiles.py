"""Sections made of rectangles that lie one behind another: pilasters, bonded leaves, walls with flanges."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ifc_aac.building.plan import Array
from ifc_aac.standards.method import Values

_SLICES = 200


class Profile:
    """`strips` are (width, depth), from the first face to the last. An eccentricity is positive towards the last."""

    def __init__(self, strips: Sequence[tuple[float, float]]) -> None:
        self.widths, self.depths = np.array(strips, dtype=float).T
        self.depth = float(self.depths.sum())
        self.middles = self.depths.cumsum() - self.depths / 2
        self.areas = self.widths * self.depths
        self.area = float(self.areas.sum())
        self.centroid = float(self.areas @ self.middles / self.area)  # from the first face
        self.inertia = float(self.areas @ (self.depths**2 / 12 + (self.middles - self.centroid) ** 2))
        self.radius = (self.inertia / self.area) ** 0.5

    def edge(self, eccentricity: Values) -> Values:
        """y: from the centroid to the face on the side of the force."""
        return np.where(np.asarray(eccentricity) >= 0, self.depth - self.centroid, self.centroid)

    def compressed_area(self, eccentricity: Values) -> Values:
        """Fc: the part whose centroid lies under the force (annex 6)."""
        inset = self.edge(eccentricity) - np.abs(eccentricity)
        first, last = (np.interp(inset, *self._zones(order)) for order in (1, -1))
        return np.where(np.asarray(eccentricity) >= 0, last, first)

    @cached_property
    def shear_shape(self) -> float:
        """K = F/J²·∫S²/b (annex 7); 1.2 for a rectangle."""
        if len(self.widths) == 1:
            return 1.2
        widths, depths, moments = self._static_moments
        return float(self.area / self.inertia**2 * (moments**2 / widths) @ depths)

    @cached_property
    def shear_peak(self) -> float:
        """μ = S·l/J (8.2.10); 1.5 for a rectangle."""
        return 1.5 if len(self.widths) == 1 else float(self._static_moments[2].max() * self.depth / self.inertia)

    @cached_property
    def _static_moments(self) -> tuple[Array, Array, Array]:
        widths, depths = self._sliced(1)
        levers = widths * depths * (self.centroid - depths.cumsum() + depths / 2)
        return widths, depths, levers.cumsum() - levers / 2

    def _sliced(self, order: int) -> tuple[Array, Array]:
        return np.repeat(self.widths[::order], _SLICES), np.repeat(self.depths[::order] / _SLICES, _SLICES)

    def _zones(self, order: int) -> tuple[Array, Array]:
        """The centroid and the area of each zone that starts at one face."""
        widths, depths = self._sliced(order)
        areas = (widths * depths).cumsum()
        centroids = (widths * depths * (depths.cumsum() - depths / 2)).cumsum() / areas
        return np.append(0.0, centroids), np.append(0.0, areas)
