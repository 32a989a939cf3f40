"""Feeds with mistakes that the programmers of encoders make. Each leaves a trace in the data."""

from benchmarks.accuracy.edits import aircraft, between, share
from benchmarks.accuracy.scenes import (
    ADSB,
    APRON,
    DIRECTED,
    ELEMENTARY,
    LONG_RANGE,
    MLAT,
    MODE_5,
    MODE_S,
    PSR,
    RICH_ADSB,
    SECTORS,
    SSR,
    SURFACE,
    TRACKS,
    TWO_RADARS,
    WITH_ADSB,
    Report,
    Scene,
    plots,
    squitters,
)
from benchmarks.accuracy.slips import (
    Case,
    bcd,
    block_length,
    code,
    computed,
    fault,
    floats,
    frozen,
    fspec,
    gillham,
    in_order,
    inside,
    little_endian,
    minutes_as_decimals,
    mirrored,
    octet,
    octets,
    plus,
    registers,
    second,
    swapped,
    text,
    times,
    unannounced,
)

_FAR = SSR.but(miles=(60, 220), feet=(25000, 39000), count=14)
_PACKED = MODE_S.but(is_pcap=True, per_block=5, count=14)
_PACKED_ADSB = ADSB.but(is_pcap=True, per_block=4)
_REAL_SECTORS = Scene(recording=("radar-padded.pcap", 6000, 700))
_SUMMIT = MODE_5.but(site=(39.1, -106.6, 8, 3400), feet=(17000, 39000), miles=(4, 50))
_SOUTH = MODE_5.but(site=(-31.9, 116, -2, 20))
_POS, _GA, _SITE = "048.RE.MD5.POS", "048.RE.MD5.GA.GA", "034.120.LAT 034.120.LON"
_LSB, _FX, _COUNT = "scale shift", "indicator size", "length size indicator"
_MIRROR, _SWAP = "sign offset swap", "swap order"  # An angle from the east, anticlockwise, has X and Y swapped.
_FROM_EAST, _ABSENT, _WIDER = code(lambda it: 16384 - it), octets(lambda _: b""), octets(lambda it: b"\0" + it)
_FX_SET = octet(-1, lambda it: it | 1)
_BEARING = computed(lambda it: it.items["040"]["THETA"] * 65536 / 360)
_NIBBLES = octets(lambda it: bytes.fromhex(f"{int.from_bytes(it) & 4095:04o}"))
_HUNDREDTHS = code(lambda it: it & ~127 | it % 128 * 100 // 128)
_CLOCK_FACE = code(lambda it: bcd(it // 460800 * 10000 + it // 7680 % 60 * 100 + it // 128 % 60))
_DECIMAL_BDS = registers(lambda it: it[:7] + bytes([int(f"{it[7]:x}")]))
_BDS_BACKWARDS = registers(lambda it: it[:7] + bytes([it[7] >> 4 | it[7] % 16 << 4]))
_BDS_MIRRORED = registers(lambda it: mirrored(it[:7]) + it[7:])
_ABOVE_LEVEL = computed(lambda it: it.items["140"] / 6.25 - it.items["145"] * 16)


def _in_32_bits(position: bytes) -> bytes:
    return position[:3] + b"\0" + position[3:] + b"\0"


def _has_extended_range(report: Report) -> bool:
    return "ERR" in report.items.get("RE", ())


FAULTY: dict[str, Case] = {
    # CAT048: values
    "range in kilometres": fault(ELEMENTARY, "048.040.RHO", "scale", times(1.852)),
    "real range in hundredths": fault(plots(700), "048.040.RHO", "scale", times(100 / 256)),
    "range masked to 15 bits": fault(_FAR, "048.040.RHO", "stuck-bit offset", code(lambda it: it & 0x7FFF)),
    "range in data miles times 64": fault(TWO_RADARS, "048.040.RHO", _LSB, times(1.0127 / 4)),
    "real azimuth in 14-bit pulses": fault(plots(2100), "048.040.THETA", _LSB, code(lambda it: it >> 2)),
    "azimuth from the east": fault(MODE_S, "048.040.THETA", _MIRROR, _FROM_EAST),
    "azimuth in mils": fault(SECTORS, "048.040.THETA", "scale", times(6400 / 65536)),
    "azimuth from magnetic north": fault(WITH_ADSB, "048.040.THETA", "offset", plus(-12 * 65536 / 360)),
    "real azimuth before range": fault(plots(3300), "048.040", _SWAP, octets(swapped)),
    "X and Y in 1/64 NM": fault(SSR, "048.042.X 048.042.Y", _LSB, times(0.5)),
    "Y down, as on a screen": fault(ELEMENTARY, "048.042.Y", "sign", times(-1)),
    "X without its sign": fault(PSR, "048.042.X", "sign", code(abs)),
    "X and Y in offset binary": fault(SSR, "048.042.X 048.042.Y", "offset sign encoding", plus(32768)),
    "X and Y from the system's centre": fault(MODE_S, "048.042.X 048.042.Y", "offset", plus(23.4 * 128)),
    "level in BCD": fault(MODE_S, "048.090.FL", "encoding", code(lambda it: bcd(it / 4))),
    "level left in Gillham code": fault(SSR, "048.090.FL", "encoding", code(gillham)),
    "real level in metres": fault(plots(4400), "048.090.FL", "scale", times(7.62)),
    "level masked to 10 bits": fault(MODE_5, "048.090.FL", "stuck-bit offset", code(lambda it: it & 1023)),
    "level keeps the 1,000 ft of Mode S": fault(WITH_ADSB, "048.090.FL", "offset", plus(40)),
    "level unscaled for some aircraft": fault(MODE_S, "048.090.FL", _LSB, times(0.25), aircraft(4)),
    "real code, a digit in each nibble": fault(plots(5200), "048.070", "encoding", _NIBBLES),
    "code in the top 12 bits": fault(SSR, "048.070", "shift", octets(lambda it: (int.from_bytes(it) << 4).to_bytes(2))),
    "time in whole seconds": fault(SSR, "048.140", _LSB, times(1 / 128)),
    "real time in milliseconds": fault(plots(6100), "048.140", "scale", times(1000 / 128)),
    "time since the start": fault(SECTORS, "048.140", "offset", plus(-45210 * 128)),
    "time runs past midnight": fault(SSR.but(start=86360), "048.140", "offset", plus(86400 * 128), between(40)),
    "time on a 12-hour clock": fault(_PACKED, "048.140", "offset", plus(-43200 * 128)),
    "time as hhmmss": fault(ELEMENTARY, "048.140", "encoding", _CLOCK_FACE),
    "time of the track's birth": fault(MODE_S, "048.140", "stuck", frozen),
    "real speed in m/s": fault(plots(7000), "048.200.GSP", "scale", times(1852 / 2**14)),
    "speed for each turn of the antenna": fault(SSR, "048.200.GSP", "scale", times(4.8)),
    "real heading in whole degrees": fault(plots(7800), "048.200.HDG", "scale", times(360 / 65536)),
    "real heading with atan2 backwards": fault(plots(8600), "048.200.HDG", _MIRROR, _FROM_EAST),
    "heading from atan, not atan2": fault(SSR, "048.200.HDG", "offset stuck-bit", code(lambda it: it % 32768)),
    "heading is the azimuth": fault(ELEMENTARY, "048.200.HDG", "disagrees", _BEARING),
    "heading before speed": fault(_PACKED, "048.200", _SWAP, octets(swapped)),
    "real track number little-endian": fault(plots(1400), "048.161", "byte-order", little_endian(2)),
    "address little-endian": fault(WITH_ADSB, "048.220", "byte-order", little_endian(3)),
    "real callsign in six ASCII letters": fault(plots(11500), "048.240", "encoding", text("240", 6)),
    "callsign little-endian": fault(ELEMENTARY, "048.240", "byte-order", little_endian(6)),
    "real register numbers in decimal": fault(plots(2700), "048.250", "encoding", _DECIMAL_BDS),
    "register digits swapped": fault(MODE_S, "048.250", _SWAP + " shift", _BDS_BACKWARDS),
    "register bits from the wrong end": fault(MODE_S, "048.250", "bit-order", _BDS_MIRRORED),
    "3D height in metres": fault(MODE_5, "048.110.3DH", "scale", times(7.62)),
    "Doppler speed in half its steps": fault(PSR, "048.120.CAL", _LSB, times(0.5)),
    # CAT048: structure
    "real time in four octets": fault(plots(3900), "048.140", "size", _WIDER),
    "address in four octets": fault(_PACKED, "048.220", "size", _WIDER),
    "callsign in eight ASCII letters": fault(MODE_S, "048.240", "size encoding", text("240", 8)),
    "X and Y as floats": fault(SSR, "048.042", "size encoding", octets(floats(1 / 128))),
    "track number in one octet": fault(ELEMENTARY, "048.161", "size", octets(lambda it: it[1:])),
    "descriptor with FX and no extension": fault(MODE_5, "048.020", _FX, _FX_SET),
    "real status with FX set in its last octet": fault(plots(4900), "048.170", _FX, _FX_SET),
    "status extended without FX": fault(_PACKED, "048.170", _FX, octets(lambda it: it + b"\x10")),
    "plot data without their indicator": fault(SSR, "048.130", _FX, octets(lambda it: it[1:])),
    "real plot data an octet short": fault(plots(5700), "048.130", _FX, octets(lambda it: it[:-1])),
    "real registers counted in octets": fault(plots(6600), "048.250", _COUNT + " scale", octet(0, lambda it: it * 8)),
    "registers counted from zero": fault(MODE_S, "048.250", _COUNT + " offset", octet(0, lambda it: it - 1)),
    "registers without a count": fault(_PACKED, "048.250", _COUNT, octets(lambda it: it[1:])),
    "real registers without numbers": fault(plots(8200), "048.250", "size", registers(lambda it: it[:7])),
    "level announced when there is none": fault(ELEMENTARY, "048.090", _FX, _ABSENT, aircraft(2)),
    "real capabilities sent unannounced": fault(plots(9000), "048.230", _FX, unannounced(21)),
    "level before code": fault(MODE_5, "048.070 048.090", _SWAP, in_order("090 070")),
    "velocity before position": fault(SSR, "048.042 048.200", _SWAP, in_order("200 042")),
    "items in the order of their numbers": fault(SSR, "048", "order", in_order(" ".join(sorted(SSR.items.split())))),
    "FSPEC without FX": fault(ELEMENTARY, "048", "indicator", fspec(lambda it: bytes(each & 254 for each in it))),
    "real FSPEC little-endian": fault(plots(10200), "048", "byte-order indicator", fspec(lambda it: it[::-1])),
    "LEN without the header": block_length(_PACKED, "048", "length", lambda it: it - 3),
    "real LEN one too long": block_length(plots(13200), "048", "length", lambda it: it + 1),
    # CAT034
    "marker's time in whole seconds": fault(SECTORS, "034.030", _LSB, times(1 / 128)),
    "real marker's time little-endian": fault(_REAL_SECTORS, "034.030", "byte-order", little_endian(3)),
    "marker's time in summer time": fault(_PACKED, "034.030", "offset", plus(7200 * 128)),
    "real sectors by their index": fault(_REAL_SECTORS, "034.020", _LSB, times(1 / 8)),
    "sector in two octets": fault(SECTORS, "034.020", "size", octets(lambda it: it + b"\0")),
    "period in turns a minute": fault(SSR, "034.041", "scale encoding disagrees", code(lambda it: 60 * 128**2 / it)),
    "real period in milliseconds": fault(_REAL_SECTORS, "034.041", "scale", times(1000 / 128)),
    "site's longitude first": fault(MODE_5, "034.120", _SWAP, octets(lambda it: it[:2] + swapped(it[2:]))),
    "site in degrees and minutes": fault(WITH_ADSB, _SITE, "encoding offset", code(minutes_as_decimals)),
    "site's height in feet": fault(_SUMMIT, "034.120.HGT", "scale", times(1 / 0.3048)),
    "site without its height": fault(MODE_S, "034.120", "size", octets(lambda it: it[2:])),
    "configuration without its indicator": fault(SECTORS, "034.050", _FX, octets(lambda it: it[1:])),
    # CAT021: values
    "latitude for 180/2^24": fault(ADSB, "021.130.LAT", _LSB, times(2)),
    "position in minutes": fault(RICH_ADSB, "021.130.LAT 021.130.LON", "encoding", code(minutes_as_decimals)),
    "west is positive": fault(ADSB, "021.130.LON", "sign", times(-1)),
    "real fine position in 1e-7 degrees": fault(squitters(1600), "021.131.LAT 021.131.LON", "scale", times(1.6764)),
    "fine position as floats": fault(RICH_ADSB, "021.131", "encoding", octets(floats(180 / 2**30))),
    "real position little-endian": fault(squitters(2300), "021.130", "byte-order", little_endian(3)),
    "position never updated": fault(_PACKED_ADSB, "021.130", "stuck", frozen),
    "real height in metres": fault(squitters(3000), "021.140", "scale", times(0.3048)),
    "height is only its difference": fault(ADSB, "021.140", "offset disagrees", _ABOVE_LEVEL),
    "real level in the height's steps": fault(squitters(3700), "021.145", _LSB, times(4)),
    "rate in the squitter's steps": fault(ADSB, "021.155.BVR", "scale", times(6.25 / 64)),
    "real rate without its sign": fault(squitters(4400), "021.155.BVR", "sign", code(abs)),
    "rate positive downwards": fault(RICH_ADSB, "021.157.GVR", "sign", times(-1)),
    "real speed in km/h": fault(squitters(5600), "021.160.GS", "scale", times(1.852)),
    "track folded at south": fault(ADSB, "021.160.TA", "sign", code(lambda it: min(it, 65536 - it))),
    "true airspeed in the register's steps": fault(RICH_ADSB, "021.151.TAS", _LSB, times(0.5)),
    "Mach in the register's steps": fault(RICH_ADSB, "021.150.AS", _LSB, times(0.25)),
    "heading in the squitter's ten bits": fault(RICH_ADSB, "021.152", _LSB, code(lambda it: it >> 6)),
    "real selected altitude in 100 ft": fault(squitters(6100), "021.146.ALT", _LSB, times(0.25)),
    "roll positive to the left": fault(RICH_ADSB.but(turns=(0, 1.1, -0.9)), "021.230", "sign", times(-1)),
    "real reception in hundredths": fault(squitters(6800), "021.073", "encoding scale", _HUNDREDTHS),
    "transmission in Unix time": fault(_PACKED_ADSB, "021.077", "offset", plus(1735689600 * 128)),
    "applicability never set": fault(RICH_ADSB, "021.071", "stuck", code(lambda _: 0)),
    "callsign in six ASCII letters": fault(ADSB, "021.170", "encoding", text("170", 6)),
    # CAT021: structure
    "fine position in the coarse item": fault(ADSB, "021.130", "size", octets(_in_32_bits)),
    "quality in two octets, as of old": fault(_PACKED_ADSB, "021.090", _FX, octets(lambda it: it + b"\0")),
    "real descriptor with FX in its last octet": fault(squitters(2000), "021.040", _FX, _FX_SET),
    "real amplitude in two octets": fault(squitters(2700), "021.132", "size", octets(lambda it: b"\xff" + it)),
    "callsign announced before it is known": fault(ADSB, "021.170", _FX, _ABSENT, share(0.2)),
    "level before code, in ADS-B": fault(ADSB, "021.070 021.145", _SWAP, in_order("145 070")),
    "FSPEC from the lowest bit": fault(ADSB, "021", "bit-order indicator", fspec(mirrored)),
    "LEN little-endian": block_length(_PACKED_ADSB, "021", "length byte-order", lambda it: it >> 8 | it % 256 << 8),
    # Other categories
    "track's velocity in knots": fault(TRACKS, "062.185.VX 062.185.VY", "scale", times(1.9438)),
    "track's rate in feet a second": fault(TRACKS, "062.220", "scale", times(1 / 60)),
    "multilateration with north first": fault(MLAT, "020.042", _SWAP, octets(swapped)),
    "surface velocity little-endian": fault(SURFACE, "010.202", "byte-order", little_endian(2)),
    "directed azimuth in 12-bit pulses": fault(DIRECTED, "007.040.THETA", _LSB, code(lambda it: it >> 4)),
    # REFs
    "Mode 5 longitude positive west": fault(MODE_5, _POS + ".LON", "sign", times(-1)),
    "Mode 5 position in minutes": fault(MODE_5, f"{_POS}.LAT {_POS}.LON", "encoding", code(minutes_as_decimals)),
    "Mode 5 latitude for 90/2^23": fault(MODE_5.but(markers=False), _POS + ".LAT", _LSB, times(2)),
    "Mode 5 latitude from the south pole": fault(_SOUTH, _POS + ".LAT", "offset", plus(2**22)),
    "Mode 5 position in eight octets": fault(MODE_5, _POS, "size", inside(4, 10, _in_32_bits)),
    "Mode 5 height above the antenna": fault(_SUMMIT, _GA, "offset", plus(-3400 / 7.62)),
    "Mode 5 height in BCD": fault(MODE_5, _GA, "encoding", code(lambda it: bcd(it / 4))),
    "Mode 5 height in the steps of ADS-B": fault(MODE_5.but(is_pcap=True, per_block=4), _GA, _LSB, times(4)),
    "Mode 5 height announced and absent": fault(
        MODE_5, "048.RE.MD5", _COUNT, inside(10, 12, lambda _: b""), aircraft(3)
    ),
    "Mode 5 height before the position": fault(MODE_5, "048.RE.MD5", _SWAP, inside(4, 12, lambda it: it[6:] + it[:6])),
    "Mode 5 indicator from the lowest bit": fault(MODE_5, "048.RE.MD5", "bit-order indicator", inside(2, 3, mirrored)),
    "REF without its indicator": fault(MODE_5, "048.RE", _FX, inside(1, 2, lambda _: b"")),
    "REF's LEN in bits": fault(MODE_5, "048.RE", "length", octet(0, lambda it: it * 8)),
    "extended range in 1/128 NM": fault(LONG_RANGE, "048.RE.ERR", _LSB, times(0.5), _has_extended_range),
    "pressure in whole hectopascals": fault(RICH_ADSB, "021.RE.BPS", "scale offset", code(lambda it: it / 10 + 800)),
    "selected heading in degrees": fault(RICH_ADSB, "021.RE.SH", "scale", times(360 / 512)),
    "true heading from the east": fault(RICH_ADSB, "021.RE.TNH", _MIRROR, _FROM_EAST),
    "true heading in tenths": fault(RICH_ADSB, "021.RE.TNH", "scale", times(3600 / 65536)),
    "heading before pressure": fault(RICH_ADSB, "021.RE", _SWAP, inside(2, 6, swapped)),
    "taxi speed in whole knots": fault(APRON, "021.RE.SGV.GSS", _LSB, times(1 / 8)),
    "taxi track anticlockwise": fault(APRON, "021.RE.SGV.HGT", "sign", times(-1)),
    "taxi track sent without FX": fault(APRON, "021.RE.SGV", _COUNT, octet(3, lambda it: it & 254)),
    "real REF's LEN counts a header of two": fault(squitters(3400), "021.RE", "length", octet(0, lambda it: it + 2)),
    "real REF's LEN never filled in": fault(squitters(4800), "021.RE", "length stuck", octet(0, lambda _: 0)),
    "real REF's indicator mirrored": fault(squitters(5900), "021.RE", "bit-order indicator", inside(1, 2, mirrored)),
}

# Two faults in one feed
for _first, _paths, _causes, _slip in (
    ("real speed in m/s", "048.090.FL", _LSB, times(0.25)),
    ("address in four octets", "048.042.Y", "sign", times(-1)),
    ("rate in the squitter's steps", "021.160.GS", "scale", times(0.5144)),
    ("Mode 5 longitude positive west", "048.200", "byte-order", little_endian(2)),
    ("true heading in tenths", "021.145", "size", _WIDER),
):
    _name = f"{_first}, and {_paths} too"
    FAULTY[_name] = second(FAULTY[_first], _paths, _causes, _slip)
