"""Compares what tshark shows with what the Python decoder reads."""

import re
from collections import defaultdict
from itertools import groupby, takewhile
from xml.etree import ElementTree

import pytest

import dissector
from dissector.analysis.check.record import record_breaches
from dissector.analysis.facts import NAMED_VALUES
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schemas
from dissector.layout.values import NoNumber
from dissector.output.style import Style
from dissector.output.tree import Tree
from dissector.text import printable
from tests.samples import damaged, random_block
from tests.wireshark.support import write_pcap

_PATH = re.compile(r"astx\.\d{3}\..*")
_RECORD = re.compile(r"astx\.\d{3}")
_BLOCK_LEVEL = ("block-cut-short", "bad-block-length", "empty-block", "unknown-category", "fixed-trailer")
_LINE = re.compile(r"(?:([01. ]+) = )?.*?: (.*)")
_NUMBER = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?(?:e[+-][0-9]+)?)")
_WORDS = ("sensor", "address", "callsign", "squawk")


def packets(tshark, capture, *arguments, **options):
    """The astx elements of each frame that has any, from PDML."""
    pdml = tshark.run(capture, "-T", "pdml", "-J", "astx", *arguments, **options)
    found = enumerate((packet.findall("proto[@name='astx']") for packet in ElementTree.fromstring(pdml)), 1)
    return {frame: protos for frame, protos in found if protos}


def named(elements, name):
    return [field for element in elements for field in element.iter("field") if field.get("name") == name]


def assert_parity(shown, records, cats, wording=False):
    """`cats` are those that the plugin holds. Of the others it knows only the blocks. Returns the codes seen."""
    by_frame = {frame: list(group) for frame, group in groupby(records, lambda record: record.frame)}
    assert shown.keys() == by_frame.keys()
    codes, tree = set(), Tree(Style(False, ascii=False))
    for frame, protos in shown.items():
        where = f"frame {frame}: {by_frame[frame][0].payload.data.hex()}"
        expected = [
            (problem.code, problem.severity, problem.path, problem.offset)
            for record in by_frame[frame]
            for problem in record.problems
            if record.cat in cats or problem.code in _BLOCK_LEVEL
        ]
        assert sorted(map(_problem, named(protos, "astx.problem")), key=str) == sorted(expected, key=str), where
        faults = [it.get("show") for it in named(protos, "astx.fault")]
        grave = [severity for _, severity, *_ in expected if severity != "note"]
        assert sorted(faults) == sorted(grave + ["error"] * len(named(protos, "astx.finding"))), where
        codes.update(code for code, *_ in expected)
        ours = [record for record in by_frame[frame] if record.cat in cats and record.end > record.start]
        theirs = [it for block in named(protos, "astx.block") for it in block if _RECORD.fullmatch(it.get("name"))]
        assert [(it.get("name"), it.get("size")) for it in theirs] == [
            (f"astx.{record.cat:03}", str(record.end - record.start)) for record in ours
        ], where
        for record, element in zip(ours, theirs, strict=True):
            shows = defaultdict(list)
            for field in element.iter("field"):
                shows[field.get("name")].append(field.get("show"))
            _assert_values(record, element, where)
            _assert_words(record, shows, where)
            out_of_range = {it.path for it in record_breaches(record) if it.code == "out-of-range"}
            assert set(shows["astx.finding.path"]) == out_of_range, where
            codes.update(["out-of-range"] if out_of_range else ())
            if wording and not record.problems:
                for line, full in zip(_plugin_lines(element), _tree_lines(tree, record), strict=True):
                    assert line == full or (line[0] == full[0] and _is_rounded(line[1], full[1])), (line, full, where)
    return codes


def check_payloads(tshark, payloads, catalogue, cats, wording=False, **options):
    """Both sides take each payload as bare blocks, in the editions that the catalogue names."""
    prefs = {"framing": "raw", "asterix_fields": "never", **preferences(catalogue, cats)}
    shown, schemas = packets(tshark, write_pcap(payloads), prefs=prefs, **options), Schemas(catalogue)
    records = [it for frame, data in enumerate(payloads, 1) for it in decode_payload(Payload(data, frame), schemas)]
    for frame, (proto,) in shown.items():
        assert_every_octet_is_shown(proto, cats, payloads[frame - 1])
    return assert_parity(shown, records, cats, wording)


def preferences(catalogue, cats):
    editions = [catalogue.expanded(cat) for cat in cats]
    refs = {f"cat{it.cat:03}_ref_edition": it.ref_edition for it in editions if it.ref_edition}
    return {f"cat{it.cat:03}_edition": it.edition for it in editions} | refs


def random_payloads(catalogue, cats, rng, sound, faulty):
    payloads = []
    for edition in map(catalogue.expanded, cats):
        payloads += (random_block(edition, rng, rng.choice((1, 1, 2))) for _ in range(sound))
        payloads += (damaged(random_block(edition, rng), rng) for _ in range(faulty))
    return [payload for payload in payloads if 0 < len(payload) < 60_000]


def leaves(value, path):
    """Each plain value of a record's items, with its name in Wireshark."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from leaves(inner, f"{path}.{key.lower()}")
    elif isinstance(value, list):
        for entry in value:
            yield from leaves(entry, path)
    elif value is not None and not isinstance(value, NoNumber):
        yield path, value


def assert_every_octet_is_shown(proto, cats, payload):
    """By some field that has no others below it, unless the block is another dissector's."""
    covered = set()
    for field in proto.iter("field"):
        is_foreign = field.get("name") == "astx.block" and int(field[0].get("show")) not in cats
        is_leaf = not len(field) or field.get("name") == "astx.indicator" or ": " in field.get("showname", "")
        if (is_leaf or is_foreign) and "problem" not in field.get("name") and field.get("pos"):
            covered.update(range(int(field.get("pos")), int(field.get("pos")) + int(field.get("size"))))
    start = int(proto.get("pos"))
    assert covered == set(range(start, start + len(payload))), payload.hex()


def _problem(element):
    members = {field.get("name"): field.get("show") for field in element.iter("field")}
    code = element.get("show")
    assert f"astx.problem.{code}" in members  # the expert information
    return code, members["astx.problem.severity"], members.get("astx.problem.path"), int(members["astx.problem.offset"])


def _value_fields(element):
    return [it for it in element.iter("field") if _PATH.fullmatch(it.get("name")) and not _is_structure(it)]


def _is_structure(field):
    """It has no value, or the one that stands in where another edition has a value of that name."""
    inside = {it.get("name") for it in field} - {"astx.finding"}
    if "astx.length" in inside:  # an explicit item is a value, unless it has a layout
        return ", edition " in field.get("showname")
    return bool(inside) and field.get("show") in ("", "-1", "-inf", "-Infinity")


def _assert_values(record, element, where):
    expected, found = defaultdict(list), defaultdict(list)
    for name, value in leaves(record.items, f"astx.{record.cat:03}"):
        expected[name].append(value)
    for field in _value_fields(element):
        is_octets = field.get("name") == "astx.021.re"  # up to edition 1.8; the name has no value in any edition
        found[field.get("name")].append(field.get("showname").partition(": ")[2] if is_octets else field.get("show"))
    assert found.keys() == expected.keys(), f"{found.keys() ^ expected.keys()}, {where}"
    for name, values in expected.items():
        assert len(found[name]) == len(values), f"{name}, {where}"
        for text, value in zip(found[name], values, strict=True):
            if isinstance(value, float):  # PDML has 15 digits; the wording has them all
                assert text == f"{value:.15g}" or float(text) == pytest.approx(value, rel=1e-14), f"{name}, {where}"
            else:
                assert text == printable(str(value)), f"{name}, {where}"


def _assert_words(record, shows, where):
    for word in _WORDS:
        value = NAMED_VALUES[word](record)
        assert shows[f"astx.{word}"] == ([] if value is None else [printable(value)]), f"{word}, {where}"
    levels, level = list(map(float, shows["astx.level"])), NAMED_VALUES["level"](record)
    assert levels == ([] if level is None else [pytest.approx(level)]), where


def _is_rounded(text, full):
    """Whether the two differ only in that the first has fewer decimals. It keeps two at least, unless they are 0.

    A 32-bit float has seven digits.
    """
    for short, long in zip(_NUMBER.split(text), _NUMBER.split(full), strict=True):
        decimals = max(len(short.partition(".")[2]), 2)
        forms = (round(float(long), decimals), float(f"{float(long):.7g}")) if _NUMBER.fullmatch(long) else ()
        if short != long and not (forms and float(short) in forms):
            return False
    return True


def _plugin_lines(element):
    fields = [it for it in element.iter("field") if _PATH.fullmatch(it.get("name")) or it.get("name") == "astx.part"]
    texts = [it.get("showname") for it in fields if not _is_structure(it)]
    return [found.groups() for text in texts if (found := _LINE.fullmatch(text)) and found[2]]


def _tree_lines(tree, record):
    """The bits and the meaning on each line of `astx dump`."""
    lines = tree.render([record], None).decode().splitlines()[3:]
    return [found.groups() for line in lines if (found := _LINE.fullmatch(line.lstrip("│├└─ ")))]


def first_frames(capture, count):
    return takewhile(lambda record: record.frame <= count, dissector.read(capture))
