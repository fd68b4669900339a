"""From a support graph to the forces at every section. Internal."""
