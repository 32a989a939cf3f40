"""The rules that one record can break, as tables. rule.py says how to read a row."""

from dissector.analysis.check.rules import adsb, interrogation, mode5, presence, radar, service
from dissector.analysis.check.rules.rule import Rule

RULES: tuple[Rule, ...] = tuple(
    rule for module in (presence, interrogation, radar, mode5, adsb, service) for rule in module.RULES
)
