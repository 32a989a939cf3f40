"""Which items a record must hold, which it must not, and how records may be packed."""

from collections.abc import Iterator

from dissector.analysis.check.rules.clauses import CAT007, CAT034, PART_1
from dissector.analysis.check.rules.rule import Rule, Scope
from dissector.definitions.catalogue import MANDATORY

# By message type: the items that it must hold, and those that it may. Items of every message are left out.
_CAT007_TYPES = {
    0: ("", "030"),
    1: ("", "030"),
    2: ("450", "030"),
    3: ("", "030 450"),
    4: ("020", "030 040 042 050 055 060 065 070 080 085 090 100 110 120 130 161 170 200 210 220 230 240 250 260"),
    5: ("040 042", "200 220 415 440"),
    6: ("420", "220 415 440"),
    7: ("161", "220 415 440"),
    8: ("220 440", "415"),
}
_CAT034_TYPES = {
    1: ("", "041 050 060 070 090 120"),
    2: ("020", "050 060 070 090"),
    3: ("110", "100"),
    **dict.fromkeys((4, 5, 6, 7), ("100", "")),
}
# The last message type of CAT034, with the first edition that ends there and the first that doesn't.
_CAT034_LAST_TYPES = ((4, "0", "1.28"), (5, "1.28", "1.29"), (7, "1.29", "999"))
_WITH_A_RULE_OF_THEIR_OWN = {(7, "140"), (48, "140"), (48, "020")}
_NO_TIME = "the time of day is absent, which is allowed only while all time sources have failed"


def _in_every_record() -> Iterator[Rule]:
    for cat, since, before, items in MANDATORY:
        for item in items.split():
            if (cat, item) not in _WITH_A_RULE_OF_THEIR_OWN:
                says = f"every record must hold {{cat}}.{item}, but it is absent"
                yield Rule("error", "item-missing", item, f"no {item}", says, (Scope(cat, None, since, before),))


def _by_type(selector: str, table: dict[int, tuple[str, str]], scope: Scope) -> Iterator[Rule]:
    for item in sorted({item for columns in table.values() for item in " ".join(columns).split()}):
        if needing := " ".join(str(kind) for kind, (must, _) in table.items() if item in must):
            says = f"message type {{{selector}}} must hold {{cat}}.{item}, but it is absent"
            yield Rule("error", "item-missing", item, f"{selector} = {needing}, no {item}", says, (scope,))
        if forbidding := " ".join(str(kind) for kind, (must, may) in table.items() if item not in f"{must} {may}"):
            says = f"message type {{{selector}}} must not hold {{cat}}.{item}, but it is present"
            yield Rule("error", "item-forbidden", item, f"{selector} = {forbidding}, {item}", says, (scope,))


# fmt: off
RULES = (
    *_in_every_record(),
    *_by_type("410", _CAT007_TYPES, Scope(7, f"{CAT007} §6.7")),
    *(rule for last, since, before in _CAT034_LAST_TYPES
      for rule in _by_type("000", {kind: _CAT034_TYPES[kind] for kind in range(1, last + 1)},
                           Scope(34, f"{CAT034} §5.2.1, table of message types", since, before))),
    Rule("error", "item-missing", "020", "no 020, not 170.TRE = 1",
         "every record must hold 048.020, but it is absent", (Scope(48),)),
    Rule("error", "descriptor-missing", "020", "no 020, 170.TRE = 1",
         "an end-of-track report has no descriptor, which every target record must hold", (Scope(48),)),
    Rule("warning", "time-missing", "140", "no 140", _NO_TIME, (Scope(7), Scope(48))),
    Rule("warning", "time-missing", "030", "000 = 1 2, no 030", _NO_TIME, (Scope(34),)),
    Rule("error", "records-blocked", None, "",
         "a block holds several records, but CAT{cat} allows only one",
         tuple(Scope(cat, f"{PART_1} §4.3.2.5, annex D") for cat in (15, 238)),
         confirm=lambda record: record.number == 2),
)
# fmt: on
