"""CAT007 exchanges, as `stats` joins them and `check` judges them."""

import pytest

from dissector.analysis import transactions
from dissector.analysis.check.rules.transaction_rules import TRANSACTION_RULES
from dissector.analysis.stats import transactions as stats_transactions
from dissector.definitions.catalogue import Catalogue
from dissector.filter import Filter
from tests.analysis.support import NOON, capture, findings, message, radar, summary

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
    found = (it for it in findings(*files) if it.breach.code != "datagram-repeated")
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
    ("request ack finished 61 request ack finished completed", {"completed-missing": [3]}),
]


@pytest.mark.parametrize(("script", "expected"), BREACHES)
def test_breach(script, expected):
    assert codes(exchange(script)) == expected


def test_every_rule_has_a_case():
    assert {code for _, expected in BREACHES for code in expected} == {rule.code for rule in TRANSACTION_RULES}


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


def test_a_late_answer_is_an_answer():
    assert codes(exchange("request 10 other ack finished completed")) == {}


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
    assert codes(untimed(*started, ("completed", 4000, {"number": 1}))) == {"finished-missing": [1]}


def test_a_filter_picks_whole_transactions():
    records = exchange("request#1 ack#1 completed#1 request#2 ack#2 finished#2 completed#2 report#2 9 other")

    def chosen(text):
        matches = Filter(text, Catalogue())
        outcomes = [(it["number"], it["outcome"]) for it in summary(records, matches=matches)["transactions"]]
        return outcomes, [found.breach.code for found in findings(records, matches=matches)]

    assert chosen("007.410 == 7") == (
        [(1, "completed"), (2, "completed")],
        ["finished-missing", "report-after-completed"],
    )
    assert chosen("007.400.RN == 1") == ([(1, "completed")], ["finished-missing"])
    assert chosen("007.040") == ([(2, "completed")], ["report-after-completed"])
    assert chosen("cat == 48") == ([], [])


def test_a_filter_may_pick_the_network_that_carries_the_copies():
    first, second = (
        exchange("request ack completed", flow=("192.0.2.1:1", dst)) for dst in ("239.0.0.1:1", "239.0.0.2:1")
    )
    records = [record for pair in zip(first, second, strict=True) for record in pair]
    (found,) = findings(records, matches=Filter("dst == 239.0.0.2", Catalogue()))
    assert (found.breach.code, found.count) == ("finished-missing", 1)


def test_limits_keep_the_totals(monkeypatch):
    monkeypatch.setattr(transactions, "MOST_OPEN", 4)
    monkeypatch.setattr(stats_transactions, "MOST_LISTED", 3)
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
