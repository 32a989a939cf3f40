import gzip
import re

import pytest
from click.testing import CliRunner

import dissector
from dissector.cli.commands import rewrite
from dissector.problems import AstxError
from tests.capture.build import pcap, udp
from tests.rewrite.feeds import (
    FAULTS,
    block,
    feed,
    number,
    plots,
    pmn,
    position,
    record,
    records,
    ref,
    rewritten,
    six_bits,
    undiagnosed,
    verdicts,
)
from tests.support import PCAPS

pytestmark = pytest.mark.filterwarnings("ignore::dissector.problems.AstxWarning")


@pytest.fixture
def key(tmp_path):
    (tmp_path / "key").write_text("the same key in every run of the tests\n")
    return "--anonymise", "--key", tmp_path / "key"


def turned(degrees):
    return (degrees + 180) % 360 - 180


def test_without_an_option_it_is_a_copy(tmp_path):
    for name, data in (("in.pcap", (PCAPS / "faults.pcap").read_bytes()), ("in.raw.gz", gzip.compress(feed()))):
        assert rewritten(tmp_path, data, name=name)[0] == data


def test_it_never_writes_over_what_it_reads(tmp_path):
    for arguments in (("-o", tmp_path / "in.raw"), ("--anonymise", "--key", tmp_path / "k", "-o", tmp_path / "k")):
        with pytest.raises(AstxError, match="also an input"):
            rewritten(tmp_path, feed(), *arguments)
    assert (tmp_path / "in.raw").read_bytes() == feed()


def test_a_mended_feed_is_the_sound_one(tmp_path):
    out, said = rewritten(tmp_path, feed(**FAULTS["size"]), "--mend")
    assert out == feed()
    assert "mended 48 records of sensor 8/21, CAT048" in said


@pytest.mark.parametrize(
    ("header", "block_error", "ref_error", "trailer"),
    [(b"", -1, -1, b""), (b"\xcc\xdd", -3, 0, b""), (b"", 0, 2, b"\xaa\xbb")],
)
def test_what_a_small_len_leaves_out_is_told_from_a_trailer(tmp_path, header, block_error, ref_error, trailer):
    def capture(block_error, ref_error):
        blocks = (block(record(plot, lambda it: ref(it, len_error=ref_error))) for plot in plots(4, 4))
        return pcap(udp(header + it[:1] + number(len(it) + block_error, 2) + it[3:] + trailer) for it in blocks)

    out, _ = rewritten(tmp_path, capture(block_error, ref_error), "--mend", name="in.pcap")
    assert out == capture(0, 0)


def test_a_tie_is_not_mended(tmp_path):
    """Without the site, the mirror image of the longitudes fits as well as that of the azimuths."""
    out, said = rewritten(tmp_path, data := feed(**FAULTS["sign"]), "--mend")
    assert (out, "these tie" in said) == (data, True)


def test_each_sensor_of_a_block_is_mended_in_its_own_way(tmp_path):
    def shared(fault):
        return b"".join(block(record(it), record(it, lambda p: ref(p, **fault), sensor=b"\x08\x16")) for it in plots())

    assert rewritten(tmp_path, shared(FAULTS["byte-order"]), "--mend")[0] == shared({})


def test_a_sound_feed_has_nothing_to_mend(tmp_path):
    out, said = rewritten(tmp_path, feed(), "--mend")
    assert (out, "nothing to mend" in said, "changed 0 of 48" in said) == (feed(), True, True)


def test_one_block_with_a_len_of_0_is_left_as_it_is(tmp_path):
    data = pcap([udp(b"\x30\0\0" + record(plots()[0]), dport=8600)])
    assert rewritten(tmp_path, data, "--mend", name="in.pcap")[0] == data


def test_mend_names_the_blocks_that_were_not_examined(tmp_path):
    data = pcap([udp(b"\xc8\0\5\x80\1", dport=8600)])
    assert "1 block of CAT200 could not be examined" in rewritten(tmp_path, data, "--mend", name="in.pcap")[1]


def test_set_changes_the_chosen_records_and_leaves_the_fault(tmp_path):
    def sent(change):
        return b"".join(block(record(change(it), lambda p: ref(p, **FAULTS["indicator"]))) for it in plots())

    values = "--set", "048.RE.M5N.PMN.PIN=0", "--set", "I048/070/MODE3A=7700", "--set", "048.240=test 1"
    out, said = rewritten(tmp_path, sent(lambda it: it), *values, "-Y", "048.161.TRN == 3")
    assert out == sent(lambda it: it._replace(pin=0, squawk=0o7700, callsign="TEST 1") if it.track == 3 else it)
    assert "set 048.240 6 times" in said


@pytest.mark.parametrize(
    ("setting", "octets"),
    [
        ("021.150.AS=0.8", "8320"),  # in Mach, as IM says
        ("021.073=12:00:00.5", "546040"),
        ("021.080=0xabc", "000abc"),
        ("021.145=-1.25", "fffb"),
        ("021.250.BDS20.CALLSIGN=KLM1017", "202cc371c31de020"),
    ],
)
def test_set_takes_values_as_they_are_shown(tmp_path, setting, octets):
    items = {"010": {"SAC": 1, "SIC": 2}, "040": {}, "073": 1, "080": "123456", "145": 1, "150": {"IM": 1, "AS": 0.5}}
    data = dissector.encode({"cat": 21, "items": items | {"250": ["2004104104104120"]}})
    out, _ = rewritten(tmp_path, data, "--set", setting, "--edition", "021=2.7")
    assert (len(out), octets in out.hex(), octets in data.hex()) == (len(data), True, False)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--set", "048.070.MODE3A=7800"), "octal digits"),
        (("--set", "048.090.FL=9000"), "doesn't fit"),
        (("--set", "048.040=1"), "such as 048.040.RHO"),
        (("--set", "048.040.ROH=1"), "did you mean"),
        (("--set", "048.140"), "a path and a value"),
        (("-Y", "cat == 48"), "records for --set"),
        (("--key", "k"), "goes with --anonymise"),
    ],
)
def test_a_wrong_call_writes_nothing(tmp_path, arguments, words):
    with pytest.raises(AstxError, match=words):
        rewritten(tmp_path, block(record(plots()[0])), *arguments)
    assert [it.name for it in tmp_path.iterdir()] == ["in.raw"]


@pytest.mark.parametrize(("path", "cause"), [("048.RE", "length"), ("048.RE.M5N.POS.LON", "sign")])
def test_the_fault_survives_and_no_identity_does(tmp_path, key, path, cause):
    fault = FAULTS[cause]
    out, said = rewritten(tmp_path, data := feed(tells_site=True, **fault), *key)
    assert verdicts(out)[0] == (path, cause)
    assert (len(out), "warning" in said, "zeroed" in said) == (len(data), False, False)
    for plot in plots():
        secrets = number(plot.address, 3), six_bits(plot.callsign), fault.get("identity", pmn)(plot)
        assert not any(it in out for it in (*secrets, fault.get("place", position)(plot)))


def test_only_identities_change_and_the_geometry_stays_across_180_degrees(tmp_path, key):
    data = feed(site=(-17.0, 179.9))
    pairs = list(zip(records(data), records(out := rewritten(tmp_path, data, *key)[0]), strict=True))
    assert verdicts(out) == []
    for path in ("010", "070.MODE3A", "220", "240", "RE.M5N.PMN.PIN", "RE.M5N.PMN.NO"):
        mapping = {(str(old[path]), str(new[path])) for old, new in pairs}
        assert len(mapping) == len({old for old, _ in mapping}) == len({new for _, new in mapping})
        assert not any(old == new for old, new in mapping)
    for path in ("140", "020", "040", "090", "161", "RE.M5N.POS.LAT", "RE.M5N.GA", "RE.M4E"):
        assert all(old[path] == new[path] for old, new in pairs)
    (shift,) = {turned(new["RE.M5N.POS.LON"] - old["RE.M5N.POS.LON"]) for old, new in pairs}
    assert abs(shift) >= 10


def test_a_key_gives_the_same_in_each_run_and_no_key_does_not(tmp_path):
    def run(*arguments):
        return rewritten(tmp_path, block(record(plots()[0])), "--anonymize", *arguments)

    first, said = run("--key", tmp_path / "new.key")
    assert "made a new key" in said
    assert run("--key", tmp_path / "new.key")[0] == first != run()[0] != run()[0]


def test_one_aircraft_has_one_pseudonym_in_every_field(tmp_path, key):
    source, place = {"010": {"SAC": 8, "SIC": 21}}, {"LAT": 50, "LON": 8}
    registers = [{"MBDATA": "202cc371c31de0", "BDS1": 2, "BDS2": 0}, {"MBDATA": "30c00004f19830", "BDS1": 3, "BDS2": 0}]
    plan = {"CS": "KLM1017", "TAG": source["010"], "DEP": "EHAM", "PEM": {"VA": 1, "MODE3A": "1234"}}
    lines = [
        (48, {"220": "3C660C", "240": "KLM1017", "070": {"MODE3A": "1234"}, "250": registers, "260": "30c00004f19830"}),
        (21, {"040": {}, "080": "3C660C", "170": "KLM1017", "130": place, "260": {"TTI": 1, "TID": 0x3C660C << 2}}),
        (62, {"105": place, "380": {"ADR": "3C660C"}, "390": plan, "060": {"MODE3A": "7700"}}),
        (32, {"460": [{"OCT1": 1, "OCT2": 2, "OCT3": 3, "OCT4": 4}]}),
        (18, {"031": 0x2CC371C31DE0}),
        (34, {"000": 1, "120": {"HGT": 0, "LAT": 0, "LON": 0}}),
    ]
    data = dissector.encode({"cat": cat, "items": (source if cat != 18 else {}) | it} for cat, it in lines)
    radar, adsb, track, flight, link, site = records(rewritten(tmp_path, data, *key)[0])
    assert radar["220"] == radar["260.BDS30.ADDRESS"] == radar["250.1.BDS30.ADDRESS"] == track["380.ADR"] != "3C660C"
    assert radar["220"] == adsb["080"] == f"{adsb['260.TID'] >> 2:06X}"
    assert radar["240"] == radar["250.0.BDS20.CALLSIGN"] == adsb["170"] == track["390.CS"] != "KLM1017"
    assert link["031"] == int.from_bytes(six_bits(radar["240"]))
    assert radar["070.MODE3A"] == track["390.PEM.MODE3A"] == "".join(map(str, flight["460.0"].values())) != "1234"
    assert radar["010"] == track["390.TAG"] != source["010"]
    assert re.fullmatch("(?!EHAM)[A-Z]{4}", track["390.DEP"])
    assert abs(adsb["130.LON"] - track["105.LON"]) < 1e-4 < abs(adsb["130.LON"] - 8)
    assert (track["060.MODE3A"], site["120.LON"]) == ("7700", 0)  # a filler that moved would tell the shift


SECRET = b"\xc5\xec\x4e\x72"
STRAYS = {
    "an SP": lambda it: block(record(it, special=b"\x05" + SECRET)),
    "a REF with octets left": lambda it: block(record(it, lambda p: ref(p, len_error=4) + SECRET)),
    "a REF with a stray indicator": lambda it: block(record(it, lambda p: b"\x08\x40\x01\x20" + SECRET)),
    "a record that doesn't decode": lambda it: block(record(it) + b"\xff\xff\xff\xff\xfe" + SECRET),
    "an unknown category": lambda it: b"\xde\x00\x07" + SECRET,
    "an unknown register": lambda it: block(b"\x81\x20\x08\x15\x01\x58\x00\x00" + SECRET + b"\x05"),
}


@pytest.mark.parametrize("stray", STRAYS.values(), ids=STRAYS)
def test_what_is_not_understood_is_zeroed_and_counted(stray):
    data = stray(plot := plots()[0])
    out, unknown = undiagnosed(data)
    assert (len(out), SECRET[:2] in out, SECRET[2:] in out, unknown.total()) == (len(data), False, False, 1)
    assert not any(it in out for it in (pmn(plot), six_bits(plot.callsign)))
    assert SECRET in undiagnosed(data, keeps_unknown=True)[0]


def test_it_says_what_it_zeroes_or_keeps(tmp_path, key):
    data = STRAYS["an SP"](plots()[0])
    assert "zeroed what astx can't understand; --keep-unknown keeps it:\n  048.SP" in rewritten(tmp_path, data, *key)[1]
    out, said = rewritten(tmp_path, data, *key, "--keep-unknown")
    assert (SECRET in out, "kept what astx can't understand" in said) == (True, True)


def test_a_vendors_own_field_is_zeroed_unless_it_is_a_measurement(tmp_path, key):
    spec = """sp 048 "Own"\nedition 1.0\ndate 2026-01-01\nsensor 8/21\ngroup
    SNR "Signal"\n        element 8\n            unsigned quantity 1 "dB"
    UNIT "Unit"\n        element 32\n            raw\n"""
    (tmp_path / "own.ast").write_text(spec)
    data = block(record(plots()[0], special=b"\x06\x2a" + SECRET))
    out, said = rewritten(tmp_path, data, *key, "--spec", tmp_path / "own.ast")
    assert b"\x06\x2a\0\0\0\0" in out
    assert "048.SP.UNIT: 1 time" in said
    assert f"is now {records(out)[0].sensor}" in said


@pytest.mark.parametrize(
    ("selector", "sent", "branch", "default"),
    [
        ("element 1 table\n        0: a\n        1: b\n    spare 7", 0x80, "height", "element 32 raw"),
        ("element 8 raw", 0, "element 32 raw", "height"),
        ("element 8 raw", 0, "element 32 string ascii", "group\n                spare 32"),
    ],
)
def test_no_branch_of_a_vendors_case_lets_an_identity_through(tmp_path, selector, sent, branch, default):
    spec = f"""sp 048 "Own"\ngroup\n    KIND "Kind" {selector}\n    V "Value"\n        case KIND
            0: {branch}\n            default: {default}\n"""
    (tmp_path / "own.ast").write_text(spec.replace("height", 'element 32 unsigned quantity 1 "s"'))
    data = block(record(plots()[0], special=bytes([6, sent]) + SECRET))
    out, said = rewritten(tmp_path, data, "--anonymise", "--spec", tmp_path / "own.ast")
    assert (SECRET in out, "048.SP: 1 time" in said) == (False, True)


@pytest.mark.parametrize("layout", ['element 56 unsigned quantity 1 "s"', "group"])
def test_a_register_that_a_vendor_declares_over_measurements_lets_no_callsign_through(tmp_path, layout):
    halves = "".join(f'    {name} "Time" element 28 unsigned quantity 1 "s"\n' for name in "AB")
    spec = f'sp 048 "Own"\n{layout}  // astx: registers 20\n' + (halves if layout == "group" else "")
    (tmp_path / "own.ast").write_text(spec)
    callsign = bytes.fromhex("10c236d41820")  # DLH65A
    data = block(record(plots()[0], special=b"\x08\x20" + callsign))
    (tmp_path / "sent.raw").write_bytes(data)
    assert "DLH65A" in str(next(dissector.read(tmp_path / "sent.raw", specs=tmp_path / "own.ast")).items)
    assert callsign not in rewritten(tmp_path, data, "--anonymise", "--spec", tmp_path / "own.ast")[0]


def test_the_options_combine(tmp_path, key):
    options = *key, "--set", "048.240=TEST"
    out = rewritten(tmp_path, feed(**FAULTS["length"]), "--mend", *options)[0]
    assert out == rewritten(tmp_path, feed(each=3), *options)[0]
    assert {it["240"] for it in records(out)} == {"TEST"}


def test_a_log_is_anonymised_as_a_capture(tmp_path, key):
    sent = [block(record(it)) for it in plots(2, 2)]
    log = "".join(f"12:00:0{at} Brest {it.hex()}\n" for at, it in enumerate(sent)).encode()
    with pytest.raises(AstxError, match=r"name the output \.pcap"):
        rewritten(tmp_path, log, *key, name="in.txt")
    out, _ = rewritten(tmp_path, log, *key, "-o", tmp_path / "out.pcap", name="in.txt")
    assert [it.payload.time_ns for it in records(out)] == [(43200 + at) * 10**9 for at in range(4)]
    assert b"".join(it.payload.data for it in records(out)) == rewritten(tmp_path, b"".join(sent), *key)[0]
    assert b"Brest" not in out


def test_a_log_that_is_cut_short_gives_status_1_also_as_a_capture(tmp_path):
    packed = gzip.compress("".join(f"{block(record(it)).hex()}\n" for it in plots()).encode())
    (tmp_path / "in.txt.gz").write_bytes(packed[:-100])
    for name in ("out.txt", "out.pcap"):
        line = [str(tmp_path / "in.txt.gz"), "-o", str(tmp_path / name)]
        assert CliRunner().invoke(rewrite.command, line, standalone_mode=False).return_value == 1


def test_a_trailer_that_may_be_a_checksum_is_kept_only_on_request(tmp_path):
    def sent(squawk, trailer):
        return pcap(udp(block(record(it._replace(squawk=squawk))) + trailer(it)) for it in plots(4, 3))

    def varying(plot):
        return b"\xee" + number(plot.time * 7919, 3)

    setting = "--set", "048.070.MODE3A=7000"
    with pytest.raises(AstxError, match="12 changed messages a trailer that varies"):
        rewritten(tmp_path, sent(1, varying), *setting, name="in.pcap")
    for trailer, more in ((varying, ["--keep-unknown"]), (lambda _: b"\xee\xff", [])):
        assert rewritten(tmp_path, sent(1, trailer), *setting, *more, name="in.pcap")[0] == sent(0o7000, trailer)


def test_a_flow_whose_every_len_is_wrong_is_mended_without_its_port(tmp_path):
    def sent(order):
        blocks = [block(record(it, sensor=b"\x08\x16")) for it in plots(4, 3)]
        faulty = (udp(it[:1] + len(it).to_bytes(2, order) + it[3:], dport=4002) for it in blocks)
        return pcap([*faulty, udp(block(record(plots()[0])))]).replace(b"\xc0\0\2\1", b"\xc0\0\2\7", 12)

    assert [it.octets for it in records(rewritten(tmp_path, sent("little"), "--mend", name="in.pcap")[0])] == [
        it.octets for it in records(sent("big"))
    ]


def test_a_lone_record_with_a_wrong_length_keeps_that_and_loses_its_values():
    plot = plots()[0]
    out, _ = undiagnosed(block(record(plot, lambda it: ref(it, len_error=-1))))
    assert out[:7] == block(record(plot))[:7]
    assert out[-17:] == bytes([16, 0x60, 0xF0]) + bytes(14)
    assert number(plot.address, 3) not in out


@pytest.mark.parametrize("length", [0x30, 0xFF])
def test_a_length_that_reaches_past_its_block_harms_no_other(length):
    sound = block(record(plots()[1]))
    out, _ = undiagnosed((broken := block(record(plots()[0], special=bytes([length])))) + sound)
    assert out[len(broken) :] == undiagnosed(sound)[0]
