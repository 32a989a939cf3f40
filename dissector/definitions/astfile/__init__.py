"""The `.ast` text format of the asterix-specs project: reading it into the model, and writing the model as it."""

from dissector.definitions.astfile.reader import parse
from dissector.definitions.astfile.writer import write

__all__ = ["parse", "write"]
