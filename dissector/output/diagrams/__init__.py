"""Layouts as bit diagrams."""
