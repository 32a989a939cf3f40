"""Wireshark's display filters, applied record by record. The text becomes closures; it is never run as Python.

tokens.py cuts the text and reads its values, parser.py follows the grammar and compares, and subjects.py says what a
name reads from a record, and what that can be compared with.
"""

from dissector.filter.parser import Filter

__all__ = ["Filter"]
