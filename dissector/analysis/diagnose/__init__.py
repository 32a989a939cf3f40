"""Names a sender's fault, from a whole capture. `examine` in report.py is the way in.

Say that a radar sends I048/090 little-endian. Its flight levels then disagree with the heights in its REF, and jump
from one report to the next. The search takes the gravest of those failures, and tries every way in which one of the
fields may have been miswritten. With the two octets reversed all records agree, and no innocent cause, such as
garbling, accounts for so many. So that repair is named, and the sample is read under it to look for a further fault.

feed      one sensor's records of one category; a *witness* is another feed that speaks of the same things
excerpt   a block of a feed's sample, often cut down to one record
dialect   how a sender writes a block: a tree of *nodes*, which may depart from the specification
unit      a node of fixed size, such as I048/090 or one extent of I048/020
test      a *relation* between fields, or a *demand* of the layout; it has *heard* the records that it can judge
symptom   a test that more records fail than would in sound traffic
repair    an explanation of a symptom. Most change the dialect, by a *mend* of a unit's bits or by moving octets
excuse    a repair that changes nothing, and only lets some tests fail: the innocent causes, and unknown faults
score     in bits: what the records earn and cost in all tests, less the cost of claiming the repair
finding   a symptom with the repair that won, and any that tie with it

sample.py     keeps a bounded sample of each feed
dialect.py    nodes, repairs and dialects
reading.py    locates a block's units in a dialect
verdicts.py   the tests, and what each earns or costs a record. The relations are in analysis/relations.py
table.py      turns the units into columns, binds the tests to them, and keeps the verdicts
score.py      weighs how well a table passes them, with the weights of weights.py
repairs/      derives from the layout the explanations that are worth trying
race.py       lets the repairs of one symptom compete
search.py     takes one symptom after another, in the edition that suits the feed
feeds.py      gives each feed its witnesses, and serves `check`
report.py     has each feed searched, and gathers the results
diagnosis.py  words them
spec.py       writes the sender's layout
"""
