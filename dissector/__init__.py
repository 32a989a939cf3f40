"""An ASTERIX dissector. The names in `__all__` are the whole public API; the modules below are internal."""

from dissector.api import decode, diagnose, encode, read, to_arrow
from dissector.codec.record import Record
from dissector.problems import AstxError, AstxWarning, Problem

__all__ = ["AstxError", "AstxWarning", "Problem", "Record", "decode", "diagnose", "encode", "read", "to_arrow"]
