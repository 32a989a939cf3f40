"""Feeds whose encoder is right, however odd the site, the weather, the traffic, the sensor or the recording."""

import math

from benchmarks.accuracy.edits import (
    add,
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
    Scene,
    plots,
    squitters,
)

_LOW = {"site": (52.3, 4.8, 2, -4), "miles": (2, 25), "climbs": (0, 0, 500, -600)}
_LIGHT = SSR.but(**_LOW, feet=(1000, 6000), knots=(65, 120), turns=(0, 0, 3, -3))
_FIGHTERS = {"feet": (9000, 42000), "knots": (380, 620), "climbs": (0, 9000, -12000), "turns": (0, 7, -6)}
_FORMATION = MODE_5.but(count=5, feet=(24000, 25000), knots=(420, 421), turns=(0,), climbs=(0,))
_UNTRACKED = drop("161 042 200 170")
_PARROT = (stale("040 042", 99), noise("040.THETA", 0.04), fix("200.GSP", 0), fix("090.FL", 800), fix("170.CDM", 0))
_SCATTERED = (put("040.RHO", lambda _, it: it.dice.uniform(2, 40)), noise("040.THETA", 200), _UNTRACKED)
_NO_REPLY = (drop("070 090 130 220 230 240 250"), fix("020.TYP", 1))
_WRONG_CODE = put("070.MODE3A", lambda code, it: f"{int(code, 8) | 1 << it.dice.randrange(12):04o}")
_SWAPPED = put("250", lambda them, _: [them[0], them[1] | {"MBDATA": them[2]["MBDATA"]}, them[2]])
_EMPTY = put("250", lambda them, _: [it | {"MBDATA": "00" * 7} for it in them])
_ECCENTRIC = put("040.THETA", lambda theta, _: theta + 0.12 * math.sin(math.radians(theta + 40)))
_REFRACTED = put("110.3DH", lambda feet, it: feet + 0.12 * it.items["040"]["RHO"] ** 2)
_SLANT_XY = put("042", lambda xy, it: {k: v * it.items["040"]["RHO"] / math.hypot(*xy.values()) for k, v in xy.items()})
_VERSION_0 = (fix("210.VN", 0), drop("070 146 RE 150 151 152 165 230"))
_NO_FIX = (drop("130 140 160 073 075"), fix("090.NUCPNIC", 0))
_CLOCK_STEP = put("140 030", lambda time, it: time - 0.6 * (it.time > 50))
_LEVEL_AS_HEIGHT = put("140", lambda _, it: it.items["145"] * 100)
_COASTED = (drop("040 130 250"), fix("020.TYP", 0), fix("070.L", 1), stale("090", 1))
_BROKEN_WIRE = put("090.FL", lambda level, _: level - level // 5 % 2 * 5)
_HANDED_ON = where(lambda it: it.aircraft != (it.time > 60) or 40 < it.time < 80, lose)
_MIRRORED = put("040.THETA", lambda theta, _: 95 - theta)

SOUND: dict[str, Scene] = {
    # Sites and weather
    "a summit, with traffic below it": MODE_5.but(site=(46.8, 8.4, 3, 3020), feet=(4000, 16000), miles=(3, 40)),
    "below sea level, in high pressure": _LIGHT.but(bias("090.FL", -9), feet=(200, 1500)),
    "on the equator": MODE_5.but(site=(0.04, 32.45, 2, 1150), feet=(8000, 39000)),
    "ADS-B across the equator": RICH_ADSB.but(site=(-0.1, -78.4, -4, 2400), feet=(15000, 39000), miles=(2, 20)),
    "ADS-B across the Greenwich meridian": RICH_ADSB.but(site=(51.15, -0.02, 1, 60), miles=(1, 12)),
    "the Aleutians": WITH_ADSB.but(site=(51.6, 179.3, 3, 90)),
    "the Canadian Arctic": MODE_S.but(site=(74.7, -95.0, -22, 60), warmth=0.92, pressure_feet=-200),
    "polar routes": RICH_ADSB.but(site=(86.5, -40, -35, 0), feet=(31000, 39000), miles=(20, 180)),
    "a Siberian high": RICH_ADSB.but(site=(62.1, 129.8, -15, 100), warmth=0.88, pressure_feet=950, feet=(3000, 20000)),
    "a Gulf summer": RICH_ADSB.but(site=(25.3, 55.4, 2, 20), warmth=1.075, pressure_feet=-480),
    "a geoid 100 m low": ADSB.but(bias("140", -330), site=(4.2, 73.5, -3, 2), feet=(1500, 9000), warmth=1.05),
    "registers in a winter jet": MODE_S.but(site=(34.4, 135.2, -8, 10), wind=20 + 165j, feet=(26000, 39000)),
    "light aircraft in a gale": _LIGHT.but(wind=-90 + 120j),
    "gusts and mountain waves": RICH_ADSB.but(noise("155.BVR 157.GVR", 250), noise("151.TAS", 5), noise("230", 3)),
    "a coast, with traffic on one side": MODE_5.but(bearings=(200, 290), markers=False),
    # Traffic
    "a holding stack": MODE_S.but(bearings=(70, 78), miles=(22, 26), feet=(7000, 16000), turns=(0, 2, 2), climbs=(0,)),
    "one stream of arrivals": MODE_S.but(bearings=(96, 98), headings=(276, 278), turns=(0,), climbs=(-900,)),
    "oceanic tracks, all eastbound": ADSB.but(headings=(85, 95), feet=(33000, 39000), turns=(0,), climbs=(0,)),
    "an airway due north": ELEMENTARY.but(bearings=(-1, 1), headings=(-1, 1), turns=(0,), wind=30),
    "departures only": RICH_ADSB.but(feet=(3000, 14000), climbs=(2400, 3100), headings=(220, 260), miles=(3, 25)),
    "gliders in thermals": _LIGHT.but(stale("200", 1), knots=(45, 60), turns=(14, -16, 0), climbs=(350, -200)),
    "balloons": _LIGHT.but(noise("200.HDG", 15), knots=(0, 0.5), count=6),
    "helicopters to the rigs": ADSB.but(**_LOW, feet=(500, 3000), knots=(110, 145), wind=80j),
    "skydivers' aircraft": _LIGHT.but(feet=(3000, 13000), climbs=(1100, -5500), count=4, seconds=160),
    "air combat, with a lagging tracker": MODE_5.but(stale("200", 1), noise("042.X 042.Y", 0.1), **_FIGHTERS),
    "supersonic runs": MODE_5.but(feet=(40000, 55000), knots=(750, 1150), turns=(0, 0, 1)),
    "stratospheric balloons": ADSB.but(feet=(58000, 68000), knots=(0, 1), wind=4 + 9j, climbs=(0, 100), count=4),
    "drones on survey lines": ADSB.but(**_LOW, feet=(200, 400), knots=(15, 40), turns=(0, 0, 12), wind=20),
    "a formation": _FORMATION.but(bearings=(40, 40.8), miles=(50, 50.6), headings=(130, 130)),
    "everybody squawks 7000": _LIGHT.but(fix("070.MODE3A", "7000")),
    "most squawk 1000": MODE_S.but(where(aircraft(8), fix("070.MODE3A", "1000"))),
    "codes change at a boundary": SSR.but(where(aircraft(1), where(between(60), fix("070.MODE3A", "4721")))),
    "one aircraft at night": MODE_S.but(count=1, seconds=400, turns=(0,), climbs=(0,), feet=(37000, 37000)),
    "beyond 256 NM": LONG_RANGE,
    # Avionics
    "two aircraft with one address": ELEMENTARY.but(where(aircraft(2), fix("220", "000001"))),
    "two squitters with one address": ADSB.but(where(aircraft(2), fix("080", "A00000"))),
    "callsigns not entered": ELEMENTARY.but(where(aircraft(2), fix("240", ""))),
    "a broken wire to an altitude encoder": SSR.but(where(aircraft(1), _BROKEN_WIRE)),
    "a blocked static port": ADSB.but(where(aircraft(1), stale("145", 99), fix("155.BVR", 0)), climbs=(1500, -900)),
    "slow transponders": MODE_5.but(where(aircraft(3), bias("040.RHO", 0.07))),
    "registers that are not filled": MODE_S.but(where(aircraft(2), _EMPTY)),
    "a register swapped in the transponder": MODE_S.but(where(share(0.02), _SWAPPED)),
    "one aircraft's registers frozen": MODE_S.but(where(aircraft(1), stale("250", 99))),
    "old transponders": RICH_ADSB.but(where(aircraft(4), *_VERSION_0, steps("145", 1))),
    "inertial positions, a mile off": ADSB.but(where(aircraft(2), bias("130.LAT", 0.02), fix("090.NUCPNIC", 0))),
    "the level sent as the height": ADSB.but(where(aircraft(2), _LEVEL_AS_HEIGHT), warmth=1.04),
    "positions that the avionics send late": ADSB.but(where(aircraft(2), stale("130", 1)), period=1, seconds=45),
    "jamming": ADSB.but(where(aircraft(4), where(between(20, 50), *_NO_FIX))),
    "a rare CPR jump": ADSB.but(where(share(0.006), bias("130.LAT", 6.1))),
    "true heading for magnetic": RICH_ADSB.but(where(aircraft(2), bias("152", 24)), site=(-43.5, 172.5, 24, 30)),
    "altimeters set for other airports": RICH_ADSB.but(where(aircraft(3), fix("RE.BPS.BPS", 188.8))),
    "a Mode 5 position on inertial drift": MODE_5.but(where(aircraft(2), bias("RE.MD5.POS.LON", 0.025))),
    "Mode 5 heights in steps of 100 ft": MODE_5.but(fix("RE.MD5.GA.RES", 0), steps("RE.MD5.GA.GA", 100)),
    # Radars and their trackers
    "a site monitor": SSR.but(where(aircraft(1), *_PARROT, fix("020.RAB", 1), fix("070.MODE3A", "7777")), count=5),
    "a site monitor without its flag": SSR.but(where(aircraft(1), *_PARROT), count=4, seconds=160),
    "coasted tracks": MODE_S.but(where(share(0.1), *_COASTED)),
    "rain clutter": SSR.but(where(share(0.3), *_NO_REPLY, *_SCATTERED), count=16),
    "wind turbines": PSR.but(where(aircraft(4), stale("040 042", 99), noise("200.HDG", 90), fix("200.GSP", 0.003))),
    "fruit": SSR.but(where(share(0.02), *_SCATTERED, _WRONG_CODE, drop("090"))),
    "ring-around": SSR.but(where(aircraft(1), where(share(0.3), noise("040.THETA", 70), _UNTRACKED)), miles=(3, 40)),
    "a reflecting fence": SSR.but(where(share(0.03), _MIRRORED, bias("040.RHO", 0.2), _UNTRACKED)),
    "garbled codes": SSR.but(where(share(0.05), _WRONG_CODE, fix("070.G 070.V", 1), add({"080": {"QB2": 1}}))),
    "a sliding window": SSR.but(noise("040.THETA", 0.25), steps("040.THETA", 360 / 4096), steps("040.RHO", 1 / 8)),
    "an eccentric azimuth encoder": WITH_ADSB.but(_ECCENTRIC, bias("040.THETA", 0.06), bias("040.RHO", 0.03)),
    "3D heights in a duct": MODE_5.but(_REFRACTED, noise("110.3DH", 900)),
    "X and Y from the slant range": SSR.but(_SLANT_XY, miles=(4, 40)),
    "a heavily smoothing tracker": MODE_S.but(stale("200", 2), turns=(0, 1.3, -1.3)),
    "young tracks": SSR.but(where(between(0, 15), noise("200.HDG", 25), fix("170.CNF", 1)), seconds=50, count=16),
    "a track number used again": SSR.but(where(aircraft(2), fix("161.TRN", 77), _HANDED_ON)),
    "registers read every third turn": MODE_S.but(where(lambda it: it.time // 4.8 % 3 > 0, drop("250"))),
    "registers from the turn before": MODE_S.but(stale("250", 1)),
    "Doppler positive towards the radar": PSR.but(put("120.CAL.CAL", lambda speed, _: -speed), markers=False),
    "plots only, every 12 s": SSR.but(_UNTRACKED, period=12, seconds=300, miles=(30, 230)),
    "a fast antenna": SECTORS.but(period=2, sectors=8, seconds=50, miles=(2, 20), feet=(3500, 12000)),
    "a clock that is stepped": SECTORS.but(_CLOCK_STEP),
    "an antenna slowed by the wind": SECTORS.but(put("041", lambda period, _: period * 0.98)),
    "sectors over midnight": SECTORS.but(start=86370, is_pcap=True, per_block=4),
    "two radars with small biases": TWO_RADARS.but(bias("040.THETA", 0.15), bias("040.RHO", -0.05)),
    "a radar a second behind ADS-B": WITH_ADSB.but(bias("140 030", -0.8)),
    # Other sensors
    "satellites": ADSB.but(bias("077", 1.3), period=8, seconds=280, miles=(250, 900), feet=(31000, 39000)),
    "velocities heard less often": ADSB.but(where(share(0.4), stale("160 155 075", 2))),
    "two stations": ADSB.but(count=7, beside={"period": 3}),
    "a queue for de-icing": APRON.but(noise("130.LAT 131.LAT", 2e-5), knots=(0, 0.1), turns=(0,)),
    "airport vehicles": APRON.but(fix("040.ATP", 2), knots=(10, 45), turns=(0, 12, -9)),
    "multilateration outside its stations": MLAT.but(noise("105", 900), noise("202.VX 202.VY", 9), stale("202", 1)),
    "a surface radar and long aircraft": SURFACE.but(noise("040.RHO", 9), noise("040.TH", 0.3), stale("200 202", 2)),
    "system tracks that lag in turns": TRACKS.but(stale("185 220", 2), turns=(0, 1.2, -1.2), warmth=0.95),
    "directed interrogations of two aircraft": DIRECTED.but(count=2, seconds=300, turns=(0, 0, 0.5)),
    # Recordings
    "three turns of a busy radar": MODE_S.but(count=40, seconds=15),
    "half the datagrams lost": MODE_S.but(count=16, recorder=lossy(0.5), is_pcap=True, per_block=3),
    "both LANs recorded": RICH_ADSB.but(recorder=repeated(1, 0.002), is_pcap=True),
    "a link that reorders": SECTORS.but(recorder=delayed(1.5), is_pcap=True),
    "a recorder that stopped for a while": MODE_5.but(seconds=400, recorder=lambda them, _: them[:120] + them[-120:]),
    "a replay in a loop": ADSB.but(seconds=40, recorder=lambda them, _: them * 3),
    "a full disk": MODE_S.but(recorder=lambda them, _: [*them[:-1], (0, them[-1][1][:11])], per_block=5),
    "bit errors on a serial line": MODE_5.but(recorder=damaged(3, lambda it: it[:4] + bytes([it[4] ^ 16]) + it[5:])),
    "two datagrams cut short": RICH_ADSB.but(recorder=damaged(2, lambda it: it[:40]), is_pcap=True, per_block=3),
    "real plots": plots(12500),
    "real plots, a third lost": plots(9500, 700).but(recorder=lossy(0.33), per_block=6),
    "real plots, two damaged": plots(10800).but(recorder=damaged(2, lambda it: it[:9] + bytes(len(it) - 9))),
    "real squitters, a few seconds": squitters(5200, 120),
    "real squitters, some twice": squitters(6400).but(recorder=repeated(0.1, 0)),
    "real sectors and few plots": Scene(recording=("radar-trailer.pcap", 5000, 700)),
    "real surface movements": Scene(recording=("surface-010.raw", 12000, 700)),
}
