"""Records as a tree."""
