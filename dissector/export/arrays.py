"""Arrow arrays straight from buffers. `pyarrow.array` would import pandas, which takes longer than most exports."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple, cast

import numpy as np
import pyarrow as pa

from dissector.codec.columns.gather import GAP, Array, Fragment, Where, as_text

_NUMBERS: dict[int, Any] = {pa.int32().id: np.int32, pa.float64().id: np.float64}

_Places = tuple[tuple[Where, bool], ...]  # of each fragment, with whether it has values


class _Slots(NamedTuple):
    """Where the values of some fragments go among `size` slots, and for lists, among those of their `entries`."""

    size: int
    of_fragments: dict[int, Array]
    bitmap: pa.Buffer
    offsets: Array | None = None
    entries: "_Slots | None" = None


def column_maker(size: int) -> Callable[[pa.DataType, Sequence[Fragment]], pa.Array]:
    """For columns of `size` rows, null where no fragment has a value. The fields of a group share their slots."""

    @cache
    def slots_for(places: _Places, lists: int) -> _Slots:
        return _slots(size, places, {number: where.rows for number, (where, _) in enumerate(places)}, 0, lists)

    def column(kind: pa.DataType, fragments: Sequence[Fragment]) -> pa.Array:
        lists, inner = 0, kind
        while pa.types.is_list(inner):
            lists, inner = lists + 1, inner.value_type
        places = tuple((it.where, it.values is not None) for it in fragments)
        return _filled(kind, slots_for(places, lists), fragments)

    return column


def _slots(size: int, places: _Places, placed: dict[int, Array], depth: int, lists: int) -> _Slots:
    """`placed` gives the slots of each fragment's values at this `depth`, of so many `lists` within each other."""
    valid = np.zeros(size, bool)
    for slots in placed.values():
        valid[slots] = True
    if depth == lists:
        return _Slots(size, {number: slots for number, slots in placed.items() if places[number][1]}, _bitmap(valid))
    sizes, positions = np.zeros(size, np.int32), {}
    for number, slots in placed.items():
        where, has_values = places[number]
        # What is repeated only in another edition becomes a list of one.
        own, sizes[slots] = where.steps[depth] if depth < len(where.steps) else (0, 1)
        if has_values or depth + 1 < len(where.steps):
            positions[number] = own
    starts = offsets(sizes)
    inner = {number: np.add(starts[placed[number]], own, dtype=np.intp) for number, own in positions.items()}
    return _Slots(size, {}, _bitmap(valid), starts, _slots(int(starts[-1]), places, inner, depth + 1, lists))


def _filled(kind: pa.DataType, slots: _Slots, fragments: Sequence[Fragment]) -> pa.Array:
    if slots.entries:
        entries = _filled(kind.value_type, slots.entries, fragments)
        return pa.Array.from_buffers(kind, slots.size, [slots.bitmap, pa.py_buffer(slots.offsets)], children=[entries])
    found = [(own, cast(Array, fragments[number].values)) for number, own in slots.of_fragments.items()]
    if pa.types.is_string(kind):
        return pa.Array.from_buffers(kind, slots.size, [slots.bitmap, *map(pa.py_buffer, _texts(slots.size, found))])
    data = np.zeros(slots.size, _NUMBERS.get(kind.id, np.int64))
    for own, values in found:
        data[own] = values.astype(data.dtype, copy=False)
    return pa.Array.from_buffers(kind, slots.size, [slots.bitmap, pa.py_buffer(data)])


def _texts(size: int, found: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    """The offsets of the texts, and their octets."""
    found = [(slots, values if values.ndim == 2 else as_text(values)) for slots, values in found]
    if len(found) == 1 and (found[0][0][1:] > found[0][0][:-1]).all():
        slots, matrix = found[0]
    else:
        slots, matrix = (
            np.arange(size),
            np.full((size, max((it.shape[1] for _, it in found), default=0)), GAP, np.uint8),
        )
        for own, values in found:
            matrix[own, : values.shape[1]] = values
    sizes, used = np.zeros(size, np.int32), matrix != GAP
    is_full = used.all()
    sizes[slots] = matrix.shape[1] if is_full else used.sum(axis=1)
    return offsets(sizes), matrix.ravel() if is_full else matrix[used]


def plain(kind: pa.DataType, values: Array, valid: Array | None = None) -> pa.Array:
    data = pa.py_buffer(np.ascontiguousarray(values, _NUMBERS.get(kind.id, np.int64)))
    return pa.Array.from_buffers(kind, len(values), [None if valid is None else _bitmap(valid), data])


def numbers(kind: pa.DataType, values: Sequence[float | None]) -> pa.Array:
    valid = np.array([value is not None for value in values], bool)
    return plain(kind, np.array([0 if value is None else value for value in values]), valid)


def texts(values: Sequence[str | None]) -> pa.Array:
    encoded = list(map(_encoded, values))
    valid = np.array([value is not None for value in values], bool)
    return strings(valid, np.array(list(map(len, encoded)), int), b"".join(encoded))


def repeated_texts(choices: Sequence[str | None], chosen: Array) -> pa.Array:
    """For short texts of which there are few."""
    if (chosen == chosen[0]).all():
        choice = choices[chosen[0]]
        text = _encoded(choice)
        return strings(np.full(len(chosen), choice is not None), np.full(len(chosen), len(text)), text * len(chosen))
    encoded = list(map(_encoded, choices))
    sizes, valid = np.array(list(map(len, encoded))), np.array([choice is not None for choice in choices])
    filled = b"".join(text.ljust(sizes.max(), bytes([GAP])) for text in encoded)
    matrix = np.frombuffer(filled, np.uint8).reshape(len(choices), -1).take(chosen, axis=0)
    return strings(valid[chosen], sizes[chosen], matrix[matrix != GAP])


def strings(valid: Array, sizes: Array, data: Array | bytes) -> pa.Array:
    buffers = [_bitmap(valid), pa.py_buffer(offsets(sizes)), pa.py_buffer(data)]
    return pa.Array.from_buffers(pa.string(), len(valid), buffers)


def lists(kind: pa.DataType, sizes: Array, entries: pa.Array) -> pa.Array:
    return pa.Array.from_buffers(kind, len(sizes), [None, pa.py_buffer(offsets(sizes))], children=[entries])


def offsets(sizes: Array) -> Array:
    found = np.zeros(len(sizes) + 1, np.int32)
    np.cumsum(sizes, dtype=np.int32, out=found[1:])
    return found


def _encoded(text: str | None) -> bytes:
    return (text or "").encode(errors="backslashreplace")  # a file's name may hold octets that are no text


def _bitmap(valid: Array) -> pa.Buffer:
    return pa.py_buffer(np.packbits(valid, bitorder="little"))
