"""From a building to its support graph. Internal."""
