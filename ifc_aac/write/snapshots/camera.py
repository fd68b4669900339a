"""A perspective camera that frames some points."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifc_aac.building.plan import Array

WIDTH, HEIGHT = 512, 384
FIELD_OF_VIEW = 45.0  # degrees, over the height
FOCAL = HEIGHT / 2 / float(np.tan(np.radians(FIELD_OF_VIEW / 2)))  # pixels
YAW = np.radians(25.0)
NEAREST = 0.3  # m


@dataclass(frozen=True, eq=False)
class Camera:
    position: Array
    direction: Array
    up: Array

    @classmethod
    def framing(cls, points: Array, outward: Array, pitch_deg: float) -> Camera:
        """It stands towards `outward` in plan, a little to one side, and looks down."""
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        angle, pitch = np.arctan2(outward[1], outward[0]) + YAW, np.radians(pitch_deg)
        direction = -np.array([np.cos(angle) * np.cos(pitch), np.sin(angle) * np.cos(pitch), np.sin(pitch)])
        right = np.array([-np.sin(angle), np.cos(angle), 0.0])
        up = np.array([-np.cos(angle) * np.sin(pitch), -np.sin(angle) * np.sin(pitch), np.cos(pitch)])
        x, y, depth = ((points - centre) @ np.array([right, up, direction]).T).T
        half = np.maximum(np.abs(x) * HEIGHT / WIDTH, np.abs(y)) * 1.15 + 0.7
        distance = float((half * FOCAL / (HEIGHT / 2) - depth).max())
        return cls(centre - direction * distance, direction, up)

    @cached_property
    def _axes(self) -> Array:
        (a, b, c), (x, y, z) = self.direction.tolist(), self.up.tolist()
        return np.array([[b * z - c * y, c * x - a * z, a * y - b * x], [-x, -y, -z], [a, b, c]])

    def seen(self, points: Array) -> Array:
        """Each point as its column, its row, and its nearness: 1 / depth, which is linear across a triangle."""
        # By coordinate, since NumPy is slow along an axis of three.
        view = self._axes @ points.reshape(-1, 3).T
        view -= (self._axes @ self.position)[:, None]
        view[2] = 1 / np.maximum(view[2], NEAREST / 2)
        view[:2] *= view[2] * FOCAL
        view[0] += WIDTH / 2
        view[1] += HEIGHT / 2
        return np.asarray(view.T.reshape(points.shape))
