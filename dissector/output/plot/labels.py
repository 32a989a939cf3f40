"""Names tracks where there is room.

The panel is cut into small cells, and those that hold a point or some text are taken. The longest tracks choose first:
each tries the places beside a few of its positions, and gets the first that is free, or no label.
"""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from numpy.typing import NDArray

MOST_LABELS = 120

# In points.
_FONT_SIZE = 6.5
_CELL = 2
_LEADER = 7
_SIDES = ((1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))
_COLOUR = "#202124"

Label = tuple[str, Sequence[tuple[float, float]]]  # the text, and the positions that it may point at


def draw_labels(axes: Axes, labels: Iterable[Label]) -> None:
    """The figure must have its final layout."""
    cell = _CELL * axes.figure.dpi / 72
    origin, font = axes.bbox.p0, FontProperties(size=_FONT_SIZE)
    taken, drawn = _taken_cells(axes, cell), 0
    for text, positions in labels:
        width = text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
        places = _places((axes.transData.transform(positions) - origin) / cell, width / _CELL, _FONT_SIZE / _CELL)
        for index, side, (left, bottom, right, top) in places:
            inside = min(left, bottom) >= 0 and right <= taken.shape[0] and top <= taken.shape[1]
            if inside and not taken[left:right, bottom:top].any():
                taken[max(left - 2, 0) : right + 2, max(bottom - 2, 0) : top + 2] = True
                _draw(axes, text, positions[index], side)
                drawn += 1
                break
        if drawn == MOST_LABELS:
            return


def _taken_cells(axes: Axes, cell: float) -> NDArray[np.bool_]:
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


def _places(
    anchors: NDArray[np.float64], width: float, height: float
) -> Iterator[tuple[int, tuple[int, int], tuple[int, int, int, int]]]:
    """Each anchor's index, a side of it, and the cells that a label there would cover, with a margin."""
    reach = _LEADER / _CELL
    for index, (x, y) in enumerate(anchors.tolist()):
        for across, up in _SIDES:
            left, bottom = x + across * reach + (across - 1) * width / 2, y + up * reach + (up - 1) * height / 2
            yield index, (across, up), (int(left) - 1, int(bottom) - 1, int(left + width) + 2, int(bottom + height) + 2)


def _draw(axes: Axes, text: str, position: tuple[float, float], side: tuple[int, int]) -> None:
    across, up = side
    leader = {"arrowstyle": "-", "color": _COLOUR, "linewidth": 0.4, "shrinkA": 0, "shrinkB": 0.5, "patchA": None}
    label = axes.annotate(
        text,
        position,
        (across * _LEADER, up * _LEADER),
        textcoords="offset points",
        ha=("right", "center", "left")[across + 1],
        va=("top", "center", "bottom")[up + 1],
        size=_FONT_SIZE,
        color=_COLOUR,
        arrowprops=leader | {"relpos": ((1 - across) / 2, (1 - up) / 2)},
        zorder=5,
    )
    label.set_in_layout(False)
