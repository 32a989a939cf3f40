import random

import pytest

import dissector
from dissector.definitions import library
from dissector.definitions.catalogue import Catalogue
from dissector.layout.edition import expand
from dissector.layout.paths import dotted, places
from tests import oracle
from tests.samples import built_in_editions, random_block
from tests.support import recording

KNOWN_TO_BOTH = [(cat, name, ref) for cat, name, ref in built_in_editions() if (cat, name) != (7, "1.8")]


@pytest.mark.parametrize(("cat", "name", "ref"), KNOWN_TO_BOTH)
def test_random_records(cat, name, ref):
    block = random_block(Catalogue().expanded(cat, name, ref), random.Random(f"{cat} {name} {ref}"), records=60)
    records = dissector.decode(block, editions={cat: name}, ref_editions={cat: ref} if ref else {})
    assert len(records) == 60
    for record in records:
        assert (record.problems, oracle.differences(record)) == ((), [])


@pytest.mark.parametrize(("cat", "name", "ref"), KNOWN_TO_BOTH)
def test_no_field_or_uap_slot_is_missing(cat, name, ref):
    """Random records come from our layouts, so they can't show what those lack."""
    ours = Catalogue().expanded(cat, name, ref)
    theirs = expand(library.edition(cat, name), library.ref(cat, ref) if ref in library.ref_names(cat) else None)
    our_paths, their_paths = ({dotted(cat, place.names) for place in places(it)} for it in (ours, theirs))
    assert {oracle.RENAMED.get(path, path) for path in their_paths} <= our_paths
    assert ours.uaps == theirs.uaps


def test_cat007_1_8_reads_as_libasterix_reads_1_12():
    block = random_block(Catalogue().expanded(7, "1.8"), random.Random(7), records=80)
    old, new = (dissector.decode(block, editions={7: name}) for name in ("1.8", "1.12"))
    assert [record.items for record in old] == [record.items for record in new]
    assert [difference for record in new for difference in oracle.differences(record)] == []


@pytest.mark.parametrize(
    ("name", "step"),
    [
        ("radar-034-048.pcap", 1),
        ("radar-048-ref-err.raw", 1),
        ("adsb-021-ed0.26-ambiguous.raw", 1),
        ("radar-padded.pcap", 37),
        ("radar-048-one-hour.raw", 97),
        ("adsb-021-ed2.1-ref.raw", 13),
        ("adsb-021-ed0.23.raw", 97),
    ],
)
def test_real_recordings(name, step):
    """libasterix takes milliseconds a record, so the long recordings are sampled."""
    records = list(dissector.read(recording(name)))[::step]
    assert records
    assert [difference for record in records for difference in oracle.differences(record)] == []
