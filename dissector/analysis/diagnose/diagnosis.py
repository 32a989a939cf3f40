"""Findings in words and numbers: what `astx diagnose -f jsonl` prints, and what was and wasn't tested."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from dissector.analysis import relations
from dissector.analysis.check.rules.clauses import clause_of, ref_clause
from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Node, Repair, are_nested
from dissector.analysis.diagnose.repairs.bits import fields_of
from dissector.analysis.diagnose.repairs.excuses import innocence, name_of, related
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.diagnose.score import settled
from dissector.analysis.diagnose.search import SearchFinding
from dissector.analysis.diagnose.table import ZEROS, FeedTable
from dissector.analysis.diagnose.verdicts import DEMANDS, FIT, FieldTerm, Test
from dissector.layout.content import Quantity
from dissector.layout.meaning import unit_suffix
from dissector.layout.paths import is_within, item_of, without_category
from dissector.layout.values import converter
from dissector.text import counted

_MOST_FRAMES = 10
_MOST_OCTETS_SHOWN = 32
_MOST_VALUES_SHOWN = 5
_MOST_TESTS_SHOWN = 3
_WEAK_PROOF = 2  # bits: a test that is worth no more is not cited to confirm a repair
_FRAME_SECTIONS = {"length": "2.1", "indicator": "2.2"}  # of a REF's document, for its LEN and its items indicator
_NO_SITE = "Neither I034/120 nor --site gives the site"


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


def diagnoses(finding: SearchFinding, drafted: Sequence[str] = ()) -> Iterator[Diagnosis]:
    """One for each explanation that fits, and each field that it is in. `drafted` describes octets without a layout."""
    tables = {finding.repair: finding.after} | {it: settled(finding.before.under(it)) for it in finding.repairs[1:]}
    for own, after in tables.items():
        for part in own.parts:
            found = _repaired(finding, own, part, after) if own.changes and own.is_fault else _unrepaired(finding, own)
            found["evidence"] += drafted
            for other in (it for it in tables if it is not own):
                found["ties"].append({"cause": other.cause, "path": other.path})
                apart = _telling_apart(finding, own, other, after, tables[other])
                found["evidence"].append(f"It fits as well that {other.path} {other.claim}. {apart}")
            found.claim, found.leads, found.is_tied = part.claim, own is finding.repair, bool(finding.rivals)
            found.is_mended = finding.is_sure and not own.borrowed
            found.loses_bits = _loses_bits(after.owner(part.path), part, own.sometimes)
            yield found


def _new(
    repair: Repair, claim: str, table: FeedTable, rows: list[int], example: int, tested: int, evidence: list[str]
) -> Diagnosis:
    return Diagnosis(
        cat=table.cat,
        sensor=table.sensor,
        path=repair.path,
        cause=repair.cause,
        fault=repair.is_fault,
        message=f"{repair.path if item_of(repair.path) else f'CAT{repair.path}'} {claim}",
        records=len(rows),
        tested=max(tested, len(rows)),
        frames=first_frames((table.rows[row].excerpt for row in rows), table.rows[example].excerpt.file),
        evidence=evidence,
        clause=clause(table, repair.path, repair.cause),
        ties=[],
        file=None,
        example=None,
    )


def _example(
    table: FeedTable, row: int, place: tuple[int, int], bits: int, mended: bytes | None = None
) -> dict[str, Any]:
    """The keys `file` and `example`. `bits` are those at fault in the octets at `place`, or 0 for all of them."""
    (excerpt, reading), (start, end), schema = table.rows[row], place, table.dialect.schema
    if end < start:  # the block's LEN ends it before its first record
        return {"file": excerpt.file}
    all_bits = (1 << 8 * (end - start)) - 1
    bits = bits & all_bits or all_bits
    highest, lowest = bits.bit_length(), (bits & -bits).bit_length()  # of those that are set, from 1 at the right
    example = {
        "frame": excerpt.frame,
        "hex": excerpt.data[reading.start : reading.end].hex(),
        "edition": schema.name,
        "ref_edition": schema.ref_name,
        "offset": start - reading.start,
        "length": end - start,
        "bits": [8 * (end - reading.start) - highest, highest - lowest + 1],
        "mended": mended.hex() if mended else None,
    }
    return {"file": excerpt.file, "example": example}


def first_frames(excerpts: Iterable[Excerpt], file: str) -> list[int]:
    """Each input numbers its own frames, so they are those of one."""
    return list(dict.fromkeys(it.frame for it in excerpts if it.file == file))[:_MOST_FRAMES]


def clause(table: FeedTable, path: str, cause: str = "") -> str | None:
    edition, inner = table.dialect.schema.edition, without_category(path)
    if cause == "no-layout" or item_of(path) in ("", "SP") or (item_of(path) == "RE" and not edition.ref_edition):
        return None
    return ref_clause(edition, _FRAME_SECTIONS.get(cause, "2.2")) if inner == "RE" else clause_of(edition, inner)


def _loses_bits(table: FeedTable, repair: Repair, is_optional: bool) -> bool:
    """Whether what is sent holds less than the standard's form: an item is absent, or several values look the same."""
    for units in (it for it in table.keyed(repair.key) if it.node.mends):
        node, mend, true = units.node, units.node.mends[-1], units.true.bits
        last_bits = [it.end - 1 for it in fields_of(node) if it.is_number and is_within(it.path, repair.path)]
        next_values = true.copy()
        next_values[:, last_bits] ^= 1
        is_coarser = last_bits and (mend.redo(true) == mend.redo(next_values)).all(1).any()
        is_guessed = len(units.options) > 1 + is_optional or getattr(mend, "guesses", False)
        if is_coarser or is_guessed or 8 * node.size < node.bits:
            return True
    is_a_part = repair.path != repair.key.partition("#")[0]  # and not a bit that announces nothing
    return "unsent" in repair.changes and is_a_part


# A fault that a repair undoes


def _repaired(finding: SearchFinding, whole: Repair, repair: Repair, after: FeedTable) -> Diagnosis:
    """`repair` is one part of the `whole`."""
    symptom, before, owner = finding.symptom, finding.before, after.owner(repair.path)
    concerned = [row for row in range(len(owner)) if owner.span(row, repair.key)] or list(range(len(owner)))
    failing = set(before.excerpts_of(before.verdict(symptom).failed) if symptom else ())
    affected = [row for row in concerned if _is_affected(owner, row, whole, failing)] or concerned
    # The example should show the symptom, and above all be whole once it is mended.
    example = next((row for row in affected if owner.rows[row].excerpt in failing), affected[0])
    example = next((row for row in (example, *affected) if not owner.rows[row].reading.misfit), example)
    claim, undoing = repair.claim, repair.undoing
    if whole.sometimes:
        claim += f", in {len(affected):,} of {counted(len(concerned), 'record')}"
        undoing += f" in the {counted(len(affected), 'record')} that fail"
    if symptom:
        evidence = list(_testimony(before, after, symptom, repair.path, undoing))
    else:
        evidence = [f"No other field shows it, but the bits of {counted(len(concerned), 'record')} have that pattern."]
    words = _as_sent_and_mended(before.owner(repair.path), owner, example, repair, symptom if owner is after else None)
    evidence.append(f"Frame {owner.rows[example].excerpt.frame}: {words}")
    found = _new(repair, claim, owner, affected, example, len(concerned), evidence)
    start, end = owner.span(example, repair.key) or (owner.rows[example].reading.start,) * 2
    is_first_octet = not owner.keyed(repair.key) and repair.cause in _FRAME_SECTIONS
    bits = 255 << 8 * max(end - start - 1, 0) if is_first_octet else repair.bits
    mended = None if repair.borrowed else owner.mended_octets(example)
    found.update(_example(owner, example, (start, end), bits, mended))
    return found


def _is_affected(table: FeedTable, row: int, repair: Repair, failing: set[Excerpt]) -> bool:
    excerpt, reading = table.rows[row]
    if repair.moves_octets:
        return reading.root in table.dialect.exceptions if repair.sometimes else excerpt in failing
    return any(not excerpt.data.startswith(true, start) for start, true in table.true_octets(row, repair.key).items())


def _testimony(before: FeedTable, after: FeedTable, symptom: Test, path: str, undoing: str) -> Iterator[str]:
    """The tests that the repair turns round, the most telling first, and then those that confirm it."""

    def gain(test: Test) -> float:
        return (1 + test.relation.worth) * (before.share(test) - after.share(test))

    def remoteness(test: Test) -> tuple[bool, float]:
        return all(item_of(term.path) != item_of(path) for term in test.terms), -test.relation.worth

    spoken = [it for it in after.tests if it.relation.words]
    turned = sorted((it for it in spoken if it in before.tests and before.is_symptom(it) and gain(it) > 0), key=gain)
    first, *others = turned[::-1][:_MOST_TESTS_SHOWN] if symptom in after.tests and turned else [symptom]
    passing = f"{_passing(after, first):,}" if first in after.tests else "all"
    if first in after.tests and after.verdict(first).tested != before.verdict(first).tested:
        passing += f" of {after.verdict(first).tested:,}"
    yield f"As sent, {agreement(before, first)}. With {undoing}, {passing} do."
    for test in others:
        yield f"As sent, {agreement(before, test)}. Once mended, {_passing(after, test):,} do."
    strong = (it for it in spoken if it.relation.worth > _WEAK_PROOF)
    confirming = [it for it in strong if after.verdict(it).tested and not after.is_symptom(it)]
    if not first.relation.worth and confirming:
        yield f"Once mended, {', and '.join(agreement(after, it) for it in sorted(confirming, key=remoteness)[:2])}."
    if first in after.tests and (site := _assumed_site(after, first)):
        yield f"{_NO_SITE}. The mended positions put the radar at {site}."


def _as_sent_and_mended(before: FeedTable, after: FeedTable, row: int, repair: Repair, symptom: Test | None) -> str:
    excerpt, reading = after.rows[row]
    if repair.key == reading.root.key:
        at = reading.block_start
        end = max(it.end for own, it in after.rows if own is excerpt and it.block_start == at)
        return f"LEN is {_hex(excerpt.data[at + 1 : at + 3])}, and the records end after {end - at} octets."
    if not (unit := reading.unit(repair.key)):  # it is shown from the start of the item
        item = after.span(row, f"{reading.root.path}.{item_of(repair.key.partition('/')[0])}")
        skipped = item[0] - reading.start if item else 0
        sent, mended = excerpt.data[reading.start + skipped : reading.end], after.mended_octets(row)[skipped:]
        return f"{_hex(sent)}." if repair.borrowed else f"{_hex(sent)} should be {_hex(mended)}."
    node, start = unit
    sent = excerpt.data[start : start + node.size]
    true = after.true_octets(row).get(start, sent)
    was = next((it for it in before.units if it.key == node.key and it.size == node.size and not it.mends), None)
    reads = f"reads as {_values(was, sent, repair.path)}" if was else "is sent"
    instead = f"{_hex(true)} is" if true != sent else "in that layout it is"
    beside = _beside(after, row, symptom, repair.path) if symptom else ""
    return f"{_hex(sent)} {reads}; {instead} {_values(node, true, repair.path)}.{beside}"


# What no repair undoes


def _unrepaired(finding: SearchFinding, repair: Repair) -> Diagnosis:
    table, symptom = finding.before, finding.symptom
    assert symptom
    rows, tested = np.flatnonzero(table.verdict(symptom).failed).tolist(), table.verdict(symptom).tested
    if repair.cause == "no-layout":
        claim, place = _undefined(finding, rows[0], repair)
        excerpt, bits = table.rows[rows[0]].excerpt, 0
        evidence = [f"Frame {excerpt.frame}: {_hex(excerpt.data[slice(*place)])}."]
    else:
        claim = f"{repair.claim}, in {len(rows):,} of {counted(tested, 'record')}"
        if not repair.is_fault:
            claim += f". That may be innocent: {innocence(table, symptom, repair.path)}"
        words, place, bits = _failure(table, rows[0], symptom, repair.path)
        evidence = [*_failed_tests(table, symptom, rows, repair), *filter(None, [words])]
    if site := _assumed_site(table, symptom):
        evidence.append(f"{_NO_SITE}, so the one that fits best was taken: {site}.")
    diagnosis = _new(repair, claim, table, rows, rows[0], tested, evidence)
    if (owner := table.owner(repair.path)) is table:
        diagnosis.update(_example(table, rows[0], place, bits))
    else:
        diagnosis.update(cat=owner.cat, sensor=owner.setting.sensor, clause=clause(owner, repair.path))
    return diagnosis


def _undefined(finding: SearchFinding, row: int, repair: Repair) -> tuple[str, tuple[int, int]]:
    """The claim for octets without a layout, and where they are in that row."""
    excerpt, reading = finding.before.rows[row]
    parent, slot, start, end = next(it for it in reading.opaque if it.path == repair.path)
    if slot is None:
        return f"{'has undefined parts' if parent.children else repair.claim}. That is no fault", (start, end)
    # The search may have found the subitem's size.
    after = next((it for own, it in finding.after.rows if own is excerpt and it.start == reading.start), reading)
    place = next(((at, at + node.size) for node, at in after.units if node.path == repair.path), (start, end))
    return f"{repair.claim}: it is subitem {slot + 1} of {parent.path}. That is no fault", place


def _failed_tests(table: FeedTable, symptom: Test, rows: list[int], repair: Repair) -> list[str]:
    tests = [it for it in related(table, symptom) if it in repair.excuses and table.is_symptom(it)] or [symptom]
    evidence = [f"As sent, {agreement(table, it)}." for it in tests[:_MOST_TESTS_SHOWN]]
    targets = len({it for it in table.targets[rows].tolist() if it >= 0})
    if 0 < targets < len(rows) < table.verdict(symptom).tested:
        evidence[0] += f" Those that don't are of {counted(targets, 'target')}."
    if repair.is_fault:
        evidence[-1] += " No repair that was tried helps."
        if not item_of(repair.path) and table.mostly_fails(symptom):
            evidence[-1] += " It may be an edition that astx lacks: give that with --spec."
        elif not item_of(repair.path):
            evidence[-1] += " There may be several causes: astx check lists each."
    return evidence


def _failure(table: FeedTable, row: int, symptom: Test, path: str) -> tuple[str, tuple[int, int], int]:
    """How one record fails: in words, the octets at fault, and their spare bits that are set."""
    excerpt, reading = table.rows[row]
    frame, whole = f"Frame {excerpt.frame}", (reading.start, reading.end)
    if reading.misfit and symptom is FIT:
        place = table.span(row, path) or whole
        parts = frame, _hex(excerpt.data[place[0] : reading.end]), reading.misfit.why
        return ": ".join(filter(None, parts)) + ".", place, 0
    term = next((it for it in symptom.terms if it.path == path), symptom.terms[0])
    for node, start in reading.units:
        if node.key == term.key or (term.paths and term.paths[0] in node.leaves):
            sent = excerpt.data[start : start + node.size]
            bits = int.from_bytes(sent) & node.spares if symptom.role == "spare" else 0
            stray = f", with spare bits 0x{bits:0{2 * node.size}x}" if bits else ""
            value = _shown(table, row, term) or _values(node, table.true_octets(row).get(start, sent), path)
            words = f"{frame}: {_hex(sent)} reads as {value}{stray}.{_beside(table, row, symptom, path)}"
            return words, (start, start + node.size), bits
    return "", whole, 0


# Ties


def _telling_apart(finding: SearchFinding, own: Repair, other: Repair, ours: FeedTable, theirs: FeedTable) -> str:
    if {own, other} <= {finding.repair, *finding.twins}:
        return "The two give the same values, so only the sender's source code tells them apart."
    if not (own.changes and other.changes):
        return _third_witness(finding.symptom or FIT)
    sites = list(filter(None, (_assumed_site(it, test) for it in (ours, theirs) for test in it.tests[::-1])))
    if sites and sites[0] != sites[-1] and "nan" not in sites[-1]:
        return f"That puts the radar at {sites[-1]}: --site, or I034/120, tells them apart."
    ours, theirs = ours.owner(own.path), theirs.owner(own.path)
    our_units, their_units = ({node.key: it for node, it in table.units.items()} for table in (ours, theirs))
    for key, here in our_units.items():
        if (there := their_units.get(key)) and there.true.bits.shape == here.true.bits.shape:
            for at in np.flatnonzero((there.true.bits != here.true.bits).any(1)).tolist():
                by_this, by_that = (_values(it.node, it.octets(at), own.path) for it in (here, there))
                frame = ours.rows[here.rows[at]].excerpt.frame
                return (
                    f"The true value of {here.node.path} tells them apart: in frame {frame} "
                    f"it is {by_this} by this cause, and {by_that} by that one."
                )
    return "Records with other items, or with other values, may tell them apart."


def _third_witness(symptom: Test) -> str:
    roles = {term.role for term in symptom.subjects}
    if "site" in roles:
        return "The surveyed site with --site, or ADS-B of the same aircraft, would settle it."
    if roles == {"time_of_day"}:
        return "A capture with a true clock would settle it."
    if len(roles) > 1 and symptom.is_own:
        return "A third source would settle it, such as another sensor's reports of the same aircraft."
    return "The true values of a few records would settle it."


# What was and wasn't tested


def coverage(final: FeedTable, findings: Sequence[SearchFinding]) -> tuple[list[str], list[str]]:
    """The lines under "Tested", and those under "Not tested"."""
    if any(it.repair.is_fault and not it.repair.changes and not item_of(it.repair.path) for it in findings):
        return [], ["the values of any field: where the layout doesn't fit, they can't be located"]
    # These say whether a value is true, and not merely possible.
    comparisons = [it for it in final.tests if it.relation.words and (not it.is_lone or it.role == "pressure_setting")]
    return list(_tested(final, comparisons)), list(dict.fromkeys(_untested(final, comparisons, findings)))


def _tested(final: FeedTable, comparisons: list[Test]) -> Iterator[str]:
    yield f"{agreement(final, FIT)}, in edition {final.dialect.schema.name}"
    for test in (it for it in comparisons if final.verdict(it).tested):
        words = agreement(final, test)
        if site := _assumed_site(final, test):
            words += f", for a radar at {site}"
        is_usual = 0 < final.share(test) <= weights.SYMPTOM * test.relation.untidy
        yield f"{words} (in sound traffic too, some don't)" if is_usual else words
    kinds = {"spare": "the spare bits of", "range": "the ranges of", "text": "the characters of"}
    units = defaultdict(list)
    for test in (it for it in final.tests if it.is_lone and (it.role in kinds or it.role not in DEMANDS)):
        if test.relation.words and final.verdict(test).tested:
            what = kinds.get(test.role, "that values are plausible, and don't jump between a target's reports, in")
            units[what].append(_unit_of(final, test.terms[0].paths[0]))
    yield from (f"{what} {_listed(paths)}" for what, paths in units.items())


def _untested(final: FeedTable, comparisons: list[Test], findings: Sequence[SearchFinding]) -> Iterator[str]:
    def units_in(tests: list[Test]) -> set[str]:
        return {_unit_of(final, path) for it in tests for term in it.subjects for path in term.paths}

    heard = [it for it in comparisons if final.verdict(it).tested >= weights.FEWEST_RECORDS]
    witnessed, asked, units = units_in(heard), units_in(comparisons), [node.path for node in final.units]
    if alone := [it for it in units if it not in asked]:
        yield f"whether the values of {_listed(alone)} are true: nothing else in the input says what they should be"
    if silent := [it for it in units if it in asked - witnessed]:
        yield f"whether the values of {_listed(silent)} are true: too few records have a usable value to compare"
    for test in (it for it in heard if _assumed_site(final, it)):
        yield f"whether {_listed([test.path])} is off by a constant: no site is given"
    if wide := [node.path for node in final.units if node.size > weights.WIDEST_MOVED]:
        yield f"moved bits in {_listed(wide)}: beyond {weights.WIDEST_MOVED} octets, only byte order is tried"
    told = {it.symptom for it in findings if not it.repair.changes} | final.dialect.excused
    for test in (it for it in final.tests if it.is_law and it not in told):
        failing = final.excerpts_of(final.verdict(test).failed)
        is_most = len(failing) > weights.MOSTLY * len(final)
        if failing and (test.role in ("fit", "spare", "range") or final.is_symptom(test) or is_most):
            frame = failing[0].frame
            yield f"why just {agreement(final, test)} (see frame {frame}): that is too little to name a fault by"
    if sum(bool(it.symptom and it.symptom.relation.standing != "remark") for it in findings) >= weights.MOST_SYMPTOMS:
        yield f"any further fault: the search stops after {weights.MOST_SYMPTOMS} symptoms"


def _unit_of(table: FeedTable, path: str) -> str:
    return next((it.node.path for it in table.holding(path)), path)


def _listed(paths: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(map(without_category, paths)))


# Tests and values in words


def agreement(table: FeedTable, test: Test) -> str:
    """Such as "0 of 360 values of 048.RE.M5N.POS agree with I048/040"."""
    sites = (f", from the site of {name_of(term)}" for term in test.terms[2:] if term.role.endswith("site"))
    words = test.relation.words.format(*map(name_of, test.terms)) + "".join(sites)
    return f"{_passing(table, test):,} of {table.verdict(test).tested:,} {words}"


def _passing(table: FeedTable, test: Test) -> int:
    return table.verdict(test).tested - table.verdict(test).failures


def _assumed_site(table: FeedTable, test: Test) -> str | None:
    """Where the test puts the sensor, if the input doesn't say."""
    terms = {term.role.removeprefix("extended_"): term for term in test.subjects}
    if terms.keys() != {"geographic", "polar"}:
        return None
    site = relations.fitted_site(table, table.column(terms["geographic"]), table.column(terms["polar"]))
    return f"{abs(site.real):.2f}°{'NS'[site.real < 0]} {abs(site.imag):.2f}°{'EW'[site.imag < 0]}"


def _beside(table: FeedTable, row: int, test: Test, path: str) -> str:
    """The values of the test's other operands in one record."""
    fields = (it for it in test.subjects if it.role not in DEMANDS and item_of(it.path))
    others = (it for it in fields if not are_nested(path, it.path))
    return "".join(f" {name_of(it)} is {value}." for it in others if (value := _shown(table, row, it)))


def _shown(table: FeedTable, row: int, term: FieldTerm) -> str | None:
    """The value of an operand in one record."""
    if not (term.paths and term.is_own):
        return None
    for units in table.holding(term.paths[0]):
        if term.paths[0] in units.node.leaves and row in units.rows:
            return _values(units.node, units.octets(units.rows.tolist().index(row)), term.path)
    return None


def _values(node: Node, octets: bytes, path: str) -> str:
    """Of a unit's fields within `path`, or else of all."""
    leaves = {name: leaf for name, leaf in node.leaves.items() if is_within(name, path)}
    code, words = int.from_bytes(node.reordered(octets)), []
    for name, leaf in (leaves or node.leaves).items():
        content, value = leaf.element.content, converter(leaf.element)(leaf.code(code))
        if isinstance(content, Quantity) and not isinstance(value, str):
            value = _number(value + ZEROS.get(leaf.element.reading or "", 0), content.unit)
        is_alone = len(leaves) == 1 or name == node.path
        words.append(str(value) if is_alone else f"{name.removeprefix(node.path + '.')} {value}")
    return ", ".join(words[:_MOST_VALUES_SHOWN]) + ", ..." * (len(words) > _MOST_VALUES_SHOWN)


def _number(value: float, unit: str) -> str:
    value, unit = (value * 3600, "kt") if unit == "NM/s" else (value, unit)
    places = {"ft": 0, "ft/min": 0, "kt": 1}.get(unit, 3)
    text = f"{value:,.{places}f}".rstrip("0").rstrip(".") if places else f"{value:,.0f}"
    return f"FL {text}" if unit == "FL" else text + unit_suffix(unit)


def _hex(octets: bytes) -> str:
    return octets[:_MOST_OCTETS_SHOWN].hex(" ") + " ..." * (len(octets) > _MOST_OCTETS_SHOWN)
