"""A depth-buffered rasteriser that fills the rows of all triangles at once."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_aac.building.plan import Array

TAG_BITS = 24
TAGS = (1 << TAG_BITS) - 1
NEARNESS = 2.0**34  # steps to a nearness of 1
BATCH = 1 << 15  # pixels, few enough to stay in the processor's cache
_COUNTED = np.arange(2 * BATCH)


class Spans(NamedTuple):
    """Runs of pixels in a row. A pixel's key has its nearness above the triangle's tag, and grows by a step."""

    starts: Array
    keys: Array
    steps: Array
    lengths: Array

    def only(self, among: Array) -> Spans:
        indices = among.nonzero()[0]
        return Spans(*(each.take(indices) for each in self))

    def fragments(self) -> tuple[Array, Array]:
        """Each pixel's index, and its key."""
        before = self.lengths.cumsum() - self.lengths
        pixels, keys = (self.starts - before).repeat(self.lengths), self.steps.repeat(self.lengths)
        counted = _COUNTED[: len(pixels)] if len(pixels) <= len(_COUNTED) else np.arange(len(pixels))
        pixels += counted
        # The products may overflow, and the sum wraps back.
        keys *= counted
        keys += (self.keys - before * self.steps).repeat(self.lengths)
        return pixels, keys


def spans_of(screen: Array, tags: Array, width: int, height: int) -> Spans:
    """`screen` is [triangle, corner, (column, row, nearness)]."""
    x, y, near = np.ascontiguousarray(screen.transpose(2, 1, 0))
    left, right = _pixel(np.array([x.min(axis=0), x.max(axis=0)]), width)
    top, bottom = _pixel(np.array([y.min(axis=0), y.max(axis=0)]), height)
    covers = (right > left) & (bottom > top)
    kept = np.flatnonzero(covers)
    order = y[:, kept].argsort(axis=0, kind="stable") * len(covers) + kept
    (x0, x1, x2), (y0, y1, y2), (n0, n1, n2) = (each.take(order) for each in (x, y, near))
    # Nearness is linear over a triangle. One that is seen edge on covers nothing.
    area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
    scale = np.divide(NEARNESS, area, out=np.zeros_like(area), where=np.abs(area) > 1e-6)
    per_column = ((n1 - n0) * (y2 - y0) - (n2 - n0) * (y1 - y0)) * scale
    per_row = ((n2 - n0) * (x1 - x0) - (n1 - n0) * (x2 - x0)) * scale
    at_origin = n0 * NEARNESS + (0.5 - x0) * per_column + (0.5 - y0) * per_row
    # Each triangle is two trapezia: above its middle corner, and below it.
    ys, xs = np.array([y0, y1, y2]), np.array([x0, x1, x2])
    rows = _pixel(ys, height)
    counts = (rows[1:] - rows[:-1]).T.ravel()
    totals = rows[2] - rows[0]
    row = np.arange(totals.sum()) - (totals.cumsum() - totals - rows[0]).repeat(totals)
    middles = row + 0.5
    long = _pixel(_crossings(x0, y0, x2, y2, totals, middles), width)
    upper_x, upper_y, lower_x, lower_y = (each.T.ravel() for each in (xs[:2], ys[:2], xs[1:], ys[1:]))
    short = _pixel(_crossings(upper_x, upper_y, lower_x, lower_y, counts, middles), width)
    start = np.minimum(long, short)
    nearness = at_origin.repeat(totals) + per_column.repeat(totals) * start + per_row.repeat(totals) * row
    keys = nearness.astype(np.int64) << TAG_BITS | tags[kept].repeat(totals)
    steps = per_column.clip(-NEARNESS, NEARNESS).astype(np.int64) << TAG_BITS
    return Spans(row * width + start, keys, steps.repeat(totals), np.abs(long - short))


def nearest(spans: Spans, width: int, height: int) -> Array:
    """The greatest key at each pixel, or 0."""
    buffer = np.full((height, width), 0, dtype=np.int64)
    draw(spans, buffer)
    return buffer


def draw(spans: Spans, buffer: Array) -> None:
    ends = spans.lengths.cumsum()
    cuts = np.searchsorted(ends, np.arange(BATCH, spans.lengths.sum(), BATCH))
    for first, last in pairwise([0, *cuts.tolist(), len(ends)]):
        np.maximum.at(buffer.ravel(), *Spans(*(each[first:last] for each in spans)).fragments())


def _crossings(x0: Array, y0: Array, x1: Array, y1: Array, counts: Array, middles: Array) -> Array:
    """The column at which each edge crosses the middle of each of its rows."""
    slope = (x1 - x0) / np.maximum(y1 - y0, 1e-6)
    columns = slope.repeat(counts)
    columns *= middles
    columns += (x0 - y0 * slope).repeat(counts)
    return np.asarray(columns)


def _pixel(bounds: Array, size: int) -> Array:
    pixels = bounds - 0.5
    return np.asarray(np.ceil(pixels.clip(0, size, out=pixels), out=pixels).astype(np.int64))
