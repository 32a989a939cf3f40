"""Copies an input to an output of the same form, with other blocks in the place of some."""

from dissector.capture.repack.repacker import Repacker, blocks_of, form_of, rereadable

__all__ = ["Repacker", "blocks_of", "form_of", "rereadable"]
