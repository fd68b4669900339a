"""Remakes the README's picture from the example report: python -m tools.screenshot"""

from __future__ import annotations

import io
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from sample_models.step_file import guid_of

ROOT = Path(__file__).resolve().parent.parent


def chromium() -> str | None:
    return next(filter(None, map(shutil.which, ("chromium", "google-chrome", "chromium-browser", "chrome"))), None)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium())
        page = browser.new_page(viewport={"width": 1366, "height": 740}, device_scale_factor=1.5)
        page.goto(f"{(ROOT / 'reports/examples/cottage-faulty.html').as_uri()}#model/{guid_of('South 1')}")
        page.get_by_role("button", name="Elevation").click()
        page.mouse.move(0, 0)
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.save(ROOT / "docs" / "report.png", optimize=True)
