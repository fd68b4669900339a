"""A module for each command, named after it. Each imports heavy modules late, so that --help is quick."""
