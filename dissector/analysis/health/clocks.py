"""What can be wrong with times of day: they freeze, stray, step, or differ from all other clocks.

Each function looks at one window of rows. A *witness* is another clock: the capture's, or else another sensor's.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from dissector.analysis.facts import within_half_a_day
from dissector.analysis.relations import middle
from dissector.analysis.rows import NONE, Array, Rows, Stream, wrapped

# In seconds.
SMALLEST_STEP = 2  # a radar sends its plots up to a second out of order
SMALLEST_STRAY = 15  # longer than a turn, so that a plot which is only late is none
SMALLEST_OFFSET = 5  # more than a sensor and its network take to deliver
_MOST_DISORDER = 20  # times that are often further out of order than this are wrong
_LONE_JUMP = 3600  # from a first record or to a last one, a silence this long is less likely than a wrong time
_LONGEST_TICK = 5  # of a clock that is coarse but runs
_LEAST_DRIFT, _MOST_DRIFT = 0.1, 1  # that is allowed to a clock which keeps pace
_WITNESS_GAP = 10  # between the two records of another sensor that date a record

FEWEST_RECORDS = 8  # before anything is said of a clock as a whole
_NEIGHBOURS = 16  # records: a wrong time that lasts longer is a step, and a step is held against this many
_WIDE_NEIGHBOURS = 512  # and a small step against this many
_FEWEST_AROUND_A_STEP = 3
_LARGEST_BATCH = 300  # records that a sound sensor may give one time, where nothing else tells
_USUAL_SHARE = 0.98  # of neighbouring records: as far out of order as these are is the sensor's habit
_MARGIN = 3  # times the habit or the scatter, for what is to stand out from it
_PACE_PARTS = 8  # over such a part of the window, a clock that keeps pace drifts by less than _MOST_DRIFT


class Witness(NamedTuple):
    """For each row, the earliest and the latest time by another clock at which it came. NaN where there is none."""

    earliest: Array
    latest: Array

    def of(self, chosen: Array) -> "Witness":
        return Witness(self.earliest[chosen], self.latest[chosen])

    def waits(self) -> Array:
        """The most time that can have passed from each row to the next."""
        return wrapped(self.latest[1:] - self.earliest[:-1])


def keeps_pace(rows: Rows) -> bool:
    """Whether the capture's clock runs as fast as this stream's. It doesn't in a replay at another speed."""
    rows = rows[~np.isnan(rows.delay) & (np.diff(rows.seconds, prepend=np.nan) != 0)]  # frozen times tell nothing
    delays, times = rows.delay, rows.seconds
    lag = max(len(delays) // _PACE_PARTS, 1)
    if len(delays) < 2:
        return bool(len(delays))
    drift = abs(middle(wrapped(delays[lag:] - delays[:-lag])))
    passed = abs(middle(wrapped(times[lag:] - times[:-lag])))
    return drift < min(max(passed / 2, _LEAST_DRIFT), _MOST_DRIFT)  # in a short recording any drift is small


def witness_of(positions: Array, others: Rows) -> Witness:
    """By the records of another stream that come before and after each position."""
    seconds = np.concatenate([[np.nan], others.seconds, [np.nan]])
    after = np.searchsorted(others.position, positions) + 1
    return Witness(seconds[after - 1], seconds[after])


def frozen_runs(rows: Rows, witness: Witness) -> Iterator[slice]:
    """Runs of differing records with one time of day, during which time must have passed."""
    starts = np.flatnonzero(np.diff(rows.seconds, prepend=np.nan))
    stops = np.append(starts[1:], len(rows))
    is_long = stops - starts >= FEWEST_RECORDS
    for run in map(slice, starts[is_long].tolist(), stops[is_long].tolist()):
        reports = dict(zip(rows.mark[run].tolist(), rows.target[run].tolist(), strict=True))
        if len(reports) < _FEWEST_AROUND_A_STEP:  # one message, sent again and again
            continue
        targets = [target for target in reports.values() if target != NONE]
        is_each_seen_again = len(targets) >= max(_MARGIN * len(set(targets)), FEWEST_RECORDS)
        # A pause in the middle of a batch is no passing of time, so the longest wait doesn't count.
        waits = np.nan_to_num(wrapped(np.diff(witness.earliest[run])))
        if not np.isnan(witness.earliest[run]).all():
            is_frozen = waits.sum() - waits.max() > _LONGEST_TICK
        else:
            is_frozen = is_each_seen_again or run.stop - run.start - len(targets) > _LARGEST_BATCH
        if is_frozen:
            yield run


class Jumps(NamedTuple):
    """`strays` are rows with how far each is off, and `steps` the first row after each step with its size.

    At `joints` the witness goes back too, as where recordings were joined. `late` rows are out of order, but no more.
    """

    strays: dict[int, float]
    steps: dict[int, float]
    joints: list[int]
    late: list[int]


def jumps_in(seconds: Array, witness: Witness, is_exact: bool) -> Jumps:
    """`is_exact` says that the witness is the capture's clock, which also measures a step."""
    found = Jumps({}, {}, [], [])
    if len(seconds) < _FEWEST_AROUND_A_STEP:
        return found
    advances = wrapped(np.diff(seconds))
    unwitnessed = np.nan_to_num(advances - np.maximum(witness.waits(), 0))
    disorder = max(middle(-advances, _USUAL_SHARE), middle(unwitnessed, _USUAL_SHARE))
    if len(advances) * (1 - _USUAL_SHARE) < 1:  # so few have no habit, and the worst may be the fault itself
        disorder = 0
    limit = max(SMALLEST_STEP, _MARGIN * min(disorder, _MOST_DISORDER))
    if not ((advances < -limit) | (unwitnessed > limit) | (advances > _LONE_JUMP)).any():
        return found
    # By the capture's clock, the time that a quiet sky lets pass makes no jump.
    is_dated = is_exact and not np.isnan(witness.earliest).any()
    line = seconds - witness.earliest if is_dated else seconds
    is_jump = (advances < -limit) | ((unwitnessed if is_dated else advances) > limit)
    for row, off in _excursions(line, (np.flatnonzero(is_jump) + 1).tolist(), limit):
        if abs(off) >= max(SMALLEST_STRAY, limit):
            found.strays[row] = off
        else:
            found.late.append(row)
    kept = np.delete(np.arange(len(seconds)), [*found.strays, *found.late])
    _add_steps(found, kept, seconds[kept], witness.of(kept), limit, is_exact)
    return found


def _excursions(seconds: Array, jumps: list[int], limit: float) -> Iterator[tuple[int, float]]:
    """Rows whose time leaves the line of the others, which a little later goes on as before."""
    done, starts = 0, np.array(jumps, np.intp)[:, None]
    # For each jump, how far the rows from it on are from the one before it.
    following = wrapped(seconds.take(starts + np.arange(_NEIGHBOURS + 1), mode="clip") - seconds[starts - 1])
    for number, start in enumerate(jumps):
        if start <= done:
            continue
        all_offs = following[number].tolist()
        for stop in jumps[number + 1 : number + 1 + _NEIGHBOURS]:
            if stop - start > _NEIGHBOURS:
                break
            offs, bridge = all_offs[: stop - start], all_offs[stop - start]
            if bridge <= -limit:
                continue
            # Rows that come up to a jump little by little have not left the line.
            least = max(bridge, limit, min(max(map(abs, offs)) / 2, SMALLEST_STRAY))
            if all(abs(off) > least and abs(off - bridge) > least for off in offs):
                yield from enumerate((off - bridge / 2 for off in offs), start)
                done = stop
                break


def _add_steps(found: Jumps, rows: Array, seconds: Array, witness: Witness, limit: float, is_exact: bool) -> None:
    """Each jump that is left is a joint, a few strays at an end, or a step if it is clear enough."""
    advances, waits = wrapped(np.diff(seconds)), witness.waits()
    is_jump = (advances < -limit) | ((advances > limit) & (advances - np.maximum(waits, 0) > limit))
    is_lone = (advances > _LONE_JUMP) & np.isnan(waits)
    ahead = wrapped(seconds - witness.earliest)
    for at in (np.flatnonzero(is_jump | is_lone) + 1).tolist():
        size, nearer_end = float(advances[at - 1]), min(at, len(rows) - at)
        before, after = slice(max(at - _NEIGHBOURS, 0), at), slice(at, at + _NEIGHBOURS)
        if is_exact and size < 0 and abs(size - waits[at - 1]) < max(limit, -size / 2):  # the capture goes back too
            found.joints.append(int(rows[at]))
        elif nearer_end < _FEWEST_AROUND_A_STEP:  # at an end, the few are wrong rather than the many
            few, many, off = (before, after, -size) if 2 * at < len(rows) else (after, before, size)
            is_steady = len(rows[many]) > len(rows[few]) and np.abs(advances[many][1:-1]).sum() < abs(size) / _MARGIN
            if is_steady and abs(size) >= max(SMALLEST_STRAY, limit):
                found.strays.update(dict.fromkeys(rows[few].tolist(), off))
        elif not is_jump[at - 1]:
            continue
        elif is_exact and not np.isnan(ahead[before.start : after.stop]).any():  # the capture measures the step
            change = middle(wrapped(ahead[after] - middle(ahead[before])))
            is_clear = abs(change) >= SMALLEST_STRAY or _is_clear_of_scatter(ahead, seconds, at, change)
            if abs(change) > limit and change * size > 0 and is_clear:
                found.steps[int(rows[at])] = change
        else:  # it must be the only jump around; a small one must also go back
            reach = _FEWEST_AROUND_A_STEP if abs(size) >= SMALLEST_STRAY else _WIDE_NEIGHBOURS
            is_clear = abs(size) >= SMALLEST_STRAY or (size < 0 and nearer_end >= _NEIGHBOURS)
            if is_clear and is_jump[max(at - 1 - reach, 0) : at + reach].sum() == 1:
                found.steps[int(rows[at])] = size - max(middle(advances[before.start : after.stop]), 0)


def _is_clear_of_scatter(ahead: Array, seconds: Array, at: int, change: float) -> bool:
    """A small step could be a change of the delay, as from one batch to the next, unless that is steady around it."""
    sides = slice(max(at - _WIDE_NEIGHBOURS, 0), at), slice(at, at + _WIDE_NEIGHBOURS)
    if any(len(seconds[it]) < _NEIGHBOURS or wrapped(np.diff(seconds[it])).sum() < _WITNESS_GAP for it in sides):
        return False
    scatters = (np.abs(wrapped(ahead[it] - middle(ahead[it]))) for it in sides)
    return all(_MARGIN * middle(scatter, _USUAL_SHARE) < abs(change) for scatter in scatters)


def offset_from(seconds: Array, witness: Witness) -> float | None:
    """How far these times are ahead of the witness, if they keep one distance from it."""
    is_dated = np.abs(wrapped(witness.latest - witness.earliest)) <= _WITNESS_GAP
    if np.count_nonzero(np.diff(witness.earliest[is_dated])) + 1 < _FEWEST_AROUND_A_STEP:
        return None
    ahead = wrapped(seconds - witness.earliest)[is_dated]
    # Measured from one of them, since offsets near half a day fall on both sides of the wrap.
    ahead = ahead[len(ahead) // 2] + wrapped(ahead - ahead[len(ahead) // 2])
    offset = middle(ahead)
    is_steady = _MARGIN * middle(np.abs(ahead - offset)) < max(abs(offset), SMALLEST_OFFSET)
    return within_half_a_day(offset) if is_steady else None


class Consensus(NamedTuple):
    """The streams that are taken to have the right time, and their offset. In a tie, others could be as well."""

    streams: list[Stream]
    offset: float
    is_tie: bool = False


def consensus(offsets: Mapping[Stream, float], by_capture: bool) -> Consensus:
    """Those that agree with the capture; if none does, the most sensors that agree with each other."""
    streams, numbers = list(offsets), np.array(list(offsets.values()))

    def near(offset: float) -> Consensus:
        chosen = np.flatnonzero(np.abs(wrapped(numbers - offset)) <= SMALLEST_OFFSET)
        return Consensus([streams[at] for at in chosen], offset)

    def votes(camp: Consensus) -> tuple[int, int]:
        return len({stream.sensor for stream in camp.streams}), len(camp.streams)

    if by_capture and near(0).streams:
        return near(0)
    camps = [near(offset) for offset in sorted(offsets.values(), key=abs)]
    best = max(camps, key=votes)
    is_tie = any(votes(camp) == votes(best) and not {*camp.streams} & {*best.streams} for camp in camps)
    return best._replace(is_tie=is_tie)
