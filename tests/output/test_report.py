import hashlib
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest
from click.testing import CliRunner

import dissector
from dissector.analysis.stats import summary
from dissector.cli.commands import report
from dissector.problems import AstxError
from tests.analysis.diff.support import blocks, octets, traffic
from tests.analysis.support import adsb, radar
from tests.rewrite import feeds
from tests.support import PCAPS, astx

MARKUP = "<img src=x onerror=document.title='run'>"


class Page(HTMLParser):
    """`marks` has what is marked in each example's hex, and `bits` the bits that are marked in its drawing."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.text, self.marks, self.bits, self._inside = [], [], "", [], "", []
        self.feed(html)
        self.text = " ".join(self.text.split())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]
        if tag not in ("br", "col", "img", "meta"):
            self._inside.append(dict(attributes).get("class") or tag)

    def handle_endtag(self, tag):
        self._inside.pop()

    def handle_data(self, data):
        self.text += data + " " * (self._inside[-1:] in (["td"], ["th"], ["path"]))
        if self._inside[-2:] == ["hex", "mark"]:
            self.marks.append(data)
        self.bits += data if self._inside[-1:] == ["mark"] and "sent" in self._inside else ""


@pytest.fixture
def write(tmp_path, monkeypatch):
    """As without matplotlib, which takes a second a picture."""

    def missing(extra):
        raise AstxError("this needs matplotlib")

    def run(data, *arguments, name="in.raw"):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else dissector.encode(data))
        line = [str(tmp_path / name), "-o", str(tmp_path / "out.html"), *map(str, arguments)]
        done = CliRunner().invoke(report.command, line, standalone_mode=False, catch_exceptions=False)
        return Page((tmp_path / "out.html").read_text("utf-8")), done

    monkeypatch.setattr(report, "require", missing)
    return run


def test_a_diagnosis_has_its_clause_and_the_octets_as_sent_and_as_they_should_be(write, tmp_path):
    data = feeds.feed(**feeds.FAULTS["byte-order"])
    page, done = write(data, "--ref-edition", "8/21:048=1.9")
    for text in (
        "in.raw",
        hashlib.sha256(data).hexdigest(),
        "12:00:00 to 12:00:2",
        "CAT048 1.32",
        "1 fault diagnosed",
    ):
        assert text in page.text
    assert all(text in page.text for text in ("byte-order", "§2.4", "As it should be", "Sensor 8/21"))
    assert "in CAT048 REF 1.9" in page.text  # the sensor's own
    assert page.marks[0] in [feeds.FAULTS["byte-order"]["place"](it).hex(" ") for it in feeds.plots()]
    assert str(tmp_path) not in page.text
    assert not re.search(r"(it is|LAT|LON) -?[0-9]+\.[0-9]{6,}°", page.text)
    assert (done.return_value, "no plot" in done.stderr) == (0, True)


def test_a_value_out_of_range_is_marked_beside_its_layout(write):
    record = dissector.encode([adsb({"130": {"LAT": 0, "LON": 45}})])
    page, _ = write(record.replace(bytes.fromhex("000000 200000"), bytes.fromhex("600000 200000")))
    assert (page.marks[0], page.bits[:24]) == ("60 00 00", f"{0x600000:024b}")
    assert "Layout of 021.130" in page.text
    assert "135°" in page.text


def test_only_the_spare_bit_that_is_set_is_marked(write):
    page, _ = write(dissector.encode([radar({"161": {"TRN": 5}})])[:-2] + b"\x40\x05")
    assert (page.marks[-1], page.bits[-1:]) == ("40", "1")


def test_the_layout_of_a_little_endian_word_numbers_its_octets_as_they_are_sent(write, tmp_path):
    spec = 'sp 048 "V"\ngroup\n    little-endian\n        HIGH "" element 8 unsigned integer <= 5\n'
    (tmp_path / "own.ast").write_text(spec + '        LOW "" element 8 raw\n')
    page, _ = write(bytes.fromhex("30000c 81010104 0701 03 0009"), "--spec", tmp_path / "own.ast")
    assert re.search(r"Layout of 048\.SP .*?1 LEN ?3 HIGH ?2 LOW", page.text)


def test_a_missing_item_is_marked_in_the_fspec(write):
    page, _ = write([radar({"140": None})])
    assert (page.marks[0], page.bits[0]) == ("b0", "0")
    assert "As sent: FSPEC" in page.text


def test_every_kind_of_fault_in_the_sample_capture_has_an_entry(write):
    page, _ = write((PCAPS / "faults.pcap").read_bytes(), name="faults.pcap")
    problems = {it.code for record in dissector.read(PCAPS / "faults.pcap") for it in record.problems}
    assert [code for code in problems if code not in page.text] == []
    assert page.text.count("Example from frame") >= len(problems)


@pytest.mark.filterwarnings("ignore::dissector.problems.AstxWarning")
def test_an_input_that_cannot_be_used_leaves_the_earlier_page(write, tmp_path):
    (tmp_path / "out.html").write_text("earlier")
    for data, arguments in ((b"just words\n", ()), ([radar()], ("absent.pcap",)), ([radar()], ("-Y", "cat == 21"))):
        page, done = write(data, *arguments)
        assert page.text == "earlier"
        assert done.return_value or done.exit_code
    assert sorted(it.name for it in tmp_path.iterdir()) == ["in.raw", "out.html"]


def test_a_pipe_is_read_once_and_hashed_and_the_plot_is_in_the_page(tmp_path):
    pytest.importorskip("matplotlib")
    data = b"".join(blocks(octets(traffic(scans=2))))
    assert astx("report", "-", "-o", tmp_path / "out.html", stdin=data).returncode == 0
    page = Page((tmp_path / "out.html").read_text("utf-8"))
    assert hashlib.sha256(data).hexdigest() in page.text
    assert [link[:22] for link in page.links if not link.startswith("#")] == ["data:image/png;base64,"]


@pytest.fixture
def marked_up(write, tmp_path):
    """A page with markup in the file's name, a definition, the filter and the data."""
    spec = f"""asterix 200 "{MARKUP}"\nedition 1.0\ndate 2026-01-01\nitems\n    001 "{MARKUP}"\n        group
            TEXT "{MARKUP}"\n                element 48\n                    string ascii
            N "{MARKUP}"\n                element 8\n                    unsigned integer <= 5\nuap\n    001\n"""
    (tmp_path / "own.ast").write_text(spec)
    name = "a&amp;b.raw" if os.name == "nt" else f"{MARKUP}.raw"
    arguments = "--spec", tmp_path / "own.ast", "-Y", f'200.001.TEXT != "{MARKUP}"'
    page, _ = write(blocks([b"\x80<b>\x1b</\x09"], cat=200)[0], *arguments, name=name)
    assert name in page.text
    return page


def test_text_stays_text(marked_up):
    assert marked_up.text.count(MARKUP) >= 2
    assert not {"img", "script"} & set(marked_up.tags)
    assert "\x1b" not in marked_up.text


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not on the PATH")
def test_a_browser_shows_and_prints_it(marked_up, tmp_path):
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --dump-dom"
    flags += " --no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    places = f"--user-data-dir={tmp_path / 'profile'}", f"--print-to-pdf={tmp_path / 'out.pdf'}"
    line = ["chromium", *flags.split(), *places, (tmp_path / "out.html").as_uri()]
    shown = Page(subprocess.run(line, capture_output=True, check=True, timeout=120).stdout.decode())
    assert shown.text.startswith("ASTERIX report")
    assert (shown.marks, shown.links) == (marked_up.marks, marked_up.links)
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")


def test_one_fault_is_one_entry_and_the_page_warns_of_its_pins(write):
    page, done = write(feeds.feed(**feeds.FAULTS["length"]))
    assert page.tags.count("article") == 1
    assert "Findings that follow from this" in page.text
    assert "shows Mode 5 identities" in done.stderr


def test_a_page_without_mode_5_has_no_warning(write):
    assert "Mode 5" not in write([radar({"140": None})])[1].stderr


def test_an_anonymised_page_has_the_fault_and_no_identity(write):
    plots, fault = feeds.plots(), feeds.FAULTS["byte-order"]
    data = feeds.feed(**fault)
    secrets = ["brest", "8/21", "HAWK", "4.50°W", hashlib.sha256(data).hexdigest()]
    for plot in plots:
        parts = feeds.pmn(plot), feeds.number(plot.address, 3), feeds.six_bits(plot.callsign), fault["place"](plot)
        secrets += [spelling for it in parts for spelling in (it.hex(), it.hex(" "), it.hex().upper())]
    arguments = "-Y", 'sensor == "8/21" and callsign contains "HAWK"'
    page, done = write(data, *arguments, "--anonymise", name="brest.raw")
    assert [it for it in secrets if it in page.text] == []
    assert ("048.RE.M5N.POS is little-endian" in page.text, "in 48 records" in page.text) == (True, True)
    assert "warning:" not in done.stderr


def test_the_health_of_a_sensor_is_in_the_headline_and_the_tables(write):
    records = [it.to_dict() for it in dissector.read(PCAPS / "traffic.pcap")][:900]
    for items in (it["items"] for it in records if it["cat"] == 48 and it["items"]["010"]["SIC"] == 1):
        items["040"]["THETA"] = (items["040"]["THETA"] + 3) % 360
        items.pop("042", None)
    page, _ = write([{"cat": it["cat"], "items": it["items"]} for it in records])
    assert "no fault and no finding" not in page.text.lower()
    assert re.search(r"adar 1/1: azimuth \+(3\.0|2\.9)", page.text)
    assert all(it in page.text for it in ("radar minus ADS-B", "Probability of detection", "048.040.RHO"))


def test_a_record_is_not_marked_whole_when_the_place_of_its_fault_is_unknown(write):
    page, _ = write((PCAPS / "faults.pcap").read_bytes())
    whole = {record.octets.hex(" ") for record in dissector.read(PCAPS / "faults.pcap") if "010" in record.items}
    assert "CAT048 doesn't fit its layout" in page.text
    assert [it for it in page.marks if it in whole] == []


def test_with_several_inputs_an_outage_names_its_file_and_the_length_is_called_a_sum(write, tmp_path):
    seconds = [*range(100), *range(400, 500)]
    (tmp_path / "late.raw").write_bytes(dissector.encode([radar({"140": 50_000.0 + it}) for it in seconds]))
    page, _ = write([radar({"140": 43_200.0 + it}) for it in range(11)], tmp_path / "late.raw")
    assert "(0:08:29, the sum of the inputs)" in page.text
    assert re.search(r"Outages .* 301.00 ?101 of late.raw", page.text)
    assert str(tmp_path) not in page.text


def test_the_page_says_when_its_figures_are_not_of_all_sensors(write, monkeypatch):
    monkeypatch.setattr(summary, "MOST_SENSORS", 1)
    page, _ = write([radar({"010": {"SAC": 1, "SIC": sic}}) for sic in range(3)])
    assert "There are too many sensors to list" in page.text
