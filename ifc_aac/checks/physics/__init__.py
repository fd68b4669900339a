"""Rules on heat, vapour, sound and fire."""
