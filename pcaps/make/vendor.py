"""mode5_fault.pcap: two minutes of a radar whose Mode 5 positions are little-endian. Every record decodes."""

from collections.abc import Iterator

from . import reports
from .sky import AIRLINERS, DRONE, FIGHTERS, MILITARY, TANKER
from .wire import Sent, block

_SCANS = 12


def packets() -> Iterator[Sent]:
    flow = MILITARY.flow._replace(dport=8600)
    for scan in range(_SCANS):
        for aircraft in (*FIGHTERS, TANKER, DRONE, AIRLINERS[1]):
            time = MILITARY.sees(aircraft, 3 + scan * MILITARY.period)
            items = reports.ssr_track(MILITARY, aircraft, time)
            if aircraft not in AIRLINERS:
                reply = reports.mode5(aircraft, time)
                items["RE"] = {"M5N": reply | {"POS": {name: _backwards(it) for name, it in reply["POS"].items()}}}
            yield flow.at(time + 0.1, block(48, items))


def _backwards(degrees: float) -> float:
    """The coordinate whose three octets are this one's in reverse."""
    steps = round(degrees * 2**23 / 180)
    return int.from_bytes(steps.to_bytes(3, "little", signed=True), "big", signed=True) * 180 / 2**23
