"""Every field and every problem is the same in tshark as in the Python decoder."""

import json
import runpy
from itertools import islice
from random import Random

import pytest

import dissector
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, Catalogue
from dissector.problems import DECODING_CODES
from tests.codec.test_wrong_lengths import LAST_ITEMS
from tests.codec.test_wrong_lengths import block as with_len
from tests.samples import random_record
from tests.support import PCAPS, recording, shared
from tests.wireshark.octets import block, on_port
from tests.wireshark.parity import assert_parity, check_payloads, first_frames, named, packets, random_payloads
from tests.wireshark.support import nth_editions, raw_blocks, rounds, write_pcap

CATS = BUILT_IN_CATEGORIES


@pytest.mark.parametrize("number", range(1, rounds(CATS) - 1))
def test_random_and_damaged_records_of_every_edition(tshark, number):
    """The oldest and the newest have their own test. A category that has no further edition or REF is left out."""
    catalogue, new = nth_editions(CATS, number), [cat for cat in CATS if number < rounds([cat])]
    payloads = random_payloads(catalogue, new, Random(number), sound=15, faulty=30)
    assert {"record-cut-short", "out-of-range"} <= check_payloads(tshark, payloads, catalogue, CATS, wording=True)


def test_editions_that_have_the_bits_of_another_and_their_own_words(tshark):
    catalogue = Catalogue(editions={7: "1.6", 21: "1.4", 34: "1.26", 48: "1.16"})
    check_payloads(tshark, random_payloads(catalogue, CATS, Random(6), 15, 0), catalogue, CATS, wording=True)


@pytest.mark.parametrize("number", [0, -1])
def test_oldest_and_newest_editions_in_every_version(each_tshark, number):
    catalogue = nth_editions(CATS, number)
    payloads = random_payloads(catalogue, CATS, Random(f"versions {number}"), sound=20, faulty=30)
    assert {"record-cut-short", "out-of-range"} <= check_payloads(each_tshark, payloads, catalogue, CATS, wording=True)


def test_records_that_differ_in_one_bit_from_an_earlier_one(tshark):
    """The plugin reuses the walk of a record of the same shape, even from another offset."""
    payloads = []
    for cat in CATS:
        edition, rng = Catalogue().expanded(cat), Random(cat)
        drawn = sorted((random_record(edition, rng) for _ in range(40)), key=len)
        record = [record for record in drawn if len(record) <= 40][-1]
        flipped = (int.from_bytes(record) ^ 1 << bit for bit in range(8 * len(record)))
        bodies = (record, record[:-1], *(record + number.to_bytes(len(record)) for number in flipped))
        payloads += (block(cat, body.hex()) for body in bodies)
    check_payloads(tshark, payloads, Catalogue(), CATS, wording=True)


def test_arbitrary_octets(each_tshark):
    rng, payloads = Random(1), []
    for _ in range(600):
        body = bytes(rng.choice((0, 1, 2, 0x80, 0xFF, rng.randrange(256))) for _ in range(rng.randrange(40)))
        block = bytes([rng.choice(CATS)]) + (len(body) + 3).to_bytes(2) + body
        payloads.append(rng.choice((block, block, block + body[:5], body or block)))
    payloads += [b"\x30\xea\x60" + bytes([filler]) * 59_997 for filler in (0, 1, 0xFF)]
    assert len(check_payloads(each_tshark, payloads, Catalogue(), CATS)) > 6


def as_flows(feeds):
    """One capture, in which each feed is a flow to a port that isn't ASTERIX's."""
    return write_pcap(on_port(61000, data, 50000 + flow) for flow, feed in enumerate(feeds) for data in feed)


def test_synthetic_captures(tshark):
    captures = sorted(set(PCAPS.glob("*.pcap")) - {PCAPS / "faults.pcap"})
    capture = as_flows({it.frame: it.payload.data for it in first_frames(path, 100)}.values() for path in captures)
    assert_parity(packets(tshark, capture), dissector.read(capture), CATS)


def test_feeds_with_a_vendor_s_fault(each_tshark):
    """A few datagrams of each, and those of its rare faults. Each is recognised from its first datagram."""
    feeds = runpy.run_path(str(shared("cases/vendor_bugs.py")))
    makers = [*feeds["CONTROLS"].values(), *feeds["BUGS"].values(), feeds["unknown_sp"], feeds["unknown_subitem_007"]]
    usual = feeds["clean_048"]()
    samples = [
        [data for at, data in enumerate(make()) if at < 12 or (make.__name__[:5] == "rare_" and data != usual[at])]
        for make in makers
    ]
    capture = as_flows(samples)
    codes = assert_parity(packets(each_tshark, capture), dissector.read(capture), CATS)
    assert {"content-overrun", "record-cut-short", "out-of-range"} <= codes


def test_a_wrong_len_in_every_ref_or_sp(each_tshark):
    mistakes = [lambda length, by=by: bytes([length + by]) for by in (-1, 1)] + [lambda length: b""]
    feeds = [[with_len(path, it, records)] * 12 for path in LAST_ITEMS for it in mistakes for records in (1, 3)]
    capture = as_flows(feeds)
    shown = packets(each_tshark, capture)
    assert_parity(shown, dissector.read(capture), CATS)
    assert len(shown) == 12 * len(feeds)
    messages = [it.get("showname") for it in named(shown[12], "astx.problem")]
    assert messages == [
        "content-overrun: the LEN of 048.RE is 4, but the block decodes only if it is 5, so it is shown that way; "
        "run astx diagnose (a separate program: astx.cmd in the Windows kit)"
    ]


def test_every_kind_of_fault_in_every_version(each_tshark):
    codes = assert_parity(packets(each_tshark, PCAPS / "faults.pcap"), dissector.read(PCAPS / "faults.pcap"), CATS)
    assert codes - {"out-of-range"} == DECODING_CODES.keys() - {"no-edition-fits", "repeated-item"}


@pytest.mark.parametrize("name", ["radar-034-048", "radar-padded", "radar-trailer", "oradis-001-002"])
def test_real_captures_with_no_preference_set(tshark, name):
    capture = recording(f"{name}.pcap")
    assert_parity(packets(tshark, capture, "-c", 200), first_frames(capture, 200), CATS)


@pytest.mark.parametrize(
    ("name", "edition", "step"),
    [
        ("radar-048-one-hour", {}, 150),
        ("radar-048-ref-err", {}, 1),
        ("adsb-021-ed2.1-ref", {21: "2.1"}, 40),
        ("adsb-021-ed0.23", {21: "0.23"}, 200),
    ],
)
def test_real_blocks(tshark, name, edition, step):
    payloads = list(islice(raw_blocks(recording(f"{name}.raw")), 0, None, step))
    check_payloads(tshark, payloads, Catalogue(editions=edition), CATS, wording=True)


def test_worked_examples_from_the_specifications(tshark):
    """Their values were worked out from the documents, not by either decoder."""
    by_options, checked = {}, 0
    for vector in map(json.loads, shared("vectors.jsonl").read_text().splitlines()):
        by_options.setdefault(tuple(vector["options"]), []).append(vector)
    for options, vectors in by_options.items():
        prefs = {"framing": "raw"}
        for flag, choice in zip(options[::2], options[1::2], strict=True):
            prefs[f"cat{choice[:3]}_{flag[2:].replace('-', '_')}"] = choice[4:]
        shown = packets(tshark, write_pcap(bytes.fromhex(vector["hex"]) for vector in vectors), prefs=prefs)
        for vector, protos in zip(vectors, shown.values(), strict=True):
            prefix = f"astx.{int(vector['hex'][:2], 16):03}"
            for expected, record in zip(vector["records"], named(protos, prefix), strict=False):
                for path, value in expected.items():
                    item, *names = path.lower().split(".")
                    name = ".".join((prefix, item, *(name for name in names if not name.isdigit())))
                    found = [field.get("show") for field in named([record], name)]
                    if isinstance(value, int | float):
                        assert pytest.approx(value) in list(map(float, found)), (vector["name"], path)
                    elif isinstance(value, str):
                        assert value in found, (vector["name"], path)
                    checked += 1
    assert checked > 100
