"""Rules on sizes and details, which need no loads."""
