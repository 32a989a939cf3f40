"""Output files: written whole or not at all, and captures that other tools read."""

import os
import stat
import struct
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from dissector.capture.payload import Packet, Payload
from dissector.problems import AstxError
from dissector.text import printable

_SNAP_LENGTH = 262_144
_FRAMES_REMEMBERED = 4096
_SPOOLED = struct.Struct("<HQII")  # link type, time, captured length, wire length


@contextmanager
def atomic_output(path: str | os.PathLike[str], inputs: Iterable[str | os.PathLike[str]] = ()) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only if the block ends normally. `path` may be none of `inputs`."""
    shown = printable(os.fspath(path))
    for source in inputs:
        with suppress(OSError, ValueError):
            if os.path.samestat(Path(path).stat(), os.fstat(0) if source == "-" else Path(source).stat()):
                raise AstxError(f"{shown} is also an input and will not be overwritten; choose another name")
    try:
        if Path(path).is_dir():
            raise AstxError(f"cannot write {shown}: it is a directory")
        is_device = Path(path).exists() and not Path(path).is_file()
        with Path(path).open("wb") if is_device else _replacing(Path(os.path.realpath(path))) as stream:
            yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise AstxError(f"cannot write {shown}: {error.strerror or error}") from None


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError("it is read-only")
    if not target.parent.exists():
        raise FileNotFoundError("its folder does not exist")
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as stream:
            with suppress(OSError):
                temporary.chmod(stat.S_IMODE(target.stat().st_mode))
            yield stream
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


class CaptureWriter:
    """Writes payloads as a pcap, or as a pcapng on request or if their link types differ, which a pcap can't tell.

    A pcap's header depends on all its packets, so they wait in a temporary file until `close`.
    """

    def __init__(self, stream: BinaryIO, pcapng: bool = False) -> None:
        from tempfile import SpooledTemporaryFile

        self._stream, self._wants_pcapng = stream, pcapng
        self._spool = SpooledTemporaryFile(8 << 20)  # noqa: SIM115 - lives until close()
        self._written: dict[Packet, None] = {}
        self._link_types: dict[int, int] = {}
        self._nanoseconds = False
        self._longest = _SNAP_LENGTH

    def write(self, payload: Payload) -> None:
        """Writes the packets that carried `payload`, unless written already, or else a made-up one."""
        if not payload.packets:
            from dissector.capture.files.synthetic import synthetic_packet

            self._keep(synthetic_packet(payload))
        for packet in payload.packets:
            if packet not in self._written:
                self._keep(packet)
                self._written[packet] = None
                if len(self._written) > _FRAMES_REMEMBERED:
                    del self._written[next(iter(self._written))]

    def close(self) -> None:
        """Completes the capture. The stream stays open."""
        if self._spool.closed:
            return
        with self._spool:
            self._spool.seek(0)
            self._stream.writelines(self._pcapng() if self._wants_pcapng or len(self._link_types) > 1 else self._pcap())
        self._stream.flush()

    def _keep(self, packet: Packet) -> None:
        time_ns = packet.time_ns or 0
        if not 0 <= time_ns < 10**9 << 32:
            raise AstxError(f"the time of frame {packet.frame} is outside 1970 to 2106, which is all that a pcap holds")
        self._link_types.setdefault(packet.link_type, len(self._link_types))
        self._nanoseconds |= time_ns % 1000 != 0
        self._longest = max(self._longest, len(packet.data))
        self._spool.write(_SPOOLED.pack(packet.link_type, time_ns, len(packet.data), packet.wire_length) + packet.data)

    def _kept(self) -> Iterator[tuple[int, int, bytes, int]]:
        while header := self._spool.read(_SPOOLED.size):
            link_type, time_ns, length, wire_length = _SPOOLED.unpack(header)
            yield link_type, time_ns, self._spool.read(length), wire_length

    def _pcap(self) -> Iterator[bytes]:
        magic, tick = (0xA1B23C4D, 1) if self._nanoseconds else (0xA1B2C3D4, 1000)
        yield struct.pack("<IHHiIII", magic, 2, 4, 0, 0, self._longest, next(iter(self._link_types), 1))
        for _, time_ns, data, wire_length in self._kept():
            seconds, fraction = divmod(time_ns, 10**9)
            yield struct.pack("<IIII", seconds, fraction // tick, len(data), wire_length) + data

    def _pcapng(self) -> Iterator[bytes]:
        yield _block(0x0A0D0D0A, struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1))
        for link_type in self._link_types or [1]:
            in_nanoseconds = struct.pack("<HHB3xI", 9, 1, 9, 0)
            yield _block(1, struct.pack("<HHI", link_type, 0, self._longest) + in_nanoseconds)
        for link_type, time_ns, data, wire_length in self._kept():
            header = struct.pack("<5I", self._link_types[link_type], *divmod(time_ns, 1 << 32), len(data), wire_length)
            yield _block(6, header + data + bytes(-len(data) % 4))


def _block(kind: int, body: bytes) -> bytes:
    length = struct.pack("<I", len(body) + 12)
    return struct.pack("<I", kind) + length + body + length
