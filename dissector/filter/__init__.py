"""Wireshark's display filters, applied record by record. The text becomes closures; it is never run as Python.

tokens.py cuts the text, parser.py follows the grammar, names.py says what a name reads from a record, subjects.py
what that can be compared with, and relations.py compares.
"""

from dissector.filter.parser import Filter

__all__ = ["Filter"]
