"""Ways in which an encoder spoils a field, an item or a record."""

import struct
from collections.abc import Callable

from benchmarks.accuracy.edits import When
from benchmarks.accuracy.marking import Truth
from benchmarks.accuracy.mechanical import FEEDS, Change, fields_of, recoded
from benchmarks.accuracy.scenes import Edit, Report, Scene

Slip = Callable[[Report, str], None]  # spoils what is at a path
Case = tuple[Scene, Truth]

# The places in REFs are those of the synthetic scenes.
_MORE = """048.070.MODE3A 4 12 unsigned, 048.161.TRN 4 12 unsigned, 048.120.CAL 14 10 signed, 048.220 0 24 unsigned,
    048.RE.ERR 96 24 unsigned, 034.030 0 24 time, 034.020 0 8 angle, 034.041 0 16 unsigned, 034.000 0 8 unsigned,
    034.120.HGT 0 16 signed, 034.120.LAT 16 24 signed, 034.120.LON 40 24 signed, 021.130.LON 24 24 signed,
    021.131.LAT 0 32 signed, 021.073 0 24 time, 021.071 0 24 time, 021.077 0 24 time, 021.155.BVR 1 15 signed,
    021.152 0 16 angle, 021.146.ALT 3 13 signed, 021.150.AS 1 15 unsigned, 021.230 0 16 signed, 021.080 0 24 unsigned,
    021.165.TAR 6 10 signed, 021.RE.BPS 20 12 unsigned, 021.RE.SH 38 10 unsigned, 021.RE.TNH 48 16 angle,
    021.RE.SGV.GSS 20 11 unsigned, 021.RE.SGV.HGT 32 7 angle, 062.105.LON 32 32 signed, 020.042.Y 24 24 signed"""
_FIELDS = {it.path: it for fields in (*(fields for _, fields in FEEDS.values()), fields_of(_MORE)) for it in fields}


def octets(change: Change) -> Slip:
    """Changes the octets of the path's whole item."""

    def slip(report: Report, path: str) -> None:
        if (item := path.split(".")[1]) in report.parts:
            report.parts[item] = change(report.parts[item])

    return slip


def code(change: Callable[[int], float]) -> Slip:
    """Changes the number in the path's field."""
    return lambda report, path: octets(recoded(_FIELDS[path], change))(report, path)


def computed(number: Callable[[Report], float]) -> Slip:
    return lambda report, path: code(lambda _: number(report))(report, path)


def times(factor: float) -> Slip:
    return code(lambda it: it * factor)


def plus(amount: float) -> Slip:
    return code(lambda it: it + amount)


def little_endian(size: int, start: int = 0, end: int = 99) -> Slip:
    def change(it: bytes) -> bytes:
        words = (it[at : at + size][::-1] for at in range(start, min(end, len(it)), size))
        return it[:start] + b"".join(words) + it[end:]

    return octets(change)


def octet(at: int, change: Callable[[int], int]) -> Slip:
    return octets(lambda it: it[:at] + bytes([change(it[at]) % 256]) + it[at:][1:])


def inside(start: int, end: int, change: Change) -> Slip:
    """Changes some octets of a REF, and keeps its LEN true."""

    def changed(it: bytes) -> bytes:
        body = it[1:start] + change(it[start:end]) + it[end:]
        return bytes([len(body) + 1]) + body

    return octets(changed)


def registers(change: Change) -> Slip:
    return octets(lambda it: it[:1] + b"".join(change(it[at : at + 8]) for at in range(1, len(it), 8)))


def text(item: str, width: int) -> Slip:
    return lambda report, path: octets(lambda _: report.items[item].ljust(8)[:width].encode())(report, path)


def fspec(change: Change) -> Slip:
    return lambda report, _: setattr(report, "fspec", change(report.fspec))


def unannounced(frn: int) -> Slip:
    at, bit = divmod(frn - 1, 7)
    return fspec(lambda it: it[:at] + bytes(each & ~(0x80 >> bit) for each in it[at : at + 1]) + it[at + 1 :])


def in_order(names: str) -> Slip:
    """Sends these items in this order, in the places that they had."""

    def slip(report: Report, _: str) -> None:
        moved = iter([name for name in names.split() if name in report.parts])
        order = [next(moved) if name in names.split() else name for name in report.parts]
        report.parts = {name: report.parts[name] for name in order}

    return slip


def frozen(report: Report, path: str) -> None:
    first = report
    while first.before:
        first = first.before
    octets(lambda it: first.parts.get(path.split(".")[1], it))(report, path)


def swapped(it: bytes) -> bytes:
    return it[len(it) // 2 :] + it[: len(it) // 2]


def mirrored(it: bytes) -> bytes:
    return bytes(int(f"{each:08b}"[::-1], 2) for each in it)


def floats(lsb: float) -> Change:
    """Two signed fields, each as an IEEE float."""
    return lambda it: struct.pack(
        ">2f", *(lsb * int.from_bytes(half, signed=True) for half in (it[: len(it) // 2], it[len(it) // 2 :]))
    )


def bcd(number: float) -> int:
    return int(str(abs(round(number))), 16)


def gillham(quarters: int) -> int:
    """A level as Mode C sends it: 500s of feet in Gray code, then three bits for the 100s."""
    five_hundreds, hundreds = divmod(round(quarters / 4) + 12, 5)
    return (five_hundreds ^ five_hundreds >> 1) << 3 | (1, 3, 2, 6, 4)[4 - hundreds if five_hundreds % 2 else hundreds]


def minutes_as_decimals(angle: int) -> float:
    """50 degrees 30 minutes as 50.30 degrees, in steps of 180/2^23."""
    degrees = angle * 180 / 2**23
    return (int(degrees) + (degrees - int(degrees)) * 0.6) * 2**23 / 180


def fault(scene: Scene, paths: str, causes: str, slip: Slip, when: When = lambda _: True) -> Case:
    def edit(report: Report) -> None:
        for path in paths.split() if when(report) else ():
            if report.cat == int(path[:3]):
                slip(report, path)

    slips: tuple[Edit, ...] = (*scene.slips, edit)
    return scene.but(slips=slips), Truth(paths.split(), causes.split())


def second(first: Case, paths: str, causes: str, slip: Slip) -> Case:
    scene, truth = fault(first[0], paths, causes, slip)
    return scene, Truth(first[1].paths + truth.paths, first[1].causes + truth.causes)


def block_length(scene: Scene, cat: str, causes: str, length: Callable[[int], int]) -> Case:
    def framing(it: bytes) -> bytes:
        return it[:1] + length(len(it)).to_bytes(2) + it[3:] if it[0] == int(cat) else it

    return scene.but(framing=framing), Truth([cat], causes.split())
