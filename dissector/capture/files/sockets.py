"""`udp://ADDRESS:PORT`: datagrams from the network, as the octets of a pcap.

Each datagram gets the headers that it came with, as far as a socket tells them. So all that reads a capture reads this
too, and `-w` records it. Nothing is ever sent; joining a multicast group makes the system tell the switch.
"""

import errno
import re
import select
import socket
import struct
import sys
import time
from collections.abc import Callable, Generator
from contextlib import ExitStack, suppress
from ipaddress import IPv4Address, IPv6Address, ip_address

from dissector.capture.faults import CutShort
from dissector.capture.files.arriving import OPERATOR, ending, in_thread
from dissector.capture.files.compression import CHUNK_OCTETS
from dissector.capture.files.synthetic import synthetic_packet
from dissector.capture.payload import Payload
from dissector.problems import AstxError
from dissector.text import counted, printable

Address = IPv4Address | IPv6Address

RECEIVE_BUFFER = 8 << 20  # what we ask for; the system may give less
_POLL_SECONDS = 0.05
_SWITCH_SECONDS = 0.0001
_SECONDS_BETWEEN_DROP_WARNINGS = 10
_NAME = re.compile(r"udp://@?(?:\[(?P<v6>[^]]+)\]|(?P<v4>[^:]*)):(?P<port>[0-9]{1,5})/?", re.IGNORECASE)
_PCAP_HEADER = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 262_144, 1)

# Linux's options, which Python doesn't name.
_IS_LINUX = sys.platform == "linux"
_SO_TIMESTAMP, _SO_MEMINFO, _IP_PKTINFO, _IP_MULTICAST_ALL, _IPV6_RECVPKTINFO, _IPV6_PKTINFO = 29, 55, 8, 49, 49, 50


def addresses(names: str) -> list[tuple[Address, int]]:
    """Of one name, or of several with spaces between them."""
    found = []
    for name in names.split():
        parts = _NAME.fullmatch(name)
        if not parts or not 0 < int(parts["port"]) < 1 << 16:
            raise AstxError("give an address and a port from 1 to 65535, such as udp://239.0.0.1:8600 or udp://:8600")
        host = parts["v6"] or parts["v4"] or "0.0.0.0"
        try:
            found.append((ip_address("127.0.0.1" if host.lower() == "localhost" else host), int(parts["port"])))
        except ValueError:
            raise AstxError(f"'{printable(host)}' is not an IP address; give a multicast group or your own") from None
    return found


def from_sockets(names: str, interface: str | None, duration: float | None) -> Generator[bytes, None, None]:
    wanted = addresses(names)
    interfaces = interface.split(",") if interface else [""]
    groups = sum(address.is_multicast for address, _ in wanted)
    if interface and len(interfaces) not in ((1, groups) if groups else ()):
        raise AstxError("--interface is for multicast groups: give one for all of them, or a list with one for each")
    interfaces *= groups
    with ExitStack() as stack:
        listeners = [
            _Listener(stack, address, port, interfaces.pop(0) if address.is_multicast else "")
            for address, port in wanted
        ]
        close = stack.pop_all().close
    receiver = _Receiver(listeners, ending(duration))
    until = f"for {duration:g} s" if duration else "until Ctrl-C"
    OPERATOR.inform(f"listening on {names} {until}")
    warned, next_warning = 0, 0.0
    # While we decode, the receiving thread must get its turn for each datagram, and Python's default is 5 ms.
    switch_interval = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_SECONDS)
    try:
        # The receiver ends the feed itself, once it has emptied the sockets.
        for chunk in in_thread(receiver.read, close, lambda: False, _PCAP_HEADER):
            if receiver.dropped > warned and time.monotonic() > next_warning:
                warned, next_warning = receiver.dropped, time.monotonic() + _SECONDS_BETWEEN_DROP_WARNINGS
                OPERATOR.warn(f"the system has dropped {counted(warned, 'datagram')} so far")
            yield chunk
    finally:
        sys.setswitchinterval(switch_interval)
        if receiver.dropped:
            counts = f"{counted(receiver.dropped, 'datagram')}, and {receiver.received:,} were received"
            OPERATOR.warn(f"in all the system dropped {counts}; record with -w, or raise net.core.rmem_max")
    if not receiver.received:
        hint = "the firewall, and --interface" if groups else "and the firewall"
        raise CutShort(f"no datagram arrived; check the address, the port, {hint}")


class _Listener:
    def __init__(self, stack: ExitStack, address: Address, port: int, interface: str) -> None:
        self._address, self._port = address, port
        family = socket.AF_INET if address.version == 4 else socket.AF_INET6
        # Bound to the group, a socket gets no other group's datagrams. Windows refuses that, and needs it not.
        place = ("" if address.is_multicast and sys.platform == "win32" else str(address), port)
        try:
            self.socket = stack.enter_context(socket.socket(family, socket.SOCK_DGRAM))
            is_shared = not address.is_multicast and _is_in_use(family, place)
            self._set_options()
            if address.is_multicast:
                self._join(interface)
            self.socket.bind(place)
        except OSError as error:
            raise AstxError(f"cannot listen: {_explained(error, address)}") from None
        if is_shared:
            OPERATOR.warn(
                f"another program has port {port} open. Both get what is broadcast, but a datagram that is addressed "
                "to this computer goes to only one, so astx may be taking it from the other program"
            )

    def _set_options(self) -> None:
        is_v4 = self._address.version == 4
        options = [(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1), (socket.SOL_SOCKET, socket.SO_RCVBUF, RECEIVE_BUFFER)]
        if sys.platform != "win32":
            options.append((socket.SOL_SOCKET, socket.SO_REUSEPORT, 1))
        if not is_v4:
            options.append((socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1))
        if _IS_LINUX:
            options.append((socket.SOL_SOCKET, _SO_TIMESTAMP, 1))
            options.append(
                (socket.IPPROTO_IP, _IP_PKTINFO, 1) if is_v4 else (socket.IPPROTO_IPV6, _IPV6_RECVPKTINFO, 1)
            )
        if _IS_LINUX and self._address.is_multicast:  # else we would get the group from every interface that has it
            options.append((socket.IPPROTO_IP, _IP_MULTICAST_ALL, 0))
        for option in options:
            with suppress(OSError):
                self.socket.setsockopt(*option)
        self.socket.setblocking(False)

    def _join(self, interface: str) -> None:
        group = self._address.packed
        try:
            if self._address.version == 6:
                index = struct.pack("@I", _interface_index(interface))
                self.socket.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_JOIN_GROUP, group + index)
                return
            if re.fullmatch(r"[0-9]+(\.[0-9]+){3}", interface):
                where = socket.inet_aton(interface)
            elif _IS_LINUX:
                where = bytes(4) + struct.pack("@i", _interface_index(interface))
            else:
                where = _interface_index(interface).to_bytes(4)
            self.socket.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, group + where)
        except (OSError, ValueError, OverflowError, struct.error) as error:
            place = f"on '{printable(interface)}'" if interface else "on the default interface"
            hint = "give --interface this computer's own address on the network that carries the feed"
            raise AstxError(
                f"cannot join the group {place}: {getattr(error, 'strerror', '') or error}; {hint}"
            ) from None

    def receive(self, frame: int) -> Payload:
        """Raises BlockingIOError if nothing waits."""
        destination, time_ns = self._address, None
        if sys.platform == "linux":
            data, extras, _, sender = self.socket.recvmsg(1 << 16, 256)
            for level, kind, value in extras:
                if (level, kind) == (socket.SOL_SOCKET, _SO_TIMESTAMP):
                    seconds, microseconds = struct.unpack("@ll", value)
                    time_ns = seconds * 10**9 + microseconds * 1000
                elif destination.is_unspecified:
                    destination = ip_address(value[:16] if kind == _IPV6_PKTINFO else value[8:12])
        else:
            data, sender = self.socket.recvfrom(1 << 16)
        src, dst = _endpoint(sender[0], sender[1]), _endpoint(str(destination), self._port)
        return Payload(data, frame, time_ns or time.time_ns(), src, dst)

    def dropped(self) -> int:
        """How many datagrams found the socket's buffer full. Only Linux tells."""
        with suppress(OSError, struct.error):
            if _IS_LINUX:
                return int(struct.unpack_from("@9I", self.socket.getsockopt(socket.SOL_SOCKET, _SO_MEMINFO, 36))[8])
        return 0


class _Receiver:
    def __init__(self, listeners: list[_Listener], is_to_end: Callable[[], bool]) -> None:
        self._listeners, self._is_to_end = listeners, is_to_end
        self._octets_left = 2 * RECEIVE_BUFFER * len(listeners)  # the most that can be waiting at the end
        self.received = self.dropped = 0

    def read(self) -> bytes | None:
        """The pcap records of the datagrams that wait. None if there are none, and no octets at the end."""
        is_ending = self._is_to_end()
        if self._octets_left < 0:
            return b""
        sockets = [listener.socket for listener in self._listeners]
        select.select(sockets, [], [], 0 if is_ending else _POLL_SECONDS)
        payloads = sorted(
            (each for it in self._listeners for each in self._waiting(it)), key=lambda it: it.time_ns or 0
        )
        self.dropped = sum(listener.dropped() for listener in self._listeners)
        records = b"".join(map(_pcap_record, payloads))
        if is_ending:
            self._octets_left -= len(records)
            return records
        return records or None

    def _waiting(self, listener: _Listener) -> Generator[Payload, None, None]:
        octets = 0
        with suppress(BlockingIOError):
            while octets < CHUNK_OCTETS:
                payload = listener.receive(self.received + 1)
                self.received += 1
                octets += len(payload.data) + 64
                yield payload


def _pcap_record(payload: Payload) -> bytes:
    # Numbered, so that a message that the sensor repeats is not taken for a mirror port's copy.
    frame = synthetic_packet(payload, identification=payload.frame & 0xFFFF).data
    seconds, microseconds = divmod((payload.time_ns or 0) // 1000, 10**6)
    return struct.pack("<IIII", seconds, microseconds, len(frame), len(frame)) + frame


def _endpoint(host: str, port: int) -> str:
    return f"[{host.partition('%')[0]}]:{port}" if ":" in host else f"{host}:{port}"


def _interface_index(interface: str) -> int:
    """0 leaves the choice to the system."""
    return int(interface or 0) if not interface or interface.isdecimal() else socket.if_nametoindex(interface)


def _is_in_use(family: socket.AddressFamily, place: tuple[str, int]) -> bool:
    with socket.socket(family, socket.SOCK_DGRAM) as probe:
        try:
            probe.bind(place)
        except OSError:
            return True
    return False


def _explained(error: OSError, address: Address) -> str:
    if error.errno == errno.EADDRNOTAVAIL:
        return f"{address} is not this computer's; give the address that the feed is sent to, or leave it out"
    if error.errno == errno.EADDRINUSE or (error.errno == getattr(errno, "WSAEACCES", None)):
        return "another program has the port open, and does not share it"
    return error.strerror or str(error)
