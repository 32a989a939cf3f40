"""Joins capture and codec: an input as records, each flow read with the edition that fits it."""

from dissector.reader.options import Options
from dissector.reader.recording import Recording, decode_datagram

__all__ = ["Options", "Recording", "decode_datagram"]
