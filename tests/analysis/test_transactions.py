"""CAT007 exchanges, as `stats` joins them and `check` judges them."""

from itertools import chain, pairwise

import pytest

import dissector
from dissector.analysis import transactions
from dissector.analysis.check.record import TIMING_CODES
from dissector.analysis.check.rules.transaction_rules import TRANSACTION_RULES
from dissector.analysis.stats import totals
from dissector.definitions.catalogue import Catalogue
from dissector.filter import Filter
from tests.analysis.support import (
    ACKNOWLEDGE,
    CLIENT,
    COMPLETED,
    FINISHED,
    NOON,
    REJECT,
    REPORT,
    SENSOR,
    TYPE_A,
    TYPE_B,
    TYPE_BDS,
    TYPE_C,
    capture,
    decoded,
    findings,
    message,
    radar,
    summary,
)
from tests.support import ROOT

KINDS = {"ack": 0, "reject": 1, "finished": 2, "completed": 3, "report": 4, "request": 7}


def step(word):
    """ "reject:69#5" is a reject for request 5 with reason 69. "other" is a record of another category.

    "request@17" names the same track as request 17.
    """
    word, _, number = word.partition("#")
    word, _, like = word.partition("@")
    kind, _, reason = word.partition(":")
    if like:
        return message(KINDS[kind], {"161": step(f"request#{like}")["items"]["161"]}, int(number))
    return (
        radar()
        if kind == "other"
        else message(KINDS[kind], {"030": [int(reason)] if reason else None}, int(number or 17))
    )


def exchange(script, **options):
    """Steps are 0.1 s apart; a number in the script waits that many seconds more."""
    now, timed = 0.0, []
    for word in script.split():
        if word.isdecimal():
            now += int(word)
        else:
            timed.append((now, step(word)))
            now += 0.1
    return capture(*timed, **options)


def codes(*files):
    """All steps have one time of day, so a step that comes twice is also a repeated datagram."""
    found = (it for it in findings(*files) if it.breach.code not in TIMING_CODES)
    return {it.breach.code: [frame for _, frame in it.places] for it in found}


BREACHES = [
    ("request 3 other", {"no-answer": [1]}),
    ("request finished report completed", {"no-answer": [1]}),
    ("request request#2 ack#2 finished#2 completed#2", {"no-answer": [1]}),
    ("request 5 request ack finished completed", {"no-answer": [1]}),
    ("request ack request reject:69 finished report completed", {"number-reused": [3]}),
    ("request request ack reject:69 finished completed", {"number-reused": [2]}),
    ("request ack request ack finished completed", {"number-reused": [3], "duplicate-accepted": [4]}),
    ("request ack finished completed report", {"report-after-completed": [5]}),
    ("completed report", {"report-after-completed": [2]}),
    ("request reject:68 report", {"activity-after-reject": [3]}),
    ("request ack report completed", {"finished-missing": [4]}),
    ("ack completed", {"finished-missing": [2]}),
    ("request ack 61 other", {"finished-missing": [1]}),
    ("request ack completed finished", {"finished-late": [4]}),
    ("request ack finished 61 other", {"completed-missing": [3]}),
    ("request ack request@17#2 ack#2", {"ambiguity-unreported": [4]}),
    ("request 10 other ack finished completed", {"answer-late": [3]}),
    ("request finished ack completed", {"answer-late": [3]}),
    ("request ack reject:67 finished completed", {"answers-contradict": [3]}),
    ("request reject:67 ack finished completed", {"answers-contradict": [3]}),
    ("request ack#2 finished#2 completed#2", {"no-answer": [1]}),
    ("request reject:68 5 ack#2", {"number-unrequested": [3]}),
    ("request reject:68 61 report#2", {"number-unrequested": [3]}),
    ("other 61 request ack:64", {"ambiguity-unfounded": [3]}),
    ("request ack finished 61 request ack finished completed", {"completed-missing": [3]}),
]


@pytest.mark.parametrize(("script", "expected"), BREACHES)
def test_breach(script, expected):
    assert codes(exchange(script)) == expected


def served(kind, asked, *reports, result=None, answer=None, final=None, after=1.0):
    """A whole exchange, as a raw file. The interrogation comes `after` seconds after the request."""
    later = {"140": 43200.0 + after}
    steps = [
        message(kind, asked),
        message(ACKNOWLEDGE, answer),
        message(FINISHED, later | {"450": result or {"TR": {"A": 1}}}),
    ]
    steps += [message(REPORT, later | it) for it in reports]
    return [*steps, message(COMPLETED, {"140": 43260.0, "450": final})]


def at(distance, azimuth):
    return {"040": {"RHO": distance, "THETA": azimuth}}


def window(near, far, start, end):
    return {"420": {"RS": near, "RE": far, "TS": start, "TE": end}}


def modes(*names):
    return {"415": {"RIM": dict.fromkeys(names, 1)}}


def mode_s(address="ABCDEF", *registers):
    sent = [{"BDS1": first, "BDS2": 0} for first in registers] or None
    return {"020": {"TYP": 5}, "220": address, "230": {}, "250": sent}


NORTH = window(40, 60, 350, 10)
BAND = {"RE": {"TA": {"MIN": 10000, "MAX": 20000}}}
OWN_TRACK = {"161": {"TN": 217}}
FAST = {"200": {"GSP": 0.4, "HDG": 90.0}}
# The one finding that is expected, the exchange that earns it, and the nearest one that earns none.
CONTRADICTIONS = [
    ("warning report-elsewhere", served(TYPE_B, NORTH, at(50, 180)), served(TYPE_B, NORTH, at(41, 355), at(59, 5))),
    ("warning report-elsewhere", served(TYPE_B, NORTH, at(50, 0), at(50, 20)), served(TYPE_B, NORTH, at(50, 12))),
    ("warning report-elsewhere", served(TYPE_B, NORTH, at(63, 0)), served(TYPE_B, NORTH, at(63, 0), after=14)),
    (
        "warning report-elsewhere",
        served(TYPE_B, NORTH, at(30, 0)),
        served(TYPE_B, NORTH, at(30, 0), answer={"030": [64]}),
    ),
    (
        "warning report-elsewhere",
        served(TYPE_B, window(40, 60, 10, 350), at(50, 0)),
        served(TYPE_B, window(40, 60, 0, 0), at(50, 99)),
    ),
    (
        "warning report-elsewhere",
        served(TYPE_B, window(0, 9, 0, 10), at(8, 180)),
        served(TYPE_B, window(0, 9, 0, 10), at(0.5, 180)),
    ),
    ("warning report-elsewhere", served(TYPE_A, {}, at(50, 120)), served(TYPE_A, {}, at(53, 93), at(48, 88))),
    ("warning report-elsewhere", served(TYPE_A, {}, at(59, 90), after=12), served(TYPE_A, FAST, at(59, 90), after=12)),
    ("warning report-of-another", served(TYPE_C, {}, {"161": {"TN": 5}}), served(TYPE_C, {}, OWN_TRACK)),
    ("warning report-of-another", served(TYPE_BDS, {}, mode_s("111111", 4)), served(TYPE_BDS, {}, mode_s("ABCDEF", 4))),
    (
        "warning report-of-another",
        served(TYPE_A, {"220": "ABCDEF"}, mode_s("111111")),
        served(TYPE_A, {"220": "ABCDEF"}, mode_s("111111"), mode_s()),
    ),
    (
        "warning registers-missing",
        served(TYPE_BDS, {}, mode_s("ABCDEF", 5)),
        served(TYPE_BDS, {}, mode_s("ABCDEF", 5, 4)),
    ),
    (
        "note registers-missing",
        served(TYPE_BDS, {}, mode_s("ABCDEF", 0)),
        served(TYPE_BDS, {"440": [{"BDS1": 2}]}, mode_s() | {"240": "A"}),
    ),
    ("warning several-reports", served(TYPE_C, {}, {}, at(51, 90)), served(TYPE_C, {}, {}, at(51, 90) | {"030": [3]})),
    (
        "warning report-off-band",
        served(TYPE_C, BAND, {"110": {"3DH": 30000}}),
        served(TYPE_C, BAND, {"110": {"3DH": 30000}, "090": {"FL": 200}}),
    ),
    ("warning mode-not-interrogated", served(TYPE_BDS, {}, result={"SMS": 0}), served(TYPE_BDS, {}, result={"SMS": 1})),
    (
        "warning report-mode-differs",
        served(TYPE_C, {}, {"085": {"EM1": {"EM1": "1200"}}}, result={"M5": 2}),
        served(TYPE_C, {}, {"085": {"EM1": {"EM1": "1200"}, "SUM": {"M5": 1}}}, result={"M5": 2}),
    ),
    ("warning report-off-band", served(TYPE_C, BAND, {"090": {"FL": 300}}), served(TYPE_C, BAND, {"090": {"FL": 220}})),
    (
        "error mode-not-interrogated",
        served(TYPE_C, modes("M5", "M1"), result={"M5": 0, "MX": 2}),
        served(TYPE_C, modes("M5"), result={"M5": 0, "TR": {"N": 1}}),
    ),
    (
        "warning mode-not-interrogated",
        served(TYPE_C, modes("SM1"), result={"MX": 2}),
        served(TYPE_C, modes("SM1", "MB"), result={"M4": 2}),
    ),
    (
        "error mode-not-interrogated",
        served(TYPE_C, modes("MS"), result={"MS": {}}),
        served(TYPE_C, modes("MS"), result={"MS": {}, "TR": {"T": 1}}),
    ),
    (
        "error mode-not-interrogated",
        served(TYPE_C, modes("RCMA"), result={"SMS": 0}),
        served(TYPE_C, modes("M3S"), result={"MS": {}, "MX": 1}),
    ),
    (
        "warning lockout-differs",
        served(TYPE_C, modes("MS", "LO"), result={"MS": {"LO": 1, "NB": 3}}),
        served(TYPE_C, modes("MS", "LO"), result={"MS": {"LO": 2, "NB": 3}}),
    ),
    (
        "warning lockout-differs",
        served(TYPE_C, modes("MS"), result={"MS": {"LO": 2, "NB": 3}}),
        served(TYPE_C, {"415": {"MIPT": 1}}, result={"MS": {"LO": 2, "NB": 3}}),
    ),
    (
        "warning results-differ",
        served(TYPE_C, {}, result={"MX": 3}, final={"MX": 4}),
        served(TYPE_C, {}, result={"MX": 3}, final={"MX": 3, "M4": 1}),
    ),
    (
        "warning report-not-executed",
        served(TYPE_C, {}, {}, result={"TR": {"N": 1}}),
        served(TYPE_C, {}, {"020": {"TYP": 0}}, result={"TR": {"N": 1}}),
    ),
    (
        "warning report-mode-differs",
        served(TYPE_C, {}, mode_s(), result={"SMS": 0}),
        served(TYPE_C, {}, {}, result={"MX": 0, "M5": 2}),
    ),
    (
        "warning report-mode-differs",
        served(TYPE_C, {}, {"085": {"SUM": {"M5": 1}}}, result={"M5": 0}),
        served(TYPE_C, {}, {"085": {"SUM": {"M5": 1}}}, result={"MX": 1}),
    ),
    (
        "warning report-mode-differs",
        served(TYPE_C, {}, {"020": {"TYP": 2, "FOEFRI": 0}}, result={"M4": 2}),
        served(TYPE_C, {}, {"020": {"TYP": 2, "FOEFRI": 0}, "RE": {"M4E": {}}}, result={"M4": 2}),
    ),
    (
        "warning request-repeated",
        served(TYPE_B, NORTH, at(50, 0), at(50, 0) | {"140": 43205.0}),
        served(TYPE_B, window(40, 60, 0, 270), at(50, 0), at(50, 260) | {"140": 43205.0}),
    ),
    ("warning times-disordered", served(TYPE_C, {}, {"140": 43190.0}), served(TYPE_C, {}, {"140": 43200.5})),
    ("warning ambiguity-unfounded", served(TYPE_B, {}, answer={"030": [66]}), served(TYPE_C, {}, answer={"030": [66]})),
]


def graded(records):
    return {f"{it.breach.severity} {it.breach.code}" for it in findings(records) if it.breach.code not in TIMING_CODES}


@pytest.mark.parametrize(("expected", "faulty", "sound"), CONTRADICTIONS, ids=[it[0] for it in CONTRADICTIONS])
def test_an_answer_against_its_request(expected, faulty, sound):
    assert graded(decoded(faulty)) - {"warning witness-disagrees"} == {expected}
    assert graded(decoded(sound)) == set()


def test_every_rule_has_a_case():
    tried = {code for _, expected in BREACHES for code in expected} | {it[0].split()[1] for it in CONTRADICTIONS}
    assert tried | {"addresses-unswapped"} == {rule.code for rule in TRANSACTION_RULES}


def test_answers_that_echo_the_addresses_join_their_request():
    records = decoded([message(TYPE_C), *(message(it, client=SENSOR, sensor=CLIENT) for it in (0, 2, 3))])
    assert graded(records) == {"warning addresses-unswapped"}
    assert [(it["sensor"], it["outcome"]) for it in summary(records)["transactions"]] == [("1/2", "completed")]


def test_two_stations_may_direct_each_other():
    parties = {}, {"client": SENSOR, "sensor": CLIENT}
    assert graded(decoded([message(kind, **party) for kind in (7, 0, 2, 3) for party in parties])) == set()


def test_two_answers_are_one_transaction():
    for script in ("request ack reject:67 finished completed", "request reject:67 ack finished completed"):
        assert len(summary(exchange(script))["transactions"]) == 1


def test_an_ambiguous_acknowledge_excuses_the_earlier_request_too():
    request, acknowledge, *rest = served(TYPE_B, NORTH, at(100, 0))
    other = [message(TYPE_B, window(50, 120, 355, 5), 2), message(ACKNOWLEDGE, {"030": [64]}, 2)]
    assert graded(decoded([request, acknowledge, *other, *rest])) == set()


def test_a_reused_number_is_held_against_its_own_request():
    south = window(40, 60, 170, 190)
    assert graded(decoded(served(TYPE_B, NORTH, at(50, 0)) + served(TYPE_B, south, at(50, 180)))) == set()


def test_a_duplicate_is_an_error_where_the_sensor_shows_that_the_number_was_held():
    assert "error number-reused" in graded(exchange("request ack request reject:69"))
    both_run = [message(kind, {"140": 43200.0 + time}) for time, kind in enumerate((7, 0, 7, 0, 2, 3, 2, 3))]
    assert graded(decoded(both_run)) == {"error number-reused", "error duplicate-accepted"}


def sound_feeds():
    """Each as lists of records, one for each packet."""
    yield [[record] for record in dissector.read(ROOT / "pcaps/cat007_exchange.pcap")]
    yield [[record] for record in exchange(SOUND)]
    # One number serves in turn for different modes, and all that follows an acknowledge shares a packet.
    mode_5, mark_x = (
        served(TYPE_C, modes(mode), {}, result={"M5": 0, "MX": 0, count: 2})
        for mode, count in (("M5", "M5"), ("M1", "MX"))
    )
    refused = [mode_5[0], message(REJECT, {"030": [68]})]
    records = decoded(mode_5 + refused + mark_x + mode_5)
    ends = (0, 1, 2, 5, 6, 7, 8, 9, 12, 13, 14, 17)
    yield [records[start:end] for start, end in pairwise(ends)]
    yield [[record] for record in records if record["410"] < TYPE_A]


def test_a_late_start_gives_no_finding_and_a_lost_packet_no_error():
    for packets in sound_feeds():
        for place in range(len(packets)):
            before, rest = (list(chain(*part)) for part in (packets[:place], packets[place + 1 :]))
            assert [it for it in graded(before + rest) if it.startswith("error")] == [], place
            assert graded(rest) == set(), place


SOUND = (
    "request ack report finished report completed request reject:68 request ack:64 request#2 ack#2 finished#2 "
    "finished 20 report#2 completed completed#2 request ack finished completed"
)


def test_no_cut_of_a_sound_capture_is_a_breach():
    records = exchange(SOUND)
    for start in range(len(records)):
        for end in range(start + 1, len(records) + 1):
            assert codes(records[start:end]) == {}, (start, end)


def test_a_duplicate_of_a_request_from_before_the_capture():
    assert codes(exchange("request reject:69 finished report completed")) == {}


def test_a_recording_need_not_hold_the_requests():
    assert codes(exchange("other 99 ack finished completed 99 report#2")) == {}


def test_clients_and_sensors_have_numbers_of_their_own():
    other = {"SAC": 9, "SIC": 9}
    parties = ({}, {"client": other}, {"sensor": other})
    records = capture(*((0, message(kind, **party)) for kind in (7, 0, 2, 3) for party in parties))
    assert codes(records) == {}
    listed = [(it["client"], it["sensor"], it["outcome"]) for it in summary(records)["transactions"]]
    assert listed == [("1/200", "1/2", "completed"), ("9/9", "1/2", "completed"), ("1/200", "9/9", "completed")]


def test_copies_on_a_second_network_count_once():
    script = "request ack finished report completed"
    both = zip(exchange(script), exchange(script, flow=("192.0.2.8:1", "192.0.2.9:2")), strict=True)
    records = [record for pair in both for record in pair]
    assert codes(records) == {}
    assert [it["reports"] for it in summary(records)["transactions"]] == [1]


def test_an_exchange_runs_on_into_the_next_file_only_if_that_follows_at_once():
    first = exchange("request")
    assert len(summary(first, exchange("ack finished completed", start=NOON + 1))["transactions"]) == 1
    assert codes(first, exchange("other", start=NOON + 3600)) == {}
    assert codes(exchange("request ack"), exchange("request ack")) == {}


def test_time_that_jumps_back_starts_afresh():
    assert codes(exchange("request ack") + exchange("request ack", start=NOON - 3600)) == {}


def test_what_stats_lists():
    found = summary(exchange("report#9 request ack:65 report 2 finished report completed request reject:68 request"))
    tail, whole, rejected, last = found["transactions"]
    assert whole == {
        "frame": 2,
        "time": "2026-03-01T12:00:00.100000Z",
        "clock": "capture",
        "client": "1/200",
        "sensor": "1/2",
        "number": 17,
        "request": "track",
        "answer": "acknowledge",
        "reasons": [{"code": 65, "text": "same Mode S address"}],
        "finished": True,
        "reports": 2,
        "completed": True,
        "outcome": "completed",
        "latency": {"answer": 0.1, "finished": 2.3, "first_report": 0.2, "completed": 2.5},
    }
    assert (tail["request"], tail["outcome"], tail["latency"]["first_report"]) == (None, "open", None)
    assert (rejected["outcome"], rejected["reasons"][0]["code"], last["outcome"]) == ("rejected", 68, "open")
    assert found["transaction_latency"]["answer"] == {"min": 0.1, "mean": 0.1, "max": 0.1}


def test_a_raw_file_is_timed_by_its_records_across_midnight():
    times = {7: 86399.5, 0: 86399.75, 2: 1.0, 3: 2.0}
    (found,) = summary(capture(*((None, message(kind, {"140": at})) for kind, at in times.items())))["transactions"]
    assert (found["clock"], found["latency"]["finished"]) == ("time-of-day", 1.5)


def untimed(*steps):
    return capture(*((None, message(KINDS[kind], {"140": at}, **others)) for kind, at, others in steps))


@pytest.mark.parametrize("valid_at", [20, 300])
def test_a_raw_request_for_another_moment_has_no_latency_and_no_age(valid_at):
    records = untimed(("request", valid_at, {}), ("ack", 100, {}), ("report", 101, {}))
    (found,) = summary(records)["transactions"]
    assert (found["outcome"], set(found["latency"].values()), codes(records)) == ("open", {None}, {})


def test_a_raw_file_may_end_on_a_request_from_a_slow_clock():
    assert codes(untimed(("completed", 100, {"number": 1}), ("request", 20, {}))) == {}


def test_in_a_raw_file_each_sensor_has_its_own_clock():
    started = ("request", 100, {}), ("ack", 100, {})
    assert codes(untimed(*started, ("completed", 4000, {"sensor": {"SAC": 9, "SIC": 9}}))) == {}
    assert codes(untimed(*started, ("completed", 4000, {"number": 1})))["finished-missing"] == [1]


def test_a_filter_picks_whole_transactions():
    records = exchange("request#1 ack#1 completed#1 request#2 ack#2 finished#2 completed#2 report#2 9 other")

    def chosen(text):
        matches = Filter(text, Catalogue())
        outcomes = [(it["number"], it["outcome"]) for it in summary(records, matches=matches)["transactions"]]
        return outcomes, [found.breach.code for found in findings(records, matches=matches)]

    assert chosen("007.410 == 7") == (
        [(1, "completed"), (2, "completed")],
        ["report-after-completed", "finished-missing"],
    )
    assert chosen("007.400.RN == 1") == ([(1, "completed")], ["finished-missing"])
    assert chosen("007.040") == ([(2, "completed")], ["report-after-completed"])
    assert chosen("cat == 48") == ([], [])


def test_a_filter_may_pick_the_network_that_carries_the_copies():
    first, second = (
        exchange("request ack completed", flow=("192.0.2.1:1", dst)) for dst in ("239.0.0.1:1", "239.0.0.2:1")
    )
    records = [record for pair in zip(first, second, strict=True) for record in pair]
    found, _ = findings(records, matches=Filter("dst == 239.0.0.2", Catalogue()))[:2]
    assert (found.breach.code, found.count) == ("finished-missing", 1)


def test_limits_keep_the_totals(monkeypatch):
    monkeypatch.setattr(transactions, "MOST_OPEN", 4)
    monkeypatch.setattr(totals, "MOST_LISTED", 3)
    found = summary(exchange(" ".join(f"request#{number} reject:67#{number}" for number in range(1, 21))))
    assert [it["number"] for it in found["transactions"]] == [1, 2, 3]
    assert (found["transaction_outcomes"]["rejected"], found["truncated"]) == (20, ["transactions"])


@pytest.mark.parametrize(
    ("address", "later", "expected"), [("ABCDEF", 5, [2]), ("ABCDEF", 60, None), ("000001", 5, None)]
)
def test_an_identification_once_read_keeps_coming(address, later, expected):
    mode_s = {"020": {"TYP": 5}, "220": "ABCDEF", "230": {}}
    first, second = message(4, mode_s | {"240": "ABC1"}), message(4, mode_s | {"220": address, "140": 43200.0 + later})
    assert codes(capture((0, first), (0, second))).get("item-dropped") == expected
