"""What several formats show, worked out once from the take-down: load paths, foundation loads and drawings."""
