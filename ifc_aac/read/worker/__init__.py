"""Runs in a child process, where a parser or a kernel that crashes or hangs cannot end the run. Internal.

It starts for every command, so it imports nothing heavy but IfcOpenShell.
"""
