"""`astx dump -f geojson` and `-f kml`."""

import sys
from math import isfinite
from tempfile import SpooledTemporaryFile

from dissector.analysis.facts import Site
from dissector.cli.inputs import Inputs
from dissector.cli.terminal import say
from dissector.output.maps.chart import Chart
from dissector.output.maps.features import geojson, kml
from dissector.output.maps.reports import Reports
from dissector.problems import AstxError


def print_map(inputs: Inputs, form: str, count: int | None, site: str | None) -> int:
    """Gives the exit status, which is 1 if there were records but none could be placed."""
    with SpooledTemporaryFile(4 << 20) as spool:
        chart, reports = Chart(spool, None if site is None else _site(site)), Reports(inputs.take_filter())
        if count is None:
            for chunk in inputs.results(reports):
                chart.add(chunk)
        else:
            for records in inputs.batches() if count else ():
                chart.add(reports(records, inputs.name, count - chart.matched))
                if chart.matched == count:
                    break
        if chart.matched or inputs.status < 2:
            sys.stdout.buffer.writelines(
                text.encode() for text in (kml if form == "kml" else geojson)(chart.features())
            )
    for notice in chart.notices():
        say(notice)
    return max(inputs.finish(matched=chart.matched), int(chart.matched > 0 and not chart.placed))


def _site(text: str) -> Site:
    try:
        numbers = [float(part) for part in text.split(",")]
    except ValueError:
        numbers = []
    if len(numbers) in (2, 3) and all(map(isfinite, numbers)):
        site = Site(*(*numbers, 0)[:3])
        if abs(site.latitude) <= 90 and abs(site.longitude) <= 180 and -1000 <= site.metres <= 30_000:
            return site
    example = "such as --site 48.0,-4.5,120; south and west are negative"
    raise AstxError(
        f"--site takes latitude and longitude in degrees, and the height in metres, {example}, not {text!r}"
    )
