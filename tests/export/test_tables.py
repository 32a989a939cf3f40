"""The tables hold what JSON Lines hold."""

import random
from fractions import Fraction

import pyarrow as pa
import pytest

from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.export import tables
from dissector.export.tables import data_sets_of, to_arrow
from dissector.layout.content import Integer, Quantity, Text
from dissector.layout.edition import Edition, Expansion, Uap
from dissector.layout.model import Compound, Element, Explicit, Extended, Field, Group, Repetitive, Spare
from dissector.problems import AstxError, AstxWarning
from dissector.reader import Options, Recording
from tests.export.support import assert_rows_equal, write_capture
from tests.samples import built_in_editions, damaged, random_block
from tests.support import recording

CATALOGUE = Catalogue()
DATA_SETS = data_sets_of(CATALOGUE)
# The worked example of the design: GA -1000 ft and TOS -1/128 s in a REF.
MODE_5 = bytes.fromhex("30001041010102546040064014" + "7fd8ff")


def tables_of(batches, data_sets):
    work = tables.ByCategory(CATALOGUE, ())
    work.data_sets = data_sets
    return tables.gathered((it for records in batches for it in work(records, "")), data_sets)


def rows_by_category(records, data_sets):
    found = {}
    for data_set, batch in tables_of([records], data_sets):
        batch.validate(full=True)
        filled = [name for name in batch.schema.names if not name[0].isdigit() or batch[name].null_count < len(batch)]
        found.setdefault(data_set.cat, []).extend(batch.select(filled).to_pylist())
    return found


def assert_tables_equal_json(records, data_sets=DATA_SETS):
    found = rows_by_category(records, data_sets)
    assert found.keys() == {record.cat for record in records}
    for cat, rows in found.items():
        assert_rows_equal(rows, [record.to_dict() for record in records if record.cat == cat])


def random_records(catalogue, cat, count, seed):
    """Half of them damaged."""
    rng, schemas = random.Random(seed), Schemas(catalogue)
    blocks = [random_block(schemas[cat].edition, rng) for _ in range(count)]
    blocks += [damaged(block, rng) for block in blocks]
    return [record for block in blocks for record in decode_payload(Payload(block), schemas)]


@pytest.mark.parametrize(("cat", "edition", "ref"), built_in_editions())
def test_random_and_damaged_records_of_built_in_editions(cat, edition, ref):
    catalogue = Catalogue((), {cat: edition}, {cat: ref} if ref else {})
    assert_tables_equal_json(random_records(catalogue, cat, 30, f"{cat} {edition} {ref}"))


def test_random_and_damaged_records_of_every_other_edition():
    for cat in set(CATALOGUE.categories(with_libasterix=True)) - set(CATALOGUE.categories()):
        for edition in CATALOGUE.names("cat", cat):
            assert_tables_equal_json(random_records(Catalogue((), {cat: edition}), cat, 10, edition))


@pytest.mark.parametrize(("cat", "fspec"), [(48, "01010102"), (21, "01010101010104")])
def test_any_octets_inside_a_ref(cat, fspec):
    rng, schemas, records = random.Random(cat), Schemas(CATALOGUE), []
    for _ in range(400):
        content = bytes(rng.choice((rng.randrange(256), 1 << rng.randrange(8), 0)) for _ in range(rng.randrange(24)))
        record = bytes.fromhex(fspec) + bytes([len(content) + 1]) + content
        records += decode_payload(Payload(bytes([cat, 0, len(record) + 3]) + record), schemas)
    assert {"content-overrun", "octets-left"} <= {problem.code for record in records for problem in record.problems}
    assert_tables_equal_json(records)


@pytest.mark.parametrize(
    "name", ["radar-034-048.pcap", "adsb-021-ed2.1-ref.raw", "radar-048-one-hour.raw", "tracks-062-ref.ff"]
)
def test_real_recordings(name):
    records = []
    for batch in Recording(recording(name)):
        if len(records := records + batch) > 500:
            break
    assert_tables_equal_json(records[:500])


def own_edition(name, *items):
    return Edition(200, name, "Synthetic", items, (Uap("", tuple(item.name for item in items)),))


def test_forms_that_only_a_users_definition_has():
    octet = Element(8)
    wide = Group((Spare(3), Field("W", "", Element(59)), Field("T", "", Element(16, Text("ascii"))), Spare(2)))
    inner = Compound(
        (
            Field("LIST", "", Repetitive(Element(7, Integer(signed=True)), 0)),
            None,
            Field("X", "", Explicit()),
            Field("E", "", Extended((Group((Field("A", "", Element(7)),)), Group((Field("B", "", Element(15)),))))),
        )
    )
    edition = own_edition(
        "1.0",
        Field("001", "", Repetitive(Repetitive(octet), 2)),
        Field("002", "", wide),
        Field("003", "", Element(48, Quantity(Fraction(-123457, 10**7), "m", signed=True))),
        Field("004", "", Repetitive(inner)),
        Field("RE", "", Explicit("re")),
    )
    ref = Expansion("re", 200, "1.0", "", Compound((Field("R", "", Repetitive(inner)), Field("I", "", inner)), 1))
    catalogue = Catalogue([edition, ref])
    assert_tables_equal_json(random_records(catalogue, 200, 400, 1), data_sets_of(catalogue))


def test_a_path_whose_type_differs_between_editions_has_one_column():
    old = own_edition("1.0", Field("001", "", Element(8)), Field("002", "", Element(8)))
    new = own_edition("2.0", Field("001", "", Element(8, Text("ascii"))), Field("002", "", Repetitive(Element(8))))
    catalogue = Catalogue([old, new])
    schemas = Schemas(catalogue)
    records = decode_payload(Payload(bytes.fromhex("c80006c04107")), {200: schemas.named(200, "1.0")})
    records += decode_payload(Payload(bytes.fromhex("c80008c041020708")), {200: schemas.named(200, "2.0")})
    rows = rows_by_category(records, data_sets_of(catalogue))[200]
    assert [(row["200.001"], row["200.002"]) for row in rows] == [("65", [7]), ("A", [7, 8])]


def test_types_and_metadata(tmp_path):
    table = to_arrow(write_capture(tmp_path / "a.pcap", [MODE_5]), Options())[48]
    (row,) = table.to_pylist()
    assert (row["048.140"], row["048.RE.M5N.GA.GA"], row["048.RE.M5N.TOS"]) == (43200.5, -1000.0, -1 / 128)
    assert (row["file"], row["048.040.RHO"], row["problems"]) == (str(tmp_path / "a.pcap"), None, [])
    assert table.schema.metadata == {b"astx.format": b"1"}
    assert table.schema.field("048.RE.M5N.GA.GA").metadata == {b"title": b"GNSS altitude", b"unit": b"ft"}
    types = {"048.010.SAC": pa.int32(), "048.070.MODE3A": pa.string(), "048.250.BDS1": pa.list_(pa.int32())}
    assert {name: table.schema.field(name).type for name in types} == types


def test_the_schema_is_the_same_whatever_edition_is_chosen():
    old = data_sets_of(Catalogue((), {21: "0.23"}, {21: "1.1"}))(21).schema
    assert old.equals(DATA_SETS(21).schema, check_metadata=True)
    assert {"021.200", "021.200.PS", "021.RE.MES.SUM.M5"} <= set(old.names)


def test_filter_and_fields_apply(tmp_path):
    capture = write_capture(tmp_path / "a.pcap", [MODE_5] * 3)
    table = to_arrow(capture, Options(), "frame >= 2", ["astx.048.re.m5n.ga", "frame"])[48]
    assert [name for name in table.schema.names if name[0].isdigit()] == ["048.RE.M5N.GA.RES", "048.RE.M5N.GA.GA"]
    assert table["frame"].to_pylist() == [2, 3]
    with pytest.raises(AstxError, match=r"did you mean 048\.040\.RHO"):
        to_arrow(capture, Options(), None, ["048.040.RH"])


def test_undecodable_octets_get_rows_and_a_cut_warns(tmp_path):
    capture = write_capture(tmp_path / "a.pcap", [MODE_5, bytes.fromhex("fe0005abcd"), b"\x30\x00", MODE_5])
    capture.write_bytes(capture.read_bytes()[:-70])
    with pytest.warns(AstxWarning):
        found = to_arrow(capture, Options(ports=frozenset({8600})))
    assert list(found) == [48, 254, None]
    for cat, octets, code in ((254, "abcd", "unknown-category"), (None, "3000", "block-cut-short")):
        row = found[cat].to_pylist()[0]
        assert (row["hex"], row["problems"][0]["code"]) == (octets, code)


def test_batches_are_bounded_and_in_order(monkeypatch):
    monkeypatch.setattr(tables, "MOST_ROWS", 10)
    schemas = Schemas(CATALOGUE)
    batches = [decode_payload(Payload(MODE_5, frame), schemas) for frame in range(1, 41)]
    frames = [batch["frame"].to_pylist() for _, batch in tables_of(batches, DATA_SETS)]
    assert max(map(len, frames)) <= 11
    assert [frame for some in frames for frame in some] == list(range(1, 41))
