"""The rules that one record can break, as tables. rule.py says how to read a row."""

from dissector.analysis.check.rules import adsb, interrogation, mode5, presence, radar
from dissector.analysis.check.rules.rule import Rule

RULES: tuple[Rule, ...] = tuple(
    rule for module in (presence, interrogation, radar, mode5, adsb) for rule in module.RULES
)
