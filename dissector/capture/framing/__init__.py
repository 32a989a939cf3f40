"""Recordings that are no capture: blocks back to back, or wrapped by a recorder."""
