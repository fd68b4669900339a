"""The rules of this package, as the run calls them. Each does nothing under a standard that lacks it."""

from ifc_aac.checks.masonry.arches import check_arches
from ifc_aac.checks.masonry.basements import check_earth, check_foundation_step
from ifc_aac.checks.masonry.bending import check_crack_opening, check_parapet, check_spanning
from ifc_aac.checks.masonry.cantilevers import check_cantilevers
from ifc_aac.checks.masonry.floor_joints import check_floor_anchors, check_floor_joint, check_lintel_joint
from ifc_aac.checks.masonry.grades import check_grades
from ifc_aac.checks.masonry.layers import check_leaves
from ifc_aac.checks.masonry.scheme import check_scheme
from ifc_aac.checks.masonry.shear_walls import check_shear_wall
from ifc_aac.checks.masonry.shortening import check_shortening, check_tall_belts
from ifc_aac.checks.masonry.wall_beams import check_wall_beams

WALL_RULES = (
    check_parapet,
    check_earth,
    check_foundation_step,
    check_spanning,
    check_crack_opening,
    check_floor_joint,
    check_lintel_joint,
    check_floor_anchors,
    check_leaves,
    check_shear_wall,
)
BUILDING_RULES = (
    check_scheme,
    check_shortening,
    check_tall_belts,
    check_wall_beams,
    check_cantilevers,
    check_arches,
    check_grades,
)
