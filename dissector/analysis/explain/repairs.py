"""The repairs of diagnose, tried on one block or field: a sample of one."""

from dataclasses import replace

from dissector.analysis.diagnose.diagnosis import mended_octets
from dissector.analysis.diagnose.dialect import Repair
from dissector.analysis.diagnose.reading import indicator
from dissector.analysis.diagnose.sample import EXPANSIONS, Excerpt
from dissector.analysis.diagnose.search import Entry, Search
from dissector.analysis.diagnose.study import Case, Outcome, Study, as_specified
from dissector.analysis.explain.trials import Trials
from dissector.analysis.explain.walk import Subject, all_spans, is_fault
from dissector.layout.model import Compound, Explicit
from dissector.layout.paths import dotted, find
from dissector.text import counted

_MOST_OCTETS = 2048
_MOST_COST_FOR_A_RANGE = 3.5
_MOST_EXTRA_COST = 1.5  # so much fits one block that only the simplest causes are worth listing


def repairs(
    subject: Subject, trials: Trials, limit: int = 0, only_length: bool = False
) -> list[tuple[str, str, tuple[str, ...]]] | None:
    """Each that fits: in words, the call that shows the mended field, and the paths that then have spare bits set.

    None if there is no REF or SP to repair. The octets up to `limit` follow the block, and may belong to it.
    """
    if not (excerpt := _excerpt(subject, limit)):
        return None
    study, inside = Study([excerpt], None, takes_all=True), ".".join(subject.names)

    def allows(repair: Repair) -> bool:
        is_edition = repair.borrowed and (repair.borrowed.cat, repair.borrowed.path) == (
            subject.schema.cat,
            repair.path,
        )
        is_inside = not inside or (bool(repair.key) and f"{repair.path}.".startswith(f"{inside}."))
        # Editions are tried by themselves, and one block can't show that a bit is stuck.
        return (
            is_inside
            and not is_edition
            and repair.cause != "stuck-bit"
            and (repair.cause == "length" or not only_length)
        )

    search, before = (
        Search(study, None if only_length else trials.borrowings(subject.schema.cat), allows),
        study.whole(as_specified(subject.schema)),
    )
    faults = (it.offset for walk in subject.walks() for it in walk.problems if is_fault(it))
    if not before.cases or min(faults, default=subject.end) < subject.start + before.cases[0].head.at:
        return None
    found, entries = [], search.first_repairs(before)
    is_only_range = all(test.kind not in ("misfit", "lost", "opaque", "spare") for test in before.failures)
    most_cost = _MOST_COST_FOR_A_RANGE if is_only_range or not entries else entries[0].cost + _MOST_EXTRA_COST
    for entry in (it for it in entries if it.cost <= most_cost):
        after = study.whole(entry.hypothesis)
        left = [it for it in after.failures if it.kind == "misfit" or (it.kind, it.key[:2]) == ("opaque", "RE")]
        if not left and not after.lost_blocks and _carriers(entry, after):
            doubts = tuple(dotted(subject.schema.cat, (it.path,)) for it in after.failures if it.kind == "spare")
            found.append((*_worded(subject, trials, entry, after), doubts))
    return found


def as_item(subject: Subject) -> bytes | None:
    """The item that holds only the subject's field. None if that is not reached through compounds alone."""
    octets = subject.data[subject.start : subject.end]
    for size in range(len(subject.names) - 1, 0, -1):
        parent = find(subject.schema.edition, subject.names[:size])
        layout = parent.field.layout if parent else None
        body = layout.body if isinstance(layout, Explicit) else layout
        if not isinstance(body, Compound) or len(octets) > 240:
            return None
        slot = [it and it.name for it in body.slots].index(subject.names[size])
        octets = indicator((slot,), body.indicator_octets) + octets
        octets = bytes([len(octets) + 1]) + octets if body is not layout else octets
    return octets


def _excerpt(subject: Subject, limit: int) -> Excerpt | None:
    schema, size = subject.schema, subject.end - subject.start
    if not subject.names:
        return (
            Excerpt(schema, subject.data[subject.start : max(limit, subject.end)], size)
            if size <= _MOST_OCTETS
            else None
        )
    if subject.names[0] not in EXPANSIONS or not (octets := as_item(subject)):
        return None
    return Excerpt(
        schema, octets, len(octets), plan=schema.plan("", (schema.items[subject.names[0]],)), parts=(octets,)
    )


def _carriers(entry: Entry, after: Outcome) -> list[Case]:
    """The records that have the fault."""
    having = (it for it in after.cases if it.span(entry.repair.key) and it.reading.mended.get(entry.repair.path[:2]))
    return [case for case in having if case.is_exception or not entry.sometimes]


def _worded(subject: Subject, trials: Trials, entry: Entry, after: Outcome) -> tuple[str, str]:
    repair, schema = entry.repair, subject.schema
    cases = _carriers(entry, after)
    case, name = cases[0], repair.path[:2]
    text = f"{dotted(schema.cat, (repair.path,))} {repair.claim}"
    mended = mended_octets(case, name)
    if repair.cause == "length" and repair.changes.get("length") != "missing":
        at = case.reading.spans[name][0]
        text += f": at offset {subject.start + at} it is {case.place[0].data[at]} and should be {mended[0]}"
        text += f", and likewise in {counted(len(cases) - 1, 'more record')}" if len(cases) > 1 else ""
    if repair.borrowed and (span := case.span(repair.key)):
        cat, ref_name, path, _ = repair.borrowed
        edition = trials.catalogue.edition(cat)
        assert edition
        there = replace(subject, schema=trials.schema(cat, edition.edition, ref_name))
        octets = mended if path == "RE" else case.place[0].data[slice(*span)]
        return f"{text}.", trials.command(there, dotted(cat, (path,)), octets)
    whole, path = Subject(schema, mended, 0, len(mended), (name,)), subject.path if subject.names else ""
    spans = (it for it in all_spans(whole.walk_at(0).spans) if (it.role, it.path) == ("field", path))
    if inner := next(spans, None):
        return f"{text}.", trials.command(subject, path, mended[inner.start : inner.end])
    return f"{text}.", trials.command(subject, whole.path, mended)
