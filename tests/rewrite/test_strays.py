"""Faults that decode, and are too rare for a diagnosis."""

import pytest

import dissector
from tests.rewrite.feeds import block, number, plots, position, record, ref, rewritten, six_bits, undiagnosed

SHIFT = 45  # that `undiagnosed` makes
GARBLED = {
    "swapped": lambda it: it[3:] + it[:3],
    "little-endian": lambda it: it[:3] + it[:2:-1],
    "opposite sign": lambda it: it[:3] + number(-int.from_bytes(it[3:]), 3),
    "LAT twice": lambda it: it[:3] * 2,
    "LON twice": lambda it: it[3:] * 2,
    "no LON": lambda it: it[:3] + bytes(3),
}


def radar(plot, change):
    return block(record(plot, lambda it: ref(it, place=lambda own: change(position(own)))))


def adsb(plot, change):
    """Items 010, 130, 080 and 073: only its track can speak against a position."""
    who_and_when = number(plot.address, 3) + number(plot.time * 128, 3)
    return b"\x15\x00\x13\x85\x18\x08\x15" + change(position(plot)) + who_and_when


def positions_after(make, sent, change, is_faulty):
    out, unknown = undiagnosed(b"".join(make(it, change if is_faulty(it) else bytes) for it in sent))
    found = [it.get("130") or it["RE.M5N.POS"] for it in dissector.decode(out)]
    for plot, place in zip(sent, found, strict=True):
        expected = (0, 0) if is_faulty(plot) else (plot.latitude, plot.longitude + SHIFT)
        assert (place["LAT"], place["LON"]) == pytest.approx(expected, abs=1e-4)
    return unknown


@pytest.mark.parametrize("make", [radar, adsb])
@pytest.mark.parametrize("change", GARBLED.values(), ids=GARBLED)
def test_a_garbled_position_is_lost_even_where_it_lies_among_the_others(make, change):
    sent = plots(site=(3.0, 1.5))
    for faulty in (sent[0], sent[20]):
        assert positions_after(make, sent, change, lambda it, faulty=faulty: it is faulty).total() == 1


@pytest.mark.parametrize(("make", "fault"), [(radar, "opposite sign"), (adsb, "swapped")])
def test_a_whole_track_that_is_garbled_is_lost(make, fault):
    assert positions_after(make, plots(), GARBLED[fault], lambda it: it.track == 3).total() == 6


def test_a_position_stays_if_only_its_azimuth_is_wrong_or_it_is_another_aircrafts():
    sent = plots()
    sent[10] = sent[10]._replace(theta=sent[10].theta / 2)
    sent[20] = sent[20]._replace(latitude=sent[19].latitude, longitude=sent[19].longitude)
    assert not positions_after(radar, sent, bytes, lambda _: False)


def exchanged(octets, one, other):
    return octets.replace(one, b"<here>").replace(other, one).replace(b"<here>", other)


MISPLACED = {
    "address and time exchanged": lambda it, sent: exchanged(sent, number(it.address, 3), number(it.time * 128, 3)),
    "address as the time too": lambda it, sent: sent.replace(number(it.time * 128, 3), number(it.address, 3)[::-1]),
    "code and level exchanged": lambda it, sent: exchanged(sent, number(it.squawk, 2), number(it.feet / 25, 2)),
    "callsign before all": lambda it, sent: (
        sent[:9] + six_bits(it.callsign) + sent[9:].replace(six_bits(it.callsign), b"")
    ),
}


@pytest.mark.parametrize("change", MISPLACED.values(), ids=MISPLACED)
def test_an_identity_in_another_field_is_lost(change):
    sent = [block(record(it)) for it in plots()]
    sound, plot = undiagnosed(b"".join(sent))[0], plots()[20]
    own = slice(20 * len(sent[0]), 21 * len(sent[0]))
    sent[20] = change(plot, sent[20])
    out, unknown = undiagnosed(b"".join(sent))
    secrets = number(plot.address, 3), six_bits(plot.callsign)[:3], number(plot.squawk, 2)
    assert [it for it in secrets if it in out[own] or it[::-1] in out[own]] == []
    assert (out[: own.start], out[own.stop :], bool(unknown)) == (sound[: own.start], sound[own.stop :], True)


def test_the_command_says_what_it_could_not_believe_and_keeps_it_on_request(tmp_path):
    sent = plots(4, 4)
    data = b"".join(radar(it, GARBLED["swapped"] if it is sent[5] else bytes) for it in sent)
    for more in ((), ("--keep-unknown",)):
        out, said = rewritten(tmp_path, data, "--anonymise", *more)
        assert "a record with a 048.RE.M5N.POS that can't be believed: 1 time" in said
        assert (position(sent[5])[3:] in out) == bool(more)
