"""Names the sender's fault in a REF or SP, from a whole capture. report.py is the way in.

sample.py     keeps a bounded sample of each sensor's records
dialect.py    describes how a sender writes a REF: the layout, and any departures from it
reading.py    reads octets in a dialect
witnesses.py  says what each field should agree with; expectations.py works that out for one record
study.py      reads a sample in a dialect, and weighs how well it agrees
repairs/      derives from the layout the departures that are worth trying
search.py     finds what is wrong, and the simplest repair that mends it
diagnosis.py  words the result
spec.py       writes the sender's layout, with draft.py for octets that have none
"""
