"""Records as JSON Lines."""
