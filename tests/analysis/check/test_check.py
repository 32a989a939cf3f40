"""Grouping findings, and the command."""

import json
from collections import Counter, defaultdict
from itertools import compress
from operator import itemgetter
from random import Random

import pytest

import dissector
from dissector.analysis import kinds
from dissector.analysis.check import findings as check_findings
from dissector.analysis.check import record as check_record
from dissector.analysis.check.findings import Check, Examiner
from dissector.analysis.check.record import RECORD_CODES, record_breaches, verdict_of
from dissector.analysis.plot_data import PlotData, plotted
from dissector.analysis.rows import NONE, rows_of
from dissector.analysis.targets import target_of
from dissector.capture.payload import PassedOver, Payload
from dissector.capture.tables import PayloadTable
from dissector.codec.columns.table import RecordTable
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.output.findings import finding_table, verdict
from dissector.output.statistics import stats_tables
from tests.analysis.check.test_rules import CASES
from tests.analysis.support import adsb, capture, decoded, findings, message, radar, service, summary
from tests.cli.support import called
from tests.samples import built_in_editions, damaged, random_block
from tests.support import PCAPS, astx, recording, shared

LATE = {"140": 90000.0}
ROLL_CALL = {"020": {"TYP": 5}, "220": "ABCDEF", "230": {"COM": 1}, "070": {}}
DROPPED = (0, radar(ROLL_CALL | {"240": "ABC"})), (4, radar(ROLL_CALL | {"140": 43204.0}))
SWEEP = [(n / 8, service(2, {"020": n % 32 * 11.25, "030": 43200 + n / 8})) for n in range(8, 48) if n not in (13, 14)]


def from_sensor(sic, changes):
    return radar({"010": {"SAC": 1, "SIC": sic}} | changes)


def test_findings_are_grouped_by_rule_and_sensor_with_the_gravest_first():
    records = [from_sensor(3, {"140": None}), from_sensor(10, LATE), radar(), *[from_sensor(3, LATE)] * 7]
    found = findings(capture(*enumerate(records)))
    assert [(it.breach.code, it.sensor, it.count, [frame for _, frame in it.places]) for it in found] == [
        ("out-of-range", "1/3", 7, [4, 5, 6, 7, 8]),
        ("out-of-range", "1/10", 1, [2]),
        ("time-missing", "1/3", 1, [1]),
    ]


def test_a_record_counts_once_for_a_rule_and_path():
    assert [it.count for it in findings(decoded(radar({"030": [60, 61, 62]})))] == [1]


def test_past_the_limit_sensors_are_counted_together(monkeypatch):
    monkeypatch.setattr(check_findings, "MOST_FINDINGS", 2)
    found = findings(capture(*((0, from_sensor(sic, LATE)) for sic in range(6))))
    assert [(it.sensor, it.count) for it in found] == [("1/0", 1), ("1/1", 1), ("others", 4)]


def test_a_record_that_is_cut_short_shares_no_verdict_with_a_whole_one_of_the_same_items():
    noon, late, cut = "300009 c0 0102 546040", "300009 c0 0102 ffffff", "300009 e0 0102 546040"
    assert codes(capture((0, noon), (1, late), (2, cut))) == {
        ("error", "item-missing"): (2, [1, 2]),
        ("error", "out-of-range"): (1, [2]),
        ("error", "record-cut-short"): (1, [3]),
    }


def flipped(block, rng):
    at = rng.randrange(3, len(block))
    return block[:at] + bytes([block[at] ^ 2 << rng.randrange(7)]) + block[at + 1 :]


def noise(cat, edition, ref_edition):
    """Random blocks of several sensors, and others that are damaged, cut short, or nearly the same."""
    rng, layout = Random(f"{cat} {edition} {ref_edition}"), Catalogue().expanded(cat, edition, ref_edition)
    options = {"editions": {cat: edition}, "ref_editions": {cat: ref_edition} if ref_edition else {}}
    blocks = [random_block(layout, rng) for _ in range(10)]
    blocks += [bytes([cat]) + damaged(block, rng)[1:] for block in blocks[:6]]
    blocks += [block[:1] + (len(block) - 1).to_bytes(2) + block[3:-1] for block in blocks[:3]]
    blocks += [flipped(block, rng) for block in blocks[:3] for _ in range(12)]
    records = (record for block in blocks for record in dissector.decode(block, **options))
    return [record for record in records if record.cat in (cat, None) and record.number == 1]


def one_by_one(records):
    """The count and first frames of each finding, from the verdicts on single records."""
    frames = defaultdict(list)
    for record in records:
        for kind in {(it.severity, it.code, it.path) for it in (*record.problems, *record_breaches(record))}:
            frames[*kind, record.cat, record.sensor].append(record.frame)
    return {key: (len(its), sorted(set(its))[:5]) for key, its in frames.items()}


def in_groups(lines):
    keys = itemgetter("severity", "code", "path", "cat", "sensor")
    return {keys(it): (it["count"], it["frames"]) for it in lines if it["code"] in RECORD_CODES}


@pytest.fixture
def without_relations(monkeypatch):
    """In random values every relation fails, and seeking the causes is slow."""
    monkeypatch.setattr(Check, "_disagreements", lambda _: ())


@pytest.mark.parametrize("first", range(3))
def test_random_and_damaged_records_of_mixed_editions(first, monkeypatch, without_relations):
    """Nothing raises, and groups of records get the verdicts that single ones get, however little is kept."""
    records = [record for edition in built_in_editions()[3 * first :: 9] for record in noise(*edition)]
    records += decoded("02000f 9102 0102 546040 01 04 ffffff")  # Random Field Sequencing repeats the time
    Random(first).shuffle(records)
    for frame, record in enumerate(records, 1):
        record.payload.frame = frame
    monkeypatch.setattr(check_record, "MOST_KEPT", 2)
    monkeypatch.setattr(kinds, "_FEW_ROWS", 0)
    found, totals = findings(records), summary(records)
    assert in_groups(it.to_dict() for it in found) == one_by_one(records)
    assert found[0].breach.code in finding_table(found[:50], None, 100)
    assert totals["records"] + totals["undecoded"] == len(records)
    assert "Sensors" in stats_tables(totals)
    rows = rows_of(RecordTable.of(records)).rows
    assert rows.target[rows.is_report].tolist() == [target_of(it) or NONE for it in compress(records, rows.is_report)]
    monkeypatch.setattr(kinds, "_FEW_ROWS", len(records))
    assert summary(records) == totals
    PlotData().add(plotted(records))


def test_records_that_are_located_at_once_get_the_verdicts_of_single_ones(tmp_path, without_relations):
    """The cases of the rules, which differ in just what matters. The file is large enough to be read as tables."""
    rng, editions = Random(1), {7: "1.12", 21: "2.7", 34: "1.29", 48: "1.32"}
    cases = [dissector.encode([it], editions=editions) for case in CASES for it in case[1:] if it["cat"] != 7]
    blocks = [flipped(it, rng) if rng.random() < 0.05 else it for it in rng.choices(cases, k=5000)]
    blocks = [it for it in blocks if len(dissector.decode(it, editions=editions)) == 1]
    (tmp_path / "a.raw").write_bytes(b"".join(blocks))
    expected = one_by_one(dissector.read(tmp_path / "a.raw", editions=editions))
    assert in_groups(dissector.check(tmp_path / "a.raw", editions=editions)) == expected


def nearly_equal(block, rng, count):
    """Each differs from the block in one bit or by one step, and half of them from the last one too."""
    last = block
    for _ in range(count):
        number, step = int.from_bytes(rng.choice((block, last))[3:]), 1 << rng.randrange(8 * len(block) - 24)
        number = rng.choice((number ^ step, number ^ step, number + step, number - step))
        last = block[:3] + (number % 256 ** (len(block) - 3)).to_bytes(len(block) - 3)
        yield last


def assert_columns_agree_with_single_records(blocks, schema):
    """The blocks are located as one table, as a large input's are."""
    schemas = {schema.cat: schema}
    payloads = [Payload(block, frame) for frame, block in enumerate(blocks, 1)]
    table = RecordTable.decoded(PayloadTable.of(payloads), lambda _: schemas, lambda _, it: decode_payload(it, schemas))
    # A record that follows another in a block may be called a stray, which no single record can know.
    table = table.only(table.number == 1)
    records, examined = table.records(), Examiner()(table)
    assert max(len(column.rows) for column in table.columns()) > kinds._FEW_ROWS
    assert in_groups(it.to_dict() for it in examined.findings) == one_by_one(records)
    for finding in examined.findings:
        assert finding.example.frame == finding.places[0][1]
        assert finding.breach.clause is None or finding.breach in record_breaches(finding.example)
    spares = Counter((*bits, record.sensor) for record in records for bits in verdict_of(record).spare_bits)
    in_columns = {(it.breach.path, mask, it.sensor): it.count for mask, it in examined.spare_bits}
    assert in_columns | {(path, "", sensor): n for (path, sensor), n in examined.fields_with_spares.items()} == spares


@pytest.mark.parametrize("cat", Catalogue().categories(with_libasterix=True))
def test_nearly_equal_records_of_each_category_get_their_own_verdicts(cat):
    rng, schema = Random(cat), Schemas(Catalogue())[cat]
    cases = [it for case in CASES for it in case[1:] if it["cat"] == cat]
    originals = [random_block(schema.edition, rng) for _ in range(10 if cases else 3)]
    originals += [dissector.encode([it], editions={cat: schema.name}) for it in rng.sample(cases, len(cases) // 3)]
    blocks = [it for block in originals for it in nearly_equal(block, rng, 40)]
    assert_columns_agree_with_single_records(blocks + originals * 25, schema)


def test_the_entries_of_a_repetition_count_for_their_own_record():
    """I048/030's codes 33 and 34 need 15 in the same record."""
    lists = [[33, 15], [15, 33], [33, 33], [15, 15], [34, 1], [1, 15], [33], [15], [33, 1, 15], [33, 1, 1]]
    found = findings(decoded([radar({"030": codes}) for codes in lists] * 10))
    assert [it.count for it in found if it.breach.code == "condition-missing"] == [40]


def test_an_extension_of_zeros_is_told_from_one_with_a_bit_that_no_rule_reads():
    records = [adsb({"040": {"ATP": 0, "SIM": simulated}}) for simulated in (0, 1, 1)] * 30
    assert codes(decoded(records)) == {("note", "extension-all-zero"): (30, [1])}


@pytest.mark.parametrize("cat", [7, 21, 48])
def test_refs_that_end_too_early_get_their_own_verdicts_and_counts(cat, monkeypatch):
    rng, schema, blocks = Random(cat), Schemas(Catalogue())[cat], []
    while len(blocks) < 300:
        block = random_block(schema.edition, rng)
        (record,) = dissector.decode(block, editions={cat: schema.name})
        if "RE" in record.plan.index:
            ref = record.parts[record.plan.index["RE"]]
            for size in rng.choices(range(2, len(ref) + 1), k=20):
                shorter = block[3:].replace(ref, bytes([size]) + ref[1:size])
                blocks.append(bytes([cat]) + (len(shorter) + 3).to_bytes(2) + shorter)
    assert_columns_agree_with_single_records(blocks, schema)
    records = dissector.decode(b"".join(blocks), editions={cat: schema.name})
    in_columns = summary(records)["items"]
    monkeypatch.setattr(kinds, "_FEW_ROWS", len(records))
    assert summary(records)["items"] == in_columns


def test_the_relations_take_random_values():
    assert "witness-disagrees" in {code for _, code in codes(noise(34, "1.29", None))}


@pytest.mark.parametrize(
    ("name", "notes"),
    [
        ("radar-034-048.pcap", {"differences-missing", "record-on-two-flows"}),
        ("adsb-021-ed2.1-ref.raw", {"extension-all-zero", "time-unstated"}),
        ("radar-048-ref-err.raw", set()),
        ("many-sensors.gps", set()),
        ("radar-padded.pcap", set()),
    ],
)
def test_operational_feeds_have_only_a_few_notes(name, notes):
    found = findings(list(dissector.read(recording(name))))
    assert {it.breach[:2] for it in found} == {("note", code) for code in notes}


def codes(*files):
    return {it.breach[:2]: (it.count, [frame for _, frame in it.places]) for it in findings(*files)}


@pytest.mark.parametrize("size", [1, 7, 1000])
def test_findings_do_not_depend_on_where_chunks_end(size):
    records = [*dissector.read(PCAPS / "faults.pcap"), *capture(*DROPPED, *SWEEP)]
    whole, parts = Check(), Check()
    whole.add(records)
    for start in range(0, len(records), size):
        parts.merge(parts.examine(records[start : start + size]))
    assert parts.findings() == whole.findings()


def test_workers_give_what_one_process_gives(tmp_path):
    records = [radar(LATE), message(7), *(record for _, record in (*DROPPED, *SWEEP))]
    (tmp_path / "a.raw").write_bytes(b"".join(dissector.encode([record]) for record in records) * 300)
    one, two = (astx("check", tmp_path / "a.raw", "-f", "jsonl", "--jobs", jobs).stdout for jobs in "12")
    counts = {found["code"]: found["count"] for found in map(json.loads, two.splitlines())}
    assert (one, counts["out-of-range"], counts["item-dropped"]) == (two, 300, 300)


def test_an_identification_that_is_dropped_on_the_ground_is_a_note():
    assert codes(capture(*DROPPED)) == {("warning", "item-dropped"): (1, [2])}
    parked = radar(ROLL_CALL | {"140": 43204.0, "230": {"STAT": 1}})
    assert codes(capture(DROPPED[0], (4, parked))) == {("note", "item-dropped"): (1, [2])}
    ended = radar(ROLL_CALL | {"140": 43204.0, "161": {}, "170": {"TRE": 1}})
    assert codes(capture(DROPPED[0], (4, ended))) == {}


def test_missed_sectors_and_north_markers_are_counted():
    assert codes(capture(*SWEEP)) == {
        ("warning", "north-marker-missed"): (1, [23]),
        ("warning", "sector-missed"): (2, [6]),
    }


def test_a_mirror_ports_copies_are_no_fault_but_a_second_sending_is():
    records = capture(*((n / 1000, message(kind)) for n, kind in enumerate((7, 7, 0, 2, 2))))
    assert [(it.breach.code, it.sensor, it.places) for it in findings(records)] == [
        ("datagram-repeated", "1/2", [(0, 5)]),
        ("datagram-repeated", "1/200", [(0, 2)]),
        ("number-reused", "1/2", [(0, 2)]),
    ]
    records[1].payload.is_copy = records[4].payload.is_copy = True
    assert codes(records) == {("note", "packet-copied"): (2, [2, 5])}


def test_a_capture_with_every_packet_twice():
    records = list(dissector.read(shared("cases/captures/every-packet-twice.pcap")))
    assert codes(records) == {("note", "packet-copied"): (36, [2, 4, 6, 8, 10])}


@pytest.mark.parametrize(("setting", "is_found"), [(4, False), (5, True)])
def test_spare_bits_that_most_records_of_a_ref_field_set(setting, is_found):
    """FOM has three spare bits. The records without it don't count."""
    sound = dissector.encode([radar({"RE": {"M5N": {"SUM": {"M5": 1}, "FOM": {"FOM": 1}}}})])
    blocks = [sound[:-1] + bytes([0xC1 | number % 2 << 5]) for number in range(setting)] + [sound] * 4
    records = decoded(b"".join(blocks).hex()) + decoded([radar({"RE": {"M5N": {"SUM": {}}}})] * 20)
    found = [it.breach for it in findings(records) if it.breach.code == "spare-bits-used"]
    assert [(it.code, it.path) for it in found] == [("spare-bits-used", "048.RE.M5N.FOM")] * is_found
    assert all("0xc0 are set in 5 of the 9" in it.message and "astx diagnose" in it.message for it in found)


@pytest.mark.parametrize(("edition", "paths"), [("1.32", ["048.161"]), ("1.21", [])])
def test_a_spare_bit_of_a_main_item_is_a_warning_in_the_newest_edition(edition, paths):
    blocks = (dissector.encode([radar({"140": 100.0 + number, "161": {"TRN": 1}})]) for number in range(6))
    records = decoded(b"".join(it[:-2] + b"\x80\x01" for it in blocks).hex(), editions={48: edition})
    assert [it.breach.path for it in findings(records) if it.breach.code == "spare-bits-used"] == paths


@pytest.mark.parametrize(("factor", "paths"), [(1, []), (0.3048, ["048.RE.M5N.GA.GA"])])
def test_an_altitude_in_metres_disagrees_with_the_flight_level(factor, paths):
    def report(number):
        level = 150 + 10 * (number % 20)
        mode_5 = {"SUM": {"M5": 1, "DA": 1}, "GA": {"RES": 1, "GA": level * 100 * factor}}
        return radar({"140": 100.0 + number, "161": {"TRN": number % 20}, "090": {"FL": level}, "RE": {"M5N": mode_5}})

    found = [it.breach for it in findings(decoded([report(number) for number in range(60)]))]
    assert [(it.severity, it.code, it.path) for it in found] == [("warning", "witness-disagrees", it) for it in paths]
    assert all("astx diagnose" in it.message for it in found)


def test_a_ref_that_does_not_decode_points_to_diagnose():
    (found,) = findings(decoded("300012 e1010102 0102 546040 0140 04 08 0101"))
    assert "astx diagnose" in found.breach.message


def test_what_follows_a_faulty_ref_is_judged_only_if_it_names_the_same_sensor():
    faulty = "e1010102 0102 546040 00 04 20 06 ff"  # M4E, and an octet too many
    assert {code for _, code in codes(decoded(f"300014 {faulty} 800102"))} >= {"item-missing"}
    found = findings(decoded(f"300014 {faulty} 800909"))
    assert [(it.breach.code, it.sensor) for it in found] == [("octets-left", "1/2"), ("record-doubtful", "1/2")]


def test_strict_fails_on_a_warning_but_not_on_a_note():
    warning, note = radar({"140": None}), radar({"050": {"G": 1, "L": 1}})
    statuses = [called("check", "--strict", "--hex", dissector.encode([it]).hex()).returncode for it in (warning, note)]
    assert statuses == [1, 0]


def test_no_records_are_not_called_free_of_findings():
    assert verdict([], 0).startswith("nothing was checked")


def test_a_flow_that_may_be_asterix_and_was_not_read_is_a_warning():
    check = Check()
    for cause in (None, "its LEN is little-endian"):
        check.passed_over("a", PassedOver("192.0.2.1:1", "192.0.2.2:2", "udp", 20, 3, cause))
    assert [(it.breach.code, it.count, it.places) for it in check.findings()] == [("flow-passed-over", 20, [(0, 3)])]


def test_sound_captures_pass():
    done = called("check", *(PCAPS / f"{name}.pcap" for name in ("ref_tour", "cat007_exchange", "traffic")))
    assert (done.returncode, done.stdout.endswith("records checked: no findings\n")) == (0, True)


def test_an_error_gives_status_1_and_a_warning_does_not():
    error, warning = (dissector.encode([radar(changes)]).hex() for changes in (LATE, {"140": None}))
    done = called("check", "--hex", error, "-f", "jsonl")
    assert done.returncode == 1
    assert json.loads(done.stdout) == {
        "severity": "error",
        "code": "out-of-range",
        "cat": 48,
        "edition": "1.32",
        "sensor": "1/2",
        "path": "048.140",
        "count": 1,
        "frames": [1],
        "message": "it is 90000 s, but must be at most 86400 s",
        "clause": "CAT048 1.32 §5.2.17",
    }
    done = called("check", "--hex", warning)
    assert (done.returncode, "time-missing" in done.stdout) == (0, True)


def test_several_files_are_named_and_an_unreadable_one_does_not_stop_the_rest(tmp_path):
    (tmp_path / "a.raw").write_bytes(
        b"".join(dissector.encode([radar({"140": at})]) for at in (1.0, 2.0, 3.0, 90000.0))
    )
    done = astx("check", "-f", "jsonl", "none.raw", "a.raw", cwd=tmp_path)
    found = json.loads(done.stdout)
    assert (done.returncode, found["files"], found["frames"]) == (2, ["a.raw"], [4])


def test_an_unreadable_file_is_not_called_free_of_findings(tmp_path):
    done = called("check", tmp_path / "none.raw")
    assert (done.returncode, done.stdout) == (2, "")


def test_a_filter_makes_no_transaction_look_broken():
    done = called("check", PCAPS / "cat007_exchange.pcap", "-Y", "007.410 != 0")
    assert (done.returncode, done.stdout) == (0, "29 records checked: no findings\n")  # of 36, 7 are acknowledges


def test_signs_are_spelled_out_where_only_ascii_will_do():
    block = dissector.encode([radar({"RE": {"M5N": {"SUM": {"M5": 1, "DA": 1}, "POS": {"LAT": 135, "LON": 0}}}})])
    words = " ".join(astx("check", "--hex", block.hex(), env={"PYTHONIOENCODING": "ascii"}).stdout.split())
    assert "at most 90 deg" in words
    assert "[CAT048 REF 1.9 section 2.4 (another edition;" in words


def test_a_transaction_is_charged_to_its_sensor():
    (found,) = findings(capture((0, message(7)), (9, radar())))
    assert (found.sensor, found.breach.message.startswith("request 17 of client 1/200")) == ("1/2", True)


@pytest.mark.parametrize("width", [80, 120])
def test_the_table_fits_the_terminal_and_loses_no_word(width):
    found = findings(list(dissector.read(PCAPS / "faults.pcap")))
    table = finding_table(found, None, width)
    assert max(map(len, table.splitlines())) <= width
    assert all(it.breach.message in " ".join(table.split()) for it in found)
