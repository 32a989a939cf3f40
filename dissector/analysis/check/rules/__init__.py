"""The rules that one record can break. Those across records are in transaction_rules.py and continuity.py."""

from dissector.analysis.check.rules import adsb, interrogation, mandatory, mode5, radar
from dissector.analysis.check.rules.rule import Rule

RULES: tuple[Rule, ...] = tuple(
    found
    for module in (mandatory, interrogation, radar, mode5, adsb)
    for found in vars(module).values()
    if isinstance(found, Rule)
)
