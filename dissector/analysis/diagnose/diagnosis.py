"""A finding in words and numbers: what `astx diagnose -f jsonl` prints, and `dissector.diagnose` gives."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from dissector.analysis import relations
from dissector.analysis.check.rules.clauses import clause_of, ref_clause
from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Node, Repair, octets_of
from dissector.analysis.diagnose.reading import read_record
from dissector.analysis.diagnose.repairs.bits import fields_of
from dissector.analysis.diagnose.repairs.excuses import innocence, name_of, related
from dissector.analysis.diagnose.score import is_symptom, settled, verdict
from dissector.analysis.diagnose.search import Finding
from dissector.analysis.diagnose.table import DEMANDS, FIT, ZEROS, Table, Term, Test, how_many
from dissector.layout.content import Quantity
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Fixed, reordered
from dissector.layout.paths import is_within, item_of, without_category
from dissector.layout.values import converter
from dissector.text import counted

MOST_FRAMES = 10
_MOST_OCTETS_SHOWN = 32
_MOST_VALUES_SHOWN = 5
_MOST_TESTS_SHOWN = 3
_UNKNOWN_EDITION = " It may be an edition that astx lacks: give that with --spec."
_FRAME_SECTIONS = {"length": "2.1", "indicator": "2.2"}  # of a REF's document, for its LEN and its items indicator


class Diagnosis(dict[str, Any]):
    """Its keys are attributes too. docs/reference/diagnose.md lists them.

    `leads` marks the first of those that fit equally, and `is_tied` that they give different values. It `is_mended` if
    the sensor's sure dialect undoes it. `claim` is its message without the path and the counts.
    """

    claim = ""
    leads = True
    is_tied = False
    is_mended = False
    loses_bits = False

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


def diagnoses(finding: Finding, drafted: Sequence[str] = ()) -> Iterator[Diagnosis]:
    """One for each explanation that fits, and each field that it is in. `drafted` describes octets without a layout."""
    repairs, before = finding.repairs, finding.before
    tables = [finding.after, *(settled(before.under(it)) for it in repairs[1:])]
    for own, after in zip(repairs, tables, strict=True):
        for part in own.parts:
            found = _repaired(finding, own, part, after) if own.changes and own.is_fault else _unrepaired(finding, own)
            found["evidence"] += drafted
            for other, theirs in zip(repairs, tables, strict=True):
                if other is not own:
                    found["ties"].append({"cause": other.cause, "path": other.path})
                    apart = _telling_apart(finding, (own, after), (other, theirs))
                    found["evidence"].append(f"It fits as well that {other.path} {other.claim}. {apart}")
            found.claim, found.leads, found.is_tied = part.claim, own is finding.repair, bool(finding.rivals)
            found.is_mended = finding.is_sure and not own.borrowed
            found.loses_bits = _loses_bits(after, part, own.sometimes)
            yield found


def agreement(table: Table, test: Test) -> str:
    """Such as "0 of 360 values of 048.RE.M5N.POS agree with I048/040"."""
    found, names = verdict(table, test), [name_of(term) for term in test.terms]
    sites = [name_of(term) for term in test.terms[2:] if term.role.endswith("site")]
    words = test.relation.words.format(*names) + "".join(f", from the site of {it}" for it in sites)
    return f"{_passing(table, test):,} of {how_many(found.heard):,} {words}"


def _passing(table: Table, test: Test) -> int:
    found = verdict(table, test)
    return how_many(found.heard & ~found.failed)


def assumed_site(table: Table, test: Test) -> str | None:
    """Where the test puts the sensor, if the input doesn't say."""
    columns = {term.role.removeprefix("extended_"): table.column(term) for term in test.subjects}
    if columns.keys() != {"geographic", "polar"}:
        return None
    site = relations.fitted_site(table, columns["geographic"], columns["polar"])
    return f"{abs(site.real):.2f}°{'NS'[site.real < 0]} {abs(site.imag):.2f}°{'EW'[site.imag < 0]}"


def _new(repair: Repair, claim: str, table: Table, rows: Sequence[int], tested: int, evidence: list[str]) -> Diagnosis:
    return Diagnosis(
        cat=table.cat,
        sensor=table.sensor,
        path=repair.path,
        cause=repair.cause,
        fault=repair.is_fault,
        message=f"{repair.path if item_of(repair.path) else f'CAT{repair.path}'} {claim}",
        records=len(rows),
        tested=max(tested, len(rows)),
        frames=list(dict.fromkeys(table.rows[row].excerpt.frame for row in rows))[:MOST_FRAMES],
        evidence=evidence,
        clause=clause(table, repair.path, repair.cause),
        ties=[],
        file=None,
        example=None,
    )


def clause(table: Table, path: str, cause: str = "") -> str | None:
    edition, inner = table.dialect.schema.edition, without_category(path)
    if cause == "no-layout" or item_of(path) in ("", "SP") or (item_of(path) == "RE" and not edition.ref_edition):
        return None
    return ref_clause(edition, _FRAME_SECTIONS.get(cause, "2.2")) if inner == "RE" else clause_of(edition, inner)


def _loses_bits(after: Table, repair: Repair, is_optional: bool) -> bool:
    """Whether what is sent holds less than the standard's form: an item is absent, or several values look the same."""
    for node, units in after.owner(repair.path).units.items():
        if node.key == repair.key and node.mends:
            next_values = units.true.bits.copy()
            next_values[
                :, [it.end - 1 for it in fields_of(node) if it.is_number and is_within(it.path, repair.path)]
            ] ^= 1
            sent = (node.mends[-1].redo(it) for it in (units.true.bits, next_values))
            is_coarser = (next_values != units.true.bits).any() and (next(sent) == next(sent)).all(1).any()
            is_guessed = len(units.options) > 1 + is_optional or getattr(node.mends[-1], "guesses", False)
            if is_coarser or is_guessed or 8 * node.size < node.bits:
                return True
    return "unsent" in repair.changes and repair.path != repair.key.partition("#")[0]


def _repaired(finding: Finding, whole: Repair, repair: Repair, after: Table) -> Diagnosis:
    symptom, before, owner = finding.symptom, finding.before, after.owner(repair.path)
    concerned = [row for row in range(len(owner)) if span(owner, row, repair.key)] or list(range(len(owner)))
    failing = (
        {before.rows[row].excerpt for row in np.flatnonzero(verdict(before, symptom).failed)} if symptom else set()
    )
    affected = [row for row in concerned if _is_affected(owner, row, whole, failing)] or concerned
    example = next((row for row in affected if owner.rows[row].excerpt in failing), affected[0])
    example = next((row for row in (example, *affected) if not owner.rows[row].reading.misfit), example)
    scope = f" in the {counted(len(affected), 'record')} that fail" * whole.sometimes
    evidence = list(_testimony(before, after, symptom, repair, f"{repair.undoing}{scope}")) if symptom else []
    evidence = evidence or [
        f"No other field shows it, but the bits of {counted(len(concerned), 'record')} have that pattern."
    ]
    evidence.append(
        _example_words(before.owner(repair.path), owner, example, repair, symptom if owner is after else None)
    )
    claim = repair.claim + f", in {len(affected):,} of {counted(len(concerned), 'record')}" * whole.sometimes
    found = _new(repair, claim, owner, affected, len(concerned), evidence)
    start, end = span(owner, example, repair.key) or (owner.rows[example].reading.start,) * 2
    is_first_octet = not any(node.key == repair.key for node in owner.units) and repair.cause in _FRAME_SECTIONS
    bits = 255 << 8 * max(end - start - 1, 0) if is_first_octet else repair.bits
    _add_example(found, owner, example, (start, end), bits, None if repair.borrowed else mended_octets(owner, example))
    return found


def _is_affected(table: Table, row: int, repair: Repair, failing: set[Any]) -> bool:
    excerpt, reading = table.rows[row]
    if repair.moves_octets:
        return reading.root in table.dialect.exceptions if repair.sometimes else excerpt in failing
    return any(
        own != excerpt.data[start : start + len(own)] for start, own in true_octets(table, row, repair.key).items()
    )


def _testimony(before: Table, after: Table, symptom: Test, repair: Repair, undoing: str) -> Iterator[str]:
    """The tests that the repair turns round, the most telling first, and then those that confirm it."""

    def gain(test: Test) -> float:
        return (1 + test.relation.worth) * (verdict(before, test).share - verdict(after, test).share)

    spoken = [it for it in after.tests if it.relation.words]
    turned = sorted((it for it in spoken if it in before.tests and is_symptom(before, it) and gain(it) > 0), key=gain)
    first, *others = turned[::-1][:_MOST_TESTS_SHOWN] if symptom in after.tests and turned else [symptom]
    heard = [how_many(verdict(it, first).heard) for it in (before, after)]
    result = (
        f"{_passing(after, first):,}{f' of {heard[1]:,}' * (heard[0] != heard[1])} do"
        if first in after.tests
        else "all do"
    )
    yield f"As sent, {agreement(before, first)}. With {undoing}, {result}."
    for test in others:
        yield f"As sent, {agreement(before, test)}. Once mended, {_passing(after, test):,} do."
    confirming = [
        it for it in spoken if it.relation.worth > 2 and verdict(after, it).heard.any() and not is_symptom(after, it)
    ]
    confirming.sort(
        key=lambda it: (not any(item_of(term.path) == item_of(repair.path) for term in it.terms), -it.relation.worth)
    )
    if not first.relation.worth and confirming:
        yield f"Once mended, {', and '.join(agreement(after, it) for it in confirming[:2])}."
    if first in after.tests and (site := assumed_site(after, first)):
        yield f"Neither I034/120 nor --site gives the site. The mended positions put the radar at {site}."


def span(table: Table, row: int, key: str) -> tuple[int, int] | None:
    """The octets of a node in a record. The block stands for its LEN."""
    reading = table.rows[row].reading
    if key == reading.root.key:
        return reading.start, reading.end
    return next(((at, at + node.size) for node, at in reading.units if node.key == key), reading.spans.get(key))


def true_octets(table: Table, row: int, key: str | None = None) -> dict[int, bytes]:
    """By their start, the octets that a record's mended units stand for, in their definition's byte order."""
    found: dict[int, bytes] = {}
    for node, units in table.units.items():
        if node.mends and key in (None, node.key) and isinstance(node.layout, Fixed):
            first, last = np.searchsorted(units.rows, (row, row + 1))
            found |= {
                int(units.starts[at]): reordered(node.layout, octets_of(units.true.bits[at]))
                for at in range(first, last)
            }
    return found


def mended_octets(table: Table, row: int) -> bytes:
    """The record as it should have been sent."""
    excerpt, it = table.rows[row]
    return read_record(
        table.dialect, it.root, excerpt.data, it.block_start, it.start, it.end, true_octets(table, row)
    ).mended


def _add_example(
    found: Diagnosis, table: Table, row: int, place: tuple[int, int], bits: int = 0, mended: bytes | None = None
) -> None:
    """`bits` are those at fault in the octets at `place`, or 0 for all of them."""
    (excerpt, reading), (start, end), schema = table.rows[row], place, table.dialect.schema
    found["file"] = excerpt.file
    if end < start:  # the block's LEN ends it before its first record
        return
    all_bits = (1 << 8 * (end - start)) - 1
    bits = bits & all_bits or all_bits
    found["example"] = {
        "frame": excerpt.frame,
        "hex": excerpt.data[reading.start : reading.end].hex(),
        "edition": schema.name,
        "ref_edition": schema.ref_name,
        "offset": start - reading.start,
        "length": end - start,
        "bits": [8 * (end - reading.start) - bits.bit_length(), bits.bit_length() - (bits & -bits).bit_length() + 1],
        "mended": mended.hex() if mended else None,
    }


def _hex(octets: bytes) -> str:
    return octets[:_MOST_OCTETS_SHOWN].hex(" ") + " ..." * (len(octets) > _MOST_OCTETS_SHOWN)


def _example_words(before: Table, after: Table, row: int, repair: Repair, symptom: Test | None) -> str:
    excerpt, reading = after.rows[row]
    frame, data = f"Frame {excerpt.frame}", excerpt.data
    if repair.key == reading.root.key:
        size = max(it.end for own, it in after.rows if own is excerpt and it.block_start == reading.block_start)
        length = _hex(data[reading.block_start + 1 : reading.block_start + 3])
        return f"{frame}: LEN is {length}, and the records end after {size - reading.block_start} octets."
    unit = next(((node, at) for node, at in reading.units if node.key == repair.key), None)
    if unit is None:
        sent, mended = data[reading.start : reading.end], mended_octets(after, row)
        start = max(
            0,
            (span(after, row, f"{reading.root.path}.{item_of(repair.key.partition('/')[0])}") or (0, 0))[0]
            - reading.start,
        )
        return f"{frame}: {_hex(sent[start:])}" + f" should be {_hex(mended[start:])}" * (not repair.borrowed) + "."
    node, start = unit
    sent = data[start : start + node.size]
    true = true_octets(after, row).get(start, sent)
    was = next((it for it in before.units if it.key == node.key and it.size == node.size and not it.mends), None)
    reads = f" reads as {_values(was, sent, repair.path)};" if was else " is sent;"
    instead = f"{_hex(true)} is" if true != sent else "in that layout it is"
    beside = _beside(after, row, symptom, repair.path)
    return f"{frame}: {_hex(sent)}{reads} {instead} {_values(node, true, repair.path)}.{beside}"


def _shown(table: Table, row: int, term: Term) -> str | None:
    """The value of an operand in one record."""
    for units in table.holding(term.paths[0]) if term.paths and term.whose == "own" else ():
        for at in np.flatnonzero(units.rows == row)[:1] if term.paths[0] in units.node.leaves else ():
            assert isinstance(units.node.layout, Fixed)
            return _values(units.node, reordered(units.node.layout, octets_of(units.true.bits[at])), term.path)
    return None


def _beside(table: Table, row: int, test: Test | None, path: str) -> str:
    others = (
        it
        for it in (test.subjects if test else ())
        if it.role not in DEMANDS
        and item_of(it.path) != ""
        and not is_within(path, it.path)
        and not is_within(it.path, path)
    )
    return "".join(f" {name_of(it)} is {value}." for it in others if (value := _shown(table, row, it)))


def _values(node: Node, octets: bytes, path: str) -> str:
    assert isinstance(node.layout, Fixed)
    leaves = {name: leaf for name, leaf in node.leaves.items() if is_within(name, path)}
    code, words = int.from_bytes(reordered(node.layout, octets)), []
    for name, leaf in (leaves or node.leaves).items():
        content, value = leaf.element.content, converter(leaf.element)(leaf.code(code))
        if isinstance(content, Quantity) and not isinstance(value, str):
            value = _number(value + ZEROS.get(leaf.element.reading or "", 0), content.unit)
        words.append(
            f"{name.removeprefix(node.path + '.')} {value}" if len(leaves) != 1 and name != node.path else str(value)
        )
    return ", ".join(words[:_MOST_VALUES_SHOWN]) + ", ..." * (len(words) > _MOST_VALUES_SHOWN)


def _number(value: float, unit: str) -> str:
    value, unit = (value * 3600, "kt") if unit == "NM/s" else (value, unit)
    places = 0 if unit in ("ft", "ft/min") else 1 if unit == "kt" else 3
    text = f"{value:,.{places}f}".rstrip("0" * bool(places)).rstrip(".")
    return f"FL {text}" if unit == "FL" else text + unit_suffix(unit)


def _telling_apart(finding: Finding, ours: tuple[Repair, Table], theirs: tuple[Repair, Table]) -> str:
    (own, table), (other, their_table), symptom = ours, theirs, finding.symptom
    if {own, other} <= {finding.repair, *finding.twins}:
        return "The two give the same values, so only the sender's source code tells them apart."
    if not (own.changes and other.changes):
        return _third_witness(symptom)
    sites = [assumed_site(it, test) for it in (table, their_table) for test in it.tests[::-1] if assumed_site(it, test)]
    if sites and sites[0] != sites[-1] and "nan" not in sites[-1]:  # type: ignore[operator]
        return f"That puts the radar at {sites[-1]}: --site, or I034/120, tells them apart."
    ours_by_key, others = (
        {node.key: it for node, it in one.owner(own.path).units.items()} for one in (table, their_table)
    )
    for key, units in ours_by_key.items():
        there = others.get(key)
        if there and there.true.bits.shape == units.true.bits.shape and isinstance(units.node.layout, Fixed):
            for at in np.flatnonzero((there.true.bits != units.true.bits).any(1))[:1]:
                texts = [
                    _values(it.node, reordered(units.node.layout, octets_of(it.true.bits[at])), own.path)
                    for it in (units, there)
                ]
                frame = table.owner(own.path).rows[units.rows[at]].excerpt.frame
                return (
                    f"The true value of {units.node.path} tells them apart: in frame {frame} it is {texts[0]} by this "
                    f"cause, and {texts[1]} by that one."
                )
    return "Records with other items, or with other values, may tell them apart."


def _third_witness(symptom: Test | None) -> str:
    roles = {term.role for term in symptom.subjects} if symptom else set()
    if "site" in roles:
        return "The surveyed site with --site, or ADS-B of the same aircraft, would settle it."
    if roles == {"time_of_day"}:
        return "A capture with a true clock would settle it."
    if len(roles) > 1 and symptom and all(term.whose == "own" for term in symptom.terms):
        return "A third source would settle it, such as another sensor's reports of the same aircraft."
    return "The true values of a few records would settle it."


def _unrepaired(finding: Finding, repair: Repair) -> Diagnosis:
    table, symptom = finding.before, finding.symptom
    assert symptom
    found = verdict(table, symptom)
    rows, tested = np.flatnonzero(found.failed).tolist(), how_many(found.heard)
    excerpt, reading = table.rows[rows[0]]
    frame, place, bits = f"Frame {excerpt.frame}", (reading.start, reading.end), 0
    claim = f"{repair.claim}, in {len(rows):,} of {counted(tested, 'record')}"
    tests = [it for it in related(table, symptom) if it in repair.excuses and is_symptom(table, it)] or [symptom]
    evidence = [f"As sent, {agreement(table, it)}." for it in tests[:_MOST_TESTS_SHOWN]]
    targets = len({it for it in table.targets[rows].tolist() if it >= 0})
    evidence[0] += f" Those that don't are of {counted(targets, 'target')}." * (0 < targets < len(rows) < tested)
    if repair.is_fault:
        evidence[-1] += " No repair that was tried helps."
        if not item_of(repair.path):
            is_rife = found.share > weights.MOSTLY
            evidence[-1] += _UNKNOWN_EDITION if is_rife else " There may be several causes: astx check lists each."
    term = next((it for it in symptom.terms if it.path == repair.path), symptom.terms[0])
    unit = next(
        ((node, at) for node, at in reading.units if node.key == term.key or any(map(node.leaves.get, term.paths[:1]))),
        None,
    )
    if repair.cause == "no-layout":
        opaque = next(it for it in reading.opaque if it.path == repair.path)
        after = next((it for own, it in finding.after.rows if own is excerpt and it.start == reading.start), reading)
        place = next(
            ((at, at + node.size) for node, at in after.units if node.path == repair.path and opaque.slot is not None),
            opaque[2:],
        )
        claim = "has undefined parts" if opaque.slot is None and opaque.node.children else repair.claim
        claim += f": it is subitem {(opaque.slot or 0) + 1} of {opaque.node.path}" * (opaque.slot is not None)
        claim, evidence = f"{claim}. That is no fault", [f"{frame}: {_hex(excerpt.data[slice(*place)])}."]
    elif reading.misfit and symptom == FIT:
        place = span(table, rows[0], repair.path) or place
        parts = frame, _hex(excerpt.data[place[0] : reading.end]), reading.misfit.why
        evidence.append(": ".join(filter(None, parts)) + ".")
    elif unit:
        node, start = unit
        place = start, start + node.size
        bits = int.from_bytes(sent := excerpt.data[slice(*place)]) & node.spares * (symptom.role == "spare")
        stray = f", with spare bits 0x{bits:0{2 * node.size}x}" * bool(bits)
        value = _shown(table, rows[0], term) or _values(node, true_octets(table, rows[0]).get(start, sent), repair.path)
        evidence.append(
            f"{frame}: {_hex(sent)} reads as {value}{stray}.{_beside(table, rows[0], symptom, repair.path)}"
        )
    if site := assumed_site(table, symptom):
        evidence.append(f"Neither I034/120 nor --site gives the site, so the one that fits best was taken: {site}.")
    if not repair.is_fault and repair.cause != "no-layout":
        claim += f". That may be innocent: {innocence(table, symptom, repair.path)}"
    diagnosis = _new(repair, claim, table, rows, tested, evidence)
    if (owner := table.owner(repair.path)) is table:
        _add_example(diagnosis, table, rows[0], place, bits)
    else:
        diagnosis.update(cat=owner.cat, sensor=owner.setting.sensor, clause=clause(owner, repair.path))
    return diagnosis
