"""The rules that a radar's north markers and sector messages can break together."""

from collections.abc import Iterator

from dissector.analysis.check.rules.clauses import CAT034
from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.scan import Crossing
from dissector.analysis.scan.turning import Gap, Oddity
from dissector.layout.meaning import clock
from dissector.problems import Severity
from dissector.text import counted

# The severity, section and message of each code.
SCAN_RULES: dict[str, tuple[Severity, str, str]] = {
    "sector-missed": ("warning", "4.6.1.1.1", "the first gap lacks {}"),
    "north-marker-missed": ("warning", "4.3", "the first gap lacks {}"),
    "north-marker-repeated": ("warning", "4.3", "a second north marker is sent for one north crossing"),
    "turns-unsteady": ("warning", "4.2.1, §4.5.4", "azimuths and times don't fit one antenna, so gaps are not counted"),
    "sector-zero-missing": ("note", "4.6.1.2.2", "sector 0 is never sent, but the north marker must not replace it"),
    "sectors-not-32": ("note", "4.3", "the sensor sends {} a turn, but there are to be 32"),
}


def gap_breaches(gap: Gap) -> Iterator[tuple[Breach, int]]:
    """Each with the number of messages that are missing."""
    between = f"between {_place(gap.before)} and {_place(gap.after)}"
    for code, count, noun in (
        ("sector-missed", gap.sectors, "sector"),
        ("north-marker-missed", gap.north_markers, "north marker"),
    ):
        if count:
            yield _breach(code, f"{counted(count, noun)} {between}; astx stats lists the gaps"), count


def oddity_breach(oddity: Oddity, sectors_per_turn: int | None) -> Breach:
    return _breach(oddity, counted(sectors_per_turn or 0, "sector"))


def _breach(code: str, detail: str) -> Breach:
    severity, section, message = SCAN_RULES[code]
    return Breach(severity, code, None, message.format(detail), f"{CAT034} §{section}")


def _place(crossing: Crossing) -> str:
    where = "north" if crossing.azimuth is None else f"{crossing.azimuth * 360:g}°"
    return where if crossing.seconds is None else f"{where} at {clock(crossing.seconds)}"
