"""Changes the records of a feed where they stand. capture/repack/ puts the result back into its file.

datagrams.py   finds each record's fields by its sensor's diagnosed dialect, and writes them back in it
pseudonyms.py  says where the identities and longitudes lie, and gives keyed pseudonyms and the shift of longitude
anonymiser.py  writes those into the records, and zeroes the octets that have no fields
strays.py      finds the values that decode, but can't be believed
settings.py    the values of --set
rewriter.py    the passes over a feed: diagnose, mend, and make sure that a fault survives
"""
