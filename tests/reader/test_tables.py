"""A large input is decoded, filtered and printed as tables. Nothing that comes out differs from the plain way."""

import io
import random
from unittest.mock import Mock

import pytest

import dissector
from dissector.capture import source
from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Payload
from dissector.codec.columns import locate
from dissector.definitions.catalogue import Catalogue, load_catalogue
from dissector.export.tables import to_arrow
from dissector.filter import Filter
from dissector.output import formats, pieces
from dissector.output.columns import NamedCsv
from dissector.output.jsonl import JsonArray, JsonLines
from dissector.output.selection import named_columns
from dissector.output.style import Style
from dissector.output.tree import Tree
from dissector.reader import Options, Recording, chunks, recording
from tests import support
from tests.codec import test_vendor_forms as vendor
from tests.reader import test_sensors as sensors
from tests.reader.test_pool import NEW_ADSB, OLD_ADSB, SHORT_LEN
from tests.samples import damaged, random_block

CATALOGUE = Catalogue()
FORMATS = {
    "tree": lambda raw: Tree(Style(), raw),
    "jsonl": JsonLines,
    **{
        columns: lambda raw, columns=columns: NamedCsv(named_columns(CATALOGUE, [columns]), None, raw)
        for columns in (
            "048.140",
            "frame,time,048.040,048.042.X,021.130,062.100,034.030,block",
            "file,src,dst,cat,edition,ref_edition,stamp,problems,hex,callsign,048.250,021.150,062.380.IAS",
        )
    },
    "json": JsonArray,
}


@pytest.fixture(scope="module")
def capture():
    """Blocks of many kinds, some damaged, and a feed that starts late and is then upgraded."""
    rng, stream = random.Random(5), io.BytesIO()
    kinds = [random_block(CATALOGUE.expanded(cat), rng, rng.randint(1, 2)) for cat in [21, 34, 48, 62] * 2 + [7]]
    writer = CaptureWriter(stream)
    for frame in range(1, 1300):
        data, host = b"".join(rng.choices(kinds, k=rng.choice((1, 1, 1, 2)))), 1
        if frame > 200 and frame % 4:
            data, host = OLD_ADSB if frame < 900 else NEW_ADSB, 2
        elif frame > 100 and frame % 13 == 0:
            data = rng.choice((damaged(data, rng), SHORT_LEN))
        writer.write(Payload(data, frame, 10**18 + frame * 7_000_500_000 // 1000, f"192.0.2.{host}:9"))
    writer.close()
    return stream.getvalue()


@pytest.fixture
def both_ways(monkeypatch):
    """Small limits, so that a small input has many chunks of several batches."""
    monkeypatch.setattr(locate, "FEWEST_AT_ONCE", 3)
    monkeypatch.setattr(formats, "_FEWEST_ROWS", 1)
    monkeypatch.setattr(pieces, "_FEWEST_FILLED", 4)
    monkeypatch.setattr(source, "BATCH_PAYLOADS", 100)
    monkeypatch.setattr(chunks, "_MOST_RECORDS", 500)

    def results(read):
        for octets in (1 << 60, 0):
            monkeypatch.setattr(source, "LARGE_OCTETS", octets)
            monkeypatch.setattr(recording, "_FEWEST_OCTETS_TABLED", octets)
            yield read()

    return results


def printed(content, form, test=None, catalogue=CATALOGUE):
    read, texts, problems = Recording(io.BytesIO(content), Options(catalogue), "50%.pcap"), [], []
    form.render_table = Mock(wraps=form.render_table)
    for done in read.results(chunks.Job(formats.Renderer(form, names_files=True), test)):
        texts += [form.collect(run) for runs in done.results for run in runs]
        problems += done.tally.problems.elements()
    return (b"".join(texts).splitlines(), sorted(problems), read.notices, read.remarks), form.render_table.called


@pytest.mark.parametrize("name", FORMATS)
def test_text_is_the_same(name, capture, both_ways):
    (plain, _), (quick, has_pieces) = both_ways(lambda: printed(capture, FORMATS[name](False)))
    assert has_pieces and quick == plain
    assert any("from frame 901" in notice for notice in plain[2])


def test_raw_text_of_some_records_is_the_same(capture, both_ways):
    test = Filter("048.040.RHO > 100 or 062.380 or 034.050", CATALOGUE)
    (plain, _), (quick, has_pieces) = both_ways(lambda: printed(capture, list(FORMATS.values())[3](True), test))
    assert has_pieces and quick == plain


@pytest.mark.parametrize("name", ["radar-padded.pcap", "adsb-021-ed2.1-ref.raw", "many-sensors.gps"])
def test_real_recordings(name, both_ways):
    content = support.recording(name).read_bytes()[:18_000]
    for make in list(FORMATS.values())[:4]:
        (plain, _), (quick, has_pieces) = both_ways(lambda make=make: printed(content, make(False)))
        assert has_pieces and quick == plain


@pytest.mark.parametrize(
    ("specs", "blocks"),
    [
        ({"": vendor.SP}, [vendor.block(vendor.record(it)) for it in (vendor.CONTENT, vendor.ODD)]),
        (
            {"": vendor.SP.partition("    W ")[0].replace(" little-endian", "")},
            [vendor.block(vendor.record(b"\x80" + vendor.ODD[1:-5]))],
        ),
        (
            {"": vendor.SP.replace("compound", "length 1 short\ncompound")},
            [vendor.block(vendor.record(vendor.CONTENT, -1))],
        ),
        ({"7/1:": sensors.VENDOR_A, "7/2:": sensors.VENDOR_B}, sensors.FEED[:4]),
    ],
    ids=["little-endian", "floats and BCD", "a wrong LEN", "by sensor"],
)
def test_vendors_definitions(specs, blocks, both_ways, tmp_path):
    for number, text in enumerate(specs.values()):
        (tmp_path / f"{number}.ast").write_text(text, encoding="utf-8")
    catalogue = load_catalogue([f"{sensor}{tmp_path / f'{n}.ast'}" for n, sensor in enumerate(specs)], None, None)
    content = b"".join([*blocks, vendor.block(bytes.fromhex("800701"))] * 120)
    for make in (FORMATS["tree"], JsonLines):
        (plain, _), (quick, _) = both_ways(lambda make=make: printed(content, make(False), None, catalogue))
        assert quick == plain and not plain[1]


def test_arrow_tables_are_the_same(capture, both_ways):
    fields = ["048.040", "048.250", "021.150", "062.380", "034", "callsign"]
    plain, quick = both_ways(lambda: to_arrow(io.BytesIO(capture), Options(CATALOGUE), fields=fields))
    assert quick.keys() == plain.keys() >= {7, 21, 34, 48, 62}
    assert all(quick[cat].equals(plain[cat]) for cat in plain)


def test_check_tells_a_record_of_a_faulty_payload_from_its_like_in_sound_ones(both_ways):
    """The two are in different columns of one item, and each column has only one kind of record."""

    def marker(code):
        return dissector.encode([{"cat": 34, "items": {"010": {"SAC": 1, "SIC": 2}, "000": 3, "110": code}}])

    stream = io.BytesIO()
    writer = CaptureWriter(stream)
    for frame in range(1, 300):
        data = marker(0) + b"\x22\x00\x04\x80" if frame == 250 else marker(1)
        writer.write(Payload(data, frame, frame * 10**9, "192.0.2.1:9"))
    writer.close()
    for findings in both_ways(lambda: dissector.check(io.BytesIO(stream.getvalue()))):
        assert [it["frames"] for it in findings if it["code"] == "invalid-value"] == [[250]]
