"""The text that the page's script shows, by the key that it asks for."""

from ifc_aac.language import later

WORDS = {
    "above": later("Walls above"),
    "area": later("{area} m²"),
    "areaOf": later("{area} m² of {floor} on {support}"),
    "assumed": later("Assumed for this element"),
    "calculations": later("Calculations"),
    "carries": later("It carries"),
    "clause": later("Clause"),
    "close": later("Close"),
    "dead": later("Dead"),
    "deck": later("A deck assumed over the joists"),
    "elevation": later("Elevation"),
    "elevationNote": later(
        "Loads are characteristic: dead + imposed + snow. Dimensions are in metres. "
        "Each numbered line is the section that governs a pier or the blank wall, with its utilisation."
    ),
    "findings": later("Findings"),
    "floors": later("Floors and roofs"),
    "foot": later("At the foot"),
    "formula": later("Formula and numbers"),
    "ground": later("Ground"),
    "handsDown": later("Hands down to the next"),
    "imposed": later("Imposed"),
    "kN": later("{force} kN"),
    "kNm": later("{force} kN/m"),
    "lintelNote": later(
        "A lintel's load is part of the other rows, but for its own weight: it comes from this wall and returns to it."
    ),
    "load": later("Load"),
    "loadValue": later("{dead} dead + {imposed} imposed + {snow} snow, kN"),
    "material": later("Material"),
    "metres": later("{length} m"),
    "more": later("and {count} more"),
    "noMatch": later("No element matches."),
    "noSheets": later("There is no calculation to show."),
    "noSupport": later("The load goes no further: nothing supports it."),
    "notComputed": later("not computed"),
    "passing": later("Other checks that pass: {count}"),
    "path": later("Load path"),
    "pathNote": later("The heaviest way from the top to the ground through this element. Characteristic loads, kN."),
    "plan": later("Plan"),
    "restsOn": later("It rests on"),
    "result": later("Result"),
    "scope": later("These sheets cover {scope}."),
    "show": later("Show in the model"),
    "shown": later("Shown: {count} of {total}"),
    "snow": later("Snow"),
    "space": later("3D view"),
    "storey": later("Storey"),
    "symbol": later("Symbol"),
    "total": later("Total"),
    "unit": later("Unit"),
    "usage": later("Utilisation"),
    "weight": later("Own weight"),
}
