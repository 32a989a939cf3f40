"""`udp://ADDRESS:PORT`: datagrams from the network, as the octets of a pcap.

Each datagram gets the headers that it came with, as far as a socket tells them. So all that reads a capture reads this
too, and `-w` records it. Listening sends nothing; joining a multicast group makes the system tell the switch.
`Outlet` is the only code that sends, for `astx replay`.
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
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from pathlib import Path
from typing import NamedTuple

from dissector.capture.files.feed import CHUNK_OCTETS, OPERATOR, ending, in_thread
from dissector.capture.files.writer import ETHERNET, PcapFormat, synthetic_packet
from dissector.capture.payload import CutShort, Payload
from dissector.problems import AstxError
from dissector.text import counted, printable

Address = IPv4Address | IPv6Address

RECEIVE_BUFFER = 8 << 20  # what we ask for; the system may give less
_POLL_SECONDS = 0.05
_SWITCH_SECONDS = 0.0001
_SECONDS_BETWEEN_DROP_WARNINGS = 10
_HOST = r"\[[^]]+\]|[^:@]*"
_NAME = re.compile(rf"udp://(?:(?P<source>{_HOST})@)?(?P<host>{_HOST}):(?P<port>[0-9]{{1,5}})/?", re.IGNORECASE)
_SOURCE_SPECIFIC = [ip_network(block) for block in ("232.0.0.0/8", *(f"ff3{scope:x}::/32" for scope in range(16)))]
_WIDEST_LOCAL_SCOPE = 2  # an IPv6 group's scope is its fourth digit: 1 for an interface, 2 for a link
_WILDCARDS = {4: ip_address("0.0.0.0"), 6: ip_address("::")}
_PCAP = PcapFormat(ETHERNET)

# Options that Python doesn't name. These are Linux's alone.
_IS_LINUX, _IS_WINDOWS = sys.platform == "linux", sys.platform == "win32"
_SO_TIMESTAMP, _SO_MEMINFO, _IP_PKTINFO, _IP_MULTICAST_ALL, _IPV6_RECVPKTINFO, _IPV6_PKTINFO = 29, 55, 8, 49, 49, 50
# These differ between Linux, Windows, and macOS with the BSDs.
_IP_ADD_SOURCE_MEMBERSHIP = 39 if _IS_LINUX else 15 if _IS_WINDOWS else 70
_MCAST_JOIN_SOURCE_GROUP = 46 if _IS_LINUX else 45 if _IS_WINDOWS else 82
_SOCKADDR_STORAGE_OCTETS = 128


class UdpName(NamedTuple):
    """What `udp://SOURCE@ADDRESS%INTERFACE:PORT` says. The interface may also come from --interface."""

    address: Address
    port: int
    source: Address | None = None
    interface: str = ""

    @property
    def family(self) -> socket.AddressFamily:
        return socket.AF_INET if self.address.version == 4 else socket.AF_INET6

    def place(self) -> tuple[str, int] | tuple[str, int, int, int]:
        """The address as a socket takes it. Each link has its own link-local ones, so they need an interface."""
        address = self.address
        is_local_group = address.is_multicast and address.packed[1] & 0xF <= _WIDEST_LOCAL_SCOPE
        if address.version == 4 or not (address.is_link_local or is_local_group):
            return str(address), self.port
        if not self.interface:
            known = ", ".join(name for _, name in socket.if_nameindex())
            example = f"udp://[{address}%NAME]:{self.port}"
            raise AstxError(f"{address} is link-local, so name its interface, as in {example}; there are: {known}")
        return str(address), self.port, 0, _interface_index(self.interface)


def udp_names(names: str) -> list[UdpName]:
    """Of one name, or of several with spaces between them."""
    found = []
    for name in re.split(r"(?i) +(?=udp://)", names):
        parts = _NAME.fullmatch(name)
        if not parts or not 0 < int(parts["port"]) < 1 << 16:
            raise AstxError("give an address and a port from 1 to 65535, such as udp://239.0.0.1:8600 or udp://:8600")
        host, _, interface = parts["host"].strip("[]").partition("%")
        address = _address(host or "0.0.0.0")
        source = _address(parts["source"].strip("[]").partition("%")[0]) if parts["source"] else None
        if source and not (address.is_multicast and source.version == address.version and not source.is_multicast):
            raise AstxError("before the @ goes the sender, and after it a group, as in udp://192.0.2.1@232.0.0.1:8600")
        found.append(UdpName(address, int(parts["port"]), source, interface))
    return found


def _address(host: str) -> Address:
    try:
        return ip_address("127.0.0.1" if host.lower() == "localhost" else host)
    except ValueError:
        raise AstxError(f"'{printable(host)}' is not an IP address, such as 239.0.0.1 or 192.0.2.7") from None


def from_sockets(
    names: str, interface: str | None, duration: float | None, share_port: bool = False
) -> Generator[bytes, None, None]:
    wanted = _on_interfaces(udp_names(names), interface)
    groups = [name for name in wanted if name.address.is_multicast]
    places = _places(wanted)
    # All are probed before any is opened, or we would find our own.
    for place in places:
        if not place.address.is_multicast and _is_in_use(place):
            _refuse_or_warn(place.port, share_port)
    with ExitStack() as stack:
        listeners = [_Listener(stack, place, joined, share_port) for place, joined in places.items()]
        close = stack.pop_all().close
    for group in groups:
        if not group.source and any(group.address in block for block in _SOURCE_SPECIFIC):
            named = f"udp://SOURCE@{_endpoint(str(group.address), group.port)}"
            OPERATOR.warn(
                f"{group.address} is source-specific, so routers forward it only if you name the sender: {named}"
            )
    receiver = _Receiver(listeners, ending(duration))
    until = f"for {duration:g} s" if duration else "until Ctrl-C"
    OPERATOR.inform(f"listening on {names} {until}")
    warned, next_warning = 0, 0.0
    # While we decode, the receiving thread must get its turn for each datagram, and Python's default is 5 ms.
    switch_interval = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_SECONDS)
    try:
        # The receiver ends the feed itself, once it has emptied the sockets.
        for chunk in in_thread(receiver.read, close, lambda: False, _PCAP.empty()):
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


def _on_interfaces(names: list[UdpName], interface: str | None) -> list[UdpName]:
    if not interface:
        return names
    interfaces, groups = interface.split(","), sum(name.address.is_multicast for name in names)
    if not groups or len(interfaces) not in (1, groups):
        raise AstxError("--interface is for multicast groups: give one for all of them, or a list with one for each")
    each = iter(interfaces * groups)
    return [name._replace(interface=next(each)) if name.address.is_multicast else name for name in names]


def _places(names: list[UdpName]) -> dict[UdpName, list[UdpName]]:
    """The sockets to open, each with the groups to join on it. Names that overlap share one, so nothing comes twice."""
    places: dict[UdpName, list[UdpName]] = {}
    for name in dict.fromkeys(names):
        wildcard, any_source = UdpName(_WILDCARDS[name.address.version], name.port), name._replace(source=None)
        groups = places.setdefault(wildcard if wildcard in names else any_source, [])
        if name.address.is_multicast and not (name.source and any_source in names):
            groups.append(name)
    return places


def _is_in_use(place: UdpName) -> bool:
    """Whether another program has the port open on this address, or on one that overlaps it."""
    probes = [place]
    if _IS_WINDOWS:  # there a wildcard and a specific address don't clash, and the specific one gets the feed
        probes += [UdpName(address, place.port) for address in _overlapping(place)]
    for name in probes:
        try:
            with socket.socket(name.family, socket.SOCK_DGRAM) as probe:
                if name.address.version == 6:
                    probe.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, place.address.version == 6)
                probe.bind(name.place())
        except OSError as error:
            if _means_in_use(error):
                return True
    return False


def _overlapping(place: UdpName) -> list[Address]:
    """The wildcards that take in this address, and for a wildcard this computer's addresses too."""
    version = place.address.version
    found = [_WILDCARDS[version], _WILDCARDS[6]]  # IPv6's may stand for both versions
    if place.address.is_unspecified:
        found.append(ip_address("127.0.0.1" if version == 4 else "::1"))
        with suppress(OSError):  # to Windows, an empty name is this computer
            own = (ip_address(info[4][0]) for info in socket.getaddrinfo("", None, place.family))
            found += [address for address in own if version == 4 or not address.is_link_local]
    return found


def _means_in_use(error: OSError) -> bool:
    return error.errno in (errno.EADDRINUSE, getattr(errno, "WSAEACCES", errno.EADDRINUSE))


def _refuse_or_warn(port: int, share_port: bool) -> None:
    if not share_port:
        raise AstxError(
            f"port {port} is in use by another program, and listening could take its feed away. Capture the feed "
            f"instead, with Wireshark or: tcpdump -i any -U -w - udp port {port} | astx dump -\n"
            "A multicast feed can be shared: name its group. For a broadcast one, add --share-port"
        )
    OPERATOR.warn(
        f"another program has port {port} open. Both get what is broadcast, but a datagram that is addressed "
        "to this computer goes to only one, so astx may be taking it from the other program"
    )


class _Listener:
    def __init__(self, stack: ExitStack, place: UdpName, groups: list[UdpName], share_port: bool) -> None:
        self._address, self._port = place.address, place.port
        is_group = place.address.is_multicast
        try:
            self.socket = stack.enter_context(socket.socket(place.family, socket.SOCK_DGRAM))
            self._set_options(is_shared=is_group or share_port, has_groups=bool(groups))
            # Bound to the group, a socket gets no other group's datagrams. Windows refuses that, and needs it not.
            # It also wants the socket bound before it joins.
            if _IS_WINDOWS:
                self.socket.bind(("", place.port) if is_group else place.place())
            for group in groups:
                self._join(group)
            if not _IS_WINDOWS:
                self.socket.bind(place.place())
        except OSError as error:
            raise AstxError(f"cannot listen: {_explained(error, place.address)}") from None

    def _set_options(self, is_shared: bool, has_groups: bool) -> None:
        is_v4 = self._address.version == 4
        options = [(socket.SOL_SOCKET, socket.SO_RCVBUF, RECEIVE_BUFFER)]
        # Without sharing, a receiver that starts later is told that the port is taken, and doesn't just hear nothing.
        for name in ("SO_REUSEADDR", "SO_REUSEPORT") if is_shared else ("SO_EXCLUSIVEADDRUSE",):
            if hasattr(socket, name):
                options.append((socket.SOL_SOCKET, getattr(socket, name), 1))
        if not is_v4:
            options.append((socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1))
        if _IS_LINUX:
            options.append((socket.SOL_SOCKET, _SO_TIMESTAMP, 1))
            options.append(
                (socket.IPPROTO_IP, _IP_PKTINFO, 1) if is_v4 else (socket.IPPROTO_IPV6, _IPV6_RECVPKTINFO, 1)
            )
        if _IS_LINUX and has_groups:  # else we would get the group from every interface that has it
            options.append((socket.IPPROTO_IP, _IP_MULTICAST_ALL, 0))
        for option in options:
            with suppress(OSError):
                self.socket.setsockopt(*option)
        self.socket.setblocking(False)

    def _join(self, group: UdpName) -> None:
        try:
            group.place()  # which refuses a link-local group that has no interface
            self.socket.setsockopt(*_membership(group))
        except (OSError, ValueError, OverflowError, struct.error) as error:
            place = f"on '{printable(group.interface)}'" if group.interface else "on the default interface"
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
        # Numbered, so that a message that the sensor repeats is not taken for a mirror port's copy.
        records = b"".join(_PCAP.record(synthetic_packet(it, identification=it.frame & 0xFFFF)) for it in payloads)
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


class Outlet:
    """A socket that sends to one destination. It is not connected, so it goes on while nobody listens there."""

    def __init__(self, to: UdpName, ttl: int | None, may_broadcast: bool) -> None:
        self._socket = socket.socket(to.family, socket.SOCK_DGRAM)
        try:
            self._place = to.place()
            self._set_options(to, ttl, may_broadcast)
        except (OSError, OverflowError, struct.error) as error:
            self.close()
            cause = getattr(error, "strerror", None) or error
            raise AstxError(f"cannot send from the interface '{printable(to.interface)}': {cause}") from None

    def _set_options(self, to: UdpName, ttl: int | None, may_broadcast: bool) -> None:
        is_v4, set_option = to.address.version == 4, self._socket.setsockopt
        level = socket.IPPROTO_IP if is_v4 else socket.IPPROTO_IPV6
        set_option(socket.SOL_SOCKET, socket.SO_BROADCAST, may_broadcast)
        if to.address.is_multicast:
            set_option(
                level, socket.IP_MULTICAST_TTL if is_v4 else socket.IPV6_MULTICAST_HOPS, 1 if ttl is None else ttl
            )
        elif ttl is not None:
            set_option(level, socket.IP_TTL if is_v4 else socket.IPV6_UNICAST_HOPS, ttl)
        if not to.interface or (to.address.is_link_local and not is_v4):
            return
        if not to.address.is_multicast:
            try:
                self._socket.bind((str(ip_address(to.interface)), 0))
            except ValueError:
                raise OSError("unless you send to a group, give the interface's address") from None
        elif is_v4:  # with Linux's index, the option has room for a group in front
            where = _ipv4_interface(to.interface)
            set_option(level, socket.IP_MULTICAST_IF, where if len(where) == 4 else bytes(4) + where)
        else:
            set_option(level, socket.IPV6_MULTICAST_IF, _interface_index(to.interface))

    def send(self, data: bytes) -> bool:
        """False if no datagram can hold that much."""
        try:
            self._socket.sendto(data, self._place)
        except OSError as error:
            if error.errno in (errno.EMSGSIZE, getattr(errno, "WSAEMSGSIZE", errno.EMSGSIZE)):
                return False
            hint = "; for a broadcast address, add --broadcast" if isinstance(error, PermissionError) else ""
            hint = "; choose the network with --interface" if error.errno == errno.ENETUNREACH else hint
            raise AstxError(f"cannot send to {_endpoint(*self._place[:2])}: {error.strerror or error}{hint}") from None
        return True

    def close(self) -> None:
        self._socket.close()


def _endpoint(host: str, port: int) -> str:
    return f"[{host.partition('%')[0]}]:{port}" if ":" in host else f"{host}:{port}"


def _interface_index(interface: str) -> int:
    """Of an interface's name or number, or on Linux its IPv6 address. 0 leaves the choice to the system."""
    if not interface or interface.isdecimal():
        return int(interface or 0)
    if ":" in interface and _IS_LINUX:
        with suppress(ValueError):
            digits = IPv6Address(interface.strip("[]")).packed.hex()
            for address, index, *_ in map(str.split, Path("/proc/net/if_inet6").read_text().splitlines()):
                if address == digits:
                    return int(index, 16)
    try:
        return socket.if_nametoindex(interface)
    except OSError:
        known = ", ".join(name for _, name in socket.if_nameindex())
        raise OSError(f"there is no interface '{printable(interface)}', only {known}") from None


def _ipv4_interface(interface: str) -> bytes:
    """An interface as IPv4's multicast options take it: four octets, and on Linux an index after them."""
    if re.fullmatch(r"[0-9]+(\.[0-9]+){3}", interface):
        return socket.inet_aton(interface)
    index = _interface_index(interface)
    return bytes(4) + struct.pack("@i", index) if _IS_LINUX else index.to_bytes(4)


def _membership(name: UdpName) -> tuple[int, int, bytes]:
    """The socket option that joins a group."""
    group, source = name.address, name.source
    level = socket.IPPROTO_IP if group.version == 4 else socket.IPPROTO_IPV6
    if group.version == 4:
        where = _ipv4_interface(name.interface)
        if source is None:
            return level, socket.IP_ADD_MEMBERSHIP, group.packed + where
        if len(where) == len(group.packed):  # this option has no room for Linux's index
            rest = where + source.packed if _IS_LINUX else source.packed + where
            return level, _IP_ADD_SOURCE_MEMBERSHIP, group.packed + rest
    index = _interface_index(name.interface)
    if source is None:
        return level, socket.IPV6_JOIN_GROUP, group.packed + struct.pack("@I", index)
    # RFC 3678's group_source_req. The index is padded to the alignment of the addresses.
    start = struct.pack("@I4x" if _IS_WINDOWS else "@I" if sys.platform == "darwin" else "@I0P", index)
    return level, _MCAST_JOIN_SOURCE_GROUP, start + _sockaddr(name.family, group) + _sockaddr(name.family, source)


def _sockaddr(family: int, address: Address) -> bytes:
    port_and_flow = bytes(2 if address.version == 4 else 6)
    length = 16 if address.version == 4 else 28
    start = struct.pack("@H", family) if _IS_LINUX or _IS_WINDOWS else bytes([length, family])
    return (start + port_and_flow + address.packed).ljust(_SOCKADDR_STORAGE_OCTETS, b"\0")


def _explained(error: OSError, address: Address) -> str:
    if error.errno == errno.EADDRNOTAVAIL:
        return f"{address} is not this computer's; give the address that the feed is sent to, or leave it out"
    if _means_in_use(error):
        return "another program has the port open, and does not share it"
    return error.strerror or str(error)
