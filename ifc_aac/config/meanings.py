"""What each key of ifc-aac.toml means, for its JSON Schema and for the file that `init` writes."""

from __future__ import annotations

from typing import NamedTuple

from ifc_aac.language import later


class Meaning(NamedTuple):
    text: str
    example: str = ""  # as it is typed in TOML


# By the key's own name, whichever table it is in.
MEANINGS = {
    "standard": Meaning(
        later("An id or the path of a pack, or a list. A wall goes to the first that covers its material.")
    ),
    "encoding": Meaning(later("The code page of a model's text, if it is not UTF-8."), '"cp1251"'),
    "length_unit": Meaning(later("The length unit of a model that states none."), '"mm"'),
    "archive_member": Meaning(later("Which model to read from an archive that holds several."), '"house.ifc"'),
    "rules": Meaning(later("Turns a rule off, or makes it a must or a should.")),
    "factors": Meaning(later("Replaces a factor of a standard or of its load code.")),
    "declared": Meaning(later("What no geometry shows, by the property names of AAC_Masonry.")),
    "materials": Meaning(later("By a glob on the material's name. It beats what is recognised.")),
    "density": Meaning(later("The density grade of the blocks."), '"D500"'),
    "strength": Meaning(later("The strength class of the blocks."), '"B2.5"'),
    "frost": Meaning(later("The frost grade."), '"F50"'),
    "mortar": Meaning(later('"glue", or the grade of the mortar.'), '"M50"'),
    "light_mortar": Meaning(later("Whether the mortar is lighter than 1500 kg/m³."), "true"),
    "autoclaved": Meaning(later("False for foam concrete."), "false"),
    "course_height_mm": Meaning(later("The height of a course: block and joint."), "250"),
    "glue_grade": Meaning(later("The grade of the glue."), '"M100"'),
    "mesh_percent": Meaning(later("The mesh in the bed joints, per cent by volume."), "0.1"),
    "unit_grade": Meaning(later("The grade of bricks or stones."), '"M75"'),
    "unit_strength": Meaning(later("The normalised strength fb of the units, MPa."), "4.0"),
    "unit_group": Meaning(later("The group of the units by their voids, as in EN 1996-1-1."), "1"),
    "kind": Meaning(later("What it is, if that was not recognised or is wrong.")),
    "mass_kg_m3": Meaning(later("The mass of the material as built."), "1800"),
    "conductivity_w_mk": Meaning(later("The design thermal conductivity."), "0.14"),
    "permeability_mg_mhpa": Meaning(later("The vapour permeability."), "0.2"),
    "type": Meaning(
        later('Floors are "precast", "aac-panel" or "timber" (one-way), or "monolithic" (two-way).'), '"precast"'
    ),
    "continuity_factor": Meaning(later("The factor on the inner supports of cast slabs."), "1.4"),
    "deflection_ratio": Meaning(later("The span of an AAC panel or lintel over the sag that it may have."), "200"),
    "finishes_kpa": Meaning(later("Floor finishes, characteristic."), "1.2"),
    "partitions_kpa": Meaning(later("Partitions that are not modelled, characteristic."), "0.5"),
    "imposed_kpa": Meaning(later("The imposed load on floors, characteristic."), "1.5"),
    "roofing_kpa": Meaning(later("Roofing, on the sloped area, characteristic."), "0.9"),
    "roof_imposed_kpa": Meaning(later("The imposed load on roofs, characteristic."), "0.7"),
    "snow_kpa": Meaning(later("Snow on the ground at the site, characteristic."), "1.5"),
    "plaster_kpa": Meaning(later("Plaster on each face of a wall, characteristic."), "0.18"),
    "wind_kpa": Meaning(later("The basic wind pressure at the site."), "0.3"),
    "reduce_imposed": Meaning(later("Whether imposed loads are reduced for area and number of floors."), "false"),
    "importance_factor": Meaning(later("The factor on all design loads."), "1.0"),
    "uses_kpa": Meaning(later("The imposed load for each use of a room, characteristic.")),
    "ground_level_m": Meaning(later("The level of the ground, from the building's zero."), "-0.6"),
    "terrain": Meaning(later('"A" is open country, "B" towns and forest, "C" a dense city.'), '"B"'),
    "seismic_intensity": Meaning(later("The seismic intensity of the site."), "6"),
    "degree_days": Meaning(later("The degree-days of the heating season, °C·day."), "4900"),
    "zone": Meaning(later('The temperature zone of Ukraine, "I" or "II".'), '"I"'),
    "required_resistance_m2k_w": Meaning(later("The thermal resistance that outer walls need."), "3.2"),
    "condition": Meaning(later('The condition of use, which sets the moisture: "A" or the damper "B".'), '"B"'),
    "energy_balance_met": Meaning(later("Whether the whole building meets its heating norm."), "true"),
    "design_temperature_c": Meaning(later("The design outdoor temperature in winter."), "-26"),
    "coldest_month_c": Meaning(later("The mean temperature of the coldest month."), "-8"),
    "coldest_month_humidity_percent": Meaning(later("The mean humidity of the coldest month."), "85"),
    "indoor_temperature_c": Meaning(later("The temperature of the rooms."), "20"),
    "indoor_humidity_percent": Meaning(later("The humidity of the rooms."), "55"),
    "sound_db": Meaning(later("The sound insulation that inner walls need."), "43"),
    "fire_minutes": Meaning(later("The fire resistance that walls need."), "90"),
    "storeys": Meaning(later("The storeys above ground, without a mansard."), "2"),
    "low_rise": Meaning(later("Whether the building counts as low-rise."), "true"),
    "seat_mm": Meaning(later("The seat of the lintels that the model leaves out."), "200"),
    "tied": Meaning(later("Whether ties that the model leaves out take the roof's thrust."), "true"),
    "guid": Meaning(later("One GlobalId, or a list.")),
    "name": Meaning(later("A glob on the name of the element or of its type.")),
    "storey": Meaning(later("A glob on the name of the element's storey.")),
    "role": Meaning(later("Whether a wall takes the floors that lie on it.")),
    "floor_type": Meaning(later("As floors.type, for these slabs.")),
    "span_deg": Meaning(later("Makes a slab one-way, at this angle from the model's x axis.")),
    "use": Meaning(later("The use that sets the imposed load of these slabs or stairs.")),
    "on_ground": Meaning(later("Whether it stands on soil.")),
    "lintel_seat_mm": Meaning(later("As lintels.seat_mm, for these walls.")),
}
