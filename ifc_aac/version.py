"""The release, which the build and the reports both read."""

VERSION = "0.1.0"
