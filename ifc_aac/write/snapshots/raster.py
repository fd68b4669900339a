"""A depth-buffered rasteriser that fills the rows of all triangles at once."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.plan import Array

TAG_BITS = 24
TAGS = (1 << TAG_BITS) - 1
NEARNESS = 2.0**34  # steps to a nearness of 1


def fragments(screen: Array, tags: Array, width: int, height: int) -> tuple[Array, Array]:
    """Each pixel that each triangle covers: its index, and a key with its nearness above the triangle's tag."""
    corners = np.take_along_axis(screen, screen[:, :, 1].argsort(axis=1, kind="stable")[:, :, None], axis=1)
    top, middle, bottom = corners.transpose(1, 0, 2)
    long, upper, lower = (_per_row(end - start) for start, end in ((top, bottom), (top, middle), (middle, bottom)))
    # Each triangle is two trapezia: above its middle corner, and below it.
    first, last = (_pixel(np.concatenate([a[:, 1], b[:, 1]]), height) for a, b in ((top, middle), (middle, bottom)))
    counts = last - first
    row = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts - first, counts)
    (x0, near0), (x1, near1) = (
        [
            np.repeat(start[:, k] + (0.5 - start[:, 1]) * step[:, k], counts) + np.repeat(step[:, k], counts) * row
            for k in (0, 2)
        ]
        for start, step in (
            (np.vstack([top, top]), np.vstack([long, long])),
            (np.vstack([top, middle]), np.vstack([upper, lower])),
        )
    )
    start = _pixel(np.minimum(x0, x1), width)
    lengths = _pixel(np.maximum(x0, x1), width) - start
    filled = np.flatnonzero(lengths)
    x0, x1, near0, near1, start, lengths = (each[filled] for each in (x0, x1, near0, near1, start, lengths))
    slope = (near1 - near0) / (x1 - x0)
    keys = ((near0 + slope * (start + 0.5 - x0)) * NEARNESS).astype(np.int64) << TAG_BITS
    keys |= np.repeat(np.tile(tags, 2), counts)[filled]
    steps = (slope * (lengths > 1) * NEARNESS).astype(np.int64) << TAG_BITS
    return _runs(row[filled] * width + start, np.ones_like(start), lengths), _runs(keys, steps, lengths)


def nearest(pixels: Array, keys: Array, width: int, height: int) -> Array:
    """The greatest key at each pixel, or 0."""
    buffer = np.zeros(width * height, dtype=np.int64)
    np.maximum.at(buffer, pixels, keys)
    return buffer.reshape(height, width)


def _per_row(edges: Array) -> Array:
    return np.asarray(edges / np.maximum(edges[:, 1:2], 1e-6))


def _pixel(bounds: Array, size: int) -> Array:
    return np.asarray(np.ceil(bounds - 0.5).clip(0, size).astype(np.int64))


def _runs(firsts: Array, steps: Array, lengths: Array) -> Array:
    """Arithmetic progressions, end to end."""
    values = np.repeat(steps, lengths)
    jumps = firsts.copy()
    jumps[1:] -= (firsts + steps * (lengths - 1))[:-1]
    values[lengths.cumsum() - lengths] = jumps
    return np.cumsum(values, out=values)
