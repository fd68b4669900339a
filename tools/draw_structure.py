"""Draws a model's support graph as plans, one for each level, for a developer to look at.

    python tools/draw_structure.py MODEL PICTURE.png [--as-aac "D600 B3.5"]

Walls are coloured by role and labelled with their utilisation. Each support is a line or a dot coloured by its kind.
"""

from __future__ import annotations

import argparse
import math
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.lines import Line2D
from shapely.plotting import plot_polygon

from ifc_aac.api import take_down
from ifc_aac.building.progress import Progress
from ifc_aac.checks.report import Report
from ifc_aac.checks.run import run_checks
from ifc_aac.structure.members import Bar, Cover, Member, Plate
from ifc_aac.structure.panels import Panel

ROLES = {"bearing": "#555555", "self-bearing": "#aaaaaa", "non-bearing": "#e3d5b0"}
LINKS = {"seat": "limegreen", "butt": "darkorange", "gap": "magenta", "touch": "red", "foot": "cyan"}
STOREY = 1.8


def by_level(members: list[Member]) -> list[list[Member]]:
    """Walls with the floor over them."""
    feet: list[float] = []
    for low in sorted(m.low for m in members if isinstance(m, Panel) and m.high - m.low > 0.6):
        if not feet or low > feet[-1] + STOREY:
            feet.append(low)
    levels: list[list[Member]] = [[] for _ in feet]
    for member in members:
        reference = member.low + 0.7 if isinstance(member, Panel) else (member.low + member.high) / 2 - 0.5
        levels[max(0, sum(foot <= reference for foot in feet) - 1)].append(member)
    return levels


def draw(axes: Any, member: Member, report: Report) -> None:
    centre = member.outline.centroid
    if isinstance(member, Panel):
        result = report.scene.results[member.element]
        edge = {"fail": "red", "undetermined": "purple"}.get(result.status, "none")
        plot_polygon(member.outline, axes, False, facecolor=ROLES[member.role], edgecolor=edge, zorder=2)
        if result.utilisation and member.role == "bearing":
            axes.text(centre.x, centre.y, f"{result.utilisation:.2f}", fontsize=7, color="blue", zorder=6)
    else:
        colour = "saddlebrown" if isinstance(member, Bar) else "steelblue" if isinstance(member, Plate) else "black"
        shade = 0.08 if isinstance(member, Plate) else 0.5
        plot_polygon(member.outline, axes, False, facecolor=(colour, shade), edgecolor=colour, linewidth=0.4)
    if isinstance(member, Plate) and member.span is not None:
        (x, y), (dx, dy) = member.prism.centre, member.span * 0.6
        axes.annotate("", (x + dx, y + dy), (x - dx, y - dy), arrowprops={"arrowstyle": "<->", "color": "steelblue"})
    if not member.links:
        axes.plot(centre.x, centre.y, "rx", markersize=12, zorder=7)
    for link in member.links:
        is_usual = link.kind == "joint" or (link.kind == "foot" and isinstance(link.lower, Panel))
        if link.lower and not is_usual and not (link.kind == "foot" and all(not k.lower for k in link.lower.links)):
            marker = "." if link.length < 0.01 else ""
            axes.plot(*zip(link.start, link.end, strict=True), color=LINKS[link.kind], marker=marker, lw=1.2, zorder=4)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("picture", type=Path)
    parser.add_argument("--as-aac")
    arguments = parser.parse_args()
    takedown, packs = take_down([arguments.model], None, arguments.as_aac, (), Progress())
    report = run_checks(takedown, packs)
    levels = by_level(
        [m for m in takedown.structure.members if m.element.kind != "finish" and not isinstance(m, Cover)]
    )
    columns = min(len(levels), 2 if len(levels) < 5 else 3)
    figure, grid = plt.subplots(math.ceil(len(levels) / columns), columns, figsize=(18, 12), squeeze=False)
    for axes, members in zip(grid.flat, levels, strict=False):
        axes.set_aspect("equal")
        for member in members:
            draw(axes, member, report)
    figure.legend([Line2D([], [], color=colour) for colour in (LINKS | ROLES).values()], LINKS | ROLES, ncols=8)
    figure.tight_layout()
    figure.savefig(arguments.picture, dpi=90)


if __name__ == "__main__":
    main()
