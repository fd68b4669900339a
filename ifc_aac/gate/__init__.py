"""What decides the exit status. Internal."""
