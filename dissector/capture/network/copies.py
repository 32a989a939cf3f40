"""Tells a mirror port's copy of a packet from a message that the sensor sent twice.

A copy has the addresses, ports, IP identification and payload of a packet just before it. Most senders number their
packets, so their own repeat has another identification. Some leave it at 0 or 1, and IPv6 has none: then only the
time tells, and the copy must come sooner than any sender repeats itself.
"""

from itertools import islice

NUMBERED_WINDOW_NS = 100_000_000
UNNUMBERED_WINDOW_NS = 5_000_000
REMEMBERED_PACKETS = 1024


class Copies:
    def __init__(self) -> None:
        self.seen: dict[int, int | None] = {}  # the time of each recent packet, by its hash; oldest first

    def is_copy(self, flow_key: bytes, identification: int, data: bytes, time_ns: int | None) -> bool:
        mark = hash((flow_key, identification >> 8, identification & 0xFF, data))
        earlier = self.seen.pop(mark, None)
        window = NUMBERED_WINDOW_NS if identification > 1 else UNNUMBERED_WINDOW_NS
        # A time of 0 stands for none, in a capture that was made from a recording.
        is_copy = bool(earlier and time_ns and abs(time_ns - earlier) <= window)
        self.seen[mark] = earlier if is_copy else time_ns
        return is_copy

    def forget_old(self) -> None:
        if len(self.seen) > 4 * REMEMBERED_PACKETS:
            self.seen = dict(islice(self.seen.items(), len(self.seen) - REMEMBERED_PACKETS, None))
