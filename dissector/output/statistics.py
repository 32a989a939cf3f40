"""Statistics as tables. They show what the JSON holds, and nothing else."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta

from dissector.analysis.stats.totals import Json
from dissector.analysis.stats.transactions import STEPS
from dissector.text import counted, printable

MOST_TRANSACTION_ROWS = 200

_CLOCKS = {
    "capture": "UTC, by the capture",
    "undated": "by the recording's stamps, which have no date",
    "time-of-day": "by the records' time of day, as the input has no times of its own",
}
_TRUNCATIONS = {
    "flows": "There are too many flows to list; the rest are counted as others.",
    "sensors": "There are too many sensors to list; the rest are counted as others.",
    "aircraft": "There are too many aircraft to keep; their counts are lower bounds.",
}


def stats_tables(stats: Json) -> str:
    notes = "\n".join(_TRUNCATIONS[name] for name in stats["truncated"] if name in _TRUNCATIONS)
    sections = (
        _overview(stats),
        _flows(stats),
        _sensors(stats),
        _items(stats),
        _problems(stats),
        *_transactions(stats),
    )
    return "\n\n".join(filter(None, (*sections, notes)))


def _table(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A header that starts with > is that of a column of numbers. Columns with nothing in them are left out."""
    from tabulate import tabulate

    cells = [[_cell(value) for value in row] for row in rows]
    kept = [column for column in range(len(headers)) if any(row[column] != "-" for row in cells)]
    if not kept:
        return ""
    table = tabulate(
        [[row[column] for column in kept] for row in cells],
        [headers[column].removeprefix(">") for column in kept],
        disable_numparse=True,
        colalign=["right" if headers[column].startswith(">") else "left" for column in kept],
    )
    return "\n".join(line.rstrip() for line in (title, *table.splitlines()))


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.3f}"
    return f"{value:,}" if isinstance(value, int) else printable(str(value or "-"))


def _time(iso: str | None, clock: str | None) -> str:
    return "?" if iso is None else iso[0 if clock == "capture" else 11 : 23].replace("T", " ")


def _place(entry: Json) -> str:
    return f"{entry['frame']} of {entry['file']}" if "file" in entry else str(entry["frame"])


def _spread(spread: Json | None) -> list[float | None]:
    return [spread[key] if spread else None for key in ("min", "mean", "max")]


def _overview(stats: Json) -> str:
    lines = [f"Records   {stats['records']:,} in {counted(stats['frames'], 'frame')}"]
    if stats["undecoded"]:
        lines.append(f"Undecoded {counted(stats['undecoded'], 'piece')}, in which no item could be read")
    if clock := stats["clock"]:
        seconds, rate = stats["seconds"], stats["rate"]
        lines.append(f"Time      {_time(stats['start'], clock)} to {_time(stats['end'], clock)} {_CLOCKS[clock]}")
        span = f"{seconds:,.3f} s" + (f" ({timedelta(seconds=round(seconds))})" if seconds >= 60 else "")
        lines.append(f"Span      {span}" + (f", {rate:,.2f} records/s" if rate else ""))
    if stats["aircraft"]:
        lines.append(f"Aircraft  {stats['aircraft']:,}, by 24-bit address")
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
    return _table("Flows", ("Source", "Destination", ">Frames", ">Records", "Categories"), rows)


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
            *_spread(sensor["delay"]),
        )

    headers = (
        "Cat",
        "SAC/SIC",
        "Edition",
        ">Records",
        ">Undecoded",
        ">Per s",
        ">Aircraft",
        ">Longest\ngap, s",
        ">Before\nframe",
    )
    delays = (">Delay\nmin, s", ">Delay\nmean, s", ">Delay\nmax, s")
    return _table("Sensors", headers + delays, map(row, stats["sensors"]))


def _items(stats: Json) -> str:
    def share(percent: float) -> str:
        return "<0.01%" if not percent else f"{percent:.2f}%"

    rows = ((item["path"], item["title"], item["records"], share(item["percent"])) for item in stats["items"])
    return _table("Items", ("Path", "Title", ">Records", ">Of category"), rows)


def _problems(stats: Json) -> str:
    rows = ((it["severity"], it["code"], it["count"], _place(it)) for it in stats["problems"])
    return _table("Problems", ("Severity", "Code", ">Records", ">First frame"), rows)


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

    total = sum(outcomes.values())
    title = f"CAT007 transactions: {', '.join(f'{count:,} {name}' for name, count in outcomes.items() if count)}"
    by = " by I007/140" if any(it["clock"] == "time-of-day" for it in listed) else ""
    steps = (">Answer\ns", ">Finished\ns", ">Report\ns", ">Completed\ns")
    headers = (">Frame", "Client", "Sensor", ">Number", "Request", *steps, ">Reports", "Outcome")
    table = _table(title, headers, map(row, listed))
    yield table + (f"\n... and {total - len(listed):,} more; -f json lists more of them" if total > len(listed) else "")
    latencies = [(step.replace("_", " "), *_spread(it)) for step, it in stats["transaction_latency"].items() if it]
    yield _table(f"Latency from the request{by}", ("To", ">Min, s", ">Mean, s", ">Max, s"), latencies)
