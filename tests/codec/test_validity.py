"""Fillers and end values: how they read, and that they are neither measurements nor out of range.

The expected meanings come from the items' notes in CAT021 2.4, CAT048 1.32, CAT007 1.8 and the REF texts.
"""

import pytest

import dissector
from dissector.codec.getters import flagged_plan, measurements
from dissector.definitions import astfile
from dissector.layout.content import LayoutError
from tests.codec.support import record_of, shown, tree
from tests.definitions.support import sp_text


def nested(**codes):
    """Items from codes by path. Underscores stand for dots, an item's number has an I before it, and TID repeats."""
    items = {}
    for path, code in codes.items():
        *outer, last = path.removeprefix("I").split("_")
        inner = items
        for name in outer:
            inner = inner.setdefault(name, [{}])[0] if name in ("TID", "TOD") else inner.setdefault(name, {})
        inner[last] = code
    return items


# The field and its code, the flags that rule it out, flags that don't, and how it reads while ruled out.
FILLERS = [
    (21, "RE_SGV_HGT", 32, {"RE_SGV_HTS": 0}, {"RE_SGV_HTS": 1}, "not valid"),
    (21, "RE_SH_SH", 128, {"RE_SH_STAT": 0}, {"RE_SH_STAT": 1}, "not populated"),
    *(
        (
            21,
            path,
            1,
            {"RE_NAV_MFM_EP": 1, "RE_NAV_MFM_VAL": 0},
            {"RE_NAV_MFM_EP": ep, "RE_NAV_MFM_VAL": ep},
            "not populated",
        )
        for path in ("RE_NAV_AP", "RE_NAV_VN", "RE_NAV_AH", "RE_NAV_AM", "I200_LNAV")
        for ep in (0, 1)
    ),
    (21, "I200_LNAV", 1, {"RE_NAV_MFM_EP": 1, "RE_NAV_MFM_VAL": 0}, {}, "not populated"),
    (21, "I110_TID_TOV", 0, {"I110_TID_TOA": 1}, {"I110_TID_TOA": 0}, "not available"),
    (21, "I110_TID_TCPN", 0, {"I110_TID_TCA": 1}, {"I110_TID_TCA": 0}, "not populated"),
    (21, "I110_TID_LAT", 5, {"I110_TIS_NVB": 1}, {"I110_TIS_NVB": 0}, "not valid"),
    (21, "I110_TID_ALT", 5, {"I110_TIS_NAV": 1}, {}, "not available"),
    (21, "I146_S", 0, {"I146_SAS": 0}, {"I146_SAS": 1}, "not populated"),
    (21, "I090_VALDISTP1", 0, {"I090_VD": 0, "I090_VQ": 1}, {"I090_VD": 1}, "not populated"),
    (21, "I090_VALDISTP2", 0, {"I090_VD": 0}, {"I090_VD": 1}, "not populated"),
    (21, "I090_VALDISTQUALP1", 0, {"I090_VQ": 0, "I090_VD": 1}, {"I090_VQ": 1}, "not populated"),
    (21, "I090_VALDISTQUALP2", 0, {"I090_VQ": 0}, {"I090_VQ": 1}, "not populated"),
    (48, "RE_MD5_PMN_NAT", 5, {"RE_MD5_PMN_NAV": 1}, {"RE_MD5_PMN_NAV": 0}, "not populated"),
    (48, "RE_M5N_PMN_NO", 5, {"RE_M5N_PMN_NOV": 1}, {"RE_M5N_PMN_NOV": 0}, "not populated"),
    (48, "RE_RTC_PTL_PLOTNR", 0, {"RE_RTC_PTL_SCN": 0}, {"RE_RTC_PTL_SCN": 1}, "not populated"),
    *((48, f"RE_RTC_TC_TCODE{n}", 0, {}, {f"RE_RTC_TC_TCOUNT{n}": 2}, "not populated") for n in (1, 2, 3)),
    *((48, f"I{n}_G", 0, {f"I{n}_L": 1}, {}, "no meaning for a smoothed code") for n in ("050", "055", "070")),
    (48, "I040_RHO", 65535, {"I020_ERR": 1}, {"I020_ERR": 0}, "not valid: the range is beyond 256 NM"),
    (7, "I040_RHO", 65535, {"I020_ERR": 1}, {"I020_TYP": 1}, "not valid: the range is beyond 256 NM"),
    (62, "I380_MET_WSD", 20, {"I380_MET_WS": 0}, {"I380_MET_WS": 1}, "not valid"),
    (62, "I380_TID_TOV", 20, {"I380_TID_TOA": 1}, {"I380_TID_TOA": 0}, "not available"),
    (62, "I390_TOD_SEC", 0, {"I390_TOD_AVS": 1}, {"I390_TOD_AVS": 0}, "not available"),
    (62, "I390_PEM_MODE3A", 0, {"I390_PEM_VA": 0}, {"I390_PEM_VA": 1}, "not valid"),
]
EDITIONS = {21: "2.7", 62: "1.21"}


def having(cat, path, code, flags):
    record = record_of(cat, nested(**{path: code}, **flags, **({"I410": 4} if cat == 7 else {})), EDITIONS.get(cat))
    return record, tuple(path.removeprefix("I").split("_"))


@pytest.mark.parametrize(("cat", "path", "code", "against", "allowing", "words"), FILLERS)
def test_a_flag_decides_whether_a_field_is_a_value(cat, path, code, against, allowing, words):
    filler, names = having(cat, path, code, against)
    value, _ = having(cat, path, code, allowing)
    assert shown(filler, f" {names[-1]}") == f"{words} ({code})" != shown(value, f" {names[-1]}")
    assert (measurements(filler, names), measurements(value, names)) == ([], value.pick(names))
    assert filler.pick(names) == value.pick(names) != []


@pytest.mark.parametrize(
    ("cat", "path", "code", "flags", "text"),
    [
        (21, "I016", 0, {}, "data driven (0)"),
        (21, "I016", 255, {}, "127.5 s or more"),
        (21, "I295_AOS", 255, {}, "25.5 s or more"),
        (21, "I295_SCC", 255, {}, "25.5 s or more"),
        (21, "I140", 0x7FFF, {}, "greater than the maximum (32767)"),
        (21, "I151_TAS", 1021, {"I151_RE": 1}, "1021 kt or more"),
        (21, "I155_BVR", 5216, {"I155_RE": 1}, "32600 ft/min or more"),
        (21, "I157_GVR", 2**15 - 5216, {"I157_RE": 1}, "-32600 ft/min or less"),
        (21, "I160_GS", 2**12, {"I160_RE": 1}, "0.25 NM/s (900.0 kt or more)"),
        (21, "I165_TAR", 511, {}, "15.96875°/s or more"),
        (21, "RE_BPS_BPS", 0, {}, "0 hPa (800.0 hPa or less)"),
        (48, "I130_RPD", 127, {}, "0.49609375 NM or more"),
        (48, "I130_RPD", 128, {}, "-0.5 NM or less"),
        (7, "I130_APD", 127, {}, "2.79052734375° or more"),
        (23, "I101_RP", 0, {}, "data driven (0)"),
        (62, "I290_PSR", 255, {}, "63.75 s or more"),
        (20, "RE_DA_FL", 255, {}, "25.5 s or more"),
    ],
)
def test_an_end_value_reads_as_what_it_means(cat, path, code, flags, text):
    record, names = having(cat, path, code, flags)
    assert shown(record, names[-1]) == text
    assert (len(record.pick(names)), measurements(record, names)) == (1, [])


def test_a_pressure_in_register_4_0_has_no_end_value():
    (record,) = dissector.decode(bytes.fromhex("30000e012001" + "00000020000000" + "40"))
    assert shown(record, "BPS") == "0 hPa (800.0 hPa)"


def faults(record):
    located = zip(flagged_plan(record).items, record.parts, strict=True)
    return [(path, it.code) for item, part in located if item.range_test for path, it in item.range_test(part)]


@pytest.mark.parametrize(
    ("cat", "items", "found"),
    [
        (21, {"140": 0x7000}, [("021.140", "out-of-range")]),
        (21, {"140": 0x7FFF}, []),
        (21, {"110": {"TID": [{"LAT": 0}, {"LAT": 2**23 - 1}]}}, [("021.110.TID.LAT", "out-of-range")]),
        (21, {"110": {"TIS": {"NVB": 1}, "TID": [{"LAT": 2**23 - 1}]}}, []),
        (21, {"RE": {"STA": {"CATC": {"EP": 1, "VAL": 7}}}}, [("021.RE.STA.CATC.VAL", "undefined-value")]),
        (21, {"RE": {"STA": {"CATC": {"EP": 0, "VAL": 7}}}}, []),
        (48, {"030": [1, 63]}, [("048.030", "undefined-value")]),
        (48, {"030": [64, 127]}, []),
        (7, {"410": 4, "030": [127]}, [("007.030", "undefined-value")]),
    ],
)
def test_only_a_value_can_be_out_of_range(cat, items, found):
    assert faults(record_of(cat, items, EDITIONS.get(cat))) == found


VENDOR = """
    extended
        SPEED "Speed"
            element 6 // astx: caveat "no fix, so none" if OK=0, caveat value "or more" if 62..63
                unsigned quantity 2 "kt"
        OK "Fix"
            element 1
                raw
        -
        HEIGHT "Height"
            element 7 // astx: caveat "not \\"valid\\"" if /SP/OK=0 /020/SIM=1
                raw
        -
"""


@pytest.mark.parametrize(
    ("octets", "speed", "height"),
    [
        ("10 03fd0a", "no fix, so none (63)", 'not "valid" (5)'),
        ("10 03ff0a", "126 kt or more", "5"),
        ("00 03050a", "no fix, so none (1)", "5"),
    ],
)
def test_a_user_s_own_caveats(octets, speed, height, tmp_path):
    written = astfile.write(astfile.parse(sp_text(VENDOR), "vendor.ast"))
    (tmp_path / "sp.ast").write_text(written, encoding="utf-8")
    (record,) = dissector.decode(bytes.fromhex(f"30000b 21010104 {octets}"), specs=[tmp_path])
    assert (shown(record, "SPEED"), shown(record, "HEIGHT")) == (speed, height)


@pytest.mark.parametrize(
    ("wrong", "said"),
    [("OKAY=0", "OKAY is no element"), ("OK=2", "being 2"), ("64", "within 6 bits"), ("OK", "a flag such as HTS=0")],
)
def test_a_faulty_caveat_is_refused(wrong, said):
    with pytest.raises(LayoutError, match=said):
        astfile.parse(sp_text(VENDOR.replace("if OK=0", f"if {wrong}")), "vendor.ast")


@pytest.mark.parametrize(
    ("element", "code", "text"),
    [
        (
            'element 16 // astx: reading overflow\n    signed quantity 25/4 "ft"',
            "7fff",
            "greater than the maximum (32767)",
        ),
        ('element 8 // astx: reading unsigned\n    signed quantity 1 ""', "f8", "-8 (248 unsigned)"),
    ],
)
def test_notes_that_an_earlier_astx_wrote(element, code, text, tmp_path):
    (tmp_path / "sp.ast").write_text(sp_text(element), encoding="utf-8")
    size = len(code) // 2
    (record,) = dissector.decode(bytes.fromhex(f"3000{8 + size:02x} 01010104 {1 + size:02x}{code}"), specs=[tmp_path])
    assert f"Content: {text}\n" in tree(record)
