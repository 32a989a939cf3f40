"""Vendors' forms of a definition, and sensors that differ within one capture."""

import struct
from random import Random

import pytest

from dissector.definitions.catalogue import load_catalogue
from tests.capture.build import tcp
from tests.codec import test_vendor_forms as vendor
from tests.support import astx, shared
from tests.wireshark.octets import ADSB_0_23, ADSB_0_26, ADSB_2_1, ADSB_ANY_2, block, on_port
from tests.wireshark.parity import check_payloads, named, packets, random_payloads
from tests.wireshark.support import open_folder, write_frames, write_pcap, written

SITE = {
    "a.ast": 'sp 048 "A"\nsensor 7/1\ngroup\n  SNR "Signal" element 16 little-endian signed quantity 1/10 "dB"',
    "b.ast": 'sp 048 "B"\nsensor 7/2\nlength 1 short\ngroup\n  SNR "Serial" element 16 string ascii',
    "c.ast": 'sp 048 "C"\nsensor 7/3\nlength 1 short, block too\ncompound 1\n  SNR "" group\n    N "" element 8 raw',
    "d.ast": vendor.CHANGED.replace("edition 1.32", "edition 1.32\nsensor 7/4"),
    "e.ast": 'asterix 250 "E"\nedition 1.0\nsensor 7/5\nitems\n  010 "" element 16 raw\nuap\n  010',
}
A, B, C, OTHER = (f"81010104 070{it}" for it in ("1 03 7b00", "2 02 4f4b", "3 02 80 09", "9 03 7b00"))


def folder_of(files):
    folder = open_folder()
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return folder


def with_len(octets, error):
    return octets[:1] + (len(octets) + error).to_bytes(2) + octets[3:]


def of_sensor(sic, adsb):
    """The record of one of the CAT021 blocks in octets.py, from another station."""
    return adsb[3:].replace(b"\1\2", bytes([1, sic]), 1).hex()


@pytest.fixture(scope="module")
def site():
    path = open_folder() / "astx.lua"
    options = "--spec", folder_of(SITE), "--edition", "1/3:021=0.26", "--ref-edition", "7/1:048=1.6"
    assert astx("wireshark", "generate", "-o", path, *options).returncode == 0
    path.chmod(0o644)
    return path


def test_vendors_forms(each_tshark):
    limited = vendor.SP.replace('1 "m"', '1 "m" <= 100').replace("16 bcd integer", "16 bcd integer < 5000")
    folder = folder_of({"sp.ast": limited.replace("compound", "length 2 long\ncompound")})
    catalogue = load_catalogue([folder], None, None)
    plugin, rng = written(catalogue), Random(1)
    sound, odd = vendor.record(vendor.CONTENT, 2), vendor.record(vendor.ODD, 2)
    payloads = [vendor.block(sound), vendor.block(odd, sound, sound)]
    flipped = ((int.from_bytes(sound) ^ 1 << bit).to_bytes(len(sound)) for bit in range(8 * len(sound) - 48))
    payloads += (vendor.block(sound, record) for record in flipped)
    payloads += (vendor.block(vendor.record(b"\x80" + rng.randbytes(23), 2)) for _ in range(60))
    codes = check_payloads(each_tshark, payloads, catalogue, catalogue.categories(), wording=True, plugin=plugin)
    assert {"spare-bits-set", "out-of-range", "content-overrun"} <= codes

    capture = write_pcap([payloads[0], vendor.block(odd)])
    wanted = "astx.048.sp.n.f == 1.5 && astx.048.sp.n.b == 1013 && astx.048.sp.w.l == -2 && astx.048.sp.n.a == 315"
    assert each_tshark.frames(capture, f"{wanted} || astx.048.sp.n.d || astx.048.sp.n.b", plugin=plugin) == [1]
    protos = packets(each_tshark, capture, plugin=plugin)[1]
    assert [named(protos, f"astx.048.sp.w.{name}")[0].get("pos") for name in "vl"] == ["77", "76"]


def test_each_sensor_has_its_own_definition(each_tshark, site):
    changed = block(48, "c1010104 0704" + struct.pack("<I", 1800 * 128)[:3].hex() + "02 abcd")
    payloads = [
        *(block(48, record) for record in (A, B, OTHER, A + B + OTHER + A)),
        with_len(block(48, C + C), -2),
        with_len(changed, -3),
        block(250, "80 0705"),
        block(250, "80 0705 80 0706"),
    ]
    capture = write_pcap(on_port(61000, data, 50000 + flow) for flow, data in enumerate(payloads[:-1]))
    rows = each_tshark.columns(
        capture, ["astx.048.sp.snr", "astx.048.sp.snr.n", "astx.048.140", "astx.fault"], plugin=site
    )
    assert [row[0] for row in rows[:3]] == ["12.3", "OK", ""]
    assert sorted(filter(None, rows[3][0].split(","))) == ["12.3", "12.3", "OK"]
    assert (rows[4][1], rows[5][2], {row[3] for row in rows}) == ("9,9", "84600", {""})
    wanted = 'astx.048.sp.snr == "OK" || astx.048.sp == "7b00" || astx.250.010 == 0x705'
    assert each_tshark.frames(capture, wanted, plugin=site) == [1, 2, 3, 4, 7]
    stream = b"".join(payloads)
    capture = write_frames([tcp(stream[:20], 1, dport=8600), tcp(stream[20:], 21, dport=8600)])
    rows = each_tshark.columns(capture, ["astx.sensor", "astx.problem"], plugin=site)
    assert rows == [["7/1", ""], ["7/2,7/9,7/1,7/2,7/9,7/1,7/3,7/3,7/4", "unknown-category"]]


def test_a_sensor_s_edition_by_option_or_by_preference(tshark, site):
    ref = "81010102 070{} 07 40 40 000104d2"
    adsb = [block(21, of_sensor(sic, ADSB_ANY_2)) for sic in (1, 2, 3)]
    capture = write_pcap([*adsb, block(48, ref.format(1) + ref.format(2))])

    def editions(**prefs):
        rows = tshark.columns(capture, ["astx.edition", "astx.ref_edition"], plugin=site, prefs=prefs)
        return [edition for edition, _ in rows[:3]] + [rows[3][1]]

    assert editions(cat021_edition="2.4") == ["2.4", "2.4", "0.26", "1.6,1.13"]
    own = {"sensor_editions": "1/2:021=2.1, 1/3:21=2.2", "sensor_ref_editions": "7/2:048=1.9"}
    assert editions(cat021_edition="2.4", **own) == ["2.4", "2.1", "2.2", "1.6,1.9"]


def test_a_mistake_in_the_preference_is_reported(tshark, site):
    load = ("-X", f"lua_script:{site}", "-r", write_pcap([ADSB_ANY_2]))
    done = tshark.call(*load, "-o", "astx.sensor_editions:1/2:021=9.9 021=2.1")
    assert "1/2:021=9.9 is ignored; the plugin has no such" in done.stderr
    assert "021=2.1 is ignored; write SAC/SIC" in done.stderr
    assert "CAT021 1 record" in done.stdout


@pytest.mark.parametrize("passes", [(), ("-2",)])
def test_sensors_that_share_a_flow_or_a_block_differ_in_edition(each_tshark, passes):
    records = [of_sensor(sic, adsb) for sic, adsb in enumerate((ADSB_2_1, ADSB_0_23, ADSB_0_26), 1)]
    apart = [block(21, record) for record in records] + [block(21, of_sensor(1, ADSB_ANY_2))]
    together = [block(21, "".join(records)), block(21, records[2] * 2 + records[0])]
    flows = [apart * 20, together * 20]
    capture = write_pcap(on_port(61000, data, 50000 + flow) for flow, feed in enumerate(flows) for data in feed)
    rows = each_tshark.columns(capture, ["astx.edition", "astx.fault"], *passes)
    expected = ["2.1", "0.23", "0.26", "2.1"] * 20 + ["2.1,0.23,0.26", "0.26,2.1"] * 20
    assert rows == [[editions, ""] for editions in expected]


@pytest.mark.filterwarnings("ignore::dissector.problems.AstxWarning")
def test_definitions_from_xml(tshark):
    files = sorted(shared("xml-samples").glob("*.xml"))
    catalogue = load_catalogue(files, None, None)
    cats = [cat for cat in catalogue.categories() if catalogue.chosen("cat", cat)]
    payloads = random_payloads(catalogue, cats, Random(2), sound=6, faulty=6)
    assert check_payloads(tshark, payloads, catalogue, catalogue.categories(), plugin=written(catalogue))
