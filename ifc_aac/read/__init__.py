"""From IFC bytes to a building. Internal."""
