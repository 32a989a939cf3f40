"""Each edition and REF that comes from libasterix, converted, against libasterix's own parser.

Our corrections are left out here: test_corrections.py has them.
"""

import random

import pytest

from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schema
from dissector.definitions import library
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES
from dissector.layout.edition import expand
from tests import oracle
from tests.samples import random_block

EDITIONS = [
    (cat, name, ref_name)
    for cat in library.categories()
    if cat not in BUILT_IN_CATEGORIES
    for name in library.edition_names(cat)
    for ref_name in library.ref_names(cat) or (None,)
]


def imported(cat, name, ref_name):
    return expand(library.uncorrected_edition(cat, name), ref_name and library.ref(cat, ref_name))


def decoded(cat, name, ref_name, block):
    return decode_payload(Payload(block), {cat: Schema(imported(cat, name, ref_name))})


def test_no_edition_is_left_out():
    for cat in set(oracle.manifest["CATS"]) - set(BUILT_IN_CATEGORIES):
        assert {name for number, name, _ in EDITIONS if number == cat} == set(oracle.editions("CATS", cat))
        assert set(library.ref_names(cat)) == set(oracle.editions("REFS", cat))


@pytest.mark.parametrize(("cat", "name", "ref_name"), EDITIONS)
def test_random_records(cat, name, ref_name):
    block = random_block(imported(cat, name, ref_name), random.Random(f"{cat} {name}"), records=8)
    records = decoded(cat, name, ref_name, block)
    assert len(records) == 8
    for record in records:
        assert (record.problems, oracle.differences(record)) == ((), []), record.octets.hex()


def test_random_field_sequencing():
    # A plot with I001/010 and I001/020, then through RFS its FRNs 4 and 3: I001/070 and I001/040.
    (record,) = decoded(1, "1.4", None, bytes.fromhex("01 0012 c10102 0102 20 02 04 0fc0 03 0080 4000"))
    assert (record["070.MODE3A"], record["040.RHO"], record["040.THETA"]) == ("7700", 1, 90)
    assert oracle.differences(record) == []
