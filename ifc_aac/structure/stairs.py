"""What the two ends of a flight rest on."""

from __future__ import annotations

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Index
from ifc_aac.structure.ground import Ground
from ifc_aac.structure.members import LARGEST_GAP, Bar, Flight, Link, Member, Plate, ground_link
from ifc_aac.structure.panels import Panel

HANDRAIL = 1.2  # the body may include one, which lifts its top above the floor that it reaches
END_REACH = 0.4


def seat_flight(flight: Flight, index: Index, ground: Ground) -> None:
    points = flight.element.triangles.reshape(-1, 3)
    near = [
        other
        for other in index.near(flight.outline, END_REACH)
        if other.element.kind not in ("stair", "finish", "roof")
    ]
    for level, below in ((flight.low, LARGEST_GAP), (flight.high, HANDRAIL)):
        end = shapely.convex_hull(shapely.multipoints(points[np.abs(points[:, 2] - level) < 0.05, :2]))
        centre = np.array(end.centroid.coords[0])
        ranked = [
            (round(rank + other.outline.distance(end), 3), position)
            for position, other in enumerate(near)
            if other.outline.distance(end) <= END_REACH and (rank := _rank(other, centre, level, below)) is not None
        ]
        if level == flight.low and ground.bears(flight) and not any(isinstance(near[i], Plate) for _, i in ranked):
            flight.links.append(ground_link(flight))
        elif ranked:
            lower = near[min(ranked)[1]]
            point = shapely.get_coordinates(shapely.shortest_line(lower.outline, end.centroid))[0]
            width = min(float(np.sqrt(flight.outline.area)), 1.0)
            link = Link(
                upper=flight,
                lower=lower,
                kind="seat",
                start=point,
                end=point,
                level=min(level, lower.high),
                width=width,
            )
            flight.links.append(link)


def _rank(other: Member, point: Array, level: float, below: float) -> float | None:
    if isinstance(other, Plate | Bar) and other.low - LARGEST_GAP <= level <= other.high + below:
        return (0.0 if isinstance(other, Plate) else 1.0) + abs(level - other.high)
    if isinstance(other, Panel) and other.duty == "carrier" and other.low < level - 0.1:
        return 3.0 if level - other.surface(other.columns_at(point[None]), level)[0] <= LARGEST_GAP else None
    return None
