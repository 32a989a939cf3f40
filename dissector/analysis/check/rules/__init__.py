"""The rules that one record can break, as tables. rule.py says how to read a row."""

from dissector.analysis.check.rules import adsb, mode5, presence, radar
from dissector.analysis.check.rules.rule import Rule

RULES: tuple[Rule, ...] = (*presence.RULES, *radar.RULES, *mode5.RULES, *adsb.RULES)
