import re

import pytest

from dissector.rewrite.pseudonyms import KeyedPseudonyms

KEY = b"a key for the tests"


@pytest.mark.parametrize(
    ("kind", "bits", "kept"),
    [
        ("squawk", 12, "0000 1000 1200 2000 7000 7400 7500 7600 7700 7777"),
        ("mode1", 5, "0"),
        ("mode1", 12, "0"),
        ("mode2", 12, "0"),
        ("origin", 11, "0"),
        ("mission", 6, "0"),
    ],
)
def test_codes_are_permuted_and_only_the_special_ones_stay(kind, bits, kept):
    pseudonyms = KeyedPseudonyms(KEY)
    new = [pseudonyms.code(kind, code, bits) for code in range(1 << bits)]
    assert sorted(new) == list(range(1 << bits))
    assert [code for code, it in enumerate(new) if code == it] == [int(it, 8) for it in kept.split()]


def test_pseudonyms_stay_of_their_sort():
    pseudonyms = KeyedPseudonyms(KEY)
    assert all((pseudonyms.code("squawk", code, 12) % 64 == 0) == (code % 64 == 0) for code in range(4096))
    assert all(pseudonyms.code("origin", code, 11) == pseudonyms.code("origin", code, 5) for code in range(32))
    assert all(0 < pseudonyms.code("sensor", sic, 16) < 256 for sic in range(1, 256))
    assert all(pseudonyms.code("flight_id", 99_999_999 - it, 27) < 100_000_000 for it in range(50))
    assert pseudonyms.code("address", 0xFFFFFF, 24) == 0xFFFFFF


def test_a_vendors_wide_mode_3a_field_needs_no_table_of_all_its_codes():
    pseudonyms = KeyedPseudonyms(KEY)
    assert pseudonyms.code("squawk", 0o1234, 64) != 0o1234
    assert pseudonyms.code("squawk", 0o7700, 64) == 0o7700


def test_mode_1_goes_on_agreeing_with_the_extended_code():
    pseudonyms = KeyedPseudonyms(KEY)
    for code in range(4096):
        old, new = f"{code:04o}", f"{pseudonyms.code('mode1', code, 12):04o}"
        assert pseudonyms.code("mode1", int(old[0]) * 4 + int(old[1]) % 4, 5) == int(new[0]) * 4 + int(new[1]) % 4


def test_text_keeps_its_shape_and_no_two_share_a_pseudonym():
    pseudonyms = KeyedPseudonyms(KEY)
    words = [f"{letter}{digit}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ" for digit in range(10)]
    new = list(map(pseudonyms.text, words))
    assert sorted(new) == words
    assert not any(map(str.__eq__, words, new))
    assert re.fullmatch("[A-Z]{3}[0-9]{2}[A-Z]  ", pseudonyms.text("DLH65A  "))
    assert pseudonyms.text("DLH65A  ")[:6] == pseudonyms.text("DLH65A ")[:6] == pseudonyms.text("DLH65A@@")[:6]
    assert pseudonyms.text(" " * 8) == " " * 8


def test_the_key_decides_everything():
    def drawn(key):
        it = KeyedPseudonyms(key)
        return it.code("address", 0x3C660C, 24), it.text("DLH65A"), it.octets(bytes(range(16))), it.shift(0)

    assert drawn(KEY) == drawn(KEY)
    assert not any(one == other for one, other in zip(drawn(KEY), drawn(b"another"), strict=True))


def test_codes_that_were_met_are_nobodys_pseudonym():
    codes, first = range(0o2001, 0o4000), KeyedPseudonyms(KEY)
    assert {first.code("squawk", code, 12) for code in codes} & set(codes)
    second = KeyedPseudonyms(KEY, first.met)
    assert not {second.code("squawk", code, 12) for code in codes} & set(codes)
