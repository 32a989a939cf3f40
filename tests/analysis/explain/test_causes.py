"""Each usual cause is found where it was planted, and whatever is offered really fits."""

import random
import shlex
from dataclasses import replace
from itertools import pairwise

import pytest

from dissector.analysis.explain.explanation import bad_bit, explain_payload
from dissector.definitions.catalogue import Catalogue
from tests.analysis.explain.support import BEFORE_REF, CATALOGUE, block, causes, explained, records_of, text_of
from tests.samples import damaged, random_block
from tests.support import recording


def first_bad(found):
    offset, column = divmod(bad_bit(found.first_bad), 8)
    return offset, 8 - column


@pytest.mark.parametrize(
    ("path", "octets", "place", "cause", "remedy"),
    [
        ("048.RE", "05 40 14 7fd8 ff", (5, 8), "doesn't count itself", "astx explain --as 048.RE 0640147fd8ff"),
        ("048.RE", "09 40 14 7fd8 ff", (0, 8), "it is 9 and should be 6", "astx explain --as 048.RE 0640147fd8ff"),
        ("048.RE", "40 14 7fd8 ff", (0, 8), "without its LEN", "astx explain --as 048.RE 0640147fd8ff"),
        # National origin 31 reaches into bits that M5N leaves spare.
        ("048.RE", "07 40 40 04d21f3f", (5, 5), "of 048.RE.MD5.PMN", "astx explain --as 048.RE.MD5.PMN 04d21f3f"),
        ("048.RE.M5N.PMN", "04d21f3f", (2, 5), "of 048.RE.MD5.PMN", "astx explain --as 048.RE.MD5.PMN 04d21f3f"),
        # Only M5N has a figure of merit.
        ("048.RE", "05 80 0180 05", (3, 8), "MD5 has the layout of 048.RE.M5N", "astx explain --as 048.RE.M5N 018005"),
        ("048.RE", "06 80 0190 0064", (3, 8), "layout of CAT007's", "astx explain --as 007.RE 068001900064"),
        ("021.RE", "05 81 00 0855", (4, 8), "indicator with an FX bit", "astx explain --as 021.RE 04800855"),
        ("021.271", "01 07", (2, 8), "CAT021 edition 2.1", "--edition 021=2.1"),
    ],
)
def test_a_planted_cause_is_the_only_one_offered(path, octets, place, cause, remedy):
    found = explained(octets, path)
    assert first_bad(found) == place
    ((text, offered, _),) = causes(found)
    assert cause in text
    assert offered.startswith(remedy)


def test_only_the_ref_editions_that_fit_are_named():
    found = explained("05 08 010100", "048.RE", Catalogue(ref_editions={48: "1.6"}))  # ERR came with 1.9
    assert first_bad(found) == (1, 4)
    assert causes(found)[0] == (
        "The sender uses REF edition 1.9, 1.10, 1.11, 1.12 or 1.13.",
        "--ref-edition 048=1.13",
        (),
    )


def test_a_spare_bit_that_a_later_edition_uses():
    found = explained("07 40 40 04d20cd2", "048.RE", Catalogue(ref_editions={48: "1.7"}))  # NOV came with 1.8
    assert [cause.remedy for cause in causes(found)] == ["--ref-edition 048=1.13"]


def test_an_extent_too_many_points_at_the_fx_bit_before_it():
    found = explained(block(48, "20 410180"), catalogue=Catalogue(editions={48: "1.27"}))
    assert first_bad(found) == (5, 1)
    assert causes(found)[0][:2] == ("The sender uses CAT048 edition 1.31 or 1.32.", "--edition 048=1.32")


def test_a_short_len_in_every_record_of_a_block():
    (cause,) = causes(explained(block(48, *[BEFORE_REF, "05 40 14 7fd8 ff"] * 3)))
    assert cause.text.endswith(
        "doesn't count itself: at offset 10 it is 5 and should be 6, and likewise in 2 more records."
    )


def test_a_short_len_of_an_sp():
    (cause,) = causes(explained(block(48, "41010104 546040 02 abcd")))
    assert cause.text.startswith("048.SP has a LEN that doesn't count itself")


def test_a_block_len_without_its_header():
    (cause,) = causes(explained("30 0006 c0 0102 546040" * 2))
    assert cause.text == "The block's LEN doesn't count the header's 3 octets: it is 6 and should be 9."


def test_the_call_for_whole_records_keeps_the_chosen_ref_edition():
    found = explained(f"30 000d {BEFORE_REF} 06 40 14 7fd8 ff", catalogue=Catalogue(ref_editions={48: "1.6"}))
    assert causes(found)[0].remedy == "astx explain --ref-edition 048=1.6 --as 048 410101025460400640147fd8ff"


def test_a_short_len_and_another_edition_at_once():
    data = block(48, BEFORE_REF, "04 08 010100")
    (cause,) = causes(explained(data, catalogue=Catalogue(ref_editions={48: "1.6"})))
    assert "doesn't count itself" in cause.text
    assert "--ref-edition 048=1.13" in cause.text


def test_one_odd_record_among_sound_ones():
    found = explained(block(48, BEFORE_REF, "05 40 0180 05", BEFORE_REF, "07 40 40 04d21f3f"))
    assert causes(found)[0][:2] == (
        "048.RE.M5N.PMN has the layout of 048.RE.MD5.PMN.",
        "astx explain --as 048.RE.MD5.PMN 04d21f3f",
    )


@pytest.mark.parametrize(
    ("octets", "remedy"),
    [
        ("05 08 010100", "astx explain --as 048.RE 0508010100"),
        ("e0 0102 546040 40", "astx explain --as 048 e0010254604040"),
    ],
)
def test_octets_that_are_no_block(octets, remedy):
    assert remedy in [cause.remedy for cause in causes(explained(octets))]


def test_where_nothing_fits_it_says_what_was_tried():
    found = explained("10 40 14 7fd8 ff 0102030405060708090a", "048.RE")
    assert first_bad(found) == (6, 8)
    assert not causes(found)
    assert "None of the usual causes makes the input fit. Tried: another REF edition; the repairs" in text_of(found)


def test_a_block_that_is_cut_short_fits_nothing():
    assert not explained(block(48, BEFORE_REF, "05 40 14 7fd8 ff 00")[:-1]).inquiries


@pytest.mark.parametrize(("cat", "name", "ref_name"), [(48, "1.27", "1.6"), (21, "2.7", "1.1")])
def test_every_flag_and_command_that_is_offered_decodes_without_a_fault(cat, name, ref_name):
    rng, offered = random.Random(cat), 0
    for number in range(20):
        sent = CATALOGUE.expanded(cat, rng.choice(CATALOGUE.names("cat", cat)[-6:]))
        data = random_block(sent, rng)
        data = damaged(data, rng) if number % 3 == 0 else data
        found = explained(data, catalogue=Catalogue((), {cat: name}, {cat: ref_name}))
        for cause in causes(found) if "alone" not in "".join(it.scope for it in found.inquiries) else ():
            words = shlex.split(cause.remedy)
            is_command = words[0] == "astx"
            chosen = (
                {"--edition": {}, "--ref-edition": {}}
                if is_command
                else {"--edition": {cat: name}, "--ref-edition": {cat: ref_name}}
            )
            for flag, value in pairwise(words):
                if flag in chosen:
                    chosen[flag][int(value[:3])] = value[4:]
            catalogue = Catalogue((), *chosen.values())
            if words[:2] == ["astx", "explain"]:
                problems = explained(words[-1], words[-2], catalogue).problems
            elif not is_command:
                problems = [problem for record in records_of(data, catalogue) for problem in record.problems]
            else:
                continue
            assert all(problem.severity == "note" and cause.doubts for problem in problems)
            offered += 1
        if offered > 5:
            break
    assert offered > 2


def test_editions_that_fit_with_another_meaning():
    # Emitter category 5 starts at 136,000 kg in the early editions, and at 300,000 lb since.
    (other,) = explained("05", "021.020").other_readings
    assert (other.editions, other.remedy) == ("CAT021 edition 0.23, 0.24, 0.25 or 0.26", "--edition 021=0.26")
    assert not explained("05", "021.020", Catalogue(editions={21: "2.7"})).other_readings


def test_bits_that_another_edition_only_leaves_spare_are_no_other_meaning():
    assert not explained("07 40 40 04d20cd2", "048.RE").other_readings


def test_an_edition_that_parses_but_gives_impossible_values_is_not_offered():
    found = explained(recording("adsb-021-ed0.26-ambiguous.raw").read_bytes())
    assert found.sections[0].heading.startswith("Block 1: CAT021 edition 0.26")
    assert not found.other_readings  # 2.7 parses it too, to a latitude of 216°


def test_an_edition_that_the_rest_of_the_flow_fails_in_is_not_offered():
    records, catalogue = records_of(block(21, "010101010140 0107"), Catalogue(editions={21: "2.7"})), Catalogue()
    assert "--edition 021=2.1" in [cause.remedy for cause in causes(explain_payload(records, catalogue))]
    neighbours = [block(21, "40 01010100")] * 5  # I021/040 has only three parts in 2.1
    assert "2.1" not in str(causes(explain_payload(records, catalogue, (), neighbours)))


def test_a_record_that_decodes_but_breaks_a_rule():
    text = text_of(explained(block(48, "c1010102 0102 546040 05 40 10 7fc4")))  # -1500 ft
    assert "bits decode, but they break a rule." in text
    assert "error out-of-range: 048.RE.M5N.GA.GA" in text
    assert "error item-missing: 048.020" in text


def test_a_field_alone_is_held_only_to_the_rules_within_it():
    assert [it.code for it in explained("0064 0190", "007.RE.TA").breaches] == ["altitude-band-inverted"]
    assert not explained("05 08 010100", "048.RE").breaches  # ERR needs a bit of I048/020, which isn't here


def test_a_value_out_of_range_gets_the_repairs_too():
    assert causes(explained("94ef26 b2b703", "048.RE.M5N.POS"))[0][:2] == (
        "048.RE.M5N.POS is little-endian.",
        "astx explain --as 048.RE.M5N.POS 26ef9403b7b2",
    )


@pytest.mark.parametrize(("error", "is_shared"), [(-1, False), (1, False), (-1, True)])
def test_a_len_that_is_off_by_its_definition_hides_no_rule_and_no_cause(error, is_shared):
    catalogue = Catalogue([replace(CATALOGUE.expansion("re", 48), len_error=error, block_shares_error=is_shared)])
    assert [it.code for it in explained("7fd7", "048.RE.M5N.GA", catalogue).breaches] == ["out-of-range"]
    in_record = explained(f"{BEFORE_REF} {7 + error:02x} 40 40 04d21f3f", "048", catalogue)
    for found in (explained("04d21f3f", "048.RE.M5N.PMN", catalogue), in_record):
        assert [it.text for it in causes(found)] == ["048.RE.M5N.PMN has the layout of 048.RE.MD5.PMN."]


def test_a_block_len_that_adds_up_the_short_ref_len():
    ((text, remedy, _),) = causes(explained("30 000f 41010102 546040 05 40 14 7fd8 ff"))
    assert "doesn't count itself, and the block's LEN is short by as much" in text
    assert "at offset 10 it is 5 and should be 6" in text
    assert remedy == "astx explain --as 048.RE 0640147fd8ff"


def test_broken_rules_beyond_those_listed_are_counted():
    records = [f"c1010102 0102 546040 05 40 10 {0x7FC4 - step:04x}" for step in range(25)]  # -1500 ft and lower
    found = explained(block(48, *records))
    assert len(found.breaches) > 25
    assert f"  and {len(found.breaches) - 20} more" in text_of(found)
