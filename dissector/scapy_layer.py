"""ASTERIX as a scapy layer. Importing this module binds it to UDP; docs/reference/scapy.md has examples."""

import codecs
import sys
from collections.abc import Mapping
from typing import Any, ClassVar

from dissector.problems import require

require("scapy")

# ruff: noqa: E402 - a missing scapy is to be named before it is imported

from scapy.config import conf
from scapy.fields import Field
from scapy.layers.inet import IP, UDP
from scapy.layers.inet6 import IPv6
from scapy.packet import Packet, bind_bottom_up, bind_top_down
from scapy.themes import NoTheme

from dissector.api import decode, encode
from dissector.capture.blocks import walks
from dissector.codec.record import Record
from dissector.output.style import Style
from dissector.output.tree import Tree
from dissector.text import counted

__all__ = ["Asterix"]

_PORT = 8600
_COMPUTED = {UDP: ("len", "chksum"), IP: ("len", "chksum"), IPv6: ("plen",)}


class _Blocks(bytes):
    """The octets of the layer. `editions` are those that its records named, which the octets don't tell."""

    editions: Mapping[str, dict[int, str]] = {}

    def records(self) -> list[Record]:
        return decode(self, **{**self.editions, **Asterix.options})

    def command(self, json: bool = False) -> str:
        """For scapy's command() and json(): records have no literal, but their octets do."""
        return self.hex() if json else repr(bytes(self))


class _RecordsField(Field[Any, bytes]):
    """Holds octets, so that a packet that was read is written unchanged, whatever faults it has."""

    def any2i(self, pkt: Packet | None, x: Any) -> _Blocks:
        if isinstance(x, bytes):
            return x if isinstance(x, _Blocks) else _Blocks(x)
        records = [x] if isinstance(x, Mapping | Record) else list(x or ())
        blocks = _Blocks(encode(records, **Asterix.options))
        lines = [it.to_dict() if isinstance(it, Record) else {key.lower(): it[key] for key in it} for it in records]
        blocks.editions = {
            f"{key}s": {int(line["cat"]): line[key] for line in lines if line.get(key) and line.get("items")}
            for key in ("edition", "ref_edition")
        }
        return blocks

    def i2h(self, pkt: Packet | None, x: _Blocks) -> list[Record]:
        return x.records()

    def i2repr(self, pkt: Packet | None, x: _Blocks) -> str:
        return _summary(x.records())

    def i2len(self, pkt: Packet | None, x: _Blocks) -> int:
        return len(x)

    def addfield(self, pkt: Packet, s: bytes, val: _Blocks | None) -> bytes:
        return s + (val or b"")

    def getfield(self, pkt: Packet, s: bytes) -> tuple[bytes, _Blocks]:
        return b"", _Blocks(s)


class Asterix(Packet):
    """One datagram's blocks. `records` reads as `dissector.decode` gives them, and takes what `dissector.encode` does.

    `options` holds keyword arguments for both, such as {"editions": {21: "2.1"}}.
    """

    name = "ASTERIX"
    fields_desc = [_RecordsField("records", b"")]  # noqa: RUF012 - scapy's own declaration
    options: ClassVar[dict[str, Any]] = {}

    def setfieldval(self, attr: str, val: Any) -> None:
        """A packet that was read holds lengths and checksums, which scapy computes again only if they are deleted."""
        super().setfieldval(attr, val)
        layer = self.underlayer if attr == "records" else None
        while layer is not None:
            for name in _COMPUTED.get(type(layer), ()):
                layer.delfieldval(name)
            if getattr(layer, "wirelen", None):  # or wrpcap would call the packet cut short
                layer.wirelen = None
            layer = layer.underlayer

    def mysummary(self) -> str:
        return f"ASTERIX {_summary(self.records)}"

    def _show_or_dump(
        self, dump: bool = False, indent: int = 3, lvl: str = "", label_lvl: str = "", first_call: bool = True
    ) -> str | None:
        """The tree, as one line can't hold the field's value."""
        style = Style(ascii=codecs.lookup(getattr(sys.stdout, "encoding", None) or "utf-8").name != "utf-8")
        _frame_line, *lines = Tree(style).render(self.records, None).decode().splitlines() or [""]
        theme = NoTheme() if dump else conf.color_theme
        text = f"{label_lvl}{theme.punct('###[')} {theme.layer_name(self.name)} {theme.punct(']###')}\n"
        text += "".join(f"{label_lvl}{lvl}  {line}\n" for line in lines)
        if self.payload:
            text += self.payload._show_or_dump(dump, indent, lvl + " " * indent, label_lvl, first_call=False) or ""
        if dump or not first_call:
            return text
        print(text)
        return None


def _summary(records: list[Record]) -> str:
    categories = dict.fromkeys(f"CAT{record.cat:03}" for record in records if record.cat is not None)
    problems = dict.fromkeys(problem.code for record in records for problem in record.problems)
    return ", ".join((*categories, counted(sum(bool(record.parts) for record in records), "record"), *problems))


def _is_asterix(payload: bytes) -> bool:
    return walks(payload) and all(record.parts for record in _Blocks(payload).records())


def _unclaimed_payload_class(udp: UDP, payload: bytes) -> type[Packet]:
    return Asterix if _is_asterix(payload) else _scapy_default(udp, payload)


bind_bottom_up(UDP, Asterix, dport=_PORT)
bind_bottom_up(UDP, Asterix, sport=_PORT)
bind_top_down(UDP, Asterix, sport=_PORT, dport=_PORT)

# Real feeds are on any port. Scapy asks this method last, so no other layer loses a packet to it.
_scapy_default = UDP.default_payload_class
UDP.default_payload_class = _unclaimed_payload_class  # type: ignore[assignment]
