import random

from dissector.analysis.diagnose.feeds import disagreements
from dissector.analysis.diagnose.report import examine
from dissector.analysis.diagnose.sample import Sample
from dissector.codec.columns.table import RecordTable
from tests.analysis.diagnose import feeds
from tests.analysis.diagnose.feeds import M5N, POS, SITES, blocks, records_of


def test_a_small_sample_still_shows_a_fault_in_two_percent_however_the_input_is_cut():
    rng = random.Random(1)
    reports = feeds.radar(rng, SITES[1], targets=40, scans=40)
    for report in rng.sample(reports, 32):
        report.ref[M5N][POS] = feeds.coordinates(SITES[1])
    records = records_of(blocks(reports))
    whole, merged = Sample(500), Sample(500)
    whole.add(records)
    for start in range(0, len(records), 700):
        part = Sample(500)
        part.add(records[start : start + 700])
        merged.merge(part)
    (ours,), (theirs,) = whole.feeds.values(), merged.feeds.values()
    assert [it.frame for it in ours.excerpts] == [it.frame for it in theirs.excerpts]
    assert (len(ours.excerpts), ours.seen) == (500, 1600)
    assert [it.path for it in disagreements(merged)] == ["048.RE.M5N.POS"]


def test_a_table_gives_the_sample_that_its_records_give():
    rng = random.Random(2)
    reports = [it for site in SITES[:2] for it in feeds.radar(rng, site, targets=20, scans=25)]
    datagrams = [it[:-1] if number % 50 == 0 else it for number, it in enumerate(blocks(reports))]
    records, plain, quick = records_of(datagrams), Sample(400), Sample(400)
    plain.add(records)
    for start in range(0, len(records), 700):
        quick.add(RecordTable.of(records[start : start + 700]))

    def held(sample):
        kept = {key: ([it.data for it in feed.excerpts], feed.seen, feed.leads) for key, feed in sample.feeds.items()}
        return kept, sample.records, sample.undecoded

    assert held(quick) == held(plain) and any(feed.is_drawn for feed in quick.feeds.values())


def test_many_sensors_share_the_room():
    sample, one = Sample(32), feeds.radar(random.Random(1), SITES[0], targets=10, scans=5)
    for sic in range(12):
        for report in one:
            report.items[1] = bytes([8, sic])
        sample.add(records_of(blocks(one)))
    assert [len(feed.excerpts) for feed in sample.feeds.values()] == [8] * 12


def test_blocks_without_a_definition_are_counted_aloud():
    sample = Sample()
    sample.add(records_of([bytes.fromhex("c7 0005 c0 01")]))
    assert examine(sample, feeds.CATALOGUE).remarks[0].startswith("1 block of CAT199 could not be examined")
