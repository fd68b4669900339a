"""Plain data about a building, in metres and kN. Internal."""
