"""Distances and crossings between points in plan and the lines that support a plate."""

from __future__ import annotations

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Shape, grown
from ifc_aac.structure.members import Link

LEAST_CROSSING = float(np.sin(np.radians(25.0)))  # a support that runs nearer to the span than this is beside it


class Lines:
    def __init__(self, links: list[Link]) -> None:
        self.links = links
        self.start = np.array([link.start for link in links]).reshape(-1, 2)
        self.step = np.array([link.end for link in links]).reshape(-1, 2) - self.start
        self.length = np.hypot(*self.step.T)

    def nearest(self, points: Array, among: Array | slice = slice(None)) -> tuple[Array, Array]:
        """For each point and line: the distance, and where along the line, from 0 to 1, the nearest place is."""
        (x0, y0), (dx, dy) = self.start[among].T, self.step[among].T
        x, y = points[:, :1] - x0, points[:, 1:] - y0
        along = ((x * dx + y * dy) / np.maximum(self.length[among] ** 2, 1e-12)).clip(0, 1)
        return np.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2), along

    def beyond_ends(self, points: Array, among: Array) -> Array:
        """For each point and line: how far past the line's nearer end the point lies, measured along the line."""
        length = self.length[among]
        direction = self.step[among] / np.maximum(length, 1e-12)[:, None]
        along = points @ direction.T - (self.start[among] * direction).sum(axis=1)
        return np.asarray(np.maximum(np.abs(along - length / 2) - length / 2, 0.0))

    def crosses(self, direction: Array) -> Array:
        return np.asarray(np.abs(self.step @ [-direction[1], direction[0]]) > LEAST_CROSSING * self.length + 1e-9)

    def crossings(self, points: Array, direction: Array, overrun: float = 0.0) -> tuple[Array, Array]:
        """For each point and line: the signed distance along `direction` (NaN for a miss), and where on the line."""
        normal = np.array([-direction[1], direction[0]])
        width = np.where(self.crosses(direction), self.step @ normal, np.nan)
        along = ((points @ normal)[:, None] - self.start @ normal) / width
        is_hit = np.abs(along - 0.5) <= 0.5 + overrun / np.abs(width)
        along = np.minimum(np.fmax(along, 0.0), 1.0)
        distance = self.start @ direction + along * (self.step @ direction) - (points @ direction)[:, None]
        return np.where(is_hit, distance, np.nan), along

    def reach(self, points: Array, direction: Array) -> tuple[Array, Array]:
        """How far each point is from the next support behind it and ahead of it; inf where there is none."""
        distance, _ = self.crossings(points, direction, 0.3)
        behind = np.where(distance <= 0, -distance, np.inf).min(axis=1, initial=np.inf)
        return behind, np.where(distance > 0, distance, np.inf).min(axis=1, initial=np.inf)

    def hull(self, margin: float) -> Shape:
        return grown(shapely.convex_hull(shapely.linestrings(np.vstack([self.start, self.start + self.step]))), margin)
