"""Octets written as text: plain hex, dumps with offsets, and logs with a time and words around the octets.

survey.py tries the start of a file to learn its style, and log.py then reads it in that style. lines.py takes each
line either as plain hex (hextext.py), or as a log's line: spellings.py finds whatever could be octets, finder.py picks
those that walk as blocks, and stamps.py reads the time from the rest. joiner.py joins lines that wrap a block.

No format is known by name, and the work on a line grows with its length alone.
"""
