"""The project file, ifc-aac.toml. Internal."""
