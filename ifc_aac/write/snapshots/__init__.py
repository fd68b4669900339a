"""Pictures of findings, drawn with no graphics card."""
