"""The comparison of two feeds as text. It shows what the JSON holds, and nothing else."""

from collections.abc import Iterable, Iterator, Sequence
from textwrap import fill

from dissector.analysis.diff.comparison import Json
from dissector.layout.meaning import clock
from dissector.output.style import table
from dissector.text import counted, printable

_MOST_FIELDS_OF_A_RECORD = 8
_MOST_PATHS = 10
_SIDES = {"first": ("A", "B"), "second": ("B", "A")}
_WHERE = {"start": ", at the start of {}", "end": ", at the end of {}"}


def comparison_paragraphs(summary: Json, width: int | None) -> Iterator[str]:
    yield "\n".join(f"{name}  {_feed(summary[key])}" for key, (name, _) in _SIDES.items())
    for lines in (_counts(summary), _fields(summary, width), _missing(summary), _changed(summary), _examples(summary)):
        if text := "\n".join(lines):
            yield text
    yield "\n".join(_wrapped(line, width, "") for line in (*summary["notes"], _verdict(summary)))


def _wrapped(text: str, width: int | None, indent: str) -> str:
    text = printable(text)
    return fill(text, width, initial_indent=indent, subsequent_indent=indent) if width else indent + text


def _aligned(rows: Iterable[Sequence[str]], indent: str) -> list[str]:
    return [indent + line for line in table((), (list(map(printable, row)) for row in rows)).splitlines()]


def _feed(feed: Json) -> str:
    parts = [counted(feed["records"], "record")]
    if feed["start"]:
        start, end = (feed[key][:19].replace("T", " ") for key in ("start", "end"))
        parts.append(f"{start} to {end.removeprefix(start[:11])} UTC")
    parts += (f"CAT{it['cat']:03} {it['edition']}" for it in feed["editions"])
    return printable(f"{feed['name']}: {', '.join(parts)}")


def _counts(summary: Json) -> Iterator[str]:
    if summary["wholes_only"]:  # any pairs are chance
        return
    labels = {"same": "Same", "changed": "Changed", "only_first": "Only in A", "only_second": "Only in B"}
    digits = max(len(f"{summary[key]:,}") for key in labels)
    yield from (f"{label:<10} {summary[key]:>{digits},}" for key, label in labels.items())
    if delay := summary["delay"]:
        median = delay["median"]
        if not delay["min"] and not delay["max"]:
            yield "Delay      none: both have each record at the same time"
        else:
            spread = f"from {delay['min']:+,.6f} to {delay['max']:+,.6f} s"
            yield f"Delay      B is {abs(median):,.6f} s {'before' if median < 0 else 'after'} A (median; {spread})"
    elif summary["same_period"] and summary["same"] + summary["changed"]:
        yield "Delay      not known: it needs the times of a capture or recording on both sides"


def _fields(summary: Json, width: int | None) -> Iterator[str]:
    if summary["fields"]:
        yield "What changed from A to B, the most telling first"
    for change in summary["fields"]:
        sensors = f"  [{', '.join(change['sensors'])}]" if change["sensors"] else ""
        yield f"  {change['path']}  {change['kind']}{sensors}"
        yield _wrapped(change["message"][:1].upper() + change["message"][1:] + ".", width, "    ")


def _missing(summary: Json) -> Iterator[str]:
    for key, (name, other) in _SIDES.items():
        feed, total = summary[key], summary[f"only_{key}"]
        if not (feed["stretches"] or feed["copies"]):
            continue
        yield f"Only in {name}"
        for stretch in feed["stretches"]:
            (first, last), (start, end) = stretch["frames"], stretch["time_of_day"]
            frames = f"frame {first}" if first == last else f"frames {first} to {last}"
            times = "" if start is None else f", {clock(start)}" + (f" to {clock(end)}" if end != start else "")
            where = _WHERE.get(stretch["where"], "").format(name)
            yield f"  {counted(stretch['records'], 'record')} in {frames}{times}{where}"
        if rest := total - feed["copies"] - sum(stretch["records"] for stretch in feed["stretches"]):
            yield f"  {rest:,} more" + (" elsewhere" if feed["stretches"] else "")
        if copies := feed["copies"]:
            yield f"  {counted(copies, 'repeat')} of records that {other} has too, but less often"


def _changed(summary: Json) -> Iterator[str]:
    if paths := list(summary["changed_paths"].items()):
        yield "Fields that differ in the changed records"
        yield from _aligned(((path, counted(count, "record")) for path, count in paths[:_MOST_PATHS]), "  ")
        if len(paths) > _MOST_PATHS:
            yield f"  ... and {len(paths) - _MOST_PATHS} more; -f json lists them"


def _examples(summary: Json) -> Iterator[str]:
    if examples := summary["examples"]:
        yield f"The {'' if len(examples) == summary['changed'] else 'first '}changed records, as A → B"
    for it in examples:
        track = None if it["track_number"] is None or it["address"] else f"track {it['track_number']}"
        when = None if it["time_of_day"] is None else clock(it["time_of_day"])
        names = f"CAT{it['cat'] or 0:03}", it["sensor"], when, it["address"], it["callsign"], track
        yield printable(f"  Frames {it['frames'][0]} and {it['frames'][1]}: {' '.join(filter(None, names))}")
        shown = it["fields"][:_MOST_FIELDS_OF_A_RECORD]
        yield from _aligned(((field["path"], " → ".join(field["text"])) for field in shown), "    ")
        if more := len(it["fields"]) - len(shown):
            yield f"    ... and {more} more"
        if not shown:
            yield "    The items are equal: the FSPEC differs, or octets that could not be decoded."


def _verdict(summary: Json) -> str:
    changes = counted(len(summary["fields"]), "change")
    if not summary["first"]["records"] + summary["second"]["records"]:
        return "There are no records to compare."
    if summary["wholes_only"]:
        lead = "The feeds are of different times, so only the wholes were compared"
        if summary["alike"]:
            return f"{lead}. They are alike: nothing differs by more than traffic explains."
        return f"{lead}: {changes}." if summary["fields"] else f"{lead}, and they are too short for that."
    days = "" if summary["same_period"] else ", though they were captured on different days, as a replay is"
    if summary["alike"]:
        return f"The feeds carry the same records{days}."
    lead = "The feeds differ" if summary["same"] + summary["changed"] else "The feeds have no record in common"
    if days:
        lead = "The feeds were captured on different days, but hold the same traffic. They differ"
    if summary["fields"]:
        return f"{lead}, with {changes} in what they send."
    return f"{lead}, but no item or field has changed throughout."
