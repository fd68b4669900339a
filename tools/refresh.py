"""Remakes the generated files: python -m tools.refresh"""

from pathlib import Path

from ifc_aac.config import schema
from ifc_aac.write.json_report import schema_text
from sample_models.make import make_all
from tools.rule_pages import pages

ROOT = Path(__file__).resolve().parent.parent

if __name__ == "__main__":
    make_all(ROOT / "sample_models")
    (ROOT / "docs" / "ifc-aac.schema.json").write_text(schema.schema_text(), encoding="utf-8")
    (ROOT / "docs" / "report.schema.json").write_text(schema_text(), encoding="utf-8")
    for path, text in pages().items():
        (ROOT / "docs" / path).write_text(text, encoding="utf-8")
