"""The rules, a concept to a file, and the report that they fill. Internal."""
