"""Statistics as tables. They show what the JSON holds, and nothing else."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import timedelta
from itertools import groupby
from operator import itemgetter
from textwrap import wrap

from dissector.analysis.stats.totals import STEPS, Json
from dissector.output.style import table
from dissector.text import counted, printable

MOST_TRANSACTION_ROWS = 200
MOST_GAP_ROWS = 20  # of one sensor
MOST_PASSED_OVER_ROWS = 20
_WIDEST_VALUE = 24
_GAP_HEADERS = ">Before\nframe|From|To|>Seconds"

# What is remarked on. The limits are ours, and lenient: a site has its own.
_LOWEST_PD = 0.9
_MOST_BIAS = {"range": (0.1, " NM"), "azimuth": (0.2, "°"), "time": (1, " s")}
_UNCERTAINTIES = 3  # that a bias must exceed too

_CLOCKS = {
    "capture": "UTC, by the capture",
    "undated": "by the recording's stamps, which have no date",
    "time-of-day": "by the records' time of day, as the input has no times of its own",
}
_TRUNCATIONS = {
    "flows": "There are too many flows to list; the rest are counted as others.",
    "sensors": "There are too many sensors to list; the rest are counted as others.",
    "aircraft": "There are too many aircraft to keep; their counts are lower bounds.",
    "targets": "There are too many targets to list; narrow them down with -Y.",
    "fields": "There are too many fields to list; narrow them down with -Y.",
    "outages": "There are too many outages to list.",
}


def stats_tables(stats: Json) -> str:
    sections = [_overview(stats)]
    if "targets" in stats or "fields" in stats:  # they are what was asked for, and would push all else off the screen
        sections += [_targets(stats), *_fields(stats), _problems(stats)]
    else:
        sections += [_flows(stats), _passed_over(stats), _sensors(stats), *_health(stats), _outages(stats)]
        sections += [*_scan(stats), _items(stats), _problems(stats), *_transactions(stats)]
    return "\n\n".join(filter(None, (*sections, "\n".join(truncations(stats)))))


def truncations(stats: Json) -> list[str]:
    """A sentence for each limit that was reached."""
    return [_TRUNCATIONS[name] for name in stats["truncated"] if name in _TRUNCATIONS]


def remarks(stats: Json) -> Iterator[str]:
    """A phrase for each Pd and bias that stands out."""
    for sensor in stats["sensors"]:
        if sensor["pd"] is not None and sensor["pd"] < _LOWEST_PD:
            yield f"radar {sensor['sensor']}: Pd {sensor['pd']:.2f}"
        if not (bias := sensor["bias"]):
            continue
        for name, (most, unit) in _MOST_BIAS.items():
            if abs(bias[name]) > max(most, _UNCERTAINTIES * bias[f"{name}_uncertainty"]):
                yield f"radar {sensor['sensor']}: {name} {bias[name]:+.2f}{unit} off ADS-B"


def _table(title: str, headers: str, rows: Iterable[Sequence[object]], total: int = 0) -> str:
    """`headers` are parted by |, and one that starts with > is of numbers. Columns with nothing in them are left out.

    `total` counts the rows there would be without a limit.
    """
    cells, names = [[_cell(value) for value in row] for row in rows], headers.split("|")
    kept = [column for column in range(len(names)) if any(row[column] != "-" for row in cells)]
    if not kept:
        return ""
    right = [at for at, column in enumerate(kept) if names[column].startswith(">")]
    shown = table([names[it].removeprefix(">") for it in kept], ([row[it] for it in kept] for row in cells), right)
    more = f"\n... and {total - len(cells):,} more; -f json lists more of them" if total > len(cells) else ""
    return f"{title}\n{shown}{more}"


def _cell(value: object) -> str:
    """A list is the lines of one cell."""
    if isinstance(value, list):
        return "\n".join(map(printable, value))
    if isinstance(value, float):
        return f"{value:,.3f}"
    return f"{value:,}" if isinstance(value, int) else printable(str(value or "-"))


def shown_time(iso: str, with_date: bool, with_milliseconds: bool = False) -> str:
    """From an ISO time, as the JSON has it."""
    date, _, time = iso.partition("T")
    time = time[: len("12:00:00.000" if with_milliseconds else "12:00:00")]
    return f"{date} {time}" if with_date else time


def _place(entry: Json) -> str:
    return f"{entry['frame']} of {entry['file']}" if "file" in entry else str(entry["frame"])


def _overview(stats: Json) -> str:
    lines = [f"Records   {stats['records']:,} in {counted(stats['frames'], 'frame')}"]
    if stats["copies"]:
        copies = f"{counted(stats['copies'], 'frame')} with {counted(stats['copied_records'], 'record')}"
        lines.append(f"Copies    {copies} repeat an earlier packet, as a mirror port does; they count here too")
    if stats["duplicates"]:
        lines.append(f"Twice     {counted(stats['duplicates'], 'record')} repeat an earlier one; they count here too")
    if stats["undecoded"]:
        lines.append(f"Undecoded {counted(stats['undecoded'], 'piece')}, in which no item could be read")
    if clock := stats["clock"]:
        seconds, rate = stats["seconds"], stats["rate"]
        start, end = (it and shown_time(it, clock == "capture", True) for it in (stats["start"], stats["end"]))
        lines.append(f"Time      {start or '?'} to {end or '?'} {_CLOCKS[clock]}")
        span = f"{seconds:,.3f} s" + (f" ({timedelta(seconds=round(seconds))})" if seconds >= 60 else "")
        lines.append(f"Span      {span}" + (f", {rate:,.2f} records/s" if rate else ""))
    if stats["aircraft"]:
        lines.append(f"Aircraft  {stats['aircraft']:,}, by 24-bit address")
    lines += [f"Look at   {remark}" for remark in remarks(stats)]
    if not stats["problems"]:
        lines.append("Problems  none in decoding")
    return "\n".join(lines)


def _flows(stats: Json) -> str:
    if not any(flow["src"] or flow["dst"] for flow in stats["flows"]):
        return ""
    rows = (
        (flow["src"], flow["dst"], flow["frames"], flow["records"], " ".join(f"{cat:03}" for cat in flow["categories"]))
        for flow in stats["flows"]
    )
    return _table("Flows", "Source|Destination|>Frames|>Records|Categories", rows)


def _passed_over(stats: Json) -> str:
    flows = sorted(stats["passed_over"], key=lambda flow: not flow["cause"])
    rows = (
        (it["src"], it["dst"], it["transport"], it["packets"], _place(it), wrap(it["cause"] or "not ASTERIX", 48))
        for it in flows[:MOST_PASSED_OVER_ROWS]
    )
    return _table("Flows passed over", "Source|Destination|Protocol|>Packets|>First frame|Why", rows, len(flows))


def _sensors(stats: Json) -> str:
    def row(sensor: Json) -> Sequence[object]:
        editions, gap = ", ".join(sensor["editions"]), sensor["longest_gap"]
        return (
            None if sensor["cat"] is None else f"{sensor['cat']:03}",
            sensor["sensor"],
            editions + (f", REF {', '.join(sensor['ref_editions'])}" if sensor["ref_editions"] else ""),
            sensor["records"],
            sensor["undecoded"] or None,
            sensor["rate"],
            sensor["aircraft"] or None,
            gap and float(gap["seconds"]),
            gap and _place(gap),
            sensor["duplicates"] or None,
        )

    headers = "Cat|SAC/SIC|Edition|>Records|>Undecoded|>Per s|>Aircraft|>Longest\ngap, s|>Before\nframe|>Twice"
    return _table("Sensors", headers, map(row, stats["sensors"]))


def _health(stats: Json) -> Iterator[str]:
    def rows(key: str, cells: Callable[[Json], Iterable[object]]) -> Iterator[Sequence[object]]:
        return ((f"{it['cat']:03}", it["sensor"], *cells(it)) for it in stats["sensors"] if it[key] is not None)

    def bias(it: Json) -> Iterator[object]:
        for name, scale, digits in (("range", 1, 3), ("range_gain", 100, 3), ("azimuth", 1, 3), ("time", 1, 2)):
            yield f"{it['bias'][name] * scale:+z.{digits}f} ±{it['bias'][f'{name}_uncertainty'] * scale:.{digits}f}"
        yield from (it["bias"]["pairs"], it["bias"]["aircraft"])

    delays = rows("delay", lambda it: (float(it["delay"][part]) for part in ("min", "median", "mean", "p95", "max")))
    yield _table("Delay, in seconds", "Cat|SAC/SIC|>Min|>Median|>Mean|>95%|>Max", delays)
    detections = rows("pd", lambda it: (float(it["pd"]), it["pd_turns"]))
    yield _table("Detection: the share of turns with a plot, within tracks", "Cat|SAC/SIC|>Pd|>Turns", detections)
    headers = "Cat|SAC/SIC|>Range, NM|>Range gain, %|>Azimuth, degrees|>Time, s|>Pairs|>Aircraft"
    yield _table("Bias: radar minus ADS-B, with one standard error", headers, rows("bias", bias))
    cats = {it["cat"] for it in stats["sensors"] if it["aircraft"]}
    if cats >= {21, 48} and not any(it["bias"] for it in stats["sensors"]):
        yield "No bias is given: it takes the radar's site (I034/120 or --site), and 3 aircraft that ADS-B sees too."


def _outages(stats: Json) -> str:
    rows = (
        (it["sensor"] or "all", "all" if it["cat"] is None else f"{it['cat']:03}", *_gap(it))
        for it in stats["outages"][:MOST_GAP_ROWS]
    )
    return _table("Outages", f"SAC/SIC|Cat|{_GAP_HEADERS}", rows, len(stats["outages"]))


def _gap(gap: Json) -> Sequence[object]:
    return _place(gap), gap["start"], gap["end"], gap["seconds"]


def _fields(stats: Json) -> Iterator[str]:
    def value(it: object) -> str:
        text = f"{it:.10g}" if isinstance(it, float) else str(it) or '""'
        return text if len(text) <= _WIDEST_VALUE else f"{text[:_WIDEST_VALUE]}..."

    for (cat, sensor), fields in groupby(stats.get("fields", ()), itemgetter("cat", "sensor")):
        rows = ((it["path"], it["count"], value(it["min"]), value(it["max"]), it["unit"]) for it in fields)
        title = f"Fields of CAT{cat:03} from {sensor or 'no named sensor'}"
        yield _table(title, "Path|>Count|>Min|>Max|Unit", rows)


def _scan(stats: Json) -> Iterator[str]:
    def row(it: Json) -> Sequence[object]:
        # Without a number of sectors to a turn, nothing tells whether any were missed.
        missed = it["missed_north_markers"], it["missed_sectors"] if it["sectors_per_turn"] else None
        return it["sensor"], it["period"], it["turns"], it["sectors_per_turn"], *missed

    def gap_row(sensor: str, gap: Json) -> Sequence[object]:
        sweep = f"{gap['from_azimuth']:.1f} to {gap['to_azimuth']:.1f}"
        return sensor, *_gap(gap), sweep, gap["missed_north_markers"], gap["missed_sectors"]

    radars, missed = stats["scan"], ">Missed\nnorth markers|>Missed\nsectors"
    yield _table("Scan, from CAT034", f"SAC/SIC|>Turn\nperiod, s|>Turns|>Sectors\na turn|{missed}", map(row, radars))
    gaps = (gap_row(it["sensor"], gap) for it in radars for gap in it["gaps"][:MOST_GAP_ROWS])
    headers = f"SAC/SIC|{_GAP_HEADERS}|Azimuth,\ndegrees|{missed}"
    yield _table("Gaps in the scan", headers, gaps, sum(it["gap_count"] for it in radars))


def _targets(stats: Json) -> str:
    if (targets := stats.get("targets")) is None:
        return ""
    with_dates = stats["clock"] == "capture" and stats["start"] and stats["start"][:10] != (stats["end"] or "")[:10]

    def seen(iso: str | None, clock: str | None) -> str | None:
        return iso and shown_time(iso, with_dates and clock == "capture")

    def row(it: Json) -> Sequence[object]:
        levels = it["levels"] and dict.fromkeys(str(round(it["levels"][end])) for end in ("min", "max"))
        return (
            it["address"],
            _some(it["callsigns"], 1) if _is_identified(it) else "(unknown)",
            _some(it["codes"], 1),
            None if it["track_number"] is None else str(it["track_number"]),
            seen(it["first_seen"], it["clock"]),
            seen(it["last_seen"], it["clock"]),
            it["records"],
            levels and " to ".join(levels),
            _some(it["sensors"], 3),
            " ".join(it["ref_items"]),
        )

    headers = "Address|Callsign|Code|>Track|First\nseen|Last\nseen|>Records|Flight\nlevels|Sensors|REF items"
    addressed = sum(it["address"] is not None for it in targets)
    title = f"Targets: {addressed:,} with an address, {sum(map(_is_identified, targets)) - addressed:,} without"
    return _table(title, headers, map(row, targets)) or "No record is of a target."


def _is_identified(target: Json) -> bool:
    return any(target[key] is not None for key in ("address", "callsign", "code", "track_number"))


def _some(names: list[str], most: int) -> str:
    return " ".join(names[:most]) + (f" +{len(names) - most}" if len(names) > most else "")


def _items(stats: Json) -> str:
    def share(percent: float) -> str:
        return "<0.01%" if not percent else f"{percent:.2f}%"

    rows = ((item["path"], item["title"], item["records"], share(item["percent"])) for item in stats["items"])
    return _table("Items", "Path|Title|>Records|>Of category", rows)


def _problems(stats: Json) -> str:
    rows = ((it["severity"], it["code"], it["count"], _place(it)) for it in stats["problems"])
    return _table("Problems", "Severity|Code|>Records|>First frame", rows)


def _transactions(stats: Json) -> Iterator[str]:
    listed, outcomes = stats["transactions"][:MOST_TRANSACTION_ROWS], stats["transaction_outcomes"]
    if not listed:
        return

    def row(it: Json) -> Sequence[object]:
        seen = (it["answer"], it["finished"], it["reports"], it["completed"])
        steps = [
            "yes" if came and it["latency"][step] is None else it["latency"][step]
            for step, came in zip(STEPS, seen, strict=True)
        ]
        reasons = ", ".join(f"{reason['text']} ({reason['code']})" for reason in it["reasons"])
        if reasons:
            reasons = f": {reasons}" if it["answer"] == "reject" else f"; ambiguous: {reasons}"
        head = _place(it), it["client"], it["sensor"], str(it["number"]), it["request"] or "not seen"
        return *head, *steps, it["reports"], it["outcome"] + reasons

    title = f"CAT007 transactions: {', '.join(f'{count:,} {name}' for name, count in outcomes.items() if count)}"
    by = " by I007/140" if any(it["clock"] == "time-of-day" for it in listed) else ""
    steps = ">Answer\ns|>Finished\ns|>Report\ns|>Completed\ns"
    headers = f">Frame|Client|Sensor|>Number|Request|{steps}|>Reports|Outcome"
    yield _table(title, headers, map(row, listed), sum(outcomes.values()))
    spreads = stats["transaction_latency"].items()
    latencies = [(step.replace("_", " "), it["min"], it["mean"], it["max"]) for step, it in spreads if it]
    yield _table(f"Latency from the request{by}", "To|>Min, s|>Mean, s|>Max, s", latencies)
