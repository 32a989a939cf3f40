"""The cases of part 8: sound feeds with several oddities at once, and further mistakes of programmers."""

import math

from benchmarks.accuracy import scenes, slips
from benchmarks.accuracy.edits import (
    aircraft,
    between,
    bias,
    damaged,
    delayed,
    drop,
    fix,
    lose,
    lossy,
    noise,
    put,
    repeated,
    share,
    stale,
    steps,
    where,
)
from benchmarks.accuracy.scenes import Scene, plots, squitters
from benchmarks.accuracy.slips import Case, code, computed, fault, inside, octet, octets, plus, swapped, times

# Sensors
_ANDES = scenes.MODE_S.but(site=(-16.5, -68.2, -9, 4060), feet=(21000, 39000), miles=(6, 90), period=5, warmth=1.05)
_ICELAND = scenes.MODE_S.but(site=(64.0, -22.6, -12, 50), period=8, seconds=200, warmth=0.95, pressure_feet=-900)
_TERMINAL = scenes.ELEMENTARY.but(site=(1.36, 103.99, 0, 25), feet=(2500, 12000), miles=(3, 45), period=3.9)
_EN_ROUTE = scenes.SSR.but(site=(41.6, -93.6, 0, 330), feet=(27000, 39000), miles=(40, 230), period=12, seconds=280)
_CAPE = scenes.SECTORS.but(site=(-34.0, 18.6, -26, 45), sectors=32, period=6, seconds=60, count=14)
_FIJI = scenes.MODE_5.but(site=(-16.7, -179.9, 12, 300), period=10, seconds=220)
_BALTIC = scenes.MODE_5.but(site=(55.9, 23.4, 9, 135), period=5, seconds=110)
_PRIMARY = scenes.PSR.but(site=(38.8, -9.1, -1, 110), feet=(2000, 15000), miles=(3, 55), period=4)
_CLUB = scenes.SSR.but(site=(-41.3, 174.8, 23, 480), feet=(2500, 7000), knots=(70, 130), miles=(3, 30), period=4)
_CLUB = _CLUB.but(climbs=(0, 0, 450, -500), turns=(0, 0, 2.5, -3))
_OUTBACK = scenes.ADSB.but(site=(-23.8, 133.9, 4, 550), feet=(30000, 39000), miles=(20, 230), period=5, seconds=160)
_ALASKA = scenes.RICH_ADSB.but(site=(64.8, -147.9, 15, 130), period=4, seconds=120, warmth=0.91, pressure_feet=300)
_INDIA = scenes.RICH_ADSB.but(site=(28.6, 77.1, 1, 230), period=2, seconds=60, warmth=1.06, pressure_feet=-350)
_HUB = scenes.ADSB.but(site=(33.9, -118.4, 11, 40), feet=(2000, 11000), miles=(2, 30), period=1, seconds=40)
_RAMP = scenes.APRON.but(site=(-26.1, 28.2, -20, 1690), period=1, seconds=40)
_PAIRED = scenes.WITH_ADSB.but(site=(37.5, 126.4, -9, 30), period=5, seconds=110)
_NETWORK = scenes.TWO_RADARS.but(site=(60.3, 25.0, 10, 60), beside={"antenna": (-0.4, 1.1), "period": 6})

# Oddities
_UNTRACKED = drop("161 042 200 170")
_PRIMARY_ONLY = (drop("070 090 130 220 230 240 250 RE"), fix("020.TYP", 1), fix("170.RAD", 1))
_MODE_AC = (drop("220 230 240 250"), fix("020.TYP", 2), steps("090.FL", 1))
_ANYWHERE = (put("040.RHO", lambda _, it: it.dice.uniform(3, 25)), noise("040.THETA", 200), _UNTRACKED)
_GARBLED = where(share(0.03), put("090.FL", lambda _, it: it.dice.randrange(600)), fix("090.G 090.V", 1))
_SPLIT = where(share(0.03), noise("040.THETA", 1.5), _UNTRACKED)
_REFLECTED = where(share(0.02), put("040.THETA", lambda theta, _: 310 - theta), bias("040.RHO", 0.4), _UNTRACKED)
_OVERHEAD = where(lambda it: it.items["090"]["FL"] / 60.76 > 0.7 * it.items["040"]["RHO"], lose)
_BLANKED = where(lambda it: 110 < it.items["040"]["THETA"] < 175, lose)
_RANGE_GAIN = put("040.RHO", lambda rho, _: rho * 1.0004)
_TILTED = put("040.THETA", lambda theta, _: theta + 0.08 * math.sin(math.radians(2 * theta)))
_LOOSE_TRACK = (noise("200.HDG", 4), put("200.GSP", lambda speed, it: speed * it.dice.gauss(1, 0.04)))
_MONITOR = where(aircraft(1), stale("040 042 200", 99), fix("200.GSP", 0), fix("090.FL", -10), fix("170.CDM", 0))
_EMERGENCY = where(aircraft(1), where(between(45), fix("070.MODE3A", "7700"), fix("020.SPI", 1)))
_RETYPED = where(aircraft(1), where(between(30), fix("240", "SYN404")))
_STANDBY = where(aircraft(2), where(between(35, 75), *_PRIMARY_ONLY))
_OLD_AVIONICS = (fix("210.VN", 0), drop("070 146 RE 150 151 152 165 230"), steps("145", 1))
_SPOOFED = where(aircraft(2), where(between(25), bias("130.LAT 131.LAT", 0.7), bias("140", -2400)))
_JAMMED = where(aircraft(3), where(between(15), drop("130 131 140 157 160 071 073 075"), fix("090.NUCPNIC", 0)))
_BACKWARDS = where(aircraft(2), bias("RE.SGV.HGT", 180), put("RE.SGV.HGT", lambda angle, _: angle % 357))
_PUSHED = _RAMP.but(_BACKWARDS, fix("RE.SGV.HTT", 0), knots=(2, 5), turns=(0, 0, 2))
_LAGGING_POSITION = where(share(0.3), stale("130 131 071 073", 1))
_WANDERING = put("160.TA", lambda track, it: (track + it.dice.gauss(0, 8)) % 359.99)
_CUT = damaged(2, lambda it: it[: len(it) // 2])
_LAST_BIT = damaged(3, lambda it: it[:-3] + bytes([it[-3] ^ 64]) + it[-2:])
_FIGHTERS = {"feet": (12000, 36000), "knots": (350, 560), "climbs": (0, 6000, -8000), "turns": (0, 4, -5)}

SOUND: dict[str, Scene] = {
    "a plateau, with a blanked sector": _ANDES.but(_BLANKED, _GARBLED, count=14),
    "a plateau, with old transponders and loss": _ANDES.but(where(aircraft(4), *_MODE_AC), recorder=lossy(0.15)),
    "a deep low and a northerly jet": _ICELAND.but(stale("200", 1), wind=-150 + 30j),
    "a deep low over midnight, on two LANs": _ICELAND.but(start=86310, recorder=repeated(1, 0.01), is_pcap=True),
    "late registers, some not read": _ICELAND.but(where(share(0.3), stale("250", 2)), where(share(0.2), drop("250"))),
    "westbound into a jet": _ICELAND.but(headings=(255, 285), wind=150j, feet=(32000, 39000), turns=(0,), climbs=(0,)),
    "a cone of silence and split plots": _TERMINAL.but(_OVERHEAD, _SPLIT, miles=(1, 14)),
    "parallel approaches": _TERMINAL.but(bearings=(198, 206), headings=(22, 23), turns=(0,), climbs=(-750,), wind=-20),
    "thunderstorms, avoided": _TERMINAL.but(*_LOOSE_TRACK, noise("090.FL", 0.4), turns=(2.5, -2.5, 0), warmth=1.06),
    "a hangar's reflections and a monitor": _TERMINAL.but(_MONITOR, _REFLECTED, count=8),
    "an emergency, and a callsign typed again": _TERMINAL.but(_EMERGENCY, _RETYPED, count=4),
    "transponders on standby, and bit errors": _TERMINAL.but(_STANDBY, recorder=_LAST_BIT),
    "a long range, a tilt and refraction": _EN_ROUTE.but(_TILTED, _RANGE_GAIN, noise("040.THETA", 0.1)),
    "slow turns that miss aircraft": _EN_ROUTE.but(where(share(0.3), lose), stale("200", 1), count=14),
    "one flow without markers": _EN_ROUTE.but(bearings=(88, 92), headings=(268, 272), turns=(0,), markers=False),
    "two aircraft, one without Mode C": _EN_ROUTE.but(where(aircraft(1), drop("090")), count=2, seconds=480),
    "garbling, with coarse ranges": _EN_ROUTE.but(_GARBLED, steps("040.RHO", 1 / 16), _UNTRACKED),
    "32 sectors, lost and cut": _CAPE.but(where(share(0.1), lose), recorder=_CUT, is_pcap=True, per_block=3),
    "32 sectors over midnight, reordered": _CAPE.but(start=86375, recorder=delayed(0.8), is_pcap=True),
    "32 sectors in an empty sky": _CAPE.but(count=1, seconds=96),
    "a drifting clock and a south-easter": _CAPE.but(put("140 030", lambda t, it: t + it.time / 9000), wind=50 - 60j),
    "Mode 5 on the date line": _FIJI.but(noise("110.3DH", 600), warmth=1.055),
    "Mode 5 from a few, and garbling": _FIJI.but(where(lambda it: it.aircraft > 2, drop("RE")), _GARBLED, count=12),
    "Mode 5 positions held in manoeuvres": _BALTIC.but(where(share(0.25), stale("RE", 1)), **_FIGHTERS),
    "Mode 5 on a bitter day, with loss": _BALTIC.but(warmth=0.9, pressure_feet=700, recorder=lossy(0.2)),
    "Mode 5 with one spoofed": _BALTIC.but(where(aircraft(1), bias("RE.MD5.POS.LAT", -0.4)), _SPLIT),
    "a tanker's orbit": _BALTIC.but(count=4, bearings=(300, 303), miles=(60, 62), turns=(1.2,), climbs=(0,)),
    "sea clutter and a loose tracker": _PRIMARY.but(*_LOOSE_TRACK, where(share(0.25), *_ANYWHERE, drop("120"))),
    "migrating birds": _PRIMARY.but(*_LOOSE_TRACK, knots=(20, 40), feet=(2000, 5000), climbs=(0,), headings=(190, 220)),
    "a primary radar's coarse plots": _PRIMARY.but(noise("040.RHO", 0.05), noise("040.THETA", 0.2), _UNTRACKED),
    "a club in a strait's gale": _CLUB.but(where(aircraft(7), fix("070.MODE3A", "1200")), wind=-130 + 60j),
    "circuits, with altimeters off": _CLUB.but(where(aircraft(3), bias("090.FL", 2)), stale("200", 1), turns=(3, 0)),
    "a club, some without transponders": _CLUB.but(where(aircraft(4), *_PRIMARY_ONLY), *_LOOSE_TRACK),
    "aerobatics": _CLUB.but(stale("200", 1), count=3, seconds=200, turns=(9, -11), climbs=(1500, -2500)),
    "a remote station at its horizon": _OUTBACK.but(where(share(0.35), lose), where(share(0.3), stale("160 075", 1))),
    "a remote station on a satellite link": _OUTBACK.but(recorder=delayed(2.5), is_pcap=True, start=86330),
    "cruise in hot air, on old avionics": _OUTBACK.but(where(aircraft(4), *_OLD_AVIONICS), warmth=1.06, climbs=(0,)),
    "one airway, with one inertial fix": _OUTBACK.but(where(aircraft(1), bias("130.LON", 0.03)), headings=(314, 316)),
    "two squitters all night": _OUTBACK.but(count=2, seconds=500, turns=(0,), climbs=(0,), recorder=repeated(0.05, 0)),
    "bush planes in the cold": _ALASKA.but(feet=(2000, 8000), knots=(80, 140), climbs=(0, 400, -500), turns=(0, 2, -2)),
    "old tables of variation, in a jet": _ALASKA.but(where(aircraft(4), bias("152", -4)), wind=-40 + 140j),
    "the cold, with positions repeated": _ALASKA.but(_LAGGING_POSITION, recorder=lossy(0.1)),
    "an iced pitot in turbulence": _ALASKA.but(where(aircraft(1), fix("151.TAS", 90)), noise("155.BVR 157.GVR", 180)),
    "selected values left from before": _ALASKA.but(where(aircraft(5), fix("RE.SH.SH", 0)), stale("146", 99)),
    "spoofing in the heat": _INDIA.but(_SPOOFED, count=14),
    "jamming, on two LANs": _INDIA.but(_JAMMED, count=8, recorder=repeated(1, 0.004), is_pcap=True),
    "holding in a monsoon": _INDIA.but(noise("230", 2), feet=(8000, 15000), turns=(2.2, 2.2, 0), wind=60 + 70j),
    "fast jets on ADS-B": _INDIA.but(where(share(0.3), stale("160 075 155 157", 1)), **_FIGHTERS),
    "heights above the geoid from some": _HUB.but(where(aircraft(4), bias("140", 115)), _LAGGING_POSITION),
    "descents only, with cut datagrams": _HUB.but(climbs=(-700, -1500), recorder=_CUT, is_pcap=True, per_block=4),
    "news helicopters": _HUB.but(_WANDERING, feet=(800, 1800), knots=(5, 60), climbs=(0,), turns=(0, 6, -6)),
    "anonymous addresses, no callsigns": _HUB.but(where(aircraft(3), fix("040.ATP", 3), drop("170 070")), start=86385),
    "a burst of a busy station": _HUB.but(count=70, seconds=5, per_block=8),
    "pushbacks": _PUSHED.but(noise("131.LAT 131.LON", 8e-6)),
    "multipath by the terminal": _RAMP.but(where(aircraft(3), noise("131.LAT 131.LON", 1e-4)), recorder=lossy(0.2)),
    "Mode A/C replies beside ADS-B": _PAIRED.but(where(aircraft(2), *_MODE_AC), _REFLECTED, wind=10 + 140j),
    "a radar beside ADS-B, over midnight": _PAIRED.but(_TILTED, bias("040.RHO", 0.04), start=86350, is_pcap=True),
    "two radars, one with a lagging tracker": _NETWORK.but(stale("200", 2), _GARBLED, warmth=0.93),
    "two radars on a lossy network": _NETWORK.but(_RANGE_GAIN, _BLANKED, recorder=lossy(0.25), is_pcap=True),
    "system tracks in a jet, over midnight": scenes.TRACKS.but(stale("185", 1), wind=140j, start=86340, period=4),
    "multilateration in a valley": scenes.MLAT.but(noise("105", 400), site=(47.3, 11.3, 4, 580), recorder=lossy(0.2)),
    "real plots, two turns": plots(350, 140),
    "real plots, on two LANs": plots(12000, 300).but(recorder=repeated(1, 0)),
    "real plots, with a gap": plots(1800, 3000).but(recorder=lambda them, _: them[:250] + them[-250:]),
    "real plots, packed": plots(13400, 550).but(per_block=9),
    "real squitters, half lost": squitters(200, 1100).but(recorder=lossy(0.5)),
    "real squitters, replayed": squitters(7200, 200).but(recorder=lambda them, _: them * 2),
    "real squitters, with bit errors": squitters(4100, 450).but(recorder=_LAST_BIT),
    "real sectors, some lost": Scene(recording=("radar-padded.pcap", 11000, 600), recorder=lossy(0.1)),
    "real sectors, some twice": Scene(recording=("radar-trailer.pcap", 9000, 520), recorder=repeated(0.1, 0)),
}

_LSB, _FX, _SWAP = "scale shift", "indicator size", "swap order"
_ABSENT, _WIDER = octets(lambda _: b""), octets(lambda it: b"\0" + it)
_RADIANS = times(math.pi / 180)
_SIGNED_ANGLE = code(lambda it: it if it < 32768 else 32768 + 65536 - it)  # the sign in the top bit
_OCTAL_AS_DECIMAL = computed(lambda it: int(it.items["070"]["MODE3A"]))
_IN_KNOTS = code(lambda it: it * 3600 / 2**14)
_NUMBER_FIRST = slips.registers(lambda it: it[7:] + it[:7])
_REGISTER_BACKWARDS = slips.registers(lambda it: it[6::-1] + it[7:])
_WORDS_SWAPPED = octets(lambda it: swapped(it[:4]) + swapped(it[4:]))
_SECTORS = Scene(recording=("radar-trailer.pcap", 2000, 600))
_PACKED = _TERMINAL.but(is_pcap=True, per_block=4)

FAULTY: dict[str, Case] = {
    # CAT048 and CAT034: values
    "range in steps of 10 m": fault(_TERMINAL.but(_SPLIT), "048.040.RHO", "scale", times(185.2 / 256)),
    "range in 1/128 NM, as in CAT001": fault(_ICELAND, "048.040.RHO", _LSB, times(0.5)),
    "azimuth in hundredths of a degree": fault(_CAPE, "048.040.THETA", "scale", times(36000 / 65536)),
    "azimuth from the aircraft to the radar": fault(_ANDES, "048.040.THETA", "offset stuck-bit", plus(32768)),
    "real azimuth in radians": fault(plots(900, 500), "048.040.THETA", "scale", _RADIANS),
    "X and Y in kilometres": fault(_CLUB, "048.042.X 048.042.Y", "scale", times(1.852)),
    "X is north": fault(_EN_ROUTE.but(_GARBLED), "048.042", _SWAP, octets(swapped)),
    "X and Y little-endian": fault(_PRIMARY, "048.042", "byte-order", slips.little_endian(2)),
    "level in tens of feet": fault(_ICELAND.but(_GARBLED), "048.090.FL", "scale", times(2.5)),
    "real level in whole levels": fault(plots(9800, 500), "048.090.FL", _LSB, times(0.25)),
    "code's digits read as decimal": fault(_PAIRED, "048.070.MODE3A", "encoding", _OCTAL_AS_DECIMAL),
    "real speed in whole knots": fault(plots(12800, 500), "048.200.GSP", "scale", _IN_KNOTS),
    "heading with a sign bit": fault(_EN_ROUTE, "048.200.HDG", "sign encoding", _SIGNED_ANGLE),
    "velocity never updated": fault(_TERMINAL.but(turns=(1.5, -1.5, 0)), "048.200", "stuck", slips.frozen),
    "plot's time in hundredths": fault(_CAPE, "048.140", "scale", times(100 / 128)),
    "plot's time on the GPS scale": fault(_CAPE.but(is_pcap=True), "048.140", "offset", plus(18 * 128)),
    "real register number before its data": fault(plots(7400, 400), "048.250", _SWAP + " shift", _NUMBER_FIRST),
    "registers little-endian": fault(_ANDES, "048.250", "byte-order", _REGISTER_BACKWARDS),
    "3D height in whole hundreds of feet": fault(_FIJI, "048.110.3DH", _LSB, times(0.25)),
    "real sectors in degrees": fault(_SECTORS, "034.020", "scale", times(360 / 256)),
    "period in whole seconds": fault(_ICELAND, "034.041", _LSB, times(1 / 128)),
    "site without its south": fault(_FIJI, "034.120.LAT", "sign", code(abs)),
    "marker's time in local time": fault(_PAIRED.but(start=20000), "034.030", "offset", plus(9 * 3600 * 128)),
    # CAT048 and CAT034: structure
    "real code announced and absent": fault(plots(11000, 400), "048.070", _FX, _ABSENT, share(0.15)),
    "track number in four octets": fault(_PACKED, "048.161", "size", octets(lambda it: bytes(2) + it)),
    "capabilities in one octet": fault(_ICELAND, "048.230", "size", octets(lambda it: it[:1])),
    "callsign with a closing NUL": fault(_ANDES, "048.240", "size", octets(lambda it: it + b"\0")),
    "register count in two octets": fault(_ANDES.but(is_pcap=True), "048.250", "size length", _WIDER),
    "real descriptor before the time": fault(plots(200, 400), "048.140 048.020", _SWAP, slips.in_order("020 140")),
    "track number sent unannounced": fault(_EN_ROUTE, "048.161", _FX, slips.unannounced(11)),
    "real marker's time in four octets": fault(_SECTORS, "034.030", "size", _WIDER),
    "LEN counts the header twice": slips.block_length(_PACKED, "048", "length", lambda it: it + 3),
    # CAT021
    "longitude before latitude": fault(_INDIA, "021.130", _SWAP, octets(swapped)),
    "fine position in the coarse steps": fault(_ALASKA, "021.131.LAT 021.131.LON", _LSB, times(1 / 128)),
    "real fine position's words swapped": fault(squitters(700, 400), "021.131", "byte-order swap", _WORDS_SWAPPED),
    "height in the level's steps": fault(_OUTBACK, "021.140", _LSB, times(0.25)),
    "real level in tens of metres": fault(squitters(5000, 450), "021.145", "scale", times(0.762)),
    "rate in whole feet a minute": fault(_HUB.but(_LAGGING_POSITION), "021.155.BVR", "scale", times(6.25)),
    "real track in whole degrees": fault(squitters(1200, 450), "021.160.TA", "scale", times(360 / 65536)),
    "track with north and east swapped": fault(_OUTBACK, "021.160.TA", "sign offset swap", code(lambda it: 16384 - it)),
    "ground speed in whole knots": fault(_ALASKA, "021.160.GS", "scale", _IN_KNOTS),
    "reception an hour ahead": fault(_HUB.but(is_pcap=True, per_block=3), "021.073", "offset", plus(3600 * 128)),
    "real address in four octets": fault(squitters(6600, 400), "021.080", "size", _WIDER),
    "status with an FX bit that it hasn't": fault(_OUTBACK, "021.200", _FX, octets(lambda it: bytes([it[0] | 1, 0]))),
    "rate announced when there is none": fault(_HUB, "021.155", _FX, _ABSENT, aircraft(3)),
    # REFs
    "Mode 5 longitude first": fault(_BALTIC, "048.RE.MD5.POS", _SWAP, inside(4, 10, swapped)),
    "Mode 5 height in metres": fault(_FIJI.but(_GARBLED), "048.RE.MD5.GA.GA", "scale", times(0.3048)),
    "Mode 5 position never updated": fault(_BALTIC, "048.RE.MD5", "stuck", slips.frozen),
    "Mode 5 without its summary": fault(_BALTIC, "048.RE.MD5", _FX + " length", inside(3, 4, lambda _: b"")),
    "REF's LEN without itself": fault(_ALASKA, "021.RE", "length", octet(0, lambda it: it - 1)),
    "true heading in radians": fault(_INDIA, "021.RE.TNH", "scale", _RADIANS),
    "true heading little-endian": fault(_ALASKA, "021.RE.TNH", "byte-order", slips.little_endian(2, 6, 8)),
    "taxi speed in km/h": fault(_RAMP, "021.RE.SGV.GSS", "scale", times(1.852)),
    "real REF's LEN in two octets": fault(squitters(7000, 400), "021.RE", "length size", _WIDER),
}
