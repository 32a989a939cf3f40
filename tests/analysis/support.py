"""Synthetic records that follow the specifications, for tests to break in one place."""

import dissector
from dissector.analysis.check.findings import Check
from dissector.analysis.stats.summary import Stats
from dissector.analysis.stats.tally import Tallying

NOON = 1_772_366_400  # 2026-03-01 12:00:00 UTC
SENSOR, CLIENT = {"SAC": 1, "SIC": 2}, {"SAC": 1, "SIC": 200}
POSITION = {"RHO": 50.0, "THETA": 90.0}
VELOCITY = {"GSP": 0.125, "HDG": 45.0}
WINDOW = {"RS": 10.0, "RE": 20.0, "TS": 45.0, "TE": 90.0}
REGISTERS = [{"BDS1": 4, "BDS2": 0}]

ACKNOWLEDGE, REJECT, FINISHED, COMPLETED, REPORT, TYPE_A, TYPE_B, TYPE_C, TYPE_BDS = range(9)
_OWN_ITEMS = {
    FINISHED: {"450": {"MX": 3}},
    REPORT: {"020": {"TYP": 2}, "040": POSITION},
    TYPE_A: {"040": POSITION, "042": {"X": 50.0, "Y": 0.0}},
    TYPE_B: {"420": WINDOW},
    TYPE_BDS: {"220": "ABCDEF", "440": REGISTERS},
}


def _record(cat, items, changes):
    """A change of None takes the item away."""
    return {"cat": cat, "items": {name: it for name, it in (items | (changes or {})).items() if it is not None}}


def radar(changes=None):
    return _record(48, {"010": SENSOR, "140": 43200.0, "020": {"TYP": 2}, "040": POSITION}, changes)


def adsb(changes=None):
    return _record(21, {"010": SENSOR, "040": {"ATP": 0}, "080": "ABCDEF", "090": {"NUCPNIC": 7}}, changes)


def service(kind, changes=None):
    own = {2: {"020": 45.0}, 3: {"110": 1}}.get(kind, {} if kind == 1 else {"100": {"RHOEND": 10.0}})
    return _record(34, {"010": SENSOR, "000": kind, "030": 43200.0} | own, changes)


def message(kind, changes=None, number=17, client=CLIENT, sensor=SENSOR):
    source, destination = (client, sensor) if kind >= TYPE_A else (sensor, client)
    common = {"010": source, "025": destination, "410": kind, "140": 43200.0, "400": {"PRI": 0, "RN": number}}
    track = {"161": {"TN": number + client["SIC"]}} if kind == TYPE_C else {}
    return _record(7, common | _OWN_ITEMS.get(kind, track), changes)


def decoded(record, **options):
    """`record` is a mapping, a list of them, or a payload in hex.

    Editions are named, so that none is inferred from a faulty record.
    """
    options["editions"] = {7: "1.12", 21: "2.7", 48: "1.32"} | options.get("editions", {})
    records = record if isinstance(record, list) else [record]
    octets = bytes.fromhex(record) if isinstance(record, str) else dissector.encode(records, **options)
    return dissector.decode(octets, **options)


def capture(*timed, start=NOON, flow=("192.0.2.1:1", "192.0.2.2:2")):
    """Records from pairs of seconds and record, a frame each. Seconds of None make a raw file's records."""
    records = []
    for frame, (seconds, record) in enumerate(timed, 1):
        found = decoded(record)
        payload = found[0].payload
        payload.frame = frame
        if seconds is not None:
            payload.time_ns, (payload.src, payload.dst) = start * 10**9 + round(seconds * 1e9), flow
        records += found
    return records


def findings(*files, matches=None):
    check = Check(matches)
    for name, records in enumerate(files):
        check.add(records, f"file{name}")
    return check.findings()


def verdicts(record, **options):
    found = findings(decoded(record, **options))
    return {(it.breach.severity, it.breach.code, it.breach.path) for it in found}


def summary(*files, matches=None, targets=False):
    stats = Stats(targets)
    for name, records in enumerate(files):
        stats.add(Tallying(matches, targets)(records, f"file{name}"))
    return stats.summary(with_files=len(files) > 1)
