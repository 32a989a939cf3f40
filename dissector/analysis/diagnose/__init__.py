"""Names a sender's fault, from a whole capture. report.py is the way in.

sample.py     keeps a bounded sample of each sensor's blocks
dialect.py    describes how a sender writes a block: the layout, and any departures from it
reading.py    locates a block's units in a dialect
verdicts.py   the tests: the layout's own and those of analysis/relations.py, and what each earns or costs a record
table.py      turns the units into columns, binds the tests to them, and keeps the verdicts
score.py      weighs how well a table passes them, with the weights of weights.py
repairs/      derives from the layout the explanations that are worth trying
search.py     lets them compete, symptom by symptom
feeds.py      gives each feed its witnesses, and serves `check`
report.py     has each feed searched, in the edition that suits it
diagnosis.py  words the result
spec.py       writes the sender's layout
"""
