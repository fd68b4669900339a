"""Draws the elements of a finding among their neighbours, with whatever hides them cut away."""

from __future__ import annotations

import io
from dataclasses import dataclass

import numpy as np
from PIL import Image

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array

WIDTH, HEIGHT = 640, 480
FIELD_OF_VIEW = 45.0  # degrees, over the height
PITCH, YAW = np.radians(24.0), np.radians(25.0)
COLOURS = {"fail": (214, 57, 46), "undetermined": (142, 84, 196), "warning": (235, 160, 30), "support": (62, 126, 200)}
_NEIGHBOUR, _BACKGROUND = (214, 214, 208), (250, 250, 250)
_LIGHT = np.array([0.35, -0.5, 0.8]) / np.linalg.norm([0.35, -0.5, 0.8])
MOST_NEIGHBOUR_TRIANGLES = 6000
SHADES = 32


@dataclass(frozen=True, eq=False)
class Camera:
    position: Array
    direction: Array
    up: Array


class Studio:
    def __init__(self, elements: list[Element]) -> None:
        self._elements = [element for element in elements if len(element.triangles)]
        boxes = [(e.triangles.min(axis=(0, 1)), e.triangles.max(axis=(0, 1))) for e in self._elements]
        self._boxes = np.array(boxes).reshape(-1, 2, 3)
        self._middle = np.median(self._boxes.mean(axis=1), axis=0) if boxes else np.zeros(3)

    def camera(self, subjects: list[Element]) -> Camera:
        """Looks at the broad side of the first subject, from outside the building and a little above."""
        points = self._points(subjects)
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        outward = (centre - self._middle)[:2] + np.array([0.0, -0.01])
        if subjects[0].runs:
            normal = subjects[0].runs[0].frame.normal
            outward = normal if normal @ outward >= 0 else -normal
        angle = np.arctan2(outward[1], outward[0]) + YAW
        direction = -np.array([np.cos(angle) * np.cos(PITCH), np.sin(angle) * np.cos(PITCH), np.sin(PITCH)])
        right = np.cross(direction, [0.0, 0.0, 1.0]) / np.cos(PITCH)
        up = np.cross(right, direction)
        x, y, depth = ((points - centre) @ np.array([right, up, direction]).T).T
        half = np.maximum(np.abs(x) * HEIGHT / WIDTH, np.abs(y)) * 1.3 + 0.6
        distance = float((half / np.tan(np.radians(FIELD_OF_VIEW / 2)) - depth).max())
        return Camera(centre - direction * distance, direction, up)

    def _points(self, subjects: list[Element]) -> Array:
        points = [element.triangles.reshape(-1, 3) for element in subjects]
        for box in (element.whereabouts for element in subjects if element.whereabouts):
            x0, y0, x1, y1 = box.footprint.bounds
            points.append(np.array([[x0, y0, box.low], [x1, y1, box.high]]))
        return next(found for found in (np.vstack(points), self._boxes.reshape(-1, 3), np.zeros((1, 3))) if len(found))

    def picture(self, camera: Camera, subjects: list[Element], supports: list[Element], status: str) -> bytes:
        canvas = _Canvas(camera)
        front = canvas.draw(subjects)
        behind = canvas.draw([*supports, *self._neighbours(subjects, supports)])
        # 0 background, 1 neighbour, 2 support, 3 subject, 4 subject seen through something.
        is_subject, is_other = front.item >= 0, behind.item >= 0
        is_hidden = is_subject & (behind.nearness > front.nearness * 1.002)
        layer = np.where(is_subject, 3 + is_hidden, np.where(is_other, 1 + (behind.item < len(supports)), 0))
        shade = np.where(is_subject, front.shade, behind.shade)
        face = np.where(is_subject, -2 - front.item, behind.item) * SHADES + shade // 3
        is_edge = (face != np.roll(face, 1, axis=0)) | (face != np.roll(face, 1, axis=1))
        pixels = layer * SHADES + np.where(is_edge, 0, shade)
        image = Image.fromarray(np.where(is_edge & (layer == 0), SHADES, pixels).astype(np.uint8))
        image.putpalette(_palette(status))
        content = io.BytesIO()
        image.save(content, "PNG", compress_level=4)
        return content.getvalue()

    def _neighbours(self, subjects: list[Element], supports: list[Element]) -> list[Element]:
        """The nearest elements that do not lie wholly above the subjects."""
        points = self._points(subjects)
        low, high = points.min(axis=0), points.max(axis=0)
        distance = np.linalg.norm(np.maximum(self._boxes[:, 0] - high, low - self._boxes[:, 1]).clip(min=0), axis=1)
        found, count, shown = [], 0, {*subjects, *supports}
        for index in np.argsort(distance.round(3), kind="stable"):
            element = self._elements[index]
            is_wanted = element not in shown and self._boxes[index, 0, 2] < high[2] - 0.05 and distance[index] < 10
            if is_wanted and count + len(element.triangles) <= MOST_NEIGHBOUR_TRIANGLES:
                found.append(element)
                count += len(element.triangles)
        return found


def _palette(status: str) -> list[int]:
    subject = np.array(COLOURS[status])
    bases = np.array([_NEIGHBOUR, COLOURS["support"], subject, 0.65 * subject + 0.35 * np.array(_NEIGHBOUR)])
    brightness = np.append(0.4, np.linspace(0.62, 1.05, SHADES - 1))
    shaded = (bases[:, None] * brightness[:, None]).clip(0, 255).reshape(-1, 3)
    return [int(value) for value in np.vstack([np.tile(_BACKGROUND, (SHADES, 1)), shaded]).ravel()]


@dataclass(frozen=True, eq=False)
class _Layer:
    item: Array
    nearness: Array  # 1 / depth, which is linear across a triangle on the screen
    shade: Array


class _Canvas:
    """A depth-buffered rasteriser that fills every triangle's rows at once."""

    def __init__(self, camera: Camera) -> None:
        self._camera = camera
        self._axes = np.array([np.cross(camera.direction, camera.up), -camera.up, camera.direction])

    def draw(self, elements: list[Element]) -> _Layer:
        triangles = np.concatenate([np.zeros((0, 3, 3)), *(element.triangles for element in elements)])
        items = np.repeat(np.arange(len(elements)), [len(element.triangles) for element in elements])
        normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
        view = (triangles - self._camera.position) @ self._axes.T
        facing = np.sign(((self._camera.position - triangles[:, 0]) * normals).sum(axis=1))
        shades = 1 + ((facing * (normals @ _LIGHT) + 1) / 2 * (SHADES - 2)).round().astype(int)
        seen = np.flatnonzero((view[:, :, 2] > 0.2).all(axis=1))
        nearness = 1 / view[seen, :, 2]
        focal = HEIGHT / 2 / np.tan(np.radians(FIELD_OF_VIEW / 2))
        screen = view[seen, :, :2] * nearness[..., None] * focal + [WIDTH / 2, HEIGHT / 2]
        keys = _rasterised(screen, nearness).reshape(HEIGHT, WIDTH)
        winner = np.where(keys > 0, keys & 0xFFFFFF, len(seen))
        return _Layer(np.append(items[seen], -1)[winner], (keys >> 24) / 2.0**32, np.append(shades[seen], 0)[winner])


def _expanded(first: Array, counts: Array) -> tuple[Array, Array]:
    """For runs of integers: which run each belongs to, and the integer."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (counts.cumsum() - counts - first)[run]


def _rasterised(screen: Array, nearness: Array) -> Array:
    """For each pixel, the nearness of the nearest triangle in the high bits and its index in the low 24."""
    x, y = screen[:, :, 0], screen[:, :, 1]
    first, last = (np.ceil(bound - 0.5).clip(0, HEIGHT).astype(int) for bound in (y.min(axis=1), y.max(axis=1)))
    triangle, row = _expanded(first, last - first)
    with np.errstate(divide="ignore", invalid="ignore"):
        along = (row[:, None] + 0.5 - y[triangle]) / (np.roll(y, -1, axis=1) - y)[triangle]
        crossings = x[triangle] + along * (np.roll(x, -1, axis=1) - x)[triangle]
        nears = nearness[triangle] + along * (np.roll(nearness, -1, axis=1) - nearness)[triangle]
    crosses, rows = (along >= 0) & (along <= 1), np.arange(len(row))
    left, right = (
        np.where(crosses, crossings, np.inf).argmin(axis=1),
        np.where(crosses, crossings, -np.inf).argmax(axis=1),
    )
    x0, x1, near0, near1 = (
        np.nan_to_num(a[rows, side], posinf=0, neginf=0) for a in (crossings, nears) for side in (left, right)
    )
    start, end = (np.ceil(bound - 0.5).clip(0, WIDTH).astype(int) for bound in (x0, x1))
    slope = (near1 - near0) / np.maximum(x1 - x0, 1e-9)
    run, column = _expanded(start, (end - start).clip(min=0) * crosses.any(axis=1))
    near = (near0 + slope * (0.5 - x0))[run] + slope[run] * column
    keys = np.zeros(WIDTH * HEIGHT, dtype=np.int64)
    np.maximum.at(keys, (row * WIDTH)[run] + column, (near * 2.0**32).astype(np.int64) << 24 | triangle[run])
    return keys
