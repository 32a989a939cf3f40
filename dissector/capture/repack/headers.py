"""All that stands around changed blocks, made to agree with them: lengths, checksums and addresses.

`Rewrapper` puts back the network's headers, which `layers.unwrap` took off. `Wrapper` puts back the header and trailer
of a sender, whose format it has to find out.
"""

import binascii
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial, reduce
from ipaddress import ip_address
from itertools import product
from operator import xor
from typing import NamedTuple

from dissector.capture.blocks import BYTE_ORDERS, ByteOrder
from dissector.capture.files.writer import internet_checksum, mac_of
from dissector.capture.network.layers import HEADERS, LONGEST_802_3, LengthField, Peeled
from dissector.text import counted

_SHORTEST_FRAME = 60  # Ethernet pads to this, before its CRC
_PRP_MARK, _PRP_OCTETS = b"\x88\xfb", 6
_ADDRESSES_REMEMBERED = 1 << 14
_ZEROED_IN_STREAMS = ("unknown header", "unknown trailer", "undecoded TCP part")
_MOST_TRIES = 1 << 14  # one IPv6 address in 256 is a group's
_ETHERNETS = ("Ethernet", "switch tag")

# Where a checksum over the addresses and all that follows is, and the protocol's number, which it covers too.
_TRANSPORT_CHECKSUMS = {"udp": (6, 17), "tcp": (16, 6), "ICMP": (2, 58)}
_SEALS = {"AH": "IPsec AH", "SecTAG": "MACsec"}
_COOKED_ADDRESS_AT = {"cooked": (5, 6), "cooked v2": (11, 12)}  # its length, and its eight octets


class CannotFollow(Exception):
    """Something around the blocks can't be made to agree with their change."""


@dataclass
class Ledger:
    """What a rewriting has done. `changed` counts payloads, and the others count by a noun in the singular."""

    drops_unknown: bool  # only what the reader has understood is kept
    changed: int = 0
    dropped: Counter[str] = field(default_factory=Counter)
    zeroed: Counter[str] = field(default_factory=Counter)
    unknown_trailers: int = 0  # kept behind changed blocks, though they may be checksums
    has_streams: bool = False  # whether any blocks came by TCP

    def unknown(self, octets: bytes, noun: str, kept: range = range(0)) -> bytes:
        """What becomes of octets that were not understood, except in the places that are `kept`."""
        if not self.drops_unknown:
            return octets
        blank = (bytes(kept.start) + octets[kept.start : kept.stop]).ljust(len(octets), b"\0")
        if blank != octets:
            self.zeroed[noun] += 1
        return blank

    def lines(self) -> list[str]:
        lines = [
            f"{verb} {', '.join(counted(count, noun) for noun, count in counts.most_common())}"
            for verb, counts in (("dropped", self.dropped), ("zeroed", self.zeroed))
            if counts
        ]
        if self.has_streams and any(noun in self.zeroed for noun in _ZEROED_IN_STREAMS):
            lines.append(
                "warning: zeros in a TCP stream may hide where its messages start; compare astx stats of both files, "
                "and if records are missing, anonymise a .raw from astx dump -w instead"
            )
        return lines


def lengthened(header: bytes, length: LengthField | None, growth: int) -> bytes:
    """Adding keeps a wrong length as wrong as it was."""
    if length is None:
        return header
    at, order, bits = length
    if not 0 <= (value := length.word(header) % (1 << bits) + growth) < 1 << bits:
        raise CannotFollow(f"a length of {value:,} octets does not fit its field of {bits} bits")
    return overwritten(header, at, (length.word(header) + growth).to_bytes(2, order))


def overwritten(octets: bytes, at: int, new: bytes) -> bytes:
    return octets[:at] + new + octets[at + len(new) :]


class Pseudonyms:
    """An address stays of its kind, so that a group is still a group."""

    def __init__(self, function: Callable[[bytes], bytes]) -> None:
        self._function = function
        self.of = lru_cache(_ADDRESSES_REMEMBERED)(self._new_address)

    def of_hosts(self, hosts: bytes) -> bytes:
        return self.of(hosts[: len(hosts) // 2]) + self.of(hosts[len(hosts) // 2 :])

    def _new_address(self, address: bytes) -> bytes:
        if (kind := _kind_of(address)) == "anyone's":
            return address
        for _ in range(_MOST_TRIES):
            if _kind_of(address := self._function(address)) == kind:
                return address
        raise CannotFollow(f"no pseudonym of the same kind was found for a {kind} address")


def _kind_of(address: bytes) -> str:
    if not any(address) or min(address) == 0xFF:
        return "anyone's"
    if len(address) == 6:
        return "group" if address[0] & 1 else "host"
    parsed = ip_address(address)
    if parsed.is_loopback:
        return "anyone's"
    return "group" if parsed.is_multicast else "reserved" if len(address) == 4 and not 0 < address[0] < 240 else "host"


class Rewrapper:
    def __init__(self, ledger: Ledger, pseudonyms: Pseudonyms | None) -> None:
        self._ledger, self._pseudonyms = ledger, pseudonyms
        self._hides = ledger.drops_unknown or pseudonyms is not None
        self._pads: bool | None = None  # whether short frames are padded; in a capture made on the sender they aren't

    def wrapped(self, trail: list[Peeled], new: bytes, last_header: bytes | None = None) -> bytes:
        """The outermost octets of `trail`, with `new` inside. `last_header` stands in for that of the last."""
        tail = 0  # the octets at the end of `new` that no header inside has counted
        destination = b""
        for peeled in reversed(trail):
            kind, header, last_header = peeled.kind, last_header or peeled.header, None
            if not header and kind not in _ETHERNETS:  # it was not what the one before had announced
                continue
            trailer = peeled.outer[peeled.length + len(peeled.inner) :]
            if kind in ("IP", "udp", "GRE"):
                new, tail = self._with_tail_hidden(new, tail), 0
            header = self._header_for(peeled, header, new, destination)
            destination = peeled.hosts[len(peeled.hosts) // 2 :] if kind == "IP" else destination
            new, tail = self._with_checksum(peeled, header, new) + new + trailer, tail + len(trailer)
            if kind in _ETHERNETS and tail >= 4 and _ends_in_outer_crc(peeled, trail):
                new, tail = self._with_frame_end(peeled.outer[:-4], new[:-4], tail - 4) + new[-4:], 4
            elif kind in _ETHERNETS:
                new, tail = self._with_frame_end(peeled.outer, new, tail), 0
        return self._with_tail_hidden(new, tail)

    def _header_for(self, peeled: Peeled, header: bytes, new: bytes, destination: bytes) -> bytes:
        """All of it but its checksum."""
        kind = peeled.kind
        if growth := len(new) - len(peeled.inner):
            header = _with_lengths(peeled, header, growth)
        if self._ledger.drops_unknown:
            for place in _options_in(kind, header):
                header = overwritten(header, place.start, self._ledger.unknown(header[place], "header option"))
        elif kind in _SEALS and (new != peeled.inner or self._hides):
            raise CannotFollow(f"{_SEALS[kind]} seals the packet with a key that astx doesn't have")
        return _with_pseudonyms(kind, header, self._pseudonyms, destination) if self._pseudonyms else header

    def _with_tail_hidden(self, octets: bytes, tail: int) -> bytes:
        return octets[:-tail] + self._ledger.unknown(octets[-tail:], "frame trailer") if tail else octets

    def _with_frame_end(self, old: bytes, new: bytes, tail: int) -> bytes:
        """The last `tail` octets of an Ethernet frame may be padding, PRP's trailer and a CRC, in that order."""
        has_crc = tail >= 4 and _crc(old[:-4]) == old[-4:]
        if has_crc:
            old, new, tail = old[:-4], new[:-4], tail - 4
        prp = old[-_PRP_OCTETS:] if tail >= _PRP_OCTETS and old.endswith(_PRP_MARK) else b""
        old, new, tail = old[: len(old) - len(prp)], new[: len(new) - len(prp)], tail - len(prp)
        is_padded = tail > 0 and len(old) == _SHORTEST_FRAME
        if is_padded or len(old) < _SHORTEST_FRAME:
            self._pads = is_padded
        pads = has_crc if self._pads is None else self._pads
        if len(new) != len(old) and pads and (is_padded or not tail):
            content = len(new) - tail
            new = new[: max(content, _SHORTEST_FRAME)].ljust(_SHORTEST_FRAME, b"\0")
            tail = len(new) - content
        if prp:
            prp = lengthened(prp, LengthField(2, bits=12), len(new) - len(old))
        new = self._with_tail_hidden(new, tail) + prp
        return new + _crc(new) if has_crc else new

    def _with_checksum(self, peeled: Peeled, header: bytes, new: bytes) -> bytes:
        """A checksum that was right stays right, and one that was wrong or absent stays so."""
        kind, old_header = peeled.kind, peeled.header
        is_whole = len(peeled.inner) >= peeled.size
        # Where the checksum is, and what it covers besides the header, before and after.
        if kind == "IP" and header[0] >> 4 == 4:
            at, old_rest, new_rest, is_whole = 10, b"", b"", True
        elif kind == "GRE" and header[0] & 0x80:
            at, old_rest, new_rest = 4, peeled.inner, new
        elif kind in _TRANSPORT_CHECKSUMS:
            at, protocol = _TRANSPORT_CHECKSUMS[kind]
            hosts = self._pseudonyms.of_hosts(peeled.hosts) if self._pseudonyms else peeled.hosts
            size = peeled.length + peeled.size
            old_rest = _pseudo_header(peeled.hosts, protocol, size) + peeled.inner
            new_rest = _pseudo_header(hosts, protocol, size + len(new) - len(peeled.inner)) + new
        else:
            return header
        if len(header) < at + 2 or (header, new_rest) == (old_header, old_rest):
            return header
        stored = int.from_bytes(old_header[at : at + 2])
        was_right = int.from_bytes(internet_checksum(overwritten(old_header, at, bytes(2)) + old_rest))
        right = int.from_bytes(internet_checksum(overwritten(header, at, bytes(2)) + new_rest))
        if not stored and (kind == "udp" or was_right):  # there is none
            return header
        if is_whole and stored % 0xFFFF == was_right:
            value = right
        elif self._hides:  # how far it was off would tell something of the old octets
            value = right % 0xFFFE + 1
        elif is_whole:  # it must not become right by chance
            value = stored + (stored % 0xFFFF == right)
        else:  # the octets that were not captured count as they did, with high and low swapped if they move by one
            value = right + (stored - was_right) * 256 ** ((len(new) - len(peeled.inner)) % 2)
        return overwritten(header, at, (value % 0xFFFF or 0xFFFF * (kind == "udp")).to_bytes(2))


def _with_lengths(peeled: Peeled, header: bytes, growth: int) -> bytes:
    lengths = list(HEADERS[peeled.kind].lengths) if peeled.kind in HEADERS else []
    if peeled.kind in ("udp", "IP"):
        lengths.append(LengthField(2 if peeled.kind == "IP" and header[0] >> 4 != 6 else 4))
    elif peeled.length_at:
        lengths.append(LengthField(peeled.length_at))
        if lengths[-1].word(header) + growth > LONGEST_802_3:
            raise CannotFollow(f"an 802.3 frame holds at most {LONGEST_802_3:,} octets")
    for length in lengths:
        if length.word(header):  # it is 0 where the network card fills it in
            header = lengthened(header, length, growth)
    return header


def _options_in(kind: str, header: bytes) -> list[slice]:
    """What the reader doesn't need, and could name someone."""
    if kind == "IP" and header[0] >> 4 == 4:
        return [slice(20, None)]
    if kind == "IPv6 routing" and not _lists_addresses(header):
        return [slice(4, None)]
    if kind == "IPv6 routing" and header[2] == 4:
        return [slice(24 + 16 * header[4], None)]
    if kind == "ERF":  # the first octet of an extension says whether another follows
        return [slice(at + 1, at + 8) for at in range(16, len(header) - 7, 8)]
    options = HEADERS[kind].options if kind in HEADERS else None
    return [options] if options else []


def _with_pseudonyms(kind: str, old: bytes, pseudonyms: Pseudonyms, destination: bytes) -> bytes:
    """`destination` is that of the IP packet inside, as it was."""
    header = bytearray(old)
    places = [slice(at, at + 6) for at in HEADERS[kind].macs_at] if kind in HEADERS else []
    if kind in _ETHERNETS and destination and _kind_of(destination) == "group":
        if header[:6] == mac_of(ip_address(destination)):
            header[places.pop(0)] = mac_of(ip_address(pseudonyms.of(destination)))
    elif kind == "IP":
        places = [slice(8, 24), slice(24, 40)] if header[0] >> 4 == 6 else [slice(12, 16), slice(16, 20)]
    elif kind == "IPv6 routing" and _lists_addresses(old):
        places = [slice(at, at + 16) for at in range(8, len(header), 16)]
    elif kind in _COOKED_ADDRESS_AT:
        length_at, at = _COOKED_ADDRESS_AT[kind]
        size = header[length_at] if header[length_at] in (4, 6) else 0
        header[at + size : at + 8], places = bytes(8 - size), [slice(at, at + size)]
    for place in places:
        is_whole = place.stop <= len(header)
        header[place] = pseudonyms.of(bytes(header[place])) if is_whole else bytes(len(header[place]))
    return bytes(header)


def _lists_addresses(routing_header: bytes) -> bool:
    return len(routing_header) >= 8 and routing_header[2] in (0, 2, 4)


def _pseudo_header(hosts: bytes, protocol: int, size: int) -> bytes:
    return hosts + protocol.to_bytes(2) + size.to_bytes(4)


def _ends_in_outer_crc(frame: Peeled, trail: list[Peeled]) -> bool:
    """Whether a frame that another carries is followed by the CRC of that one."""
    outers = (each.outer for each in trail if each.kind in _ETHERNETS and len(each.outer) > len(frame.outer))
    return any(outer.endswith(frame.outer) and _crc(outer[:-4]) == outer[-4:] for outer in outers)


def _crc(frame: bytes) -> bytes:
    return zlib.crc32(frame).to_bytes(4, "little")


# No vendor's format is known here. So each message is searched for a length in its header and a usual checksum in its
# trailer. One that holds for this message, and for most of the flow's so far, follows the change.

_SEARCHED_MESSAGES = 8  # after these, only what has held is tried


@cache
def _crc_table(polynomial: int) -> list[int]:
    table = list(range(256))
    for _ in range(8):
        table = [value >> 1 ^ polynomial * (value & 1) for value in table]
    return table


def _reflected_crc(polynomial: int, first: int, last: int, data: bytes) -> int:
    table, value = _crc_table(polynomial), first
    for octet in data:
        value = value >> 8 ^ table[(value ^ octet) & 0xFF]
    return value ^ last


# Each with its size in octets.
_CHECKSUMS: dict[str, tuple[int, Callable[[bytes], int]]] = {
    "CRC-32": (4, zlib.crc32),
    "CRC-32C": (4, partial(_reflected_crc, 0x82F63B78, 0xFFFFFFFF, 0xFFFFFFFF)),
    "Adler-32": (4, zlib.adler32),
    "sum of 32 bits": (4, sum),
    "CRC-16/XMODEM": (2, lambda data: binascii.crc_hqx(data, 0)),
    "CRC-16/CCITT-FALSE": (2, lambda data: binascii.crc_hqx(data, 0xFFFF)),
    "CRC-16/X-25": (2, partial(_reflected_crc, 0x8408, 0xFFFF, 0xFFFF)),
    "CRC-16/KERMIT": (2, partial(_reflected_crc, 0x8408, 0, 0)),
    "CRC-16/MODBUS": (2, partial(_reflected_crc, 0xA001, 0xFFFF, 0)),
    "CRC-16/ARC": (2, partial(_reflected_crc, 0xA001, 0, 0)),
    "Internet": (2, lambda data: int.from_bytes(internet_checksum(data))),
    "sum of 16 bits": (2, sum),
    "sum": (1, sum),
    "negated sum": (1, lambda data: -sum(data)),
    "exclusive or": (1, lambda data: reduce(xor, data, 0)),
}


class WrappedBlocks(NamedTuple):
    header: bytes
    blocks: bytes
    trailer: bytes


class _Length(NamedTuple):
    place: LengthField
    beyond_blocks: int  # what it counts of the header and trailer

    def holds(self, message: WrappedBlocks) -> bool:
        return self.place.word(message.header) == len(message.blocks) + self.beyond_blocks


class _Checksum(NamedTuple):
    name: str
    at: int
    order: ByteOrder
    covers_header: bool

    def of(self, header: bytes, blocks: bytes) -> bytes:
        size, function = _CHECKSUMS[self.name]
        return (function(header * self.covers_header + blocks) % (1 << 8 * size)).to_bytes(size, self.order)

    def holds(self, message: WrappedBlocks) -> bool:
        return message.trailer.startswith(self.of(message.header, message.blocks), self.at)


class Wrapper:
    """Of one flow. Give it every message, changed or not."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._votes: Counter[_Length | _Checksum] = Counter()
        self._messages = 0
        self._trailers: set[bytes] = set()  # two at most: one that never varies is no checksum
        self._unproved = 0  # trailers that were kept behind changed blocks, and are not counted yet

    def around(self, blocks: bytes, old: WrappedBlocks, length: LengthField | None = None) -> bytes:
        """`blocks` with the header and trailer of `old`. Give the `length` if it is known."""
        rules = self._rules_of(old)
        length = length or next((rule.place for rule in rules if isinstance(rule, _Length)), None)
        checksum = next((rule for rule in rules if isinstance(rule, _Checksum)), None)
        header = lengthened(old.header, length, len(blocks) - len(old.blocks))
        header = self._ledger.unknown(header, "unknown header", range(length.at, length.at + 2) if length else range(0))
        at, value = (checksum.at, checksum.of(header, blocks)) if checksum else (0, b"")
        trailer = overwritten(old.trailer, at, value)
        if not self._ledger.drops_unknown:
            self._count_doubt(old.trailer, not checksum and blocks != old.blocks)
        return header + blocks + self._ledger.unknown(trailer, "unknown trailer", range(at, at + len(value)))

    def _count_doubt(self, trailer: bytes, is_unproved: bool) -> None:
        self._unproved += is_unproved
        if len(self._trailers) < 2:
            self._trailers.add(trailer)
        if len(self._trailers) == 2:
            self._ledger.unknown_trailers += self._unproved
            self._unproved = 0

    def _rules_of(self, message: WrappedBlocks) -> list[_Length | _Checksum]:
        """The best proved first."""
        self._messages += 1
        tried = _possible_rules(message) if self._messages <= _SEARCHED_MESSAGES else self._votes
        holding = [rule for rule in tried if rule.holds(message)]
        self._votes.update(holding)
        proved = (rule for rule in holding if self._votes[rule] * 4 >= self._messages * 3)
        return sorted(proved, key=self._votes.__getitem__, reverse=True)


def _possible_rules(message: WrappedBlocks) -> Iterator[_Length | _Checksum]:
    header, blocks, trailer = message
    for place in (LengthField(at, order) for order in BYTE_ORDERS for at in range(len(header) - 1)):
        if 0 <= (beyond_blocks := place.word(header) - len(blocks)) <= len(header) + len(trailer):
            yield _Length(place, beyond_blocks)
    for name, (size, _) in _CHECKSUMS.items():
        # One octet of a long trailer fits by chance too often.
        if size <= len(trailer) and (size > 1 or len(trailer) <= 2):
            places = {0, len(trailer) - size}
            for at, order, covers_header in product(places, BYTE_ORDERS[:size], {False, bool(header)}):
                yield _Checksum(name, at, order, covers_header)
