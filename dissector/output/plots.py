"""The pictures of `astx plot`: a figure with a panel for each thing that has data. Importing this needs matplotlib."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from io import BytesIO
from itertools import cycle, pairwise, product
from math import ceil, cos, radians
from typing import Any, NamedTuple, cast

import matplotlib
import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PathCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.projections.polar import PolarAxes
from matplotlib.textpath import text_to_path
from matplotlib.ticker import MaxNLocator, MultipleLocator
from matplotlib.transforms import ScaledTranslation

from dissector.analysis.facts import METRES, Clock, best_clock, system_order
from dissector.analysis.plot_data import (
    MODE_5,
    AllSeries,
    PlotData,
    Radar,
    RadarKey,
    Rate,
    Reservoir,
    SeriesKey,
    Standing,
)
from dissector.analysis.targets import LONGEST_SILENCE
from dissector.capture.payload import DAY
from dissector.capture.tables import Array
from dissector.text import counted, printable

# Names tracks where there is room.
#
# The panel is cut into small cells, and those that hold a point or some text are taken. The longest tracks choose
# first: each tries the places beside a few of its positions, and gets the first that is free, or no label.

_MOST_LABELS = 120

# In points.
_FONT_SIZE = 6.5
_CELL = 2
_LEADER = 7
_SIDES = ((1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))
_LABEL_COLOUR = "#202124"

Side = tuple[int, int]  # across and up
Label = tuple[str, Sequence[tuple[float, float]]]  # the text, and the positions that it may point at


def _draw_labels(axes: Axes, labels: Iterable[Label]) -> None:
    """The figure must have its final layout."""
    cell = _CELL * axes.figure.dpi / 72
    origin, font = axes.bbox.p0, FontProperties(size=_FONT_SIZE)
    taken, drawn = _taken_cells(axes, cell), 0
    for text, positions in labels:
        width = text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
        places = _label_places((axes.transData.transform(positions) - origin) / cell, width / _CELL, _FONT_SIZE / _CELL)
        for index, side, (left, bottom, right, top) in places:
            inside = min(left, bottom) >= 0 and right <= taken.shape[0] and top <= taken.shape[1]
            if inside and not taken[left:right, bottom:top].any():
                taken[max(left - 2, 0) : right + 2, max(bottom - 2, 0) : top + 2] = True
                _draw_label(axes, text, positions[index], side)
                drawn += 1
                break
        if drawn == _MOST_LABELS:
            return


def _taken_cells(axes: Axes, cell: float) -> Array:
    origin, shape = axes.bbox.p0, (int(axes.bbox.width // cell), int(axes.bbox.height // cell))
    taken = np.zeros(shape, dtype=bool)
    if axes.name == "polar":
        across, up = np.indices(shape)
        taken |= np.hypot(across - shape[0] / 2, up - shape[1] / 2) > shape[0] / 2
    for points in (it for it in axes.collections if isinstance(it, PathCollection)):
        cells = ((axes.transData.transform(points.get_offsets()) - origin) // cell).astype(int)
        cells = cells[((cells >= 0) & (cells < shape)).all(axis=1)]
        taken[cells[:, 0], cells[:, 1]] = True
    for artist in (*axes.texts, *axes.patches):
        left, bottom, right, top = ((artist.get_window_extent().get_points() - origin) // cell).astype(int).flat
        taken[max(left, 0) : max(right + 1, 0), max(bottom, 0) : max(top + 1, 0)] = True
    return taken


def _label_places(anchors: Array, width: float, height: float) -> Iterator[tuple[int, Side, tuple[int, ...]]]:
    """Each anchor's index, a side of it, and the cells that a label there would cover, with a margin."""
    reach = _LEADER / _CELL
    for index, (x, y) in enumerate(anchors.tolist()):
        for across, up in _SIDES:
            left, bottom = x + across * reach + (across - 1) * width / 2, y + up * reach + (up - 1) * height / 2
            yield index, (across, up), (int(left) - 1, int(bottom) - 1, int(left + width) + 2, int(bottom + height) + 2)


def _draw_label(axes: Axes, text: str, position: tuple[float, float], side: Side) -> None:
    across, up = side
    leader = {"arrowstyle": "-", "color": _LABEL_COLOUR, "linewidth": 0.4, "shrinkA": 0, "shrinkB": 0.5, "patchA": None}
    label = axes.annotate(
        text,
        position,
        (across * _LEADER, up * _LEADER),
        textcoords="offset points",
        ha=("right", "center", "left")[across + 1],
        va=("top", "center", "bottom")[up + 1],
        size=_FONT_SIZE,
        color=_LABEL_COLOUR,
        arrowprops=leader | {"relpos": ((1 - across) / 2, (1 - up) / 2)},
        zorder=5,
    )
    label.set_in_layout(False)


# The panels that show positions: a radar picture, and latitude against longitude


class _Marking(NamedTuple):
    """`colour` is for points that have no height. A `rim` marks a kind among others, where colour tells the height."""

    label: str
    colour: str
    marker: str
    weight: float
    rim: str | None = None


# Colours that stay apart for colour-blind readers; the shapes differ too, for print.
_MARKINGS: dict[Standing, _Marking] = {
    "plain": _Marking("no REF", "#3b6ea5", "o", 1, "#f5b8c4"),
    "ref": _Marking("with a REF", "#e69f00", "D", 1.2, "#f0a010"),
    "problem": _Marking("with problems", "#c1121f", "x", 4),
}
_MODE_5_COLOUR, _REQUEST_COLOUR, _GREY, _NO_HEIGHT = "#d0439b", "#00875a", "#5f6368", "#b4b8bd"
# From light green near the ground to dark violet; yellow would be lost on white.
_HEIGHT_COLOURS = ListedColormap(colormaps["viridis"]([step / 255 * 0.86 for step in range(255, -1, -1)]))
_MOST_VECTOR_POINTS, _MOST_VECTOR_BOXES = 3000, 500  # more become pixels in an SVG, which stays small
_FEW_POINTS = 2000
_LEAST_AREA, _MOST_AREA, _MOST_WEIGHTED_AREA = 0.9, 14, 36  # of a marker, in square points
_SPOKES = range(0, 360, 30)
_SECTORS_FOR_RANGES = (0, 11, 5, 6, 1, 10, 4, 7)  # between the spokes; the nearest to upright are best
_BEYOND_REACH = 1.04  # a radar picture's edge, against its farthest point
_SHORTEST_LABELLED = 3  # records of a track, where there are much longer ones


def _height_scale(samples: Iterable[Reservoir]) -> ScalarMappable | None:
    """One for all panels, up to the highest traffic without a few wild values. None if hardly a point has a height."""
    heights = np.concatenate([[], *(sample.columns()[2] for sample in samples)])
    known = np.sort(heights[~np.isnan(heights)])
    if len(known) <= len(heights) // 100:
        return None
    top = known[-1 - len(known) // 200]
    step = 50 if top > 100 else 10
    return ScalarMappable(Normalize(0, max(ceil(top / step), 1) * step), _HEIGHT_COLOURS)


def _draw_radar(axes: PolarAxes, data: PlotData, key: RadarKey, heights: ScalarMappable | None) -> list[Label]:
    """Gives the labels that it would like, to be placed once the layout is final."""
    (cat, sensor), radar = key, data.radars[key]
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    axes.set_thetagrids(_SPOKES, [f"{degrees:03}°" for degrees in _SPOKES])
    total, reach = sum(sample.offered for sample in radar.targets.values()), 0.0
    keys = []
    for standing, style in _MARKINGS.items():
        if sample := radar.targets.get(standing):
            ranges, azimuths, _ = sample.columns()
            reach = max(reach, ranges.max())
            shown = style._replace(label="targets") if list(radar.targets) == ["plain"] else style
            keys.append(_draw_points(axes, np.radians(azimuths), ranges, sample, shown, total, heights))
    if radar.windows:
        reach = max(reach, _draw_windows(axes, radar.windows))
    if radar.requests:
        reach = max(reach, _draw_requests(axes, radar.requests))
    _draw_rings(axes, radar, (reach or 1) * _BEYOND_REACH)
    what = "interrogations" if cat == 7 else "targets"
    axes.set_title(f"CAT{cat:03} {what}, {f'sensor {sensor}' if sensor else 'no SAC/SIC'}")
    _legend(axes, keys, radar.targets.values() if heights else ())
    return [(name, [(radians(azimuth), far) for far, azimuth in anchors]) for name, anchors in _labels(data, key)]


def _draw_rings(axes: PolarAxes, radar: Radar, edge: float) -> None:
    rings = [ring for ring in MaxNLocator(7, steps=[1, 2, 2.5, 5, 10]).tick_values(0, edge) if 0 < ring < edge]
    axes.set_rgrids(rings, [""] * len(rings))
    axes.set(ylim=(0, edge), axisbelow=True)
    bearing = radians(_quietest(radar))
    behind = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 0.8}
    for ring in rings:
        label = f"{ring:g} {radar.unit}" if ring == rings[-1] else f"{ring:g}"
        axes.text(bearing, ring, label, ha="center", va="center", size=8, color=_GREY, bbox=behind, zorder=3.5)


def _labels(data: PlotData, panel: RadarKey | None) -> list[Label]:
    """A label tries the end of its track first."""
    tracks = data.tracks(panel)
    least = min(tracks[0].records // 3, _SHORTEST_LABELLED) if tracks else 0
    return [(printable(track.name), track.anchors[::-1]) for track in tracks if track.records >= least]


def _quietest(radar: Radar) -> float:
    """The bearing, between two spokes, on which range labels hide the fewest targets."""
    columns = [*(sample.columns()[1] for sample in radar.targets.values()), *radar.windows.columns()[2:]]
    sectors = Counter(int(azimuth // _SPOKES.step) for azimuths in columns for azimuth in azimuths)
    return _SPOKES.step * (min(_SECTORS_FOR_RANGES, key=lambda sector: sectors[sector]) + 0.5)


def _draw_requests(axes: PolarAxes, requests: Reservoir) -> float:
    """Gives the greatest range."""
    ranges, azimuths = requests.columns()
    label = f"requested positions ({requests.offered:,})"
    box: dict[str, Any] = {"markersize": 10, "markerfacecolor": "none", "color": _REQUEST_COLOUR}
    axes.plot(np.radians(azimuths), ranges, "s", label=label, rasterized=len(ranges) > _MOST_VECTOR_BOXES, **box)
    return float(ranges.max())


def _draw_windows(axes: PolarAxes, windows: Reservoir) -> float:
    """Gives the greatest range."""
    label, reach = f"interrogation windows ({windows.offered:,})", 0.0
    for near, far, first, last in windows.columns().T.tolist():
        sweep = (last - first) % 360  # clockwise, so it may cross north
        steps = max(ceil(sweep / 2), 1)
        arc = [radians(first + sweep * step / steps) for step in range(steps + 1)]
        outline = arc + arc[::-1], [near] * len(arc) + [far] * len(arc)
        axes.fill(*outline, facecolor=(_REQUEST_COLOUR, 0.15), edgecolor=_REQUEST_COLOUR, linewidth=0.9, label=label)
        label, reach = "", max(reach, near, far)
    return reach


def _draw_places(axes: Axes, data: PlotData, heights: ScalarMappable | None) -> list[Label]:
    places, sources = data.places, sorted({source for source, _ in data.places})
    longitudes, latitudes, _ = np.hstack([sample.columns() for sample in places.values()])
    # Traffic on both sides of the date line is narrower if longitudes count from 0° to 360°.
    is_across_180 = np.ptp(_bulk(longitudes % 360)) < np.ptp(_bulk(longitudes)) - 1
    total = sum(sample.offered for sample in places.values())
    keys = []
    for source, standing in (key for key in product(sources, _MARKINGS) if key in places):
        style = _MARKINGS[standing]
        if source == MODE_5 and len(sources) > 1 and standing != "problem":
            style = style._replace(colour=_MODE_5_COLOUR, rim=_MODE_5_COLOUR, marker="^" if standing == "ref" else "v")
        label = source if len(places) == 1 and standing == "plain" else style.label
        label = f"{source}, {label}" if len(sources) > 1 else label
        sample, style = places[source, standing], style._replace(label=label)
        x, y, _ = sample.columns()
        keys.append(_draw_points(axes, x % 360 if is_across_180 else x, y, sample, style, total, heights))
    _draw_frame(axes, longitudes % 360 if is_across_180 else longitudes, latitudes)
    axes.set_title(f"{' and '.join(sources)} positions, WGS 84", wrap=True)
    _legend(axes, keys, places.values() if heights else ())
    return [(name, [(x % 360 if is_across_180 else x, y) for x, y in anchors]) for name, anchors in _labels(data, None)]


def _draw_frame(axes: Axes, longitudes: Array, latitudes: Array) -> None:
    """A square around the bulk of the positions, in which a mile east is as long as a mile north."""
    (west, east), (south, north) = _bulk(longitudes), _bulk(latitudes)
    longitude, latitude = (west + east) / 2, (south + north) / 2
    narrowing = max(cos(radians(latitude)), 0.2)
    half = max(north - south, (east - west) * narrowing, 0.002) * 0.53  # with a margin
    west, east = longitude - half / narrowing, longitude + half / narrowing
    south, north = max(latitude - half, -90), min(latitude + half, 90)
    axes.set(xlim=(west, east), ylim=(south, north), aspect=1 / narrowing, axisbelow=True)
    axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(lambda value, _: _degrees((value + 180) % 360 - 180, "EW"))
    axes.yaxis.set_major_formatter(lambda value, _: _degrees(value, "NS"))
    axes.grid()
    if strays := int(((longitudes < west) | (longitudes > east) | (latitudes < south) | (latitudes > north)).sum()):
        note = f"{counted(strays, 'far-off position')} outside the frame"
        axes.text(0.99, 0.01, note, transform=axes.transAxes, ha="right", va="bottom", size=8, color=_GREY)


def _bulk(values: Array) -> tuple[float, float]:
    """The least and greatest value, without the few wild ones that would shrink all the others to a dot."""
    ordered, few = np.sort(values), len(values) // 100
    low, high = ordered[few], ordered[-1 - few]
    near = ordered[(2 * low - high <= ordered) & (ordered <= 2 * high - low)]
    return near.item(0), near.item(-1)


def _degrees(value: float, sides: str) -> str:
    return f"{abs(round(value, 6)):.9g}°{sides[int(value < 0)] if round(value, 6) else ''}"


def _draw_points(
    axes: Axes, x: Array, y: Array, sample: Reservoir, style: _Marking, total: int, heights: ScalarMappable | None
) -> Line2D:
    """Draws them, and gives their key for the legend.

    Points shrink as a panel fills. A kind that should stand out stays large enough to find while it is rare.
    """
    crowd = total if style.weight == 1 else sample.offered
    plain_area = min(max(800 / crowd**0.75, _LEAST_AREA), _MOST_AREA)
    area = min(plain_area * style.weight, _MOST_WEIGHTED_AREA)
    label, is_cross = f"{style.label} ({sample.offered:,})", style.marker == "x"
    # Rims on a crowd would hide its heights. Among few points, the REF gets one; among many, the rarer kind.
    is_ref_among_others = style.weight > 1 and sample.offered < total
    has_rim = is_ref_among_others if total <= _FEW_POINTS else 2 * sample.offered <= total
    rim = style.rim if heights and has_rim else None
    colours: dict[str, Any] = {"color": style.colour}
    # Where nearly every record has a problem, red would tell nothing that the legend doesn't.
    if heights and not (is_cross and sample.offered <= 0.9 * total):
        colours = {"c": sample.columns()[2], "norm": heights.norm, "plotnonfinite": True}
        colours["cmap"] = heights.get_cmap().with_extremes(bad=_NO_HEIGHT)
    shared: dict[str, Any] = {"marker": style.marker, "rasterized": len(sample) > _MOST_VECTOR_POINTS}
    if rim:
        axes.scatter(x, y, s=(area**0.5 + 1.8) ** 2, color=rim, linewidths=0, zorder=2.4, **shared)
    order = 4 if is_cross else 3 - sample.offered / total / 2  # the rarer kind lies on top
    stroke = min(area / 12, 1.3) if is_cross else 0
    axes.scatter(x, y, s=area, linewidths=stroke, label=f"_{label}", zorder=order, **colours, **shared)
    colour = _GREY if "c" in colours and not is_cross else style.colour
    return _key(label, style.marker, colour, rim or colour)


def _key(label: str, marker: str, colour: str, rim: str) -> Line2D:
    return Line2D([], [], linestyle="", label=label, marker=marker, markersize=5, color=colour, mec=rim, mew=1.2)


def _legend(axes: Axes, keys: list[Line2D], coloured: Iterable[Reservoir]) -> None:
    if any(np.isnan(sample.columns()[2]).any() for sample in coloured):
        keys = [*keys, _key("no height", "o", _NO_HEIGHT, _NO_HEIGHT)]
    handles = [*keys, *axes.get_legend_handles_labels()[0]]
    axes.legend(handles=handles, loc="upper center", bbox_to_anchor=(0.5, -0.05), ncols=2 if len(handles) > 3 else 3)


# The panels with an axis of time: the rate of records, and fields. Fields that can be compared share a panel.

_LINE_COLOURS = ("#3b6ea5", "#00875a", "#b8860b", "#8e5ea2", "#56b4e9", "#cc79a7", "#444444", "#999999")
_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY)
_TIME_LABELS = {
    "capture": "Capture time, UTC",
    "undated": "Recording's time of day",
    "time-of-day": "Records' time of day, UTC",
}


def _draw_rate(axes: Axes, rate: Rate, clock: Clock) -> None:
    span = rate.end - rate.start
    rate.widen(max(_step(span / 100) // rate.width, 1))
    totals = Counter[int | None]()
    for (cat, _), count in rate.bins.items():
        totals[cat] += count
    bins = _bins(rate)
    edges = [bins[0][1], *(end for _, _, end in bins)]
    shown = totals.most_common(len(_LINE_COLOURS))
    for (cat, count), colour in zip(shown, _LINE_COLOURS, strict=False):
        heights = [sum(rate.bins[cat, index] for index in indexes) / (end - start) for indexes, start, end in bins]
        label = f"{'undecoded' if cat is None else f'CAT{cat:03}'} ({count:,})"
        axes.stairs(heights, edges, color=colour, label=label, linewidth=1.3, baseline=None)
    _draw_time_axis(axes, rate.start, rate.end, clock)
    axes.set(ylabel="Records a second", ylim=(0, axes.dataLim.y1 * 1.1))
    some = f", the {len(shown)} busiest categories" if len(shown) < len(totals) else ""
    axes.set_title("Record rate" + (f", in bins of {rate.width:,} s" if len(bins) > 1 else "") + some)
    _open_frame(axes)
    below = axes.transAxes + ScaledTranslation(0, -0.42, axes.figure.dpi_scale_trans)
    columns = min(len(shown), 4)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=below, ncols=columns, handlelength=1.2)


def _draw_time_axis(axes: Axes, start: float, end: float, clock: Clock) -> None:
    span = end - start
    tick = _step(span / 7) if span > 2 else 0.5 if span > 0.7 else 0.1
    form = "%H:%M:%S" if tick < 60 else "%Y-%m-%d\n%H:%M" if span >= DAY and clock == "capture" else "%H:%M"

    def label(seconds: float, _: float) -> str:
        tenths = f".{round(seconds * 10) % 10}" if tick < 1 else ""
        return _moment(round(seconds, 1), form) + tenths

    axes.xaxis.set_major_locator(MultipleLocator(tick))
    axes.xaxis.set_major_formatter(label)
    date = f", from {_moment(start, '%Y-%m-%d')}" if clock == "capture" else ""
    axes.set(xlim=(start, end), xlabel=_TIME_LABELS[clock] + date)


def _open_frame(axes: Axes) -> None:
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid()


def _bins(rate: Rate) -> list[tuple[range, float, float]]:
    """Each bin's indexes, start and end. A part at an end joins its neighbour, lest it look like a dip or a burst."""
    width = rate.width
    first, last = int(rate.start // width), int(rate.end // width)
    cuts = [cut for cut in range(first + 1, last + 1) if min(cut * width - rate.start, rate.end - cut * width) >= width]
    indexes, times = [first, *cuts, last + 1], [rate.start, *(cut * width for cut in cuts), rate.end]
    return [(range(*pair), *span) for pair, span in zip(pairwise(indexes), pairwise(times), strict=True)]


def _step(least: float) -> int:
    """A round number of seconds."""
    return next((step for step in _STEPS if step >= least), ceil(least / DAY) * DAY)


def _moment(seconds: float, form: str) -> str:
    try:
        return (datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=seconds)).strftime(form)
    except OverflowError:
        return "?"


_WIDTH_INCHES, _FIELD_PANEL_INCHES, _LONE_PANEL_INCHES = 11, 3, 6
_FEET = {"FL": 100, "ft": 1}
_DASHES_AND_MARKERS = (("-", "."), ("--", "x"), (":", "+"), ("-.", "1"))  # of the fields in one panel
_MOST_MARKED_POINTS = 3000
_MOST_VECTOR_LINE_POINTS = 20_000
_TARGET_COLOURS = [colormaps["tab20"](number) for number in (*range(0, 20, 2), *range(1, 20, 2))]

Owner = tuple[str | None, int | None]


class _DrawnSeries(NamedTuple):
    key: SeriesKey
    times: Array
    values: Array


class _Panel(NamedTuple):
    unit: str
    fields: list[tuple[str, str]]  # each with its own unit
    lines: list[_DrawnSeries]


def series_figure(data: AllSeries, title: str) -> Figure | None:
    """None if there is no series."""
    if not (clock := best_clock(key.clock for key in data.series)):
        return None
    timed = ((key, series) for key, series in data.series.items() if key.clock == clock)
    lines = [_DrawnSeries(key, np.array(series.times), np.array(series.values)) for key, series in timed]
    panels = _panels(sorted(lines, key=lambda line: data.fields.index(line.key.name)))
    owners = Counter[Owner]()
    for line in lines:
        owners[line.key.owner] += len(line.times)
    colours = dict(zip((owner for owner, _ in owners.most_common()), cycle(_TARGET_COLOURS)))
    is_crowded = len(owners) > len(_TARGET_COLOURS)
    inches = _WIDTH_INCHES, max(_FIELD_PANEL_INCHES * len(panels), _LONE_PANEL_INCHES)
    figure = _figure(inches, _shortened(title), data.notes())
    column = figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
    for axes, panel in zip(column, panels, strict=True):
        _draw_panel(axes, panel, None if is_crowded and len(panel.fields) > 1 else colours, data.stride)
    start, end = min(line.times.min() for line in lines), max(line.times.max() for line in lines)
    _draw_time_axis(column[-1], start, max(end, start + 1), clock)
    if is_crowded:
        column[0].set_title(counted(len(owners), "target"), loc="right", fontsize=8.5, color=_GREY)
    else:
        labels = data.names()
        keys = [Line2D([], [], color=colours[it], label=printable(labels[it] or "unnamed")) for it in owners]
        figure.legend(handles=sorted(keys, key=lambda it: str(it.get_label())), loc="outside right center")
    return figure


def _panels(lines: list[_DrawnSeries]) -> list[_Panel]:
    """Heights share one, in feet. Other fields of one unit do where their values overlap."""
    panels: list[_Panel] = []
    fields = dict.fromkeys(line.key.field for line in lines)
    has_level = any(unit == "FL" for _, unit in fields)
    in_feet = _FEET | ({"m": 1 / METRES["ft"]} if has_level else {})
    if sum(unit in in_feet for _, unit in fields) < 2:
        in_feet = {}
    for name, unit in fields:
        own = [it._replace(values=it.values * in_feet.get(unit, 1)) for it in lines if it.key.field == (name, unit)]
        shown = "ft" if unit in in_feet else unit
        alike = (it for it in panels if shown and it.unit == shown and len(it.fields) < len(_DASHES_AND_MARKERS))
        if not (panel := next((it for it in alike if unit in in_feet or _overlap(it.lines, own)), None)):
            panels.append(panel := _Panel(shown, [], []))
        panel.fields.append((name, unit))
        panel.lines.extend(own)
    return panels


def _overlap(some: list[_DrawnSeries], others: list[_DrawnSeries]) -> bool:
    one, other = (np.concatenate([line.values for line in lines]) for lines in (some, others))
    return bool(one.min() <= other.max() and other.min() <= one.max())


def _draw_panel(axes: Axes, panel: _Panel, colours: dict[Owner, tuple[float, ...]] | None, stride: int) -> None:
    """Without `colours` for the targets, each field has one."""
    points = sum(len(line.times) for line in panel.lines)
    is_sparse, keys = points <= _MOST_MARKED_POINTS, []
    for (name, unit), (dashes, marker), colour in zip(panel.fields, _DASHES_AND_MARKERS, _LINE_COLOURS, strict=False):
        for line in (it for it in panel.lines if it.key.field == (name, unit)):
            is_joined = line.key.is_line and len(line.times) > 1
            axes.plot(
                *_broken(line, LONGEST_SILENCE * stride),
                color=colours[line.key.owner] if colours else colour,
                linestyle=dashes if is_joined else "",
                marker=marker if is_sparse or not is_joined else "",
                markersize=3.5 if is_sparse else 1.5,
                markeredgewidth=0.7,
                linewidth=1 if is_sparse else 0.6,
                rasterized=points > _MOST_VECTOR_LINE_POINTS,
            )
        label = printable(name if unit == panel.unit else f"{name} (in {panel.unit})")
        keys.append(Line2D([], [], color="#444444" if colours else colour, ls=dashes, marker=marker, ms=4, label=label))
    axes.legend(handles=keys, loc="lower left", bbox_to_anchor=(0, 1), ncols=len(keys), borderaxespad=0.1)
    axes.set_ylabel(printable(panel.unit))
    axes.ticklabel_format(axis="y", useOffset=False, scilimits=(-6, 9))
    _open_frame(axes)


def _broken(line: _DrawnSeries, longest_silence: float) -> Iterator[Array]:
    """Times and values, with a break at each silence, and where an angle passes north."""
    is_break = np.abs(np.diff(line.times)) > longest_silence
    if line.key.unit == "°":
        is_break |= np.abs(np.diff(line.values)) > 180
    return (np.insert(it, np.flatnonzero(is_break) + 1, np.nan) for it in (line.times, line.values))


# The figure

_COLUMNS = {0: 1, 1: 1, 2: 2, 3: 3, 4: 2, 5: 3, 6: 3, 9: 3}  # for so many panels of positions; any other number gets 4

_PANEL_INCHES = 5.6
_RATE_INCHES = 2.2
_SCALE_INCHES = 0.12
_DPI = 130
_RC_PARAMS: Any = {
    "font.size": 9,
    "axes.titlesize": 10.5,
    "axes.edgecolor": "#9aa0a6",
    "xtick.color": _GREY,
    "xtick.labelsize": 8,
    "ytick.color": _GREY,
    "ytick.labelsize": 8,
    "grid.color": "#d5d8dc",
    "grid.linewidth": 0.6,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.4,
    "figure.constrained_layout.h_pad": 0.08,
    "figure.constrained_layout.w_pad": 0.08,
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "astx",
}


def picture(make: Callable[[], Figure | None], form: str) -> bytes | None:
    """The figure that `make` gives, as a PNG or SVG in our own style."""
    with matplotlib.rc_context(), warnings.catch_warnings(), BytesIO() as stream:
        warnings.filterwarnings("ignore", "Glyph")  # a file name in a script that the font lacks
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_RC_PARAMS)
        if figure := make():
            figure.savefig(stream, format=form, dpi=_DPI, metadata={"Date": None} if form == "svg" else None)
        return stream.getvalue() or None


def _figure(inches: tuple[float, float], title: str, notes: list[str]) -> Figure:
    figure = Figure(inches, dpi=_DPI, layout="constrained")
    figure.suptitle(title, fontsize=12, weight="bold")
    if notes:
        figure.supxlabel("\n".join(note[0].upper() + note[1:] + "." for note in notes), fontsize=8, color=_GREY)
    return figure


def positions_figure(data: PlotData, title: str) -> Figure | None:
    """None if no panel has data."""
    busiest = sorted(data.radars, key=lambda key: -sum(sample.offered for sample in data.radars[key].samples))
    radars = sorted(busiest[: data.radar_panels], key=lambda key: (system_order(key[1]), -(key[0] or 0)))
    clock = best_clock(clock for clock, rate in data.rates.items() if rate.end > rate.start)
    maps = len(radars) + bool(data.places)
    if not (maps or clock):
        return None
    columns, notes = _COLUMNS.get(maps, 4), data.notes()
    side = _PANEL_INCHES * (1.4 if columns == 1 else 1 if maps <= 4 else 0.8)
    scale = _height_scale([*data.places.values(), *(it for key in radars for it in data.radars[key].targets.values())])
    rows = ceil(maps / columns)
    heights = [side + 0.5] * rows + [_SCALE_INCHES] * bool(scale) + [_RATE_INCHES] * bool(clock)
    captions = 0.4 + (0.5 if scale else 0) + 0.15 * len(notes)  # inches for the title, the scale's label and the notes
    title = f"{_shortened(title)}: {counted(data.records, 'record')}"
    figure = _figure((side * columns, sum(heights) + captions), title, notes)
    grid = figure.add_gridspec(len(heights), columns, height_ratios=heights)
    labels = {}
    for index, key in enumerate(radars):
        axes = figure.add_subplot(grid[divmod(index, columns)], projection="polar")
        labels[axes] = _draw_radar(cast(PolarAxes, axes), data, key, scale)
    if data.places:
        axes = figure.add_subplot(grid[divmod(len(radars), columns)])
        labels[axes] = _draw_places(axes, data, scale)
    if clock:
        _draw_rate(figure.add_subplot(grid[-1, :]), data.rates[clock], clock)
    if scale:
        _draw_scale(figure, figure.add_subplot(grid[rows, :]), scale, min(4.5 / side / columns, 1))
    if any(labels.values()):
        figure.draw_without_rendering()
        figure.set_layout_engine("none")  # labels need the layout to stay as it is
        for axes, wanted in labels.items():
            _draw_labels(axes, wanted)
    return figure


def _draw_scale(figure: Figure, row: Axes, scale: ScalarMappable, share: float) -> None:
    row.set_axis_off()
    bar = figure.colorbar(scale, row.inset_axes(((1 - share) / 2, 0, share, 1)), orientation="horizontal", extend="max")
    bar.set_label("Flight level, or height in hundreds of feet", size=8.5)


def _shortened(text: str) -> str:
    text = printable(text)
    return text if len(text) <= 50 else f"{text[:24]}…{text[-24:]}"
