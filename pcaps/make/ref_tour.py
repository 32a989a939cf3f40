"""ref_tour.pcap: every item and subfield of the REFs of CAT048, CAT021 and CAT007."""

from collections.abc import Iterator
from dataclasses import replace

from . import exchange, reports
from .sky import (
    ADSB_FLOW,
    AIRLINERS,
    DRONE,
    EN_ROUTE,
    FIGHTERS,
    HELICOPTER,
    HIGH_FLYER,
    MILITARY,
    TANKER,
    Aircraft,
    State,
)
from .wire import Items, Sent, block, time_of_day

_WESTERN_FIGHTER = replace(FIGHTERS[1], start=State(53.4, -0.6, 31000, 75))
_TAXIING = Aircraft(15, "SYN15", "2000", State(52.92, 4.78, 0, 216), 12.5)


def packets() -> Iterator[Sent]:
    radar_reports = (_compact_mode5, _whole_mode5, _old_mode5, _far_away, _plot_details, _track_details, _alternatives)
    for number, report in enumerate(radar_reports):
        yield EN_ROUTE.flow.at(number + 0.512, block(48, report(number + 0.5)))
    for number, report in enumerate((_autopilot, _on_the_ground, _version_3, _military), len(radar_reports)):
        yield ADSB_FLOW.at(number + 0.512, block(21, report(number + 0.5)))
    wanted = exchange.position_of(FIGHTERS[0], 11.5) | exchange.modes("M5", "M4", "M1", "M2", "M3A", "MC")
    request = exchange.Request(11.5, 17, exchange.BY_POSITION, wanted | {"RE": {"TA": {"MAX": 35000, "MIN": -500}}})
    yield from request.served({"M4": 8, "M5": 4, "MX": 12}, (FIGHTERS[0], _directed_report))


def _compact_mode5(time: float) -> Items:
    return reports.plot(EN_ROUTE, TANKER, time) | {"RE": {"M5N": reports.mode5(TANKER, time)}}


def _whole_mode5(time: float) -> Items:
    track = reports.ssr_track(EN_ROUTE, _WESTERN_FIGHTER, time)
    items, reply = reports.with_whole_mode5(track, reports.mode5(_WESTERN_FIGHTER, time, offset=-1 / 128))
    return items | {"RE": {"M5N": reply | {"FOM": {"FOM": 19}}, "M4E": {"FOEFRI": 3}}}


def _old_mode5(time: float) -> Items:
    reply = reports.mode5(HELICOPTER, time, {"NAT": 17, "MIS": 42}, offset=0.125)
    items, reply = reports.with_whole_mode5(reports.ssr_track(EN_ROUTE, HELICOPTER, time), reply)
    return items | {"RE": {"MD5": reply}}


def _far_away(time: float) -> Items:
    return reports.ssr_track(EN_ROUTE, replace(HIGH_FLYER, start=HIGH_FLYER.at(180)), time)


def _plot_details(time: float) -> Items:
    replies = [{"TYPE": 0, "REPLYNBR": 20711}, {"TYPE": 1, "REPLYNBR": 8302}]
    date = dict(zip(("Y1", "Y2", "Y3", "Y4", "M1", "M2", "D1", "D2"), map(int, "20260301"), strict=True))
    return reports.ssr_track(EN_ROUTE, AIRLINERS[2], time) | {
        "020": {"TYP": 3},
        "170": {"RAD": 0, "CDM": 1},
        "RE": {
            "RPC": {"SCO": 14, "SCR": 23.7, "RW": 0.125, "AR": 82.5},
            "CPC": {"PNB": 4711, "RPL": replies, "SNB": 87, "DATE": date},
        },
    }


def _track_details(time: float) -> Items:
    aircraft = AIRLINERS[0]
    rho, theta = EN_ROUTE.polar(aircraft.at(time + EN_ROUTE.period))
    prediction = {"PREDRHO": rho, "PREDTHETA": theta, "PREDTIME": EN_ROUTE.period}
    for window, miles, angle in (("EVOL", 1.5, 1.0), ("NOISE", 0.25, 0.2)):
        prediction |= {f"{window}RHOSTART": rho - miles, f"{window}RHOEND": rho + miles}
        prediction |= {f"{window}THETASTART": theta - angle, f"{window}THETAEND": theta + angle}
    neighbour = {"SACADJS": 1, "SICADJS": MILITARY.sic, "TIMEOFDAYSCN": time_of_day(time - 2), "DRNA": 1, "DRN": 12}
    characteristics = {
        "PTL": {"SCN": 1, "RC": 1, "PLOTNR": 4712},
        "ATL": [1501, 1502],
        "TRN": 5,
        "NPP": prediction,
        "DLK": [{"TYPE": 2, "ORIGIN": 1, "STATE": 1}],
        "LCK": {"LS": 1, "LOCTIM": 18000},
        "TC": {"TCOUNT3": 1, "TCODE3": "2345"},
        "TLC": {"ACQI": 3, "TRKUPDCTR": 152, "LASTTRKUPD": 8000},
        "ASI": [neighbour],
        "TES": 0,
        "IR": {"IR": 1, "M3A": 16},
    }
    return reports.mode_s_track(EN_ROUTE, aircraft, time) | {"RE": {"RTC": characteristics}}


def _alternatives(time: float) -> Items:
    generic = {
        "ALTM2": {"ALTM2": "3126"},
        "ALTM3": {"V": 1, "G": 1, "ALTM3": "7001"},
        "ALTFL": {"ALTFL": -2},
        "RCSDB": {"RCSDB": -3.01},
        "RCSM": {"RCSM": 0.5},
    }
    combined = {"020": {"TYP": 3}, "170": {"RAD": 0}, "050": {"MODE2": "3127"}}
    return reports.ssr_track(EN_ROUTE, HELICOPTER, time) | combined | {"RE": {"GEN48": generic}}


def _autopilot(time: float) -> Items:
    return reports.adsb_airborne(AIRLINERS[3], time) | {"RE": reports.autopilot(AIRLINERS[3])}


def _on_the_ground(time: float) -> Items:
    vector = {"HTS": 1, "HTT": 1, "GSS": _TAXIING.knots, "HGT": _TAXIING.start.track}
    return reports.adsb_position(_TAXIING, time) | {
        "040": {"GBS": 1},
        "075": time_of_day(time),
        "RE": {"GAO": {"LATERAL": 5, "LONGITUDINAL": 6}, "SGV": vector, "STA": {"ES": 1}, "TNH": 215},
    }


def _version_3(time: float) -> Items:
    """A drone that has lost its link, which I021/200 can only call "no communications"."""
    values = {"RCE": 0, "RRL": 0, "PS3": 2, "TPW": 2, "TSI": 1, "MUO": 1, "RWC": 0, "DAA": 2, "DF17CA": 5}
    values |= {"SVH": 2, "CATC": 1, "TAO": 3}
    status = {"ES": 1, "UAT": 0} | {name: {"VAL": value} for name, value in values.items()}
    return reports.adsb_airborne(DRONE, time, version=3) | {"200": {"PS": 4}, "RE": {"STA": status}}


def _military(time: float) -> Items:
    squitter = reports.military_squitter(TANKER)
    squitter["SUM"] |= {"M1": 1, "M2": 1}
    codes = {"EM1": {"EM1": "6120"}, "XP": {"XP": 1, "X5": 1}, "M2": {"MODE2": "0042"}}
    return reports.adsb_airborne(TANKER, time) | {"RE": {"MES": squitter | codes}}


def _directed_report(aircraft: Aircraft, time: float) -> Items:
    items, reply = reports.with_whole_mode5(exchange.ssr_report(aircraft, time), reports.mode5(aircraft, time))
    return items | {"RE": {"M5N": reply | {"FOM": {"FOM": 21}}, "M4E": {"FOEFRI": 2}}}
