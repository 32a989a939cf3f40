"""What --write-spec writes reads a faulty feed as the standard reads the sound one. The traffic is synthetic."""

import random
import struct

import pytest

import dissector
from dissector.analysis.diagnose.spec import proposal
from dissector.cli.main import cli
from dissector.definitions.catalogue import load_catalogue
from dissector.wireshark.plugin import generate
from tests.analysis.diagnose import feeds
from tests.analysis.diagnose.feeds import GA, M5N, POS, SITES, blocks, examined, octets
from tests.support import PCAPS
from tests.wireshark.support import open_folder, system_tshark, write_pcap

POLAR, LEVEL, VELOCITY, SP = 4, 6, 13, 27  # FRNs


def radar(*edits, sic=21):
    reports = feeds.radar(random.Random(sic), SITES[0], targets=6, scans=4, sic=sic)
    for report in reports:
        for edit in edits:
            edit(report)
    return [feeds.north_marker(SITES[0], sic), *reports]


def item(frn, change):
    return lambda report: report.items.update({frn: change(report.items[frn])})


def subfield(number, change):
    return lambda report: report.ref[M5N].update({number: change(report.ref[M5N][number])})


def ref(change):
    return lambda report: report.edits.append(change)


def number(data):
    return int.from_bytes(data, signed=True)


def halves(change):
    return lambda data: change(data[: len(data) // 2]) + change(data[len(data) // 2 :])


def backwards(data):
    return data[::-1]


def with_sp(report):
    report.items[SP] = b"\3" + report.items[POLAR][:2]


@pytest.fixture
def write(tmp_path, monkeypatch, capsys):
    """Runs the command in a folder of its own. Gives the files that are there then, and what it said."""
    monkeypatch.chdir(tmp_path)

    def run(feed, *options, name="v.ast"):
        if isinstance(feed, list):
            (tmp_path / "feed.raw").write_bytes(b"".join(blocks(feed)))
        source = "feed.raw" if isinstance(feed, list) else str(feed)
        cli.main(["diagnose", source, "--write-spec", name, *options], standalone_mode=False)
        files = sorted(it.relative_to(tmp_path).as_posix() for it in tmp_path.rglob("*.ast"))
        return files, capsys.readouterr().err

    return run


def values(records, path):
    return [record.get(path) for record in records]


def assert_reads_as(sound, specs, *paths, within=0):
    read, true = list(dissector.read("feed.raw", specs=specs)), list(dissector.decode(b"".join(blocks(sound))))
    assert not any(record.problems for record in read)
    for path in paths:
        assert any(values(true, path))
        assert values(read, path) == pytest.approx(values(true, path), abs=within)


LATITUDE, LONGITUDE = "RE.M5N.POS.LAT", "RE.M5N.POS.LON"
FAULTS = {
    "flags and a level in a little-endian word": (item(LEVEL, backwards), ["090.FL"], 0),
    "anticlockwise": (item(POLAR, lambda it: it[:2] + octets(-number(it[2:]), 2)), ["040.THETA"], 1e-9),
    "knots": (item(VELOCITY, lambda it: octets(number(it[:2]) * 3600 / 2**14, 2) + it[2:]), ["200.GSP"], 1 / 3600),
    "swapped and little-endian": (subfield(POS, backwards), [LATITUDE, LONGITUDE], 0),
    "floats": (subfield(POS, halves(lambda it: struct.pack(">f", number(it) * 180 / 2**23))), [LONGITUDE], 1e-5),
    "an octet too long": (subfield(GA, lambda it: b"\0" + it), ["RE.M5N.GA.GA"], 0),
    "LEN missing": (ref(lambda it: it[1:]), [LATITUDE], 0),
    "indicator with FX": (ref(lambda it: bytes([it[0] + 1, it[1] | 1, 0]) + it[2:]), [LATITUDE], 0),
    "RE sent as SP": (lambda report: setattr(report, "ref_frn", SP), [LATITUDE], 0),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_written_layout_gives_the_true_values(fault, write):
    edit, paths, within = FAULTS[fault]
    assert write(radar(edit))[0] == ["v.ast"]
    assert_reads_as(radar(), ["v.ast"], *paths, within=within)


@pytest.mark.parametrize("name", ["mode5_fault.pcap", "faulty_ref.pcap"])
def test_the_faults_that_we_ship_leave_no_finding(name, write):
    assert dissector.check(PCAPS / name)
    files, _ = write(PCAPS / name)
    assert (dissector.check(PCAPS / name, specs=files), dissector.diagnose(PCAPS / name, specs=files)) == ([], [])


def test_each_vendor_gets_its_own_files_and_a_sound_sensor_none(write, tmp_path, monkeypatch):
    short = ref(lambda it: bytes([it[0] - 1]) + it[1:])
    feed = [*radar(item(LEVEL, backwards), short, sic=1), *radar(subfield(POS, halves(backwards)), sic=2)]
    feed += [*radar(sic=3), *radar(subfield(POS, halves(backwards)), sic=4)]
    files, said = write(feed, name="site/")
    assert files == ["site/8-1.048-re.ast", "site/8-1.048.ast", "site/8-2.048-re.ast"]
    assert "wrote site/8-2.048-re.ast, for sensors 8/2, 8/4" in said.replace("\\", "/")
    assert "\nsensor 8/2\nsensor 8/4\n" in (tmp_path / files[2]).read_text("utf-8")
    sound = [it for sic in (1, 2, 3, 4) for it in radar(sic=sic)]
    assert_reads_as(sound, ["site"], "090.FL", LATITUDE)
    catalogue, plugin = load_catalogue(["site"], None, None), open_folder() / "vendors.lua"
    monkeypatch.chdir(plugin.parent)  # tshark may run as another user
    plugin.write_text(generate(catalogue), encoding="utf-8")
    some = [it for it in feed if it.cat == 48][::20]
    fields = ["astx.048.090.fl", "astx.048.re.m5n.pos.lat", "astx.fault"]
    shown = system_tshark().columns(write_pcap(blocks(some)), fields, plugin=plugin)
    true = list(dissector.decode(b"".join(blocks([it for it in sound if it.cat == 48][::20]))))
    assert [(float(level), fault) for level, _, fault in shown] == [(it["090.FL"], "") for it in true]
    assert [float(latitude) for _, latitude, _ in shown] == pytest.approx(values(true, LATITUDE))


def test_a_filter_may_hide_other_sensors_so_the_file_names_its_own(write, tmp_path):
    write([*radar(item(LEVEL, backwards), sic=1), *radar(sic=2)], "-Y", 'sensor == "8/1"')
    assert "\nsensor 8/1\n" in (tmp_path / "v.ast").read_text("utf-8")


def test_a_file_that_the_user_did_not_name_is_kept(write, tmp_path):
    (tmp_path / "v.048-sp.ast").write_text("edited")
    for _ in range(2):
        files, said = write(radar(item(LEVEL, backwards), with_sp))
        assert files == ["v.048-sp.2.ast", "v.048-sp.ast", "v.ast"]
    assert (tmp_path / "v.048-sp.ast").read_text() == "edited"
    assert "v.048-sp.ast was there, and is as it was" in said
    assert "decode with --spec v.ast --spec v.048-sp.2.ast" in said


def test_what_no_layout_can_express_is_said_and_the_rest_is_written(write):
    gray = subfield(GA, lambda it: octets(0x4000 | (steps := number(it) & 0x3FFF) ^ steps >> 1, 2))
    files, said = write(radar(gray, subfield(POS, halves(backwards))))
    assert "048.RE.M5N.GA.GA is in Gray code: definitions have no such coding" in said
    assert "astx rewrite --mend" in said
    assert_reads_as(radar(), files, LATITUDE)


def test_an_order_that_no_indicator_gives_is_not_written(write):
    files, said = write(radar(lambda report: setattr(report, "ref", dict(reversed(report.ref.items())))))
    assert files == []
    assert "the parts come in the bits' order" in said


def test_nothing_is_proposed_for_a_tie_or_if_the_layout_gives_other_values(monkeypatch):
    sensor = examined(blocks(radar(item(LEVEL, backwards)))).sensors[0]
    (finding,) = sensor.findings
    monkeypatch.setattr("dissector.analysis.diagnose.spec.sent_layout", lambda node, _: node.layout)
    found = proposal([finding], sensor.final, {})
    assert found.definitions == []
    assert found.beyond[0][1].startswith("with the nearest layout, in frame 2 048.090")
    finding.rivals.append(finding.repair)
    assert proposal([finding], sensor.final, {}).beyond[0][1].startswith("another cause fits as well")


def test_a_draft_of_a_subfield_that_other_subitems_follow(write):
    files, _ = write(radar(lambda report: report.ref[M5N].update({10: report.items[POLAR][:2]})))
    records = list(dissector.read("feed.raw", specs=files))
    assert values(records, "RE.M5N.SUB10.RHO_1") == values(records, "040.RHO")
    assert_reads_as(radar(), files, "RE.M4E.FOEFRI")
