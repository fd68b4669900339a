"""Brings ifc_aac/locale/*.po in line with the texts in use: python -m tools.catalogues"""

from pathlib import Path

from babel.messages import Catalog, pofile

from ifc_aac.language import CATALOGUES, LANGUAGES
from tools.messages import messages

HEADER = "# The messages of ifc_aac. The translations are model-written."


def path_of(language: str) -> Path:
    return CATALOGUES / f"{language}.po"


def translations(language: str) -> dict[str, str]:
    with path_of(language).open("rb") as source:
        return {str(message.id): str(message.string) for message in pofile.read_po(source) if message.id}


def write(language: str, known: dict[str, str], wanted: dict[str, str]) -> None:
    """A text with no translation gets an empty entry, and one that is no longer used is dropped."""
    catalogue = Catalog(locale=language, fuzzy=False)
    for text in wanted:
        catalogue.add(text, known.get(text, "")).flags.clear()
    with path_of(language).open("wb") as target:
        fields = f'"Language: {language}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"'
        target.write(f'{HEADER}\nmsgid ""\nmsgstr ""\n{fields}\n\n'.encode())
        pofile.write_po(target, catalogue, width=0, omit_header=True, no_location=True)


if __name__ == "__main__":
    in_use = messages()
    for name in LANGUAGES[1:]:
        write(name, translations(name), in_use)
        print(f"{name}: {sum(not text for text in translations(name).values())} of {len(in_use)} to translate")
