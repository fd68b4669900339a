"""The ifc-aac command. Internal."""
