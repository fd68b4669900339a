"""The formulas of the TsNIISK masonry design manual of 1974. Their figures are in rules/masonry-1974.toml."""

from ifc_aac.standards.masonry_1974.bearings import local_bearing, pad_pressure, pad_reach
from ifc_aac.standards.masonry_1974.building import in_plane_capacity, joint_spacing, modulus
from ifc_aac.standards.masonry_1974.members import greatest_height
from ifc_aac.standards.masonry_1974.strengths import conductivity, masonry
from ifc_aac.standards.masonry_1974.walls import compression, eccentricity, shear_capacity

__all__ = [
    "compression", "conductivity", "eccentricity", "greatest_height", "in_plane_capacity", "joint_spacing",
    "local_bearing", "masonry", "modulus", "pad_pressure", "pad_reach", "shear_capacity",
]  # fmt: skip
