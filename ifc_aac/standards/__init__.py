"""Packs loaded from rules/, and their formulas as pure functions. Internal."""
