"""Each rule on a record that breaks it, and on the nearest one that doesn't."""

import fnmatch
import json
import re

import pytest

from dissector.analysis.check.record import RANGE_CODES, RECORD_CODES, SEQUENCE_CODES, record_breaches
from dissector.analysis.check.rules import RULES
from dissector.analysis.check.rules.clauses import clause_of
from dissector.capture.payload import CAPTURE_CODES
from dissector.definitions.catalogue import Catalogue
from dissector.layout.paths import places
from dissector.problems import DECODING_CODES, SEVERITIES
from tests.analysis.support import (
    ACKNOWLEDGE,
    FINISHED,
    POSITION,
    REGISTERS,
    REJECT,
    REPORT,
    SENSOR,
    TYPE_A,
    TYPE_B,
    TYPE_C,
    VELOCITY,
    WINDOW,
    adsb,
    capture,
    decoded,
    findings,
    message,
    radar,
    service,
    verdicts,
)
from tests.support import ROOT, shared

FAR = {"RHO": 256 - 1 / 256, "THETA": 10.0}
SQUAWK = {"MODE3A": "1234"}
TRACK = {"161": {"TRN": 1}, "170": {"CNF": 0}, "200": VELOCITY, "070": SQUAWK}
COASTED = TRACK | {"020": {"TYP": 0}, "070": SQUAWK | {"L": 1}}
ENDED = {"161": {"TRN": 1}, "170": {"TRE": 1}}
MODE_S = {"020": {"TYP": 5}, "220": "ABCDEF", "230": {"COM": 1}}
DOPPLER = {"CAL": {"CAL": 5}, "RDS": [{"DOP": 1}]}
XPP = {"020": {"TYP": 2, "XPP": 1}}
REPLIED = {"M5": 1, "DA": 1}


def report(changes):
    return message(REPORT, changes)


def m5n(changes=None, **subfields):
    return radar({"RE": {"M5N": subfields}} | (changes or {}))


def mode4(basic, detailed):
    return radar({"020": {"TYP": 2, "FOEFRI": basic}, "RE": {"M4E": {"FOEFRI": detailed}}})


def far(bit=1, distance=300.0, position=FAR):
    return radar({"020": {"TYP": 0, "ERR": bit}, "040": position, "RE": distance and {"ERR": distance}})


def on(value):
    return {"EP": 1, "VAL": value}


def status(version=3, priority=0, **fields):
    return adsb({"210": {"VN": version}, "200": {"PS": priority}, "RE": {"STA": fields}})


def navigation(mode_bits, lnav=1, **modes):
    return adsb({"200": {"LNAV": lnav}, "RE": {"NAV": {"MFM": mode_bits, **modes}}})


def request(changes):
    return message(TYPE_C, changes)


def register(first, second):
    return report(MODE_S | {"250": [{"MBDATA": "00" * 7, "BDS1": first, "BDS2": second}]})


def quality(version, nic=7, **fields):
    return adsb({"210": {"VN": version}, "090": {"NUCPNIC": nic, **fields}})


def linked(items, version=2, link=2):
    return adsb({"210": {"VN": version, "LTT": link}} | items)


def mode_1(short, extended, **flags):
    return m5n({"055": {"MODE1": short}}, EM1={"V": 1, "EM1": extended, **flags})


def tracked(changes=None, **subfields):
    return radar({"RE": {"RTC": subfields}} | (changes or {}))


def position_request(east, north):
    return message(TYPE_A, {"042": {"X": east, "Y": north}})


def result(**subfields):
    return message(FINISHED, {"450": subfields})


def identifying(bit, flight_status):
    return MODE_S | {"020": {"TYP": 5, "SPI": bit}, "230": {"STAT": flight_status}}


def squitter(**subfields):
    return adsb({"RE": {"MES": subfields}})


def surface(ground_bit, **vector):
    return adsb({"040": {"GBS": ground_bit, "SAA": 1}, "075": 1.0, "RE": {"SGV": vector}})


PLACE, VECTOR, ADVISORY = {"LAT": 48.0, "LON": 2.0}, {"GS": 0.1}, {"TYP": 28, "STYP": 2}
NEWEST = (7, "1.12"), (21, "2.7"), (34, "1.29"), (48, "1.32")
COMBINED = {"020": {"TYP": 3}}

# The one finding that is expected, the record that earns it, and a record that earns none.
CASES = [
    ("error item-missing 048.010", radar({"010": None}), radar()),
    ("error item-missing 048.020", radar({"020": None} | TRACK), radar(TRACK)),
    ("error item-missing 021.010", adsb({"010": None}), adsb()),
    ("error item-missing 021.040", adsb({"040": None}), adsb()),
    ("error item-missing 021.080", adsb({"080": None}), adsb()),
    ("error item-missing 021.090", adsb({"090": None}), adsb()),
    ("error item-missing 007.025", message(ACKNOWLEDGE, {"025": None}), message(ACKNOWLEDGE)),
    ("error item-missing 007.450", message(FINISHED, {"450": None}), message(FINISHED)),
    ("error item-missing 007.042", message(TYPE_A, {"042": None}), message(TYPE_A)),
    ("error item-forbidden 007.040", message(TYPE_B, {"040": POSITION}), message(TYPE_B)),
    ("warning time-missing 048.140", radar({"140": None}), radar({"140": 0.0})),
    ("warning time-missing 007.140", request({"140": None}), request({})),
    ("error descriptor-missing 048.020", radar({"020": None} | ENDED), radar(ENDED)),
    ("error request-number-zero 007.400.RN", message(TYPE_C, number=0), message(TYPE_C, number=1)),
    ("error request-number-zero 007.400.RN", message(ACKNOWLEDGE, number=0), message(REJECT, {"030": [68]}, number=0)),
    ("error not-one-subfield 007.415", request({"415": {"RIM": {"M1": 1}, "MIPT": 2}}), request({"415": {"MIPT": 2}})),
    ("error not-one-subfield 007.415", request({"415": {}}), request({"415": {"RIM": {"M1": 1}}})),
    ("error not-one-subfield 007.120", report({"120": DOPPLER}), report({"120": {"CAL": {"CAL": 5}}})),
    ("error not-one-subfield 048.120", radar({"120": {}}), radar({"120": {"RDS": [{"DOP": 1}]}})),
    (
        "error registers-without-address 007.440",
        request({"440": REGISTERS}),
        request({"440": REGISTERS, "220": "ABCDEF"}),
    ),
    ("error empty-item 007.440", request({"440": [], "220": "ABCDEF"}), request({"220": "ABCDEF"})),
    ("error empty-item 007.250", report(MODE_S | {"250": []}), register(4, 0)),
    ("error empty-item 007.450", message(FINISHED, {"450": {}}), message(FINISHED, {"450": {"M4": 0}})),
    (
        "error altitude-band-inverted 007.RE.TA",
        request({"RE": {"TA": {"MAX": -25, "MIN": 0}}}),
        request({"RE": {"TA": {"MAX": 0, "MIN": -25}}}),
    ),
    (
        "error altitude-band-inverted 007.RE.TA",
        request({"RE": {"TA": {"MAX": 100, "MIN": 125}}}),
        request({"RE": {"TA": {"MAX": 100, "MIN": 100}}}),
    ),
    (
        "warning window-inverted 007.420",
        message(TYPE_B, {"420": WINDOW | {"RS": 21.0}}),
        message(TYPE_B, {"420": WINDOW | {"TS": 315.0}}),
    ),
    (
        "warning mode5-format-undefined 007.415.RIM.M5FORMAT",
        request({"415": {"RIM": {"M5": 1, "M5FORMAT": 10}}}),
        request({"415": {"RIM": {"M1": 1, "M5FORMAT": 10}}}),
    ),
    (
        "warning mode5-format-undefined 007.415.RIM.M5FORMAT",
        request({"415": {"RIM": {"SM51": 1, "M5FORMAT": 24}}}),
        request({"415": {"RIM": {"SM51": 1, "M5FORMAT": 23}}}),
    ),
    ("warning reason-misplaced 007.030", message(ACKNOWLEDGE, {"030": [67]}), message(ACKNOWLEDGE, {"030": [64]})),
    ("warning reason-misplaced 007.030", message(REJECT, {"030": [66]}), message(REJECT, {"030": [69]})),
    ("warning register-misplaced 007.250", register(2, 0), register(2, 1)),
    ("error position-missing 007.040", report({"040": None}), report({"040": None, "020": {"TYP": 0}})),
    ("error position-missing 048.040", radar({"040": None}), radar({"040": None, "020": {"TYP": 0}})),
    ("note position-in-cancellation 048.040", radar({"020": {"TYP": 0}} | ENDED), radar(COASTED)),
    ("note track-code-unflagged 048.070.L", radar(COASTED | {"070": SQUAWK}), radar(COASTED)),
    ("note track-code-unflagged 048.050.L", radar(COASTED | {"050": {}}), radar(TRACK | {"050": {}})),
    ("warning mode-s-item-missing 048.220", radar({"240": "A"}), radar({"240": "A"} | ENDED)),
    ("error mode-s-item-missing 007.220", report(MODE_S | {"220": None}), report({"020": {"TYP": 3}})),
    ("error mode-s-item-missing 048.230", radar(MODE_S | {"230": None}), radar(MODE_S)),
    ("error track-item-missing 007.161", report(TRACK | {"161": None}), report({"161": {"TN": 1}})),
    ("error track-item-missing 048.200", radar(TRACK | {"200": None}), radar(ENDED)),
    ("error condition-zero 007.030", report({"030": [1, 0]}), report({"030": [1, 3]})),
    ("error confidence-needless 007.080", report({"080": {"QA4": 0}}), report({"080": {"QD1": 1}, "070": SQUAWK})),
    ("error confidence-needless 048.065", radar({"065": {"QA4": 0}}), radar({"065": {"QB1": 1}, "055": {}})),
    (
        "error mode-c-needless 007.100",
        report({"090": {"FL": 10}, "100": {"V": 0}}),
        report({"090": {"FL": 10, "V": 1}, "100": {"V": 1}}),
    ),
    (
        "note smoothed-code-garbled 048.070.G",
        radar({"070": {"G": 1, "L": 1}}),
        radar(MODE_S | {"070": {"G": 1, "L": 1}}),
    ),
    ("error foe-beside-m4e 048.020.FOEFRI", mode4(1, 3), mode4(0, 3)),
    ("error foe-beside-m4e 048.020.FOEFRI", mode4(3, 1), mode4(3, 0)),
    ("error foe-beside-m4e 007.020.FOEFRI", report(mode4(2, 0)["items"]), report({"020": {"TYP": 2, "FOEFRI": 2}})),
    ("error extended-range-missing 048.020.ERR", far(distance=None), far()),
    (
        "error extended-range-missing 007.020.ERR",
        report({"020": {"TYP": 2, "ERR": 1}}),
        report({"020": {"TYP": 2, "ERR": 0}}),
    ),
    ("error extended-range-unflagged 048.020.ERR", far(bit=0), far(bit=0, distance=None)),
    ("error extended-range-unflagged 048.020.ERR", radar({"040": FAR, "RE": {"ERR": 300.0}}), far()),
    ("error extended-range-too-short 048.RE.ERR", far(distance=FAR["RHO"]), far(distance=256.0)),
    ("error extended-range-alone 048.040", far(position=None), far()),
    ("note extended-range-rho 048.040.RHO", far(position=POSITION), far()),
    (
        "error summary-without-item 048.RE.M5N.SUM.M1",
        m5n(SUM=REPLIED | {"M1": 1}),
        m5n(SUM=REPLIED | {"M1": 1}, EM1={"EM1": "0001"}),
    ),
    (
        "error summary-without-item 048.RE.M5N.SUM.M1",
        m5n(SUM=REPLIED | {"M1": 1}),
        m5n({"055": {"MODE1": 1}}, SUM=REPLIED | {"M1": 1}),
    ),
    (
        "error summary-without-item 048.RE.M5N.SUM.M2",
        m5n(SUM=REPLIED | {"M2": 1}),
        m5n({"050": {"MODE2": "0001"}}, SUM=REPLIED | {"M2": 1}),
    ),
    (
        "error summary-without-item 048.RE.MD5.SUM.MC",
        radar({"RE": {"MD5": {"SUM": REPLIED | {"MC": 1}}}}),
        m5n({"090": {"FL": 1}}, SUM=REPLIED | {"MC": 1}),
    ),
    (
        "error summary-without-item 007.085.SUM.M3",
        report({"085": {"SUM": REPLIED | {"M3": 1}}}),
        report({"085": {"SUM": REPLIED | {"M3": 1}}, "070": SQUAWK}),
    ),
    (
        "error summary-without-item 021.RE.MES.SUM.MC",
        adsb({"RE": {"MES": {"SUM": REPLIED | {"MC": 1}}}}),
        adsb({"145": 10, "RE": {"MES": {"SUM": REPLIED | {"MC": 1, "M1": 1, "M2": 1}}}}),
    ),
    ("warning summary-missing 048.RE.M5N.SUM", m5n(PMN={"PIN": 1}), m5n(EM1={"EM1": "0001"})),
    ("warning mode5-both-formats 048.RE.M5N", radar({"RE": {"MD5": {"SUM": {}}, "M5N": {"SUM": {}}}}), m5n(SUM={})),
    (
        "warning altitude-resolution 048.RE.M5N.GA",
        m5n(SUM=REPLIED, GA={"RES": 0, "GA": 125}),
        m5n(SUM=REPLIED, GA={"RES": 1, "GA": 125}),
    ),
    ("error x-pulse-unflagged 048.020.XPP", m5n(XP={"X2": 1}), m5n(XPP, XP={"X2": 1})),
    ("error x-pulse-unflagged 007.020.XPP", report({"085": {"XP": {"X1": 1}}}), report({"085": {"XP": {"X1": 0}}})),
    ("error x-pulse-missing 007.085.XP", report(XPP | {"085": {"SUM": {}}}), report(XPP)),
    ("warning x-pulse-unexplained 048.RE.M5N.XP", m5n(XPP, XP={}), radar(XPP | {"RE": {"M4E": {}}})),
    (
        "error x-pulse-pairing 048.RE.M5N.XP",
        m5n(XPP, SUM=REPLIED, XP={"X5": 1}),
        m5n(XPP, SUM=REPLIED, XP={"X5": 1, "X2": 1}),
    ),
    (
        "error x-pulse-pairing 021.RE.MES.XP",
        adsb({"RE": {"MES": {"XP": {"XP": 1}}}}),
        adsb({"RE": {"MES": {"XP": {"XP": 1, "X5": 1}}}}),
    ),
    (
        "note x-pulse-meaningless 048.RE.M5N.XP",
        m5n(XP={"XC": 1}),
        report(XPP | {"085": {"SUM": REPLIED, "XP": {"XC": 1, "X5": 1}}}),
    ),
    ("error nav-modes-unpopulated 021.RE.NAV", navigation(on(0), AH=1), navigation(on(1), AH=1)),
    ("error nav-modes-unpopulated 021.RE.NAV", navigation(on(0), AP=1), navigation({"EP": 0}, lnav=0, AP=1)),
    ("error lnav-unpopulated 021.200.LNAV", navigation(on(0), lnav=0), navigation(on(0), lnav=1)),
    ("error ps3-version 021.RE.STA.PS3", status(version=2, PS3=on(0)), status(version=3, PS3=on(0))),
    ("error ps3-mapping 021.200.PS", status(priority=2, PS3=on(2)), status(priority=4, PS3=on(2))),
    ("error ps3-mapping 021.200.PS", adsb({"RE": {"STA": {"PS3": on(7)}}}), adsb({"RE": {"STA": {"PS3": on(0)}}})),
    ("error status-version 021.RE.STA", status(version=2, TAO=on(3)), status(version=3, TAO=on(3))),
    ("error status-version 021.RE.STA", status(version=0, TPW=on(0)), status(version=0, RCE=on(1), TPW={"EP": 0})),
    ("error daa-invalid 021.RE.STA.DAA.VAL", status(DAA=on(3)), status(DAA={"EP": 0, "VAL": 3})),
    (
        "warning antenna-offset-version 021.RE.GAO",
        adsb({"210": {"VN": 1}, "RE": {"GAO": {"LATERAL": 1}}}),
        adsb({"210": {"VN": 2}, "RE": {"GAO": {"LATERAL": 1}}}),
    ),
    (
        "error out-of-range 048.RE.M5N.GA.GA",
        m5n(SUM=REPLIED, GA={"RES": 1, "GA": -1025}),
        m5n(SUM=REPLIED, GA={"RES": 1, "GA": -1000}),
    ),
    (
        "error out-of-range 048.RE.M5N.POS.LAT",
        m5n(SUM=REPLIED, POS={"LAT": 135.0}),
        m5n(SUM=REPLIED, POS={"LAT": -90.0, "LON": -180.0}),
    ),
    ("error out-of-range 048.140", radar({"140": 86400 + 1 / 128}), radar({"140": 86400.0})),
    (
        "error out-of-range 021.110.TID.ALT",
        adsb({"110": {"TID": [{"ALT": 0}, {"ALT": -1510}]}}),
        adsb({"110": {"TID": [{"ALT": -1500}]}}),
    ),
    ("warning undefined-value 048.230.STAT", radar({"230": {"STAT": 6}}), radar({"230": {"STAT": 7}})),
    ("warning undefined-value 048.030", radar({"030": [1, 63]}), radar({"030": [1, 100]})),
    ("warning undefined-value 021.RE.STA.CATC.VAL", status(CATC=on(6)), status(CATC={"EP": 0, "VAL": 6})),
    ("error item-missing 034.020", service(2, {"020": None}), service(2)),
    ("error item-forbidden 034.041", service(2, {"041": 4.0}), service(1, {"041": 4.0})),
    ("warning time-missing 034.030", service(1, {"030": None}), service(3, {"030": None})),
    ("warning sector-off-grid 034.020", service(2, {"020": 5.625}), service(2, {"020": 348.75})),
    ("error empty-item 034.070", service(1, {"070": []}), service(1, {"070": [{}]})),
    ("error invalid-value 034.110", service(3, {"110": 0}), service(3)),
    (
        "error invalid-value 034.050.SSR.CHAB",
        service(1, {"050": {"SSR": {"CHAB": 3}}}),
        service(1, {"050": {"PSR": {"CHAB": 3}}}),
    ),
    ("warning window-inverted 034.100", service(4, {"100": {"RHOST": 1.0}}), service(4, {"100": {"THETAST": 9.0}})),
    ("note reason-missing 007.030", message(REJECT), message(ACKNOWLEDGE)),
    ("warning reason-misplaced 007.030", report({"030": [64]}), report({"030": [1]})),
    ("warning mode-s-item-missing 007.230", report({"020": {"TYP": 0}, "220": "ABCDEF"}), request({"220": "ABCDEF"})),
    (
        "warning track-code-missing 048.070",
        radar(TRACK | {"070": None}),
        radar(TRACK | {"070": None, "170": {"CNF": 1}}),
    ),
    (
        "note differences-missing 048.130",
        radar(COMBINED | {"130": {"RPD": 0}}),
        radar(COMBINED | {"130": {"RPD": 0, "APD": 0}}),
    ),
    ("error condition-missing 048.030", radar({"030": [1, 34]}), radar({"030": [33, 15]})),
    ("warning condition-missing 007.030", report({"030": [33]}), report({"030": [15, 33]})),
    ("note condition-missing 048.030", radar({"100": {"V": 1}}), radar({"100": {"V": 1}, "030": [18]})),
    (
        "warning mode-s-pulse-quality 048.100",
        radar(MODE_S | {"100": {"QD4": 1}, "030": [18]}),
        radar(MODE_S | {"100": {"V": 1}, "030": [18]}),
    ),
    ("error out-of-range 048.090.FL", radar({"090": {"FL": 1300}}), radar({"090": {"FL": 1267}})),
    ("warning invalid-value 048.170.RAD", radar(TRACK | {"170": {"RAD": 3}}), radar(TRACK | {"170": {"RAD": 2}})),
    ("error empty-item 048.250", radar(MODE_S | {"250": []}), radar(MODE_S | {"250": REGISTERS})),
    (
        "warning register-misplaced 048.250",
        radar(MODE_S | {"250": [{"BDS1": 3}]}),
        radar(MODE_S | {"250": [{"BDS1": 3, "BDS2": 1}, *REGISTERS]}),
    ),
    ("error mode1-differs 048.055", mode_1(0b101_10, "5100"), mode_1(0b101_10, "5677")),
    ("error mode1-differs 048.055", mode_1(0, "0000", L=1), mode_1(0, "0000")),
    ("error filler-not-zero 048.RE.RTC.PTL.PLOTNR", tracked(PTL={"PLOTNR": 5}), tracked(PTL={"SCN": 1, "PLOTNR": 5})),
    (
        "error filler-not-zero 048.RE.RTC.TC.TCODE3",
        tracked(TC={"TCODE3": "0001"}),
        tracked(TC={"TCOUNT3": 1, "TCODE3": "0001"}),
    ),
    (
        "error link-unflagged 048.020.SCN.VAL",
        tracked({"020": {"SCN": on(0)}}, PTL={"SCN": 1}),
        tracked({"020": {"SCN": on(1)}}, PTL={"SCN": 1}),
    ),
    ("error link-unflagged 048.020.ADSB.VAL", tracked({"020": {"ADSB": on(0)}}, ATL=[1]), tracked(ATL=[1])),
    ("error time-unstated 021.071", adsb({"131": PLACE}), adsb({"131": PLACE, "073": 1.0})),
    ("error time-unstated 021.072", adsb({"160": VECTOR}), adsb({"160": VECTOR, "072": 1.0})),
    ("note time-unstated 021.072", adsb({"RE": {"SGV": {}}}), adsb({"RE": {"SGV": {}}, "075": 1.0})),
    ("error precise-time-alone 021.074", adsb({"074": {}, "071": 1.0}), adsb({"074": {}, "073": 1.0})),
    ("error precise-time-alone 021.076", adsb({"076": {}}), adsb({"076": {}, "075": 1.0})),
    ("warning advisory-missing 021.260", adsb({"008": {"RA": 1}}), adsb({"008": {"RA": 1}, "260": ADVISORY})),
    ("warning advisory-type 021.260", linked({"260": {"TYP": 6}}), linked({"260": ADVISORY})),
    ("error item-all-zero 021.008", adsb({"008": {}}), adsb({"008": {"SA": 1}})),
    ("note extension-all-zero 021.040", adsb({"040": {"GBS": 0}}), adsb({"040": {"RCF": 1}})),
    ("error extension-all-zero 021.090", quality(2, NACP=0), quality(2, PIC=10)),
    ("error extension-all-zero 021.090", quality(2, 0, NACP=8, PIC=0), quality(3, VD=1, VALDISTP1=0)),
    ("warning extension-all-zero 021.271", linked({"271": {"LW": 0}}), linked({"271": {"LW": 0}}, version=1)),
    ("error empty-item 021.110.TID", adsb({"110": {"TID": []}}), adsb({"110": {"TIS": {}}})),
    ("error empty-item 021.250", adsb({"250": []}), adsb({"250": ["0000000000003040"]})),
    ("warning register-misplaced 021.250", adsb({"250": ["0000000000000030"]}), adsb()),
    ("note register-misplaced 021.250", adsb({"250": ["0000000000000020"]}), adsb()),
    ("warning undefined-value 021.090.NUCPNIC", quality(0, 10), quality(1, 10)),
    ("warning undefined-value 021.090.PIC", quality(2, 11, PIC=15), quality(2, 11, PIC=14)),
    ("error pic-mapping 021.090.PIC", quality(2, PIC=14), quality(3, PIC=14, SRC=1)),
    ("error extension-all-zero 021.090", quality(3, VD=0), quality(3, VALSTATE=on(0), VALDISTP1=0)),
    ("error filler-not-zero 021.090.VALDISTP1", quality(3, VALDISTP1=128), quality(3, VD=1, VALDISTP1=128)),
    ("error filler-not-zero 021.090.VQ", quality(3, VALSTATE=on(0), VQ=1), quality(3, VALSTATE=on(1), VQ=1)),
    ("error not-in-version 021.148", linked({"148": {}}), linked({"148": {}}, version=1)),
    ("warning not-in-version 021.148", linked({"148": {}}, version=3), linked({"148": {}}, version=0)),
    ("warning not-in-version 021.200.PS", linked({"200": {"PS": 6}}, version=3), linked({"200": {"PS": 6}})),
    ("error not-in-version 021.200.ICF", linked({"200": {"ICF": 1}}, version=3), linked({"200": {"ICF": 1}})),
    ("warning not-in-version 021.090.SRC", quality(2, PIC=14, SRC=1), quality(3, PIC=14, SRC=1)),
    ("note not-in-version 021.146.S", linked({"146": {"SAS": 1, "S": 1}}), linked({"146": {"SAS": 1, "S": 2}})),
    ("warning addressed-to-itself 007.025", message(TYPE_C, client=SENSOR), message(TYPE_C)),
    # At 50 NM east, the ground range of a target at 60,000 ft is 49 NM.
    ("warning positions-differ 007.042", position_request(0, 50), position_request(49, 0)),
    ("warning positions-differ 007.042", position_request(52, 0), position_request(50.5, 0.5)),
    ("warning positions-differ 007.042", report({"042": {"X": -50.0}}), report({"042": {"X": 52.0, "Y": 2.0}})),
    (
        "warning no-mode-required 007.415.RIM",
        request({"415": {"RIM": {"LO": 1}}}),
        request({"415": {"RIM": {"SMC": 1}}}),
    ),
    ("warning result-contradictory 007.450.TR", result(TR={"N": 1}, MS={"NB": 1}), result(TR={"N": 1}, MX=0)),
    ("warning result-contradictory 007.450.TR", result(TR={"N": 1, "A": 1}), result(TR={"T": 1, "A": 1})),
    ("warning result-contradictory 007.450.TR", result(TR={"C": 1}), result(TR={"C": 1, "A": 1})),
    ("warning result-contradictory 007.450.TR", result(TR={}, MX=2), result(TR={"A": 1}, MX=2)),
    ("warning ref-item-misplaced 007.RE.TA", report({"RE": {"TA": {}}}), request({"RE": {"TA": {}}})),
    ("warning ref-item-misplaced 007.RE.M4E", request({"RE": {"M4E": {}}}), report({"RE": {"M4E": {}}})),
    ("warning qualifier-alone 048.060", radar({"060": {"QA1": 1}}), radar({"060": {"QA1": 1}, "050": {}})),
    ("warning qualifier-alone 048.RE.M5N.TOS", m5n(SUM=REPLIED, TOS=0), m5n(SUM=REPLIED, TOS=0, GA={})),
    ("warning spi-differs 007.020.SPI", report(identifying(0, 5)), report(identifying(1, 4))),
    ("warning spi-differs 048.020.SPI", radar(identifying(1, 0)), m5n(identifying(1, 0), SUM=REPLIED)),
    (
        "warning detection-differs 007.020.TYP",
        report({"020": {"TYP": 1}, "070": SQUAWK}),
        report(COASTED | {"161": {}}),
    ),
    ("warning detection-differs 007.020.TYP", report({"130": {"PAM": 3}}), report({"130": {"PAM": 0, "SAM": 3}})),
    ("warning detection-differs 048.020.TYP", m5n({"020": {"TYP": 1}}, SUM=REPLIED), m5n(COASTED, SUM=REPLIED)),
    (
        "warning detection-differs 048.020.TYP",
        radar({"RE": {"RPC": {"SCO": 3}}}),
        radar(COMBINED | {"RE": {"RPC": {"SCO": 3}}}),
    ),
    (
        "warning altitude-resolution 007.090",
        report(MODE_S | {"090": {"FL": 10.25}}),
        report(MODE_S | {"090": {"FL": 10}}),
    ),
    (
        "warning condition-contradicted 007.030",
        report({"030": [18], "090": {}}),
        report({"030": [18], "090": {"V": 1}}),
    ),
    ("warning mode5-unauthenticated 048.RE.M5N.SUM", m5n(SUM={"M5": 1}, PMN={}), m5n(SUM={"M5": 1}, EM1={})),
    (
        "warning mode5-unauthenticated 007.085.SUM",
        report(XPP | {"085": {"SUM": {"M5": 1, "ID": 1}, "XP": {"X5": 1}}}),
        report({"085": {"SUM": {"M5": 1, "ID": 1}, "PMN": {}}}),
    ),
    ("warning mode5-unauthenticated 021.RE.MES.SUM", squitter(SUM={}, PNO={}), squitter(SUM={"DA": 1}, PNO={})),
    ("warning mode5-unasked 007.085.SUM", report({"085": {"SUM": {"ID": 1}}}), report({"085": {"SUM": {"DA": 1}}})),
    ("warning summary-missing 048.RE.M5N.SUM", m5n(XPP, XP={"X5": 1, "X2": 1}), m5n(XPP, XP={"X2": 1})),
    ("warning x-pulse-without-reply 048.RE.M5N.XP", m5n(XPP, XP={"X3": 1}), m5n(XPP | {"070": SQUAWK}, XP={"X3": 1})),
    ("warning empty-item 048.RE.M5N", m5n(), m5n(SUM={})),
    ("warning empty-item 021.RE.MES", squitter(), squitter(SUM={})),
    ("warning empty-item 048.RE.RPC", radar({"RE": {"RPC": {}}}), radar({"130": {}})),
    ("error mode1-differs 007.055", report(mode_1(1, "0000")["items"]), report(mode_1(1, "0100")["items"])),
    (
        "error mode1-differs 007.055",
        report({"055": {}, "085": {"EM1": {"EM1": "1000"}}}),
        report({"055": {}, "085": {"EM1": {}}}),
    ),
    (
        "warning summary-without-item 021.RE.MES.SUM.PO",
        squitter(SUM=REPLIED | {"PO": 1}),
        adsb({"131": PLACE, "073": 1.0, "RE": {"MES": {"SUM": REPLIED | {"PO": 1}}}}),
    ),
    ("warning alert-without-capability 021.RE.STA.RWC", status(RWC=on(1), DAA=on(0)), status(RWC=on(1), DAA=on(2))),
    ("warning surface-vector-differs 021.RE.SGV.GSS", surface(1, STP=1, GSS=5), surface(1, STP=1, GSS=0.125)),
    ("warning surface-vector-differs 021.RE.SGV", surface(0, GSS=5), surface(1, GSS=5)),
    ("warning not-on-link 021.165", linked({"165": {}}), linked({"165": {}}, link=1)),
]


@pytest.mark.parametrize(("expected", "faulty", "sound"), CASES, ids=[case[0] for case in CASES])
def test_rule(expected, faulty, sound):
    assert verdicts(faulty) == {tuple(expected.split())}
    assert verdicts(sound) == set()


def test_check_tells_the_cases_apart_in_one_input():
    records = capture(*((None, record) for case in CASES for record in case[1:]))
    found = {it.breach[:3] for it in findings(records) if it.breach.code in RECORD_CODES}
    assert found == {tuple(case[0].split()) for case in CASES}


def test_every_rule_has_a_case():
    assert {case[0].split()[1] for case in CASES} == {rule.code for rule in RULES} - {"records-blocked"} | {
        *RANGE_CODES
    }


def test_every_code_is_documented_and_none_is_a_decoding_code():
    page = (ROOT / "docs/reference/check.md").read_text("utf-8")
    documented = set(re.findall(r"^\| `([a-z0-9-]+)` \| (?:error|warning|note)", page, re.M))
    assert documented == (RECORD_CODES | SEQUENCE_CODES) - {*DECODING_CODES, *CAPTURE_CODES}
    assert not {rule.code for rule in RULES} & set(DECODING_CODES)


def test_every_path_in_a_rule_names_a_field():
    """A misspelt one would switch its rule off in silence."""
    paths = {cat: {".".join(it.names) for it in places(Catalogue().expanded(cat, name))} for cat, name in NEWEST}
    paths[21].add("030")  # of the early editions
    for rule in RULES:
        named = {term.path for condition in rule.conditions for term in condition.terms}
        named |= set(re.findall(r"\{([0-9A-Z.]+)\}", rule.says))
        known = {path for scope in rule.scopes for path in paths.get(scope.cat, ())}
        assert [path for path in named - known if not fnmatch.filter(known, path)] == [], rule


@pytest.mark.parametrize(
    ("cat", "edition"), [(7, "1.8"), (21, "2.1"), (21, "2.4"), (34, "1.26"), (34, "1.29"), (48, "1.16"), (48, "1.32")]
)
def test_section_numbers_are_those_of_the_documents(cat, edition):
    text = shared(f"specs/cat{cat:03}-{edition}.txt").read_text("utf-8")
    headings = set(re.findall(r"(5\.2\.\d+)[ *]+Data Item I\d{3}/(\d{3})\b", text))
    assert len(headings) >= 10
    for section, item in headings:
        assert clause_of(Catalogue().edition(cat, edition), item) == f"CAT{cat:03} {edition} §{section}"


def test_every_cell_of_the_service_message_table():
    """The expectations are read from the document itself."""
    text = shared("specs/cat034-1.29.txt").read_text("utf-8")
    rows = re.findall(r"I034/(\d{3})\s+((?:[MOX]\s+){7})", text)
    values = {"020": 45.0, "041": 4.0, "050": {"COM": {}}, "060": {"COM": {}}, "070": [{}], "110": 1}
    assert len(rows) == 12
    for item, cells in rows:
        for kind, cell in enumerate(cells.split() if item not in ("000", "010") else (), 1):
            assert bool(verdicts(service(kind, {item: None}))) == (cell == "M"), (item, kind)
            assert bool(verdicts(service(kind, {item: values.get(item, 1.0 if item == "030" else {})}))) == (
                cell == "X"
            )


@pytest.mark.parametrize(
    ("version", "pairs"),
    [
        (0, "9:14 8:13 7:11 6:10 5:8 4:6 3:5 2:2 1:1"),
        (1, "11:14 10:13 9:12 8:11 7:10 6:8 6:7 5:6 4:5 3:4 2:3 1:1"),
        (2, "11:14 10:13 9:12 8:11 7:10 6:9 6:8 6:7 5:6 4:5 3:4 2:3 1:1"),
    ],
)
def test_each_row_of_the_pic_table(version, pairs):
    right = {tuple(map(int, pair.split(":"))) for pair in pairs.split()}
    tried = [(nic, pic) for nic in range(max(right)[0] + 1) for pic in range(1, 15)]
    records = decoded([quality(version, nic, PIC=pic) for nic, pic in tried])
    assert {pair for pair, record in zip(tried, records, strict=True) if not record_breaches(record)} == right


def test_without_a_version_any_column_of_the_pic_table_will_do():
    def severities(pic, edition="2.4"):
        return [it[0] for it in verdicts(adsb({"090": {"NUCPNIC": 7, "PIC": pic}}), editions={21: edition})]

    assert [severities(pic) for pic in (9, 10, 11, 12)] == [["error"], [], [], ["error"]]
    assert severities(12, "2.5") == ["warning"]


@pytest.mark.parametrize(("kind", "before", "since"), [(5, "1.27", "1.28"), (6, "1.28", "1.29"), (7, "1.28", "1.29")])
def test_a_message_type_has_no_items_due_before_its_edition(kind, before, since):
    bare = service(kind, {"100": None})
    assert verdicts(bare, editions={34: before}) == {("warning", "undefined-value", "034.000")}
    assert verdicts(bare, editions={34: since}) == {("error", "item-missing", "034.100")}


def test_the_end_of_a_track_needs_mode_s_items_only_before_edition_1_30():
    ended = radar({"020": {"TYP": 5}} | ENDED)
    assert verdicts(ended, editions={48: "1.30"}) == set()
    assert {path for _, _, path in verdicts(ended, editions={48: "1.29"})} == {"048.220", "048.230"}


def test_a_category_without_blocking():
    assert verdicts("0f0009 800102 800102") == {("error", "records-blocked", None)}
    assert verdicts("0f0006 800102 0f0006 800102") == set()


def test_the_shared_contradictions():
    for case in map(json.loads, shared("cases/rules.jsonl").read_text("utf-8").splitlines()):
        found = {code for severity, code, _ in verdicts(case["hex"]) if severity != "note"}
        assert len(found) == (case["expected"] != "no finding"), case["name"]


def test_the_shared_cases():
    cases = [json.loads(line) for line in shared("cases/values.jsonl").read_text("utf-8").splitlines()]
    for case in (case for case in cases if case["command"] == "check"):
        editions = dict(option.split("=") for option in case["options"][1::2])
        found = {it[0] for it in verdicts(case["hex"], editions={int(cat): name for cat, name in editions.items()})}
        named = re.search("no finding|error|warning|note", case["expected"])
        if named:
            gravest = next((it for it in SEVERITIES if it in found), "no finding")
            assert gravest == named[0], case["name"]
        else:
            assert found, case["name"]


@pytest.mark.parametrize(("ps3", "ps"), list(enumerate((0, 1, 4, 3, 4, 5, 1, 1))))
def test_each_row_of_the_priority_mapping(ps3, ps):
    assert [found for found in range(7) if not verdicts(status(priority=found, PS3=on(ps3)))] == [ps]


def test_every_cell_of_the_summary_table():
    """The expectations are read from the document itself."""
    lines = shared("specs/cat007-1.8.txt").read_text("utf-8").partition("**6.7 Summary**")[2].splitlines()
    kinds, *rows = [line.split("\t") for line in lines if line.startswith("I007/")]
    values = {"220": "ABCDEF", "240": "A", "250": [], "260": "00" * 7, "030": [1], "440": [], "140": 1.0}
    tried = 0
    for name, *cells in rows:
        item = name[5:]
        for kind, cell in zip(map(int, kinds[1:]), cells, strict=True):
            if item in ("410", "140"):
                continue
            without = verdicts(message(kind, {item: None}))
            assert (("error", "item-missing", f"007.{item}") in without) == (cell == "M"), (item, kind)
            uplink, downlink = "040 042 161 200 220 415 420 440", "415 420 440"
            if item in uplink if kind >= TYPE_A else item not in downlink:  # the UAP has no room for the others
                found = verdicts(message(kind, {item: values.get(item, {})}))
                assert (("error", "item-forbidden", f"007.{item}") in found) == (cell == "-"), (item, kind)
                tried += 1
    assert tried > 150


@pytest.mark.parametrize(
    ("octets", "code", "clause", "words"),
    [
        # Type 7 for track 0x123, with TA: maximum 40 x 25 ft, then minimum 400 x 25 ft.
        (
            "070018 f98102 01c8 0102 07 546040 0011 0123 06 80 0028 0190",
            "altitude-band-inverted",
            "CAT007 REF 1.4 §2.3",
            "10000 ft, is above the maximum, 1000 ft",
        ),
        # Request number 0 with the priority bit set.
        ("070011 f980 01c8 0102 07 546040 8000 0123", "request-number-zero", "CAT007 1.8 §5.2.29 note 5", "is 0"),
        # MD5 with SUM and GA; 0x3fd7 is -41 steps of 25 ft.
        (
            "300017 f1010102 0102 546040 40 32004000 06 80 90 a0 7fd7",
            "out-of-range",
            "CAT048 REF 1.6 §2.3",
            "-1025 ft, but must be at least -1000 ft",
        ),
        # NAV 0x88: autopilot, and MFM populated with value 0.
        (
            "150014 c1112101010104 0102 00 abcdef 00 03 20 88",
            "nav-modes-unpopulated",
            "CAT021 REF 1.5 §2.5 note 3",
            "AP",
        ),
    ],
)
def test_octets_worked_out_from_the_documents(octets, code, clause, words):
    (found,) = findings(decoded(octets, editions={7: "1.8"}, ref_editions={48: "1.6"}))
    assert (found.breach.code, found.breach.clause) == (code, clause)
    assert words in found.breach.message


@pytest.mark.parametrize(
    ("record", "options", "clause"),
    [
        (adsb({"160": VECTOR}), {"editions": {21: "2.1"}}, "CAT021 2.1 §5.2.9, §5.2.12"),
        (adsb({"008": {}}), {"editions": {21: "2.1"}}, "CAT021 2.1 §5.2.1"),
        (adsb({"008": {}}), {}, "CAT021 2.4 §5.2.1 (another edition; the field is the same in 2.7)"),
        (quality(2, PIC=14), {}, "CAT021 2.4 §5.2.16 (another edition; the field is the same in 2.7)"),
        (
            radar({"030": [63]}),
            {"editions": {48: "1.28"}},
            "CAT048 1.32 §5.2.3 (another edition; the field differs in 1.28)",
        ),
        (m5n(PMN={}), {"ref_editions": {48: "1.9"}}, "CAT048 REF 1.9 §2.4"),
        (m5n(PMN={}), {}, "CAT048 REF 1.9 §2.4 (another edition; the field is the same in 1.13)"),
        # Edition 1.32 no longer asks for 220 at the end of a track.
        (
            radar(MODE_S | ENDED | {"220": None}),
            {"editions": {48: "1.27"}},
            "CAT048 1.16 §5.2.22 (another edition; the field is the same in 1.27)",
        ),
    ],
)
def test_the_edition_that_is_cited(record, options, clause):
    assert [it.breach.clause for it in findings(decoded(record, **options))] == [clause]


def test_rules_keep_to_their_editions():
    assert verdicts(far(distance=None), editions={48: "1.21"}) == set()
    assert verdicts(far(distance=None), editions={48: "1.23"})
    assert [len(verdicts(far(distance=256.0), ref_editions={48: it})) for it in ("1.9", "1.10")] == [1, 0]
    assert verdicts(radar(TRACK | {"170": {"CDM": 3}}), editions={48: "1.16"}) == set()
    extended = report({"020": {"TYP": 2, "ERR": 1}})
    assert [len(verdicts(extended, editions={7: it})) for it in ("1.7", "1.8")] == [0, 1]
    # In REF 1.4 the bits of MFM are spare.
    faulty = decoded(navigation(on(0), AP=1))[0].payload.data.hex()
    assert verdicts(faulty, ref_editions={21: "1.4"}) == {("note", "spare-bits-set", "021.RE.NAV")}
    early = {"cat": 21, "items": {"010": {}, "040": {}, "080": "ABCDEF", "210": {}}}
    assert verdicts(early, editions={21: "0.23"}) == {("error", "item-missing", "021.030")}


def test_what_could_not_be_read_is_not_called_absent():
    # 020 has ERR set. The REF's ERR is cut to two octets by its length.
    assert {code for _, code, _ in verdicts("300012 e1010102 0102 546040 0140 04 08 0101")} == {"content-overrun"}
    # The same REF, whole, read with an edition that has no ERR.
    found = verdicts("300013 e1010102 0102 546040 0140 05 08 010100", ref_editions={48: "1.6"})
    assert {code for _, code, _ in found} == {"unknown-subitem"}
    # The block ends inside 140, so 020 was never reached.
    assert {code for _, code, _ in verdicts("300007 e0 0102 54")} == {"record-cut-short"}


def test_known_items_before_an_unknown_one_are_still_checked():
    found = verdicts("070019 f98102 01c8 0102 07 546040 0011 0123 07 88 0028 0190 ff")
    assert {code for _, code, _ in found} == {"unknown-subitem", "altitude-band-inverted"}


def test_ranges_of_a_definition_of_the_users_own(tmp_path):
    (spec := tmp_path / "own.ast").write_text(
        'asterix 201 "Own"\nedition 1.0\ndate 2026-01-01\n\nitems\n    001 "Level"\n        element 8\n'
        '            signed quantity 1/2 "V" > -10 /= 3\n\nuap\n    001\n'
    )
    faulty = {("error", "out-of-range", "201.001")}
    assert [verdicts(f"c9000580{code}", specs=spec) for code in ("ec", "ed", "06", "7f")] == [
        faulty,
        set(),
        faulty,
        set(),
    ]
