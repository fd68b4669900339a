"""Short marks that tie a wall's row, its calculation sheet and its place on a plan: a model's names often repeat."""

from __future__ import annotations

from ifc_aac.building.elements import Element
from ifc_aac.checks.report import Report


def wall_marks(report: Report) -> dict[str, str]:
    """By GlobalId, in their order: storey by storey, then by position. They change when walls are added."""
    levels = {storey.name: storey.level for storey in report.scene.building.storeys}

    def place(wall: Element) -> tuple[float, str, float, float, str]:
        # The odd offset keeps round coordinates away from the edge between two roundings.
        x, y = (wall.runs[0].frame.along(sum(wall.runs[0].elevation.bounds[::2]) / 2) + 0.0137) if wall.runs else (0, 0)
        return levels.get(wall.storey, 0.0), wall.storey, -round(y), round(x, 1), wall.guid

    walls = sorted((element for element in report.scene.results if element.kind == "wall"), key=place)
    return {wall.guid: f"W{number}" for number, wall in enumerate(walls, start=1)}
