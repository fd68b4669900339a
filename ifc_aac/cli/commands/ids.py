"""ifc-aac ids"""

from __future__ import annotations

from pathlib import Path

import click

from ifc_aac.cli.options import PATH, STANDARD_OUTPUT, lang_option, standard_option
from ifc_aac.language import _, later


@click.command(
    short_help=later("Write the data that the checks need as an IDS file."),
    help=later("Write the data that the checks need as a buildingSMART IDS file, for architects to test their models."),
)
@click.option(
    "--config",
    type=PATH,
    metavar="FILE",
    help=later("It names the standards. Default: the nearest ifc-aac.toml, from this folder upwards."),
)
@standard_option
@click.option(
    "--grades-in",
    type=click.Choice(("names", "properties")),
    default="names",
    show_default=True,
    help=later("Where your team states grades: in the names of materials, or in the property set AAC_Masonry."),
)
@lang_option
@click.option(
    "--out", default="ifc-aac.ids", show_default=True, type=PATH, metavar="FILE", help=later("Give - to print it.")
)
def ids(config: Path | None, standards: tuple[str, ...], grades_in: str, lang: str, out: Path) -> None:
    from ifc_aac.cli.terminal import show_notes
    from ifc_aac.config.files import FILE_NAME, load_config, nearest_config
    from ifc_aac.errors import OutputError
    from ifc_aac.standards.library import load_pack
    from ifc_aac.write.atomic import write_whole
    from ifc_aac.write.ids import ids_bytes

    config = config or nearest_config(Path(FILE_NAME))
    names = standards or load_config(config).standards
    content = ids_bytes([load_pack(name) for name in dict.fromkeys(names)], in_names=grades_in == "names")
    if out == STANDARD_OUTPUT:
        click.echo(content, nl=False)
        return
    if out.resolve().suffix.lower() not in (".ids", ".xml") and out.is_file():
        raise OutputError(_("{path}: this is not an IDS file, so it is not overwritten", path=out))
    write_whole({out: content})
    show_notes([_("Wrote {paths}", paths=out)], "")
