"""Octets written as text."""
