"""The plugin reuses walks, ranges and texts. No packet may show anything of an earlier one."""

from random import Random
from xml.etree import ElementTree

from dissector.capture.payload import Payload
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES as CATS
from dissector.definitions.catalogue import Catalogue
from tests.wireshark.octets import REPORT, block
from tests.wireshark.parity import check_payloads, named, packets, preferences, random_payloads
from tests.wireshark.support import write_pcap

# I048/010, 020 and RE. A whole REF would be 07 40 40 000104d2: M5N with its PMN.
FAULTY = {
    "octets-left": "a1010102 0102 40 09 40 40 000104d2 abcc",
    "content-overrun": "a1010102 0102 40 06 40 40 000104",
    "unknown-subitem": "a1010102 0102 40 06 40 0140 abcc",
    "unknown-extent": "a1010102 0102 41 0101010101 abcc 07 40 40 000104d2",
    "an endless indicator": "a1010102 0102 40 04 40 0101",
    "a short LEN": "a1010102 0102 40 06 40 40 000104d2",
    "a long LEN": "a1010102 0102 40 08 40 40 000104d2",
}


def test_faulty_records_that_differ_in_one_bit_from_an_earlier_one(tshark):
    bodies = []
    for record in map(bytes.fromhex, FAULTY.values()):
        flipped = [(int.from_bytes(record) ^ 1 << bit).to_bytes(len(record)) for bit in range(8 * len(record))]
        bodies += [record, record * 2, *flipped[::2], *(record + other for other in flipped[1::2])]
    codes = check_payloads(tshark, [block(48, body.hex()) for body in bodies], Catalogue(), CATS, wording=True)
    assert {"octets-left", "content-overrun", "unknown-subitem", "unknown-extent", "record-cut-short"} <= codes


def test_a_problem_quotes_the_octets_of_its_own_record(each_tshark):
    quotes = {"octets-left": "left over", "unknown-subitem": "undecoded octets", "unknown-extent": "FX announces more"}
    blocks = [block(48, FAULTY[code] + FAULTY[code].replace("abcc", "3344")) for code in quotes]
    for words, protos in zip(quotes.values(), packets(each_tshark, write_pcap(blocks)).values(), strict=True):
        earlier, later = (it.get("showname") for it in named(protos, "astx.problem"))
        assert f"{words}: abcc;" in earlier
        assert f"{words}: 3344;" in later


def test_a_packet_reads_the_same_when_its_texts_are_remembered(each_tshark):
    payloads = random_payloads(Catalogue(), CATS, Random(5), sound=25, faulty=10)
    prefs = {"framing": "raw", "asterix_fields": "never", **preferences(Catalogue(), CATS)}
    shown = packets(each_tshark, write_pcap(Payload(data, time_ns=10**9) for data in payloads * 2), prefs=prefs)
    trees = [ElementTree.tostring(proto) for (proto,) in shown.values()]
    assert trees[: len(payloads)] == trees[len(payloads) :]


def test_each_line_marks_its_own_octets(each_tshark):
    protos = packets(each_tshark, write_pcap([REPORT, REPORT]))[2]
    expected = {
        "block": (0, 28),
        "cat": (0, 1),
        "edition": (0, 0),
        "048": (3, 25),
        "fspec": (3, 4),
        "048.010": (7, 2),
        "048.010.sac": (7, 1),
        "048.010.sic": (8, 1),
        "048.090": (13, 2),
        "048.090.v": (13, 1),
        "048.090.fl": (13, 2),
        "048.re": (21, 7),
        "048.re.m5n": (23, 5),
        "048.re.m5n.pmn.pin": (24, 2),
        "048.re.m5n.pmn.no": (26, 2),
    }
    start, fields = int(protos[0].get("pos")), {name: named(protos, f"astx.{name}")[0] for name in expected}
    assert {name: (int(it.get("pos")) - start, int(it.get("size"))) for name, it in fields.items()} == expected
