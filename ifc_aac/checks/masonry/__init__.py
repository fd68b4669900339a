"""The rules of general masonry: brick and stone walls, and the building as a whole."""
