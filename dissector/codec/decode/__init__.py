"""Octets to records and problems. Locating the items is apart from reading their values."""
