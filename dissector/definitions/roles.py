"""Which field of a category is a record's address, level, position and so on. Other code asks by role, not by path.

Each role lists its paths, best first, for all editions at once: the first that a record holds counts. A role of
several values, such as latitude and longitude, has their paths in one string. codec/getters.py reads them.
"""

from typing import Literal

Role = Literal[
    "address",  # the aircraft's 24 bits
    "callsign",
    "squawk",  # Mode 3/A
    "squawk_doubt",  # flags, of which any that is set says that the code is garbled or not validated
    "track_number",
    "track_end",  # a flag in a track's last report
    "detection",  # 0 if nothing was detected, and the track coasts
    "level",  # barometric
    "level_doubt",
    "other_level",  # a second measurement of it
    "selected_level",  # what the crew has set
    "level_band",  # the highest and lowest that a request asks for
    "pressure_setting",
    "height",  # geometric or measured, above the sea
    "height_above_ground",  # above a local reference
    "climb",  # the vertical rate
    "polar",  # range and azimuth, from the sensor
    "extended_polar",  # stands in for it beyond 256 NM
    "predicted_polar",
    "geographic",  # latitude and longitude
    "cartesian",  # east and north, from the sensor or the system's reference point
    "speed",  # over the ground
    "course",  # over the ground, from true north
    "velocity",  # east and north
    "surface_speed",
    "surface_course",  # or heading, from true or magnetic north
    "true_airspeed",
    "indicated_airspeed",
    "true_heading",
    "magnetic_heading",
    "selected_heading",
    "turn_rate",  # positive to the right
    "roll",
    "time_of_day",  # needed only where a record has several; otherwise its layout tells
    "truncated_time",  # the time of day modulo 512 s
    "sent_at",  # the time of day at which the report was sent
    "message_type",
    "sector",  # azimuth
    "turn_period",
    "site",  # latitude and longitude of the sensor
    "site_height",
]
Roles = dict[Role, tuple[str, ...]]

_SQUAWK_070: Roles = {"squawk": ("070.MODE3A",), "squawk_doubt": ("070.V 070.G",)}
_LEVEL_090: Roles = {"level": ("090.FL",), "level_doubt": ("090.V 090.G",)}
_POSITIONS: Roles = {"polar": ("040.RHO 040.THETA",), "cartesian": ("042.X 042.Y",)}
_TRACK: Roles = {"speed": ("200.GSP",), "course": ("200.HDG",), "track_end": ("170.TRE",)}
_VELOCITY_202: Roles = {"velocity": ("202.VX 202.VY",), "track_end": ("170.TRE",)}
# What the aircraft itself says, in the Mode S registers of item 250.
_REGISTERS: Roles = {
    "selected_level": ("250.BDS40.MCPALT",),
    "true_airspeed": ("250.BDS50.TAS",),
    "indicated_airspeed": ("250.BDS60.IAS",),
    "magnetic_heading": ("250.BDS60.HDG",),
    "climb": ("250.BDS60.BVR",),
}
_RADAR: Roles = {
    **_TRACK,
    **_REGISTERS,
    "speed": ("200.GSP", "250.BDS50.GS"),
    "course": ("200.HDG", "250.BDS50.TRACK"),
    "detection": ("020.TYP",),
    "address": ("220",),
    "callsign": ("240",),
    **_SQUAWK_070,
    **_LEVEL_090,
    **_POSITIONS,
    "extended_polar": ("RE.ERR 040.THETA",),  # in CAT007, only with a later REF from --spec
}
_TYPED: Roles = {"message_type": ("000",)}
_RADAR_SERVICE: Roles = {**_TYPED, "sector": ("020",), "turn_period": ("041",)}
_SITE_600: Roles = {"site": ("600.LAT 600.LON",), "site_height": ("610",)}

ROLES: dict[int | None, Roles] = {
    1: {
        **_SQUAWK_070,
        **_LEVEL_090,
        **_POSITIONS,
        **_TRACK,
        "level": ("090.HGT",),
        "track_number": ("161",),
        "detection": ("020.SSRPSR",),
        "truncated_time": ("141",),
    },
    2: _RADAR_SERVICE,
    4: _TYPED,
    7: {
        **_RADAR,
        "track_number": ("161.TN",),
        "height": ("110.3DH", "RE.M5N.GA.GA", "085.GA.GA", "RE.MD5.GA.GA"),  # MD5: where CAT048's REF is sent
        "geographic": ("RE.M5N.POS.LAT RE.M5N.POS.LON", "085.POS.LAT 085.POS.LON", "RE.MD5.POS.LAT RE.MD5.POS.LON"),
        "level_band": ("RE.TA.MAX RE.TA.MIN",),
        "message_type": ("410",),
    },
    8: _TYPED,
    9: _TYPED,
    10: {
        **_TYPED,
        **_LEVEL_090,
        "address": ("220",),
        "callsign": ("245.CHR",),
        "squawk": ("060.MODE3A",),
        "squawk_doubt": ("060.V 060.G",),
        "track_number": ("161.TRK",),
        **_VELOCITY_202,
        "speed": ("200.GSP",),
        "course": ("200.TRA",),
        "height_above_ground": ("091",),
        "polar": ("040.RHO 040.TH",),
        "geographic": ("041.LAT 041.LON",),
        "cartesian": ("042.X 042.Y",),
    },
    11: {
        **_TYPED,
        "address": ("380.ADR",),
        "callsign": ("245.TID", "390.CSN"),
        "squawk": ("060.MOD3A",),
        "track_number": ("161.FTN",),
        "level": ("090", "093.CTBA"),
        "height": ("092",),
        "geographic": ("041.LAT 041.LON",),
        "cartesian": ("042.X 042.Y",),
    },
    15: {
        "message_type": ("000.MT",),
        "track_number": ("161",),
        "height": ("601.GH",),
        "geographic": ("600.P84.LATITUDE 600.P84.LONGITUDE",),
    },
    16: {**_TYPED, "site": ("400.LAT 400.LON",), "site_height": ("405",)},
    17: {
        **_TYPED,
        **_SQUAWK_070,
        "address": ("220",),
        "level": ("050.ALT",),
        "level_doubt": ("050.V 050.G",),
        "geographic": ("045.LAT 045.LON",),
    },
    18: {
        **_TYPED,
        "address": ("005",),
        "squawk": ("032.MOD3A",),
        "squawk_doubt": ("032.V 032.G",),
        "level": ("033.FL",),
        "level_doubt": ("033.V 033.G",),
        "polar": ("014.RHO 014.THETA",),
        "cartesian": ("015.X 015.Y",),
    },
    19: {**_TYPED, **_SITE_600},
    20: {
        **_SQUAWK_070,
        **_LEVEL_090,
        "address": ("220",),
        "callsign": ("245.CHR",),
        "track_number": ("161.TRN",),
        **_VELOCITY_202,
        "height": ("105",),
        "height_above_ground": ("110",),
        "geographic": ("041.LAT 041.LON",),
        "cartesian": ("042.X 042.Y",),
    },
    21: {
        "address": ("080",),
        "callsign": ("170",),
        "squawk": ("070.MODE3A",),
        "squawk_doubt": ("070.V 070.G",),  # edition 0.26 only
        "track_number": ("161.TRNUM",),
        "level": ("145",),
        "height": ("140",),
        "geographic": ("131.LAT 131.LON", "130.LAT 130.LON"),
        "time_of_day": ("073", "071", "075", "072", "077", "030"),
        "sent_at": ("077",),
        "selected_level": ("146.ALT", "148.ALT"),
        "pressure_setting": ("RE.BPS.BPS",),
        "climb": ("155.BVR", "157.GVR", "155", "157"),  # before edition 1, an item was one number
        "speed": ("160.GS",),
        "course": ("160.TA",),
        "surface_speed": ("RE.SGV.GSS",),
        "surface_course": ("RE.SGV.HGT",),
        "true_airspeed": ("151.TAS", "151"),
        "indicated_airspeed": ("150.AS",),
        "true_heading": ("RE.TNH",),
        "magnetic_heading": ("152",),
        "selected_heading": ("RE.SH.SH",),
        "turn_rate": ("165.TAR",),
        "roll": ("230",),
    },
    23: _TYPED,
    25: {"message_type": ("000.RTYP",), **_SITE_600},
    32: {"callsign": ("400",), "squawk": ("060.MODE3A",), "track_number": ("040",)},
    34: {**_RADAR_SERVICE, "site": ("120.LAT 120.LON",), "site_height": ("120.HGT",)},
    48: {
        **_RADAR,
        "track_number": ("161.TRN",),
        "height": ("110.3DH", "RE.M5N.GA.GA", "RE.MD5.GA.GA"),
        "geographic": ("RE.M5N.POS.LAT RE.M5N.POS.LON", "RE.MD5.POS.LAT RE.MD5.POS.LON"),
        "other_level": ("RE.GEN48.ALTFL.ALTFL",),
        "predicted_polar": ("RE.RTC.NPP.PREDRHO RE.RTC.NPP.PREDTHETA",),
    },
    62: {
        "address": ("380.ADR",),
        "callsign": ("380.ID", "245.CHR", "390.CS"),
        "squawk": ("060.MODE3A",),
        "squawk_doubt": ("060.V 060.G",),
        "track_number": ("040",),
        "level": ("136", "135.CTB"),
        "height": ("130",),
        "geographic": ("105.LAT 105.LON",),
        "cartesian": ("100.X 100.Y",),
        "track_end": ("080.TSE",),
        "other_level": ("340.MDC.LMC",),
        "selected_level": ("380.SAL.ALT", "380.FSS.ALT"),
        "pressure_setting": ("380.BPS.BPS",),
        "climb": ("220", "380.BVR", "380.GVR"),
        "velocity": ("185.VX 185.VY",),
        "speed": ("380.GS",),
        "course": ("380.TAN",),
        "true_airspeed": ("380.TAS",),
        "indicated_airspeed": ("380.IAR",),
        "magnetic_heading": ("380.MHG",),
    },
    65: _TYPED,
    150: {"message_type": ("030",), "callsign": ("050",)},
    205: {**_TYPED, "track_number": ("160",), "geographic": ("050.LAT 050.LON",), "cartesian": ("060.X 060.Y",)},
    240: _TYPED,
}

# The category whose records may leave their SAC/SIC to an earlier record of the block.
NAMES_SENSOR_ONCE = 1
# The categories of an airport's surface, whose distances people give in metres.
SURFACE_CATEGORIES = (10, 11)
# Heights that a radar or tracker has worked out, and that may be thousands of feet off in a sound feed.
ESTIMATES = ("007.110.3DH", "020.105", "048.110.3DH", "062.130")
# The time of a velocity grows old while a target on the ground reports none, so it counts only beside a speed.
VELOCITY_TIMES = ("021.072", "021.075")
# The category of ADS-B reports, and for each category of a radar's targets, that of its service messages.
BROADCAST_CATEGORY = 21
SERVICE_CATEGORIES = {1: 2, 7: 34, 48: 34}
# Message types of CAT002 and CAT034.
NORTH_MARKER, SECTOR_CROSSING = 1, 2
# The message types that report a target, in the categories that have other messages about targets too.
TARGET_REPORTS: dict[int | None, tuple[int, ...]] = {7: (4,), 10: (1,)}


def role_paths(cat: int | None, role: Role) -> list[list[str]]:
    """The alternatives, best first. Each has one path for each value of the role, without the category."""
    return [paths.split() for paths in ROLES.get(cat, {}).get(role, ())]


def is_discrete(code: str | None) -> bool:
    """Mode 3/A codes that end in 00, such as 7000 and 2000, are not given to one aircraft alone."""
    return code is not None and not code.endswith("00")
