"""What a column must hold, worked out from a line of JSON."""

from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Payload
from dissector.codec.record import iso_time


def columns_of(value, path):
    """Each path's value. In a repetition, that is a list with null for the entries that lack the field."""
    if isinstance(value, dict):
        return {key: it for name, inner in value.items() for key, it in columns_of(inner, f"{path}.{name}").items()}
    if isinstance(value, list) and value:
        entries = [columns_of(entry, path) for entry in value]
        return {key: [entry.get(key) for entry in entries] for key in {key for entry in entries for key in entry}}
    return {} if value is None else {path: value}


def assert_fields_equal(found, line):
    """`found` holds the fields that are not null."""
    expected = columns_of(line["items"], f"{line['cat'] or 0:03}")
    for path in [path for path, value in expected.items() if value == []]:
        below = [key for key in found if f"{key}.".startswith(f"{path}.")]
        assert below, path
        del expected[path]
        expected |= {key: [] for key in below}
    assert found == expected, line


def assert_rows_equal(rows, lines):
    assert len(rows) == len(lines)
    for row, line in zip(rows, lines, strict=True):
        row = {**row, "time": row["time"] and iso_time(row["time"])}
        context = {key: value for key, value in line.items() if key != "items"}
        assert {key: row[key] for key in context} == context
        assert_fields_equal({key: it for key, it in row.items() if key[0].isdigit() and it is not None}, line)


def write_capture(path, datagrams):
    """A synthetic capture, with a datagram each second from 2026-03-01 12:00:00 UTC."""
    with path.open("wb") as stream:
        writer = CaptureWriter(stream)
        for index, data in enumerate(datagrams):
            writer.write(Payload(data, index + 1, (1772366400 + index) * 10**9, "192.0.2.1:40000", "239.0.0.1:8600"))
        writer.close()
    return path
