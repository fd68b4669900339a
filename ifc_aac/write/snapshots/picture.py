"""Draws a staged finding as a PNG with a palette, which is small and quick to compress."""

from __future__ import annotations

import io
import math
from functools import cache

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.report import Finding
from ifc_aac.read.solids import area_vectors
from ifc_aac.write.snapshots.camera import FOCAL, HEIGHT, NEAREST, WIDTH, Camera
from ifc_aac.write.snapshots.raster import TAG_BITS, Spans, draw, nearest, spans_of
from ifc_aac.write.snapshots.staging import Stage

COLOURS = {"fail": (222, 66, 54), "undetermined": (150, 94, 204), "warning": (240, 168, 40), "support": (84, 144, 214)}
_NEIGHBOUR, _PAPER, _INK = (224, 224, 219), (252, 252, 252), (24, 30, 38)
_LIGHT = np.array([0.3, -0.55, 0.78])
# A pixel is a band of the palette and a shade in it. Shade 0 is for edges.
SHADES = 32
_LETTERS, _NEIGHBOURS, _SUPPORTS, _SUBJECTS, _SECOND, _VEILED = range(0, 6 * SHADES, SHADES)
CAPTION = 30  # pixels high
_FRONT = 1 << 8  # in a tag
_TIES = 1 << (TAG_BITS + 19)  # a few millimetres of nearness


def picture(stage: Stage, finding: Finding) -> bytes:
    # Of two subjects, such as a slab and the wall under it, the second is paler.
    is_pair = len(finding.guids) == 2 or stage.spot is not None
    second = _SECOND if is_pair else _SUBJECTS
    bands = dict.fromkeys(stage.neighbours, _NEIGHBOURS) | dict.fromkeys(stage.drawn_supports, _SUPPORTS)
    bands |= dict.fromkeys(stage.subjects, second) | dict.fromkeys(stage.subjects[:1], _SUBJECTS)
    subjects = set(stage.subjects[:1] if is_pair else stage.subjects)
    spans = _spans(stage.camera, bands, subjects)
    is_front = spans.keys & _FRONT > 0
    front, rest = spans.only(is_front), spans.only(~is_front)
    buffer = nearest(front, WIDTH, HEIGHT)
    covered = np.flatnonzero(buffer > 0)
    own = buffer.take(covered)
    draw(rest, buffer)
    # Where something still stands before a subject, the subject shows through it.
    is_veiled = buffer.take(covered) > own + _TIES
    faces, own = buffer.astype(np.uint16), own[is_veiled]
    faces.put(covered[is_veiled], own & 0xFF00 | _VEILED + own % SHADES)
    pixels = faces.astype(np.uint8)
    faces >>= 1  # the facets of a curve make no edge unless their shades differ by more
    for here, before in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        darkest = np.maximum(pixels[here], pixels[before]) & (256 - SHADES)
        np.copyto(pixels[here], darkest, where=faces[here] != faces[before])
    pixels[-CAPTION:] = _caption(finding)
    image = Image.fromarray(pixels)
    image.putpalette(_palette(finding.status))
    if stage.spot is not None:
        _ring(image, stage.camera.seen(stage.spot))
    content = io.BytesIO()
    image.save(content, "PNG", compress_level=1)
    return content.getvalue()


def _spans(camera: Camera, bands: dict[Element, int], front: set[Element]) -> Spans:
    """The lowest byte of a key is the pixel, and the next tells neighbouring elements apart."""
    triangles = np.concatenate([np.zeros((0, 3, 3)), *(element.triangles for element in bands)])
    counts = [len(element.triangles) for element in bands]
    owners = np.repeat(np.arange(len(bands)), counts)
    normals = 2 * area_vectors(triangles).T
    towards = ((camera.position[:, None] - triangles[:, 0].T) * normals).sum(axis=0)
    # Seen from outside, a closed body that is wound one way throughout needs only the faces that look this way.
    volume = -np.bincount(owners, towards, len(bands))
    leak = np.abs([np.bincount(owners, component, len(bands)) for component in normals]).sum(axis=0)
    needed = np.flatnonzero((towards * volume[owners] > 0) | (leak[owners] > 1e-3))
    owners, normals = owners[needed], normals[:, needed]
    lit = np.sign(towards[needed]) * (_LIGHT @ normals) / np.maximum(np.sqrt((normals**2).sum(axis=0)), 1e-12)
    shades = 1 + ((lit + 1.003) / 2 * (SHADES - 2)).round().astype(int)
    tags = [number % 127 << 9 | _FRONT * (e in front) | band for number, (e, band) in enumerate(bands.items())]
    screen = camera.seen(triangles[needed])
    # Of faces that lie in one plane, a slab's or a lintel's wins over a wall's, and a subject's over its like.
    screen[:, :, 2] *= np.array([1 + 5e-5 * (e in front) + 1e-4 * (e.kind != "wall") for e in bands])[owners, None]
    is_clear = screen[:, :, 2].T.max(axis=0) < 1 / NEAREST
    return spans_of(screen[is_clear], (np.array(tags, dtype=int)[owners] | shades)[is_clear], WIDTH, HEIGHT)


def _ring(image: Image.Image, ends: Array) -> None:
    """A rounded outline about the section or the bearing."""
    start, end = ends[:, 0] + 1j * ends[:, 1]
    radius = max(16.0, 0.35 * FOCAL * float(ends[:, 2].mean()))
    turn = np.exp(1j * (np.angle(end - start) + np.linspace(-np.pi / 2, np.pi / 2, 17))) * radius
    points = np.concatenate([end + turn, start - turn, end + turn[:2]])
    # Each stroke runs on a little, which fills the joints far quicker than rounding them does.
    overrun = np.exp(1j * np.angle(np.diff(points)))
    strokes = np.stack([points[:-1] - overrun, points[1:] + overrun], axis=1).ravel()
    outline = list(zip(strokes.real.round().tolist(), strokes.imag.round().tolist(), strict=True))
    pen = ImageDraw.Draw(image)
    for width, colour in ((7, _LETTERS), (3, _LETTERS + SHADES - 1)):
        pen.line(outline, fill=colour, width=width)


def _caption(finding: Finding) -> Array:
    """Only what is the same in every language, since the font has Latin letters alone."""
    usage = "" if finding.utilisation is None or finding.utilisation <= 1 else f"{finding.utilisation:.2f}"
    lettering = _lettering(f"{finding.status.upper()}    {finding.rule}    ")
    blank = np.zeros((CAPTION, WIDTH), np.uint8)
    strip = np.concatenate([blank[:, :10], lettering, *map(_lettering, usage), blank], axis=1)[:, :WIDTH]
    return np.asarray(SHADES - 1 - strip // (256 // SHADES))


@cache
def _lettering(text: str) -> Array:
    strip = Image.new("L", (math.ceil(_font().getlength(text)), CAPTION))
    ImageDraw.Draw(strip).text((0, 5), text, 255, _font())
    return np.asarray(strip)


@cache
def _font() -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(16)


@cache
def _palette(status: str) -> bytes:
    subject, neighbour = np.array(COLOURS[status]), np.array(_NEIGHBOUR)
    paler = [share * subject + (1 - share) * neighbour for share in (0.5, 0.35)]
    bases = np.array([neighbour, COLOURS["support"], subject, *paler])
    brightness = np.append(0.42, np.linspace(0.6, 1.08, SHADES - 1))
    shaded = (bases[:, None] * brightness[:, None]).clip(0, 255).reshape(-1, 3)
    return bytes(np.vstack([np.linspace(_PAPER, _INK, SHADES), shaded]).astype(np.uint8).tobytes())
