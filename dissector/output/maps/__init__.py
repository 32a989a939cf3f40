"""Tracks as GeoJSON and KML."""
