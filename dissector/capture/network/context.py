"""What the stages that read a capture share: the user's wishes, the results, and the count of all that is not read.

Ordinary other traffic is only listed. A notice needs a tunnel that we don't open, or packets that resemble ASTERIX.
"""

from collections.abc import Callable, Container
from dataclasses import dataclass, field

from dissector.capture.blocks import COMMON_CATEGORIES, Recognises, walks
from dissector.capture.network import layers
from dissector.capture.network.evidence import Resemblance, is_text_keep_alive, resemblance
from dissector.capture.network.layers import Ends
from dissector.capture.payload import Carrier, Packet, PassedOver, Payload
from dissector.problems import Problem
from dissector.text import counted

ASTERIX_PORT = 8600
SERVICE_PORTS = frozenset({53, 67, 68, 69, 123, 137, 138, 161, 162, 319, 320, 443, 500, 514, 1900, 5353, 5355})
NOTICE_LIMIT = 20
END = 1 << 63  # a frame after all others


@dataclass
class Context:
    """What the user asked for, and where the results go."""

    ports: Container[int] | None
    framing: str | None
    recognises: Recognises
    keep_packets: bool = False
    with_keep_alives: bool = False  # a datagram that is one comes as a payload, and is not just counted
    marks_copies: bool = True  # in tables too
    is_large: Callable[[], bool] = bool  # whether tables pay
    ready: list[Payload] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    carriers: dict[str, Carrier] = field(default_factory=dict)  # by transport, once the first frame has come

    def __post_init__(self) -> None:
        self.unread = Unread(self)

    def payload(
        self, ends: Ends, data: bytes, last: Packet, packets: tuple[Packet, ...], problems: tuple[Problem, ...] = ()
    ) -> Payload:
        """It is shown under the frame of the `last` packet that it had to wait for."""
        kept, carrier = packets if self.keep_packets else (), self.carriers[ends.transport]
        return Payload(data, last.frame, last.time_ns, ends.src, ends.dst, problems, None, kept, carrier)

    def notice(self, message: str) -> bool:
        """False if there was no room for it."""
        if message not in self.notices and len(self.notices) < NOTICE_LIMIT:
            self.notices.append(message)
        return message in self.notices

    def names(self, ports: tuple[int, ...]) -> bool:
        """Whether one of them was given with --port."""
        return self.ports is not None and any(port in self.ports for port in ports)


ENTRY_LIMIT = 4096
LISTED_LIMIT = 1000
NAMED_LIMIT = 8  # flows with a notice of their own
_FIRST_TRIES = 16
_NEVER_ASTERIX = frozenset({"ARP", "LLDP", "ICMP", "IGMP"})  # ICMP quotes datagrams that the capture holds already
_ENCRYPTED = frozenset({"IPsec ESP", "MACsec", "OpenVPN", "WireGuard"})


@dataclass(slots=True, eq=False)
class _UnreadFlow:
    ends: Ends
    first_frame: int
    packets: int = 0
    tries: int = 0
    hits: int = 0
    found: Resemblance | None = None
    whole_blocks: int = 0  # how many datagrams were tried because they are whole blocks
    is_proved: bool = False
    is_read_later: bool = False

    def passed_over(self) -> str:
        packets = counted(self.packets, "datagram" if self.ends.transport == "udp" else "packet")
        return f"passed over {packets}{self.ends.from_and_to()}"

    def tunnel(self) -> str | None:
        _, _, transport, ports = self.ends
        if transport == "udp" and SERVICE_PORTS.isdisjoint(ports):
            return layers.CLOSED_TUNNEL_PORTS.get(ports[1])
        is_unknown = transport.startswith((layers.UNKNOWN_GRE, layers.UNKNOWN_LINK))
        return transport if is_unknown or transport in layers.CLOSED_TUNNELS else None

    def resembles(self) -> bool:
        if self.found is None:
            return False
        return self.is_proved or (self.hits * 4 >= self.tries and (self.hits > 1 or self.found.is_exact))


class Unread:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._entries: dict[Ends, _UnreadFlow] = {}
        self._unnamed = 0  # packets that may hold ASTERIX, for whose entry or notice there was no room
        self.keep_alives = 0
        self._keep_alive_example = ""

    def add(self, ends: Ends, frame: int, data: bytes = b"", packets: int = 1) -> None:
        """`data` is looked at for the first few packets, and then each time that their number has doubled."""
        if (entry := self._entries.get(ends)) is None:
            if len(self._entries) >= ENTRY_LIMIT:
                self._make_room()
            entry = self._entries[ends] = _UnreadFlow(ends, frame)
        entry.packets += packets
        entry.first_frame = min(entry.first_frame, frame)
        if not data or entry.is_proved or ends.transport in _NEVER_ASTERIX or self._context.ports is not None:
            return
        if min(ends.ports, default=1024) in SERVICE_PORTS and entry.packets < 4:  # such as a flow for each DNS query
            return
        if data[0] in COMMON_CATEGORIES and entry.whole_blocks < _FIRST_TRIES and walks(data):
            entry.whole_blocks += 1
            if found := resemblance(data, self._context.recognises):
                entry.found, entry.is_proved = found, True
        elif entry.tries < _FIRST_TRIES or entry.packets.bit_count() == 1:
            entry.tries += 1
            if found := resemblance(data, self._context.recognises):
                entry.hits += 1
                entry.found = max(entry.found or found, found, key=lambda it: it.is_exact)

    def read_from_now(self, ends: Ends) -> None:
        """For a flow that has proved to be ASTERIX."""
        if entry := self._entries.get(ends):
            entry.is_read_later = True
            remedy = f"; --port {ends.ports[1]} shows them" if ends.ports else ""
            if not self._context.notice(f"{entry.passed_over()} before that flow proved to be ASTERIX{remedy}"):
                self._unnamed += entry.packets

    def add_keep_alives(self, count: int, example: bytes, ends: Ends) -> None:
        if count and not self.keep_alives:
            shown = example[:16].hex() + "..." * (len(example) > 16)
            shown = repr(example.decode()) if is_text_keep_alive(example) else shown
            self._keep_alive_example = shown + ends.from_and_to()
        self.keep_alives += count

    def close(self) -> None:
        """Fills the context's list of flows, and gives the notices, which no limit may cut off."""
        notices, ranked = self._context.notices, self._ranked()
        for entry in ranked[:LISTED_LIMIT]:
            flow = PassedOver(*entry.ends[:3], entry.packets, entry.first_frame, self._cause(entry))
            self._context.passed_over.append(flow)
        suspects = [entry for entry in ranked if self._cause(entry) and not entry.is_read_later]
        notices += (f"{entry.passed_over()}: {self._cause(entry)}" for entry in suspects[:NAMED_LIMIT])
        if others := sum(entry.packets for entry in suspects[NAMED_LIMIT:]) + self._unnamed:
            notices.append(f"passed over {counted(others, 'more packet')} that may hold ASTERIX; astx stats lists them")
        if self.keep_alives:
            skipped = f"{counted(self.keep_alives, 'keep-alive')}, such as {self._keep_alive_example}"
            notices.append(f"skipped {skipped}; --framing raw shows them")

    def _cause(self, entry: _UnreadFlow) -> str | None:
        _, _, transport, ports = entry.ends
        if entry.is_read_later:
            return "they came before the flow proved to be ASTERIX"
        if entry.found and entry.resembles():
            if transport == "udp" and entry.found.may_be_header and entry.packets == 1:
                return f"{entry.found.cause}; try --port {ports[1]} --framing header"
            if ports:
                return f"{entry.found.cause}; --port {ports[1]} shows their octets"
            return f"{entry.found.cause} ({transport}); copy one from Wireshark, and give its blocks to --hex"
        if (tunnel := entry.tunnel()) and not (ports and self._context.ports is not None):
            if tunnel in _ENCRYPTED:
                return f"astx does not open {tunnel}; if ASTERIX is inside, capture where it is not encrypted"
            return f"astx does not open {tunnel}; if ASTERIX is inside, capture outside the tunnel, or try editcap -C"
        return None

    def _ranked(self) -> list[_UnreadFlow]:
        """Ties go by frame, since a pipe's pauses change the order in which flows are given up."""
        return sorted(self._entries.values(), key=lambda it: (self._cause(it) is None, -it.packets, it.first_frame))

    def _make_room(self) -> None:
        ranked = self._ranked()
        self._unnamed += sum(entry.packets for entry in ranked[ENTRY_LIMIT // 2 :] if self._cause(entry))
        self._entries = {entry.ends: entry for entry in ranked[: ENTRY_LIMIT // 2]}
