"""Octets written as text: plain hex, dumps with offsets, and logs with a time and words around the octets.

log.py tries the start of a file to learn its style, and then reads it in that style. lines.py takes each line either
as plain hex (hextext.py), or as a log's line: finder.py finds whatever could be octets and picks those that walk as
blocks, and stamps.py reads the time from the rest. Then it joins the lines that wrap a block.

No format is known by name, and the work on a line grows with its length alone.
"""
