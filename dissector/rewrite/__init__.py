"""Changes the records of a feed where they stand. capture/repack/ puts the result back into its file.

datagrams.py   finds each record's fields by its sensor's diagnosed dialect, and writes them back in it
secrets.py     says where in a record's units the identities and longitudes lie
pseudonyms.py  the keyed pseudonyms, and the shift of longitude
anonymiser.py  gives them to those fields
strays.py      finds the values that decode, but can't be believed
blanking.py    zeroes the octets that have no fields
settings.py    the values of --set
rewriter.py    the passes over a feed: diagnose, mend, and make sure that a fault survives
"""
