"""Records as CSV and tables."""
